package antimirov

import (
	"slices"

	"github.com/rxalg/rxalg/internal/base/bitset"
	"github.com/rxalg/rxalg/internal/base/intern"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// This file answers a search's questions about inclusion, by the rules of cover.go
// and by simulation. False always means "not seen to".

// maxSummaryWords bounds the bits of a summary, which are kept for each state, to
// the size of a few dozen members.
const maxSummaryWords = 16

// A summary is what makes comparing a state quick.
type summary struct {
	// signature has a bit for the shape of each term that no other simulates. A state
	// that covers all of another's terms nearly always has all of its bits.
	signature uint64
	// bits is where the state's members, and then all that they simulate, are in
	// summaryBits. There are none unless the simulation is small and has every member.
	bits  intern.Optional
	known bool
}

func (a *Automaton) summaryOf(s State) summary {
	if int(s) >= len(a.summaries) || !a.summaries[s].known {
		a.summarise(s)
	}
	return a.summaries[s]
}

func (a *Automaton) summarise(s State) {
	sum, numbered := summary{known: true}, a.order.below != nil
	for _, e := range a.Members(s) {
		info := &a.terms[e]
		if info.traits&simulated == 0 {
			sum.signature |= shapeBit(info.shape)
		}
		numbered = numbered && !info.number.None()
	}
	if numbered {
		start, size := len(a.summaryBits), 2*len(a.order.members)
		sum.bits, a.summaryBits = intern.Some(uint32(start)), meter.Grow(a.meter, a.summaryBits, size)[:start+size]
		members, covered := a.bitsOf(sum)
		for _, e := range a.Members(s) {
			number := a.terms[e].number.Number()
			members.Add(int(number))
			covered.AddAll(a.order.below[number])
		}
	}
	a.summaries = meter.Reach(a.meter, a.summaries, int(s))
	a.summaries[s] = sum
}

func (a *Automaton) bitsOf(sum summary) (members, covered bitset.Set) {
	words, bits := len(a.order.members), a.summaryBits[sum.bits.Number():]
	return bits[:words], bits[words : 2*words]
}

// Signature is a quick filter for Includes: large must have all the bits of small.
func (a *Automaton) Signature(s State) uint64 { return a.summaryOf(s).signature }

// ComparesQuickly reports that Includes mostly takes just a few machine words.
func (a *Automaton) ComparesQuickly() bool { return a.order.below != nil }

// Includes reports that large matches all that small does.
func (a *Automaton) Includes(large, small State) bool {
	x, y := a.summaryOf(large), a.summaryOf(small)
	if !x.bits.None() && !y.bits.None() {
		_, covered := a.bitsOf(x)
		members, _ := a.bitsOf(y)
		return members.Within(covered)
	}
	a.focusOn(large)
	a.meter.Work(len(a.Members(small)))
	for _, e := range a.Members(small) {
		if !a.focusCovers(e) {
			return false
		}
	}
	return true
}

// Covers reports that s matches all that e does.
func (a *Automaton) Covers(s State, e term.ID) bool {
	a.analyse(e)
	if number := a.terms[e].number; a.ComparesQuickly() && !number.None() && !a.summaryOf(s).bits.None() {
		_, covered := a.bitsOf(a.summaryOf(s))
		return covered.Has(int(number.Number()))
	}
	a.focusOn(s)
	return a.focusCovers(e)
}

// focusOn makes s the set at hand.
func (a *Automaton) focusOn(s State) {
	if a.focus == intern.Some(s) {
		return
	}
	a.beginSet()
	for _, e := range a.Members(s) {
		a.gather(e)
	}
	if a.order.above != nil {
		a.loadMembers()
	}
	a.meter.Work(len(a.gathered) / 2)
	a.focus = intern.Some(s)
}

// focusCovers is Covers for the set at hand and an analysed term.
func (a *Automaton) focusCovers(e term.ID) bool {
	if a.has(e) || a.traits&universal != 0 || a.absorbed(e) {
		return true
	}
	if info := &a.terms[e]; info.traits&simulated != 0 && a.order.simulatedByMember(info.number.Number()) {
		return true
	}
	shape := a.terms[e].shape
	if a.flexibleShapes&shapeBit(shape) == 0 {
		return false
	}
	return slices.ContainsFunc(a.gathered, func(member term.ID) bool {
		info := &a.terms[member]
		return info.shape == shape && info.traits&(flexibleHead|flexibleTail) != 0 && a.dominates(member, e)
	})
}
