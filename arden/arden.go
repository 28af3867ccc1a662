// Package arden turns automata back into expressions that people can read.
//
// The language of each state of a DFA satisfies a characteristic equation, such
// as q0 = ε + a q0 + b q1. Arden's rule says that X = AX + B has the solution
// A*B, and with substitution that solves them all. Equations gives the system
// itself.
//
// A solution can be exponentially longer than another of the same language. Expr
// and Pattern try several systems and orders, and keep the shortest. They count
// their effort in steps and see only the minimal DFA, so equal languages over
// one alphabet give the same result on every run. It is short, but not always
// the shortest possible: finding that is PSPACE-hard. No backtracking engine takes
// time exponential in the text on it.
//
// Simplify starts from an expression instead, which may hold an NFA, and answers
// even where the DFA is out of reach.
package arden

import (
	"context"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/arden/internal/eliminate"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/internal/base/heap"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/printer"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
	"github.com/rxalg/rxalg/minimize"
)

// Expr returns a short expression for the language of d, with no intersection,
// complement or assertion, in a Store of its own. If it finds none that can be
// written within budget.Length, the error is a *limit.Error.
func Expr(ctx context.Context, d *dfa.DFA, budget limit.Budget) (algebra.Expr, error) {
	return ownExpr(func() *eliminate.Solution {
		return shortest(ctx, meter.New(ctx, budget), d, syntax.RE2, printer.Portable)
	})
}

// Pattern is Expr written out, and chosen to be short in that syntax. Its counts
// and nesting are within what the syntax's own engine reads, which for Ext is
// Go's regexp.
func Pattern(ctx context.Context, d *dfa.DFA, in algebra.Syntax, budget limit.Budget) (string, error) {
	return Write(ctx, d, Options{Syntax: in}, budget)
}

// Options say how Write writes a pattern, and who watches.
type Options struct {
	Syntax algebra.Syntax
	// Anchored gives the pattern anchors, so that a search finds it in just the
	// texts that it matches whole.
	Anchored bool
	// Observe, unless nil, is shown the equations of the DFA being solved as one does
	// by hand. If the pattern comes from another system, the steps for that follow.
	Observe func(Step)
	// System, unless empty, is shown being solved in place of both. Its first unknown
	// must have the language of the DFA. It does not change the pattern.
	System []Definition
}

// Write is Pattern with Options.
func Write(ctx context.Context, d *dfa.DFA, options Options, budget limit.Budget) (_ string, err error) {
	defer meter.Catch(&err)
	write := printer.Portable
	if options.Anchored {
		write = printer.Anchored
	}
	m := meter.New(ctx, budget)
	if options.Observe == nil { // an observer may keep expressions of the search's table
		arena := heap.TakeArena()
		defer arena.Release()
		m.UseArena(arena)
	}
	solution := shortest(ctx, m, d, meter.Must(syntax.NamedForWriting(string(options.Syntax))), write)
	switch x := newExplainer(solution, options.Observe); {
	case options.Observe == nil:
	case len(options.System) > 0:
		x.explainSystem(options.System)
	default:
		x.explainDFA(d)
	}
	return solution.Text, nil
}

func shortest(ctx context.Context, m *meter.Meter, d *dfa.DFA, dialect *syntax.Dialect, write eliminate.Writer) *eliminate.Solution {
	minimal := meter.Must(minimize.DFA(ctx, d, m.Budget()))
	return eliminate.Shortest(ctx, term.NewTable(d.Alphabet(), m), (*automaton.Table)(minimal), dialect, write)
}

// ownExpr runs a search, and copies its solution out of the table that it filled.
func ownExpr(search func() *eliminate.Solution) (_ algebra.Expr, err error) {
	defer meter.Catch(&err)
	solution := search()
	scratch := solution.Builder().Table()
	own := term.NewTable(scratch.Alphabet(), scratch.Meter())
	e := own.Import(scratch.Ref(solution.Expr))
	own.SetMeter(nil)
	return algebra.Expr(own.Ref(e)), nil
}
