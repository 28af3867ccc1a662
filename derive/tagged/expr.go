package tagged

import (
	"context"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/brzozowski"
	"github.com/rxalg/rxalg/internal/engine/submatch"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// An Expr is an immutable tagged expression of some Store. It is small and
// comparable. The zero Expr means ∅.
type Expr struct {
	store *Store
	node  *submatch.Node
}

func (e Expr) open() (*Store, *submatch.Node) {
	if e.store == nil {
		s := NewStore(algebra.NewStore())
		return s, s.leaf(term.Empty)
	}
	return e.store, e.node
}

// Store returns the Store that made e.
func (e Expr) Store() *Store {
	s, _ := e.open()
	return s
}

// Untagged returns e with ε for each tag, bank and update: its language.
func (e Expr) Untagged() algebra.Expr {
	s, n := e.open()
	return algebra.Expr(s.t.Ref(s.facts[n].untagged))
}

// Similar reports whether e and other differ at most in the order of alternatives.
func (e Expr) Similar(other Expr) bool {
	s, n := e.open()
	return s.facts[s.own(other)].similarity == s.facts[n].similarity
}

// String returns e in the paper's notation, cut short with "…" at the default
// length limit.
func (e Expr) String() string {
	s, n := e.open()
	text, err := submatch.Format(s.t, n, syntax.Math, limit.DefaultLength)
	if err != nil {
		text += "…"
	}
	return text
}

// Nu returns ν(e) at a position (Definition 36): ∅ if e does not match the empty
// text, and else the banks and updates on each way in which it does.
func (e Expr) Nu(ctx context.Context, position int, budget limit.Budget) (Expr, error) {
	return e.apply(ctx, position, budget, (*calculus).nu)
}

// Derive returns the derivative of e by c, the symbol at a position (Definition 36).
func (e Expr) Derive(ctx context.Context, c rune, position int, budget limit.Budget) (Expr, error) {
	return e.apply(ctx, position, budget, func(k *calculus, n *submatch.Node) *submatch.Node {
		k.symbol = c
		if !k.t.Alphabet().Contains(c) {
			return k.leaf(term.Empty)
		}
		return k.derive(n)
	})
}

// Tau returns τ(e) at a position (Definition 37). It turns the leading tags into
// updates, and adds updates for the tags that would be passed if the text ended here.
func (e Expr) Tau(ctx context.Context, position int, budget limit.Budget) (Expr, error) {
	return e.apply(ctx, position, budget, (*calculus).tau)
}

func (e Expr) apply(ctx context.Context, position int, budget limit.Budget, f function) (_ Expr, err error) {
	defer meter.Catch(&err)
	s, n := e.open()
	defer s.t.SetMeter(s.t.Meter())
	s.t.SetMeter(meter.New(ctx, budget))
	return Expr{s, f(&calculus{Store: s, position: position, deriver: brzozowski.New(s.t, nil)}, n)}, nil
}
