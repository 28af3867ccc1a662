package rules

import (
	"context"
	"fmt"
	"slices"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A list is rules in their order, and what the workers on it share.
type list struct {
	table   *term.Table // only read
	rules   []term.ID
	options Options
	// original is by rule: the first that is the same expression, perhaps itself.
	original []int
	index    *index
	matchers *matchers
}

func newList(ctx context.Context, exprs []algebra.Expr, options Options) (_ *list, err error) {
	defer meter.Catch(&err)
	if options.Mode > Prefix {
		return nil, fmt.Errorf("unknown mode %d", options.Mode)
	}
	options.Budget = options.Budget.WithDefaults()
	m := meter.New(ctx, options.Budget)
	l := &list{options: options, original: make([]int, len(exprs))}
	l.table, l.rules = inOneTable(m, exprs)
	first := make(map[term.ID]int, len(l.rules))
	for i, e := range slices.Backward(l.rules) {
		first[e] = i
	}
	for i, e := range l.rules {
		l.original[i] = first[e]
	}
	l.index, l.matchers = newIndex(m, l.table, l.rules, options.Mode), newMatchers(len(l.rules))
	return l, nil
}

// inOneTable returns the table that the expressions share, or else copies them
// into one over all of their alphabets.
func inOneTable(m *meter.Meter, exprs []algebra.Expr) (*term.Table, []term.ID) {
	var shared *term.Table
	var alphabet symbols.Set
	ids, tables := make([]term.ID, len(exprs)), 0
	for i, e := range exprs {
		t, id := term.Ref(e).Open()
		if e != (algebra.Expr{}) && t != shared {
			shared, alphabet, tables = t, alphabet.Union(t.Alphabet()), tables+1
		}
		ids[i] = id
	}
	if tables == 1 {
		return shared, ids
	}
	t := term.NewTable(alphabet, m)
	for i, e := range exprs {
		ids[i] = t.Import(term.Ref(e))
	}
	return t, ids
}

func (l *list) progress() {
	if l.options.Progress != nil {
		l.options.Progress()
	}
}

// markNeedsContext judges again, in Prefix mode, the dead rules whose verdict
// rests on an assertion. One that stays undecided there is not marked.
func (l *list) markNeedsContext(ctx context.Context, findings []finding) {
	asserts := func(rule int) bool { return l.table.Asserts(l.rules[rule]) }
	inDoubt := make([]bool, len(findings))
	for rule, f := range findings {
		inDoubt[rule] = f.Status.Dead() && (asserts(rule) || slices.ContainsFunc(f.By, asserts))
	}
	if l.options.Mode != Whole || !slices.Contains(inDoubt, true) {
		return
	}
	lexer := *l
	lexer.options.Mode, lexer.matchers = Prefix, newMatchers(len(l.rules))
	err := within(ctx, l.options.Budget, func(m *meter.Meter) { lexer.index = newIndex(m, l.table, l.rules, Prefix) })
	if err != nil {
		return
	}
	lexer.each(ctx, func(w worker, rule int) {
		if !inDoubt[rule] {
			return
		}
		w, done := w.timed()
		defer done()
		t, f := &trial{worker: w, rule: rule}, &findings[rule]
		if f.Status == Empty {
			f.NeedsContext = t.against(nil).Status == Reachable
		} else {
			f.NeedsContext = t.refine().Status == Reachable
		}
	})
}
