package boolean

import (
	"context"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// The search for an empty intersection must cost little beside any use of a pattern.
const (
	warningStates        = 20_000
	warningIntersections = 64
)

// A Warning points at a part of a pattern that is valid, and may not mean what its
// author meant.
type Warning struct {
	// Start and End are byte offsets in the pattern. Both are 0 for the whole of it.
	Start, End int
	// Text is one line. If it advises another syntax, it holds "--syntax NAME".
	Text string
}

// Warnings returns those about a pattern, such as an & that matches nothing, or
// notation of another syntax. The options are those of the Store that reads it, less
// an alphabet that was only inferred. It is an error if the pattern cannot be read.
func Warnings(ctx context.Context, pattern string, in algebra.Syntax, budget limit.Budget, options ...algebra.Option) ([]Warning, error) {
	dialect, err := syntax.Named(string(in))
	if err != nil {
		return nil, err
	}
	t, m := (*term.Table)(algebra.NewStore(options...)), meter.New(ctx, budget)
	t.SetMeter(m)
	tree, err := syntax.Parse(m, pattern, dialect.Over(t.Alphabet()), t.WordSymbols())
	if err != nil {
		return nil, err
	}
	var warnings []Warning
	for _, note := range tree.Traps() {
		warnings = append(warnings, Warning(note))
	}
	if n := emptyIntersection(ctx, t, tree, budget); n != nil {
		warnings = append(warnings, Warning{n.Start, n.End, `& is intersection, and this one matches nothing; if & is text, write \& or use --syntax re2`})
	}
	return warnings, nil
}

// emptyIntersection returns the first & of ext that is soon found to match nothing.
func emptyIntersection(ctx context.Context, t *term.Table, tree *syntax.Tree, budget limit.Budget) *syntax.Node {
	if tree.Dialect.Textbook { // where & is never text
		return nil
	}
	budget.States = min(budget.WithDefaults().States, warningStates)
	for _, n := range tree.Intersections[:min(len(tree.Intersections), warningIntersections)] {
		e, err := inContext(t, tree, n)
		if err != nil {
			return nil
		}
		if verdict, err := Empty(ctx, algebra.Expr(t.Ref(e)), budget); err == nil && verdict.Holds {
			return n
		}
	}
	return nil
}

// inContext lowers n, amid any other text if it has assertions that may need some.
func inContext(t *term.Table, tree *syntax.Tree, n *syntax.Node) (e term.ID, err error) {
	defer meter.Catch(&err)
	e = meter.Must(tree.Lower(t, n))
	if t.Asserts(e) {
		e = t.Search(e)
	}
	return e, nil
}
