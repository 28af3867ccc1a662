package automaton

import (
	"math"
	"slices"

	"github.com/rxalg/rxalg/internal/base/bitset"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/simulation"
)

// MostSimulated is the most states whose simulation is computed. It takes a bit for
// each pair of them, so 32 MiB.
const MostSimulated = 1 << 14

// Reduced returns an NFA for the language of g with no ε-move and no more states,
// each under the name of one that it replaces. It merges and prunes by simulation,
// forwards and backwards in turn, until that changes nothing. Past MostSimulated
// states it merges by bisimulation alone.
func (g *Graph) Reduced(m *meter.Meter) *Graph {
	g = g.Trimmed(m).FewerEpsilons(m, math.MaxInt).Trimmed(m)
	for {
		reduced := g.ReducedOnce(m, AnyWork)
		if reduced.countParts() == g.countParts() {
			return reduced
		}
		g = reduced
	}
}

// countParts counts the states, starts, accepting states and moves on single symbols
// of a g with no ε-move. Any reduction lowers that, whereas it can split arcs.
func (g *Graph) countParts() int64 {
	count := int64(g.Len() + len(g.starts))
	for _, accepting := range g.accept {
		if accepting {
			count++
		}
	}
	for _, arc := range g.arcs {
		count += int64(g.sets[arc.Set].Len())
	}
	return count
}

// ReducedOnce is one round of Reduced, for a trimmed g with no ε-move. It skips any
// part that takes more than maxWork steps.
func (g *Graph) ReducedOnce(m *meter.Meter, maxWork int) *Graph {
	if !slices.Contains(g.accept, true) {
		return g.Draft(m).Graph(m, g.alphabet)
	}
	for range 2 {
		if g.Len() > MostSimulated {
			g = g.bisimulated(m, maxWork)
		}
		g = g.simulated(m, maxWork).Reversed(m)
	}
	return g
}

// simulation returns, by state, the states that simulate it, or nil if there are too
// many states or finding them takes more than maxWork steps. g has no ε-move.
func (g *Graph) simulation(m *meter.Meter, maxWork int) []bitset.Set {
	if g.Len() > MostSimulated {
		return nil
	}
	_, within := g.Classes(m)
	above, _ := simulation.Greatest(m, g.accept, g.Moves(m), within, maxWork)
	return above
}

// simulated merges the states that simulate each other, and drops a transition or a
// start if another beside it leads to a state that simulates its own. Where simulation
// finds none, it returns g.
func (g *Graph) simulated(m *meter.Meter, maxWork int) *Graph {
	above := g.simulation(m, maxWork)
	if above == nil {
		return g
	}
	p := pruner{m, above, firstEquivalents(m, above)}
	partition, within := g.Classes(m)
	n := &NFA{Accept: g.accept, Names: g.labels.Names, NamesDiffer: true, Sets: partition.Sets()}
	var row []Step
	for _, start := range g.starts {
		row = append(row, Step{To: start})
	}
	for _, step := range p.prune(row) {
		n.Starts = append(n.Starts, step.To)
	}
	for from := range uint32(g.Len()) {
		if p.standIn[from] != from {
			continue
		}
		row = g.appendSteps(row[:0], from, within)
		for _, step := range p.prune(row) {
			n.AddMove(m, from, step.To, step.Class)
		}
	}
	return n.Graph(m, g.alphabet).Trimmed(m)
}

// firstEquivalents returns, by state, the first that simulates it and is simulated by it.
func firstEquivalents(m *meter.Meter, above []bitset.Set) []uint32 {
	first := meter.Make[uint32](m, len(above))
	for state := range above {
		for other := range above[state].Members() {
			m.Work(1)
			if above[other].Has(state) {
				first[state] = uint32(other)
				break
			}
		}
	}
	return first
}

type pruner struct {
	meter   *meter.Meter
	above   []bitset.Set
	standIn []uint32 // by state: the one that it is merged into
}

// prune redirects steps to the stand-ins of their targets, and keeps those whose
// target is not simulated by that of another step on the same class.
func (p pruner) prune(row []Step) (kept []Step) {
	for i := range row {
		row[i].To = p.standIn[row[i].To]
	}
	row, _ = sortSteps(row)
	for len(row) > 0 {
		end := 1
		for end < len(row) && row[end].Class == row[0].Class {
			end++
		}
		kept = p.appendUncovered(kept, row[:end])
		row = row[end:]
	}
	return kept
}

// appendUncovered compares each step only with those kept so far, which are few.
func (p pruner) appendUncovered(kept, steps []Step) []Step {
	first := len(kept)
	for _, step := range steps {
		p.meter.Work(1 + len(kept) - first)
		if slices.ContainsFunc(kept[first:], func(old Step) bool { return p.above[step.To].Has(int(old.To)) }) {
			continue
		}
		left := slices.DeleteFunc(kept[first:], func(old Step) bool { return p.above[old.To].Has(int(step.To)) })
		kept = append(kept[:first+len(left)], step)
	}
	return kept
}
