package query

import (
	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// noteTraps points out where a pattern may not mean what was meant.
func (q *request) noteTraps(t *term.Table, o *operand) {
	if len(o.tree.Intersections) == 0 && len(o.tree.Traps()) == 0 {
		return // most patterns need not be read again
	}
	options := []algebra.Option{algebra.WithWordSymbols(t.WordSymbols())}
	if q.Alphabet != nil {
		options = append(options, algebra.WithAlphabet(t.Alphabet()))
	}
	// The pattern has been read once, so only time can run out, and the op reports that.
	warnings, _ := boolean.Warnings(q.ctx, o.tree.Pattern, algebra.Syntax(o.dialect.Name), q.budget, options...)
	for _, w := range warnings {
		if w.End == 0 {
			q.note("%s", w.Text)
		} else {
			q.note("%s\n%s", w.Text, syntax.Underline(o.tree.Pattern, w.Start, w.End))
		}
	}
}
