package arden

import (
	"context"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/simplify"
	"github.com/rxalg/rxalg/internal/syntax"
	"github.com/rxalg/rxalg/internal/term"
)

// Simplify returns the shortest expression that it finds for the whole texts
// that e matches: e itself, or one proved equal to it, in a Store of its own.
//
// Unlike Expr it also rewrites e, so the result is never longer in Ext syntax,
// may keep e's operators, and comes even where the DFA is out of reach.
func Simplify(ctx context.Context, e algebra.Expr, budget limit.Budget) (algebra.Expr, error) {
	problem := simplify.Problem{Expr: term.Ref(e), Dialect: syntax.Ext}
	if text, err := e.Pattern(algebra.Ext, budget); err == nil {
		problem.Text = &text
	}
	result, err := simplify.Shortest(ctx, problem, budget)
	return algebra.Expr(result.Expr), err
}
