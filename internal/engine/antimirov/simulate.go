package antimirov

import (
	"slices"

	"github.com/rxalg/rxalg/internal/base/bitset"
	"github.com/rxalg/rxalg/internal/base/meter"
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
	maxSimulationWork = 40_000_000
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
	s, ok := a.newSimulation(roots)
	if !ok || !s.refine() {
		return false
	}
	useful := false
	for p, above := range s.above {
		for q := range above.Members() {
			if q != p {
				a.terms[s.terms[p]].traits |= simulated
				useful = true
			}
		}
		a.terms[s.terms[p]].numberAfter = uint16(p + 1)
	}
	if useful {
		a.above = s.above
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

type simulation struct {
	meter *meter.Meter
	terms []term.ID
	into  [][]entry    // by target
	above []bitset.Set // by term: those that may still simulate it
	words int          // in a set of classes
}

// An entry is an edge seen from its target.
type entry struct {
	from    int
	classes bitset.Set
}

func (a *Automaton) newSimulation(roots []term.ID) (*simulation, bool) {
	s := &simulation{meter: a.meter, words: (a.Classes.Len() + 63) / 64}
	numbers, masks := map[term.ID]int{}, map[Label]bitset.Set{}
	number := func(e term.ID) int {
		if _, known := numbers[e]; !known {
			numbers[e], s.terms, s.into = len(s.terms), append(s.terms, e), append(s.into, nil)
		}
		return numbers[e]
	}
	for _, root := range roots {
		a.analyse(root)
		number(root)
	}
	for p := 0; p < len(s.terms); p++ {
		for _, edge := range a.Edges(s.terms[p]) {
			if masks[edge.Label] == nil {
				masks[edge.Label] = meter.Make[uint64](a.meter, s.words)
				for _, class := range a.ClassesOf(edge.Label) {
					masks[edge.Label].Add(int(class))
				}
			}
			to := number(edge.To)
			a.meter.Charge(term.MapEntryBytes)
			s.into[to] = append(s.into[to], entry{p, masks[edge.Label]})
		}
		if len(s.terms) > maxSimulated {
			return nil, false
		}
	}
	size := (len(s.terms) + 63) / 64
	all, accepting := make(bitset.Set, size), make(bitset.Set, size)
	for q, e := range s.terms {
		if all.Add(q); a.Table.Nullable(e) {
			accepting.Add(q)
		}
	}
	a.meter.Charge(8 * size * len(s.terms))
	for p := range s.terms {
		if s.above = append(s.above, slices.Clone(all)); accepting.Has(p) {
			copy(s.above[p], accepting)
		}
	}
	return s, true
}

// refine shrinks the candidates to the greatest simulation, unless that takes too
// long. Terms far from the roots go first, which settles a chain in one pass.
func (s *simulation) refine() bool {
	stale := slices.Repeat([]bool{true}, len(s.terms))
	// answers[q] is the classes on which q moves to a candidate above the target.
	answers := meter.Make[uint64](s.meter, s.words*len(s.terms))
	for work := 0; slices.Contains(stale, true); {
		for target := len(s.terms) - 1; target >= 0; target-- {
			if !stale[target] {
				continue
			}
			stale[target] = false
			step := s.fillAnswers(answers, target)
			for _, in := range s.into[target] {
				stale[in.from] = s.keepAnswering(in, answers) || stale[in.from]
				step += len(s.terms)
			}
			s.meter.Work(step)
			if work += step * s.words; work > maxSimulationWork {
				return false
			}
		}
	}
	return true
}

func (s *simulation) fillAnswers(answers []uint64, target int) (work int) {
	clear(answers)
	for above := range s.above[target].Members() {
		for _, in := range s.into[above] {
			for w, word := range in.classes {
				answers[in.from*s.words+w] |= word
			}
		}
		work += len(s.into[above])
	}
	return work
}

// keepAnswering strikes the candidates that cannot answer an edge, and reports
// whether there were any.
func (s *simulation) keepAnswering(edge entry, answers []uint64) (struck bool) {
	above := s.above[edge.from]
	for q := range above.Members() {
		for w, word := range edge.classes {
			if word&^answers[q*s.words+w] != 0 {
				above[q>>6] &^= 1 << (q & 63)
				struck = true
			}
		}
	}
	return struck
}
