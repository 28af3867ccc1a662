package boolean

import (
	"context"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/internal/base/intern"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/minterm"
)

// Union returns a DFA for the words that a or b accepts. Like the other
// products, it reads both alphabets and need not be minimal.
func Union(ctx context.Context, a, b *dfa.DFA, budget limit.Budget) (*dfa.DFA, error) {
	return product(ctx, a, b, budget, func(inA, inB bool) bool { return inA || inB })
}

// Intersection returns a DFA for the words that both a and b accept.
func Intersection(ctx context.Context, a, b *dfa.DFA, budget limit.Budget) (*dfa.DFA, error) {
	return product(ctx, a, b, budget, func(inA, inB bool) bool { return inA && inB })
}

// Difference returns a DFA for the words that a accepts and b does not.
func Difference(ctx context.Context, a, b *dfa.DFA, budget limit.Budget) (*dfa.DFA, error) {
	return product(ctx, a, b, budget, func(inA, inB bool) bool { return inA && !inB })
}

// Complement returns a DFA for the words over d's alphabet that d rejects. It has
// the same states, under the same names.
func Complement(d *dfa.DFA) *dfa.DFA {
	return (*dfa.DFA)((*automaton.Table)(d).Complement(nil))
}

// A component is one operand of a product, read over the product's classes. A
// symbol outside its own alphabet takes it to automaton.None for good.
type component struct {
	*automaton.Table
	columns []int
}

func newComponent(d *dfa.DFA, shared *minterm.Partition) component {
	c := component{(*automaton.Table)(d), make([]int, shared.Len())}
	for class := range c.columns {
		c.columns[class] = c.Classes().Of(shared.Least(class))
	}
	return c
}

func (c component) step(state uint32, class int) uint32 {
	if state == automaton.None || c.columns[class] == minterm.Outside {
		return automaton.None
	}
	return c.To(state, c.columns[class])
}

func (c component) accepts(state uint32) bool { return state != automaton.None && c.Accept()[state] }

func product(ctx context.Context, a, b *dfa.DFA, budget limit.Budget, keep func(inA, inB bool) bool) (_ *dfa.DFA, err error) {
	defer meter.Catch(&err)
	m := meter.New(ctx, budget)
	shared := minterm.New(m, a.Alphabet().Union(b.Alphabet()), append(a.Classes(), b.Classes()...))
	left, right := newComponent(a, shared), newComponent(b, shared)
	var (
		pairs  [][2]uint32
		index  intern.Index
		next   []uint32
		accept []bool
	)
	stateOf := func(pair [2]uint32) uint32 {
		hash := intern.Mix(uint64(pair[0])<<32, uint64(pair[1]))
		state, added := index.Intern(m, hash, uint32(len(pairs)), func(old uint32) bool { return pairs[old] == pair })
		if added {
			m.States(len(pairs) + 1)
			pairs = meter.Append(m, pairs, pair)
			accept = meter.Append(m, accept, keep(left.accepts(pair[0]), right.accepts(pair[1])))
		}
		return state
	}
	stateOf([2]uint32{})
	for i := 0; i < len(pairs); i++ {
		m.Work(shared.Len())
		for class := range shared.Len() {
			to := stateOf([2]uint32{left.step(pairs[i][0], class), right.step(pairs[i][1], class)})
			next = meter.Append(m, next, to)
		}
	}
	return (*dfa.DFA)(automaton.New(shared, next, accept, automaton.Labels{})), nil
}
