package eliminate

import (
	"slices"

	"github.com/rxalg/rxalg/internal/base/bitset"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// widened returns e, an expression for the words that lead d from start to
// acceptance, with each option opened up that the language allows: \d*(\.\d*)?
// is \d*\.?\d*. A solution of a DFA has one way to match each word, and so lacks
// the overlaps that make a person's pattern short.
func (x *search) widened(e term.ID, d *automaton.Table, start int) term.ID {
	const longest, mostStates, guesses = 1_000, 5_000, 64
	if x.b.Cost(e) > longest || d.Len() > mostStates {
		return e
	}
	x.allow(forWidening, 0)
	x.findsUnrolled = true
	w := &walker{search: x, dfa: d, classes: map[term.ID][]int32{}}
	return x.b.Widen(e, guesses, func(guess term.ID) bool {
		from := make(bitset.Set, bitset.Words(d.Len()))
		from.Add(start)
		for state := range w.after(from, guess).Members() {
			if !d.Accept()[state] {
				return false
			}
		}
		return !x.exhausted() && x.allows(guess)
	})
}

// A walker follows every word of an expression through a DFA at once. It stops
// short when the steps run out.
type walker struct {
	*search
	dfa     *automaton.Table
	classes map[term.ID][]int32
	depth   meter.Depth
}

// after returns the states that a word of e leads to from any of states.
func (w *walker) after(states bitset.Set, e term.ID) bitset.Set {
	w.depth.Enter()
	defer w.depth.Leave()
	t, reached := w.b.Table(), make(bitset.Set, len(states))
	w.b.Spend(1 + len(states)/8)
	switch t.Op(e) {
	case term.OpEpsilon:
		return states
	case term.OpSet:
		if w.classes[e] == nil {
			w.classes[e] = w.dfa.Classes().AppendWithin(nil, t.Symbols(e))
		}
		for state := range states.Members() {
			w.spendBits(len(w.classes[e]))
			for _, class := range w.classes[e] {
				reached.Add(int(w.dfa.Row(uint32(state))[class]))
			}
		}
	case term.OpConcat:
		for _, factor := range t.AppendFactors(nil, e) {
			states = w.after(states, factor)
		}
		return states
	case term.OpUnion:
		for _, operand := range t.Operands(e) {
			reached.AddAll(w.after(states, operand))
		}
	case term.OpRepeat:
		body, lo, hi := t.Counted(e)
		for n := uint32(0); n < lo && !w.exhausted(); n++ {
			states = w.after(states, body)
		}
		reached = slices.Clone(states)
		for n := lo; n < hi && !w.exhausted(); n++ {
			states = w.after(states, body)
			if states.Within(reached) {
				break
			}
			reached.AddAll(states)
		}
	}
	return reached
}
