// Package derive computes Brzozowski derivatives, and matches with them.
//
// The derivative of r by a symbol c matches w exactly when r matches cw. So r
// matches a word when deriving by each symbol in turn leaves a nullable
// expression. Expressions are kept normalised, so r has finitely many
// derivatives: they are the states of its DFA.
//
// That holds with assertions too. One that looks behind is rewritten to account
// for the symbol consumed, and one that looks ahead stays in the derivative for
// as long as it is undecided.
package derive

import (
	"context"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/brzozowski"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// BySymbol returns the derivative of e by c (Theorem 12), which is ∅ if c is
// outside the alphabet. It adds to e's Store.
func BySymbol(ctx context.Context, e algebra.Expr, c rune, budget limit.Budget) (algebra.Expr, error) {
	return bySymbols(ctx, e, []rune{c}, budget)
}

// ByWord returns the derivative of e by each symbol of word in turn (Theorem 11).
// An invalid byte of UTF-8 stands for U+FFFD. It adds to e's Store.
func ByWord(ctx context.Context, e algebra.Expr, word string, budget limit.Budget) (algebra.Expr, error) {
	return bySymbols(ctx, e, []rune(word), budget)
}

func bySymbols(ctx context.Context, e algebra.Expr, word []rune, budget limit.Budget) (_ algebra.Expr, err error) {
	defer meter.Catch(&err)
	t, id := term.Ref(e).Open()
	defer t.SetMeter(t.Meter())
	t.SetMeter(meter.New(ctx, budget))
	deriver := brzozowski.New(t, nil)
	for _, c := range word {
		if !t.Alphabet().Contains(c) {
			return algebra.Expr(t.Ref(term.Empty)), nil
		}
		t.Meter().Work(1)
		id = deriver.Derive(id, c)
	}
	return algebra.Expr(t.Ref(id)), nil
}

// Classes returns the derivative classes of e as Definition 32 approximates
// them: a partition of the alphabet, ordered by least symbol, in which symbols of
// one class give the same derivative. No class is empty.
func Classes(e algebra.Expr) (_ []symbols.Set, err error) {
	defer meter.Catch(&err)
	t, id := term.Ref(e).Open()
	return brzozowski.New(t, nil).Classes(id).Sets(), nil
}
