package antimirov

import (
	"math"
	"math/bits"
	"slices"

	"github.com/rxalg/rxalg/internal/base/bitset"
	"github.com/rxalg/rxalg/internal/base/intern"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/simulation"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A term that simulates another covers it, however the two are spelled. Finding
// all such pairs costs about the square of the NFA, so it waits until a
// construction has grown well past the NFA, and then gets a like share of work.

const (
	// maxSimulated bounds the terms, and so the relation to 32 MiB.
	maxSimulated = 1 << 14
	// A step of the meter takes about as long as this many of a simulation.
	simulationSteps = 16
	// leastWork is the work that a simulation may take however early it comes.
	leastWork = 1 << 20
	// A simulation that ran out of work is tried again after this many times as much.
	retryFactor = 4
)

// A preorder is the simulation among some terms, which it numbers.
type preorder struct {
	above []bitset.Set // by number: those that simulate it
	below []bitset.Set // and those that it simulates, if they fit a summary
	// The set at hand, and the indices of its words that are not zero.
	members bitset.Set
	words   []int32
}

// manyStates reports that a DFA has outgrown its NFA enough to try Simulate.
func (a *Automaton) manyStates() bool {
	const fewest, perTerm = 5000, 8
	return a.Len() > fewest+perTerm*a.derivedTerms && a.work() >= a.nextSimulation
}

// Outgrown reports that a search has done enough work to try Simulate.
func (a *Automaton) Outgrown() bool {
	const least, perEdge = 100_000, 64
	return a.work() > least+perEdge*int64(len(a.edges)+len(a.products.edges)) && a.work() >= a.nextSimulation
}

func (a *Automaton) work() int64 { return a.meter.Spent() - a.spentBefore }

// Simulate tries to find which terms reachable from the roots simulate which. If
// some do, it forgets every state and reports true: the caller starts again, and
// states from then on are smaller and fewer.
func (a *Automaton) Simulate(roots ...term.ID) bool {
	maxWork := simulationSteps * max(a.work(), leastWork)
	// Each term takes a row of bits, which is read about this many times.
	const passes = 16
	maxTerms := min(int(math.Sqrt(float64(maxWork)*64/passes)), maxSimulated)
	x, ok := a.explore(roots, a.Edges, maxTerms)
	var above []bitset.Set
	if ok {
		above, ok = simulation.Greatest(a.meter, x.accept, x.moves, a.labelClasses(), int(min(maxWork, math.MaxInt32)))
	}
	a.nextSimulation = math.MaxInt64
	if !ok && len(x.terms) <= maxSimulated {
		a.nextSimulation = retryFactor * a.work()
	}
	if !slices.ContainsFunc(above, func(row bitset.Set) bool { return row.Count() > 1 }) {
		return false
	}
	for number, e := range x.terms {
		a.analyse(e)
		a.terms[e].number = intern.Some(uint32(number))
		if above[number].Count() > 1 {
			a.terms[e].traits |= simulated
		}
	}
	a.order = preorder{above: above, members: make(bitset.Set, len(above[0]))}
	if len(above[0]) <= maxSummaryWords {
		a.order.below = transposed(a.meter, above)
	}
	a.forgetStates()
	return true
}

func transposed(m *meter.Meter, rows []bitset.Set) []bitset.Set {
	columns := meter.Make[bitset.Set](m, len(rows))
	for i := range columns {
		columns[i] = meter.Make[uint64](m, len(rows[i]))
	}
	for i, row := range rows {
		for j := range row.Members() {
			columns[j].Add(i)
		}
	}
	return columns
}

func (a *Automaton) labelClasses() [][]int32 {
	lists := make([][]int32, len(a.labels))
	for l := range lists {
		lists[l] = a.labels[l].classes
	}
	return lists
}

// simulates reports whether q is known to simulate p.
func (a *Automaton) simulates(q, p term.ID) bool {
	i, j := a.info(p).number, a.info(q).number
	return !i.None() && !j.None() && a.order.above[i.Number()].Has(int(j.Number()))
}

// loadMembers copies the set at hand into the preorder.
func (a *Automaton) loadMembers() {
	o := &a.order
	for _, word := range o.words {
		o.members[word] = 0
	}
	o.words = o.words[:0]
	for _, e := range a.gathered {
		if number := a.terms[e].number; !number.None() {
			if word := number.Number() / 64; o.members[word] == 0 {
				o.words = append(o.words, int32(word))
			}
			o.members.Add(int(number.Number()))
		}
	}
}

// simulatedByMember reports whether some member simulates p.
func (o *preorder) simulatedByMember(p uint32) bool {
	above := o.above[p]
	return slices.ContainsFunc(o.words, func(word int32) bool { return above[word]&o.members[word] != 0 })
}

// belowMember reports whether another member simulates p. Of two that simulate
// each other, the one with the lower number counts as above.
func (o *preorder) belowMember(p uint32) bool {
	above := o.above[p]
	for _, word := range o.words {
		for both := above[word] & o.members[word]; both != 0; both &= both - 1 {
			q := uint32(word)*64 + uint32(bits.TrailingZeros64(both))
			if q < p || !o.above[q].Has(int(p)) {
				return true
			}
		}
	}
	return false
}

// dropSimulated drops each term of the set at hand that is below another.
func (a *Automaton) dropSimulated() {
	a.loadMembers()
	a.meter.Work(len(a.gathered) * (1 + len(a.order.words)/4))
	a.gathered = slices.DeleteFunc(a.gathered, func(e term.ID) bool {
		info := &a.terms[e]
		return info.traits&simulated != 0 && a.order.belowMember(info.number.Number())
	})
}
