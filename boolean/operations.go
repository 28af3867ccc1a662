package boolean

import (
	"context"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/intern"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/antimirov"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Concat returns each word of a followed by each word of b. It differs from
// Store.Concat where there are assertions: here each sees its own word alone.
//
// Like Star, Reverse, Prefixes, Suffixes and the quotients, it builds no DFA. The
// result is in a Store of its own, and may hold the states of an automaton, which
// package arden writes as a pattern. For union, intersection and complement, use
// the Store's constructors.
func Concat(ctx context.Context, a, b algebra.Expr, budget limit.Budget) (algebra.Expr, error) {
	return operate(ctx, a, b, budget, func(o operation) term.ID { return o.Concat(o.withoutAssertions(a), o.withoutAssertions(b)) })
}

// Star returns the concatenations of any number of words of a.
func Star(ctx context.Context, a algebra.Expr, budget limit.Budget) (algebra.Expr, error) {
	return operate(ctx, a, a, budget, func(o operation) term.ID { return o.Star(o.withoutAssertions(a)) })
}

// Reverse returns the words of a, each read backwards.
func Reverse(ctx context.Context, a algebra.Expr, budget limit.Budget) (algebra.Expr, error) {
	return operate(ctx, a, a, budget, func(o operation) term.ID { return o.Reverse(o.Import(term.Ref(a))) })
}

// Prefixes returns the words that some word of a begins with: the texts that can
// still become a match.
func Prefixes(ctx context.Context, a algebra.Expr, budget limit.Budget) (algebra.Expr, error) {
	return operate(ctx, a, a, budget, func(o operation) term.ID { return o.rightQuotient(o.automatonOf(a), o.anything()) })
}

// Suffixes returns the words that some word of a ends with.
func Suffixes(ctx context.Context, a algebra.Expr, budget limit.Budget) (algebra.Expr, error) {
	return operate(ctx, a, a, budget, func(o operation) term.ID { return o.leftQuotient(o.automatonOf(a), o.anything()) })
}

// LeftQuotient returns the words of a less a beginning that is a word of b.
func LeftQuotient(ctx context.Context, a, b algebra.Expr, budget limit.Budget) (algebra.Expr, error) {
	return operate(ctx, a, b, budget, func(o operation) term.ID { return o.leftQuotient(o.automatonOf(a), o.automatonOf(b)) })
}

// RightQuotient returns the words of a less an ending that is a word of b.
func RightQuotient(ctx context.Context, a, b algebra.Expr, budget limit.Budget) (algebra.Expr, error) {
	return operate(ctx, a, b, budget, func(o operation) term.ID { return o.rightQuotient(o.automatonOf(a), o.automatonOf(b)) })
}

// An operation builds its result in a table over the alphabets of both operands.
type operation struct{ *term.Table }

func operate(ctx context.Context, a, b algebra.Expr, budget limit.Budget, build func(operation) term.ID) (_ algebra.Expr, err error) {
	defer meter.Catch(&err)
	t := term.NewTable(a.Store().Alphabet().Union(b.Store().Alphabet()), meter.New(ctx, budget))
	t.SetWordSymbols(a.Store().WordSymbols())
	result := build(operation{t})
	t.SetMeter(nil)
	return algebra.Expr(t.Ref(result)), nil
}

func (o operation) automatonOf(e algebra.Expr) *automaton.NFA {
	n, _, _ := antimirov.PartialDerivatives(o.Meter(), term.Ref(e))
	return n
}

func (o operation) anything() *automaton.NFA {
	return &automaton.NFA{Accept: []bool{true}, Starts: []uint32{0}, Sets: []symbols.Set{o.Alphabet()}, Moves: []automaton.Move{{}}}
}

func (o operation) termOf(n *automaton.NFA) term.ID {
	return o.Start(term.NewGraph(o.Meter(), n.Accept, n.Starts, n.Sets, n.Moves))
}

func (o operation) withoutAssertions(e algebra.Expr) term.ID {
	if t, root := term.Ref(e).Open(); t.Asserts(root) {
		return o.termOf(o.automatonOf(e))
	}
	return o.Import(term.Ref(e))
}

// leftQuotient starts a wherever a word of b leads it.
func (o operation) leftQuotient(a, b *automaton.NFA) term.ID {
	a.Starts = members(o.reachedBy(a, b))
	return o.termOf(a)
}

// rightQuotient makes a accept wherever a word of b leads on to acceptance.
func (o operation) rightQuotient(a, b *automaton.NFA) term.ID {
	a.Accept = o.reachedBy(o.mirror(a), o.mirror(b))
	return o.termOf(a)
}

func (o operation) mirror(n *automaton.NFA) *automaton.NFA {
	m := o.Meter()
	mirror := &automaton.NFA{Accept: meter.Make[bool](m, len(n.Accept)), Starts: members(n.Accept), Sets: n.Sets}
	for _, start := range n.Starts {
		mirror.Accept[start] = true
	}
	for _, move := range n.Moves {
		mirror.AddMove(m, move.To, move.From, move.Set)
	}
	return mirror
}

func members(set []bool) (states []uint32) {
	for state, isMember := range set {
		if isMember {
			states = append(states, uint32(state))
		}
	}
	return states
}

// reachedBy says to which states of a some word of b leads. It walks their product.
func (o operation) reachedBy(a, b *automaton.NFA) []bool {
	m := o.Meter()
	outOfA, outOfB := term.BySource(m, len(a.Accept), a.Moves), term.BySource(m, len(b.Accept), b.Moves)
	var pairs intern.Lists[uint32]
	visit := func(p, q uint32) {
		pairs.Intern(m, []uint32{p, q})
		m.States(pairs.Len())
	}
	for _, p := range a.Starts {
		for _, q := range b.Starts {
			visit(p, q)
		}
	}
	reached := meter.Make[bool](m, len(a.Accept))
	for i := uint32(0); int(i) < pairs.Len(); i++ {
		p, q := pairs.At(i)[0], pairs.At(i)[1]
		reached[p] = reached[p] || b.Accept[q]
		for _, x := range outOfA.Of(p) {
			m.Work(len(outOfB.Of(q)))
			for _, y := range outOfB.Of(q) {
				if !a.Sets[x.Set].Intersect(b.Sets[y.Set]).IsEmpty() {
					visit(x.To, y.To)
				}
			}
		}
	}
	return reached
}
