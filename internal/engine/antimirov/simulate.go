package antimirov

import (
	"slices"

	"github.com/rxalg/rxalg/internal/engine/simulation"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A term q simulates p if it accepts when p does, and can answer each move of p
// with one to a term that simulates p's target. Then q covers p, however the two
// are spelled. Finding all such pairs costs about the square of the NFA, so it
// waits until a construction has grown well past that.

const (
	// maxSimulated bounds the terms, and so the relation to 2 MiB.
	maxSimulated = 4096
	// maxSimulationWork bounds the edges visited, to some tenths of a second.
	maxSimulationWork = 100_000_000
)

// Outgrown reports that size states or pairs are enough to make Simulate worth trying.
func (a *Automaton) Outgrown(size int) bool {
	return !a.simulationTried && size > 5000+8*a.derivedTerms
}

// Simulate tries, once, to find which terms reachable from the roots simulate
// which. If some do, it forgets every state and reports true: the caller starts
// again, and states from then on are smaller and fewer.
func (a *Automaton) Simulate(roots ...term.ID) bool {
	a.simulationTried = true
	x, ok := a.explore(roots, a.Edges, maxSimulated)
	if !ok {
		return false
	}
	above, ok := simulation.Greatest(a.meter, x.accept, x.moves, a.labels.classes, maxSimulationWork)
	if !ok {
		return false
	}
	useful := false
	for p, e := range x.terms {
		a.analyse(e)
		if above[p].Count() > 1 {
			a.terms[e].traits |= simulated
			useful = true
		}
		a.terms[e].numberAfter = uint16(p + 1)
	}
	if useful {
		a.above = above
		a.forgetStates()
	}
	return useful
}

// simulates reports whether q is known to simulate p.
func (a *Automaton) simulates(q, p term.ID) bool {
	i, j := a.terms[p].numberAfter, a.terms[q].numberAfter
	return i != 0 && j != 0 && a.above[i-1].Has(int(j-1))
}

// dropSimulated drops each term of the set at hand that another simulates. Of
// two that simulate each other the older stays, in whatever order they came.
func (a *Automaton) dropSimulated() {
	for _, p := range a.gathered {
		if a.terms[p].traits&simulated != 0 && slices.ContainsFunc(a.gathered, func(q term.ID) bool {
			return q != p && a.simulates(q, p) && (q < p || !a.simulates(p, q))
		}) {
			a.drop(p)
		}
	}
	a.meter.Work(len(a.gathered) * len(a.gathered) / 8)
	a.gathered = slices.DeleteFunc(a.gathered, func(e term.ID) bool { return !a.has(e) })
}
