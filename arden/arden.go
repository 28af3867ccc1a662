// Package arden turns DFAs back into expressions that people can read.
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
// the shortest possible: finding that is PSPACE-hard.
package arden

import (
	"context"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/arden/internal/eliminate"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
	"github.com/rxalg/rxalg/minimize"
)

// Expr returns a short expression for the language of d, with no intersection,
// complement or assertion, in a Store of its own. If it finds none that can be
// written within budget.Length, the error is a *limit.Error.
func Expr(ctx context.Context, d *dfa.DFA, budget limit.Budget) (algebra.Expr, error) {
	e, _, err := shortest(ctx, d, syntax.RE2, budget)
	return e, err
}

// Pattern is Expr written out, and chosen to be short in that syntax. Its counts
// and nesting are within what the syntax's own engine reads, which for Ext is
// Go's regexp.
func Pattern(ctx context.Context, d *dfa.DFA, in algebra.Syntax, budget limit.Budget) (string, error) {
	dialect, err := syntax.Named(string(in))
	if err != nil {
		return "", err
	}
	_, text, err := shortest(ctx, d, dialect, budget)
	return text, err
}

func shortest(ctx context.Context, d *dfa.DFA, dialect *syntax.Dialect, budget limit.Budget) (algebra.Expr, string, error) {
	d, err := minimize.DFA(ctx, d, budget)
	if err != nil {
		return algebra.Expr{}, "", err
	}
	return solved(ctx, d, budget, func(t *term.Table) *eliminate.Solution { return eliminate.Shortest(t, (*automaton.Table)(d), dialect) })
}

// solved runs a solver, and copies its result out of the table that it filled.
func solved(ctx context.Context, d *dfa.DFA, budget limit.Budget, solver func(*term.Table) *eliminate.Solution) (_ algebra.Expr, text string, err error) {
	defer meter.Catch(&err)
	m := meter.New(ctx, budget)
	scratch, own := term.NewTable(d.Alphabet(), m), term.NewTable(d.Alphabet(), m)
	solution := solver(scratch)
	e := own.Import(scratch.Ref(solution.Expr))
	own.SetMeter(nil)
	return algebra.Expr(own.Ref(e)), solution.Text, nil
}
