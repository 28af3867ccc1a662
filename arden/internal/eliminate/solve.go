// Package eliminate finds a short expression for the language of an automaton, by
// Arden's rule.
//
// The length of a solution depends on the system of equations and on the order
// in which its unknowns are eliminated, so several of each are tried: strategy.go
// lists the systems, and the effort that each stage may take. The orders go by
// components and by weight, and a local search improves the best. Effort is
// counted in steps, so every run gives the same.
//
// A solution on which an engine can backtrack exponentially is repaired, or else
// dropped. One is always left, since a DFA's own equations have one path for each
// word, and the laws of package shorten add no second way to match one.
//
// Everything here fails as the table's meter does.
package eliminate

import (
	"context"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/arden/internal/backtrack"
	"github.com/rxalg/rxalg/arden/internal/shorten"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/printer"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A Solution is an expression for a language, and how it was reached.
type Solution struct {
	Expr term.ID
	Text string // Expr as the Writer wrote it

	b      *shorten.Builder
	system *system
}

// A Writer is printer.Portable, or a function like it.
type Writer func(t *term.Table, e term.ID, d *syntax.Dialect, maxLength int) (string, error)

// Shortest returns the shortest safe solution that it finds for the language of d,
// a minimal DFA, with length counted in dialect. If write refuses every solution,
// it fails with the reason.
func Shortest(ctx context.Context, t *term.Table, d *automaton.Table, dialect *syntax.Dialect, write Writer) *Solution {
	x := newSearch(ctx, shorten.New(t, dialect, d.Classes().Sets()), backtrack.Safe)
	d = x.over(d)
	x.best(func() { x.explore(d) })
	return x.written(d, 0, dialect, write)
}

// State is Shortest for the language of a state of any DFA, by its
// characteristic equations alone.
func State(ctx context.Context, t *term.Table, d *automaton.Table, state int, dialect *syntax.Dialect) *Solution {
	x := newSearch(ctx, shorten.New(t, dialect, d.Classes().Sets()), backtrack.Safe)
	d = x.over(d)
	x.best(func() {
		x.add(&system{unambiguous: true, graph: x.labels.characteristic(d, state, d.Live(t.Meter()))})
	})
	return x.written(d, state, dialect, printer.Portable)
}

// OfDFA returns an unpolished solution for a minimal DFA, with a risk that the one
// given allows unless it is Counted. It gives up on one that costs much over toBeat.
func OfDFA(ctx context.Context, b *shorten.Builder, d *automaton.Table, allowed backtrack.Risk, toBeat int) term.ID {
	x := newSearch(ctx, b, allowed)
	d, x.maxCost = x.over(d), min(x.maxCost, 2*int64(toBeat))
	return x.widened(x.best(func() { x.explore(d) }).solution, d, 0)
}

// OfNFA returns an unpolished solution of the equations of some trim NFAs of one
// language, which have no ε-moves. It builds a DFA only for a repeat whose risk the
// one given does not allow.
func OfNFA(ctx context.Context, b *shorten.Builder, allowed backtrack.Risk, equal ...*automaton.Graph) term.ID {
	x := newSearch(ctx, b, allowed)
	return x.best(func() {
		for _, n := range equal {
			x.try(ownEquations, equationsOf(b, n))
		}
	}).solution
}

// best returns the best of the systems that addSystems solves, and fails with the
// length limit if there is none. A risky count that is written out is rare and slow
// to find, so only the winner is checked for one. If it has one, the search is run
// again with every solution checked.
func (x *search) best(addSystems func()) *system {
	addSystems()
	x.refine()
	if len(x.systems) == 0 {
		meter.Fail(&limit.Error{Kind: limit.OnLength, Limit: int64(x.meter().Budget().Length)})
	}
	if !x.findsUnrolled && x.hidesCount(x.systems[0]) {
		x.findsUnrolled, x.systems = true, nil
		return x.best(addSystems)
	}
	return x.systems[0]
}

// written returns the best solution that write accepts.
func (x *search) written(d *automaton.Table, start int, dialect *syntax.Dialect, write Writer) *Solution {
	var refusal error
	for _, s := range x.systems {
		e := x.b.Finish(x.widened(s.solution, d, start))
		text, err := write(x.b.Table(), e, dialect, x.meter().Budget().Length)
		x.meter().Work(len(text))
		if err == nil {
			return &Solution{e, text, x.b, s}
		}
		if refusal == nil {
			refusal = err
		}
	}
	meter.Fail(refusal)
	return nil
}
