package arden

import (
	"context"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/arden/internal/refactor"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// RefactorOptions say what Refactor keeps.
type RefactorOptions struct {
	Syntax algebra.Syntax
	// Search keeps the first match in any text, and not only a match of a whole text.
	Search bool
	// Groups keeps the groups and their names. Without it, parentheses in the result
	// only group.
	Groups bool
	// All keeps every match in turn. It implies Search.
	All bool
}

// Refactor returns the shortest pattern that it finds for which the engine of the
// syntax returns the same matches, as boolean.SameMatches has proved. It is never
// longer than pattern, and backtracks exponentially only if that does.
//
// store gives the alphabet and the word symbols, and is only read. A pattern that
// SameMatches refuses is refused here too.
func Refactor(ctx context.Context, store *algebra.Store, pattern string, options RefactorOptions, budget limit.Budget) (string, error) {
	dialect, err := syntax.Named(string(options.Syntax))
	if err != nil {
		return "", err
	}
	return refactor.Shortest(ctx, refactor.Problem{
		Pattern: pattern, Dialect: dialect, Store: store, Search: options.Search || options.All,
		Kept: boolean.MatchOptions{Groups: options.Groups, All: options.All},
		ByLanguage: func(part algebra.Expr, budget limit.Budget) (string, error) {
			text, _, err := SimplifyPattern(ctx, part, SimplifyOptions{Syntax: options.Syntax}, budget)
			return text, err
		},
	}, budget)
}
