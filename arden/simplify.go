package arden

import (
	"context"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/arden/internal/simplify"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Simplify returns the shortest expression that it finds for the whole texts
// that e matches: e itself, or one proved equal to it, in a Store of its own.
//
// Unlike Expr it also rewrites e, so the result is never longer in Ext syntax,
// may keep e's operators, and comes even where the DFA is out of reach. An NFA
// in e is solved by its own equations. The result lets an engine backtrack
// exponentially only if e does, or holds an NFA for which nothing safe was found.
func Simplify(ctx context.Context, e algebra.Expr, budget limit.Budget) (algebra.Expr, error) {
	problem := simplify.Problem{Expr: term.Ref(e), Dialect: syntax.Ext}
	if text, err := e.Pattern(algebra.Ext, budget); err == nil {
		problem.Text = &text
	}
	result, err := simplify.Shortest(ctx, problem, budget)
	return algebra.Expr(result.Expr), err
}

// SimplifyOptions say how the result of SimplifyPattern will be read.
type SimplifyOptions struct {
	Syntax algebra.Syntax
	// Given, unless nil, is the expression as it was written in Syntax. The result
	// is no longer, and is Given itself in a tie.
	Given *string
	// Search says that a pattern stands for the texts that contain a match.
	Search bool
	// OwnAlphabet says that a Math pattern is read over the symbols that occur in it.
	OwnAlphabet bool
	// Anchored gives the result anchors, so that it stands for the same texts in a
	// search and in a whole match. It may then be longer than Given.
	Anchored bool
}

// SimplifyPattern is Simplify for a chosen syntax. It returns the pattern, and the
// expression that it reads as.
func SimplifyPattern(ctx context.Context, e algebra.Expr, options SimplifyOptions, budget limit.Budget) (string, algebra.Expr, error) {
	dialect, err := syntax.NamedForWriting(string(options.Syntax))
	if err != nil {
		return "", algebra.Expr{}, err
	}
	result, err := simplify.Shortest(ctx, simplify.Problem{
		Expr: term.Ref(e), Text: options.Given, Dialect: dialect, Search: options.Search, OwnAlphabet: options.OwnAlphabet, Anchored: options.Anchored,
	}, budget)
	return result.Text, algebra.Expr(result.Expr), err
}
