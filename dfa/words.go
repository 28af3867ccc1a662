package dfa

import (
	"context"
	"iter"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa/internal/words"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/minterm"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// AnyLength stands for a length where words of every length are meant.
const AnyLength = words.AnyLength

// Words yields the words that d accepts of that length, or of AnyLength: shorter
// ones first, and then in the order of their code points. It finds each only
// when asked. If it reaches a limit, the error is the last thing that it yields.
func (d *DFA) Words(ctx context.Context, length int, budget limit.Budget) iter.Seq2[string, error] {
	return words.Words(ctx, words.Table(d.table()), length, budget)
}

// Words is DFA.Words for an expression. It builds no DFA, so it also serves
// where that would be too large.
func Words(ctx context.Context, e algebra.Expr, length int, budget limit.Budget) iter.Seq2[string, error] {
	return words.Words(ctx, words.Expr(term.Ref(e)), length, budget)
}

// Restrict returns d without the symbols outside keep: it has the same states,
// and accepts the words of d that are spelled from keep alone.
func (d *DFA) Restrict(ctx context.Context, keep symbols.Set, budget limit.Budget) (_ *DFA, err error) {
	defer meter.Catch(&err)
	m, t := meter.New(ctx, budget), d.table()
	kept := minterm.New(m, d.Alphabet().Intersect(keep), d.Classes())
	next := meter.Make[uint32](m, t.Len()*kept.Len())
	for class := range kept.Len() {
		m.Work(t.Len())
		old := t.Classes().Of(kept.Least(class))
		for state := range t.Len() {
			next[state*kept.Len()+class] = t.To(uint32(state), old)
		}
	}
	return (*DFA)(automaton.New(kept, next, t.Accept(), t.Labels().OnlyNames())), nil
}
