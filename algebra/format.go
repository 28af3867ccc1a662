package algebra

import (
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/expr/printer"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// Pattern writes e so that its Store parses it back to the same language.
//
// It returns a *limit.Error rather than pass budget.Length, and an error that
// is errors.ErrUnsupported if the syntax lacks one of e's operators. None has
// OpState: arden.Pattern writes an expression that has states.
func (e Expr) Pattern(in Syntax, budget limit.Budget) (string, error) {
	dialect, err := syntax.Named(string(in))
	if err != nil {
		return "", err
	}
	t, id := e.open()
	text, err := printer.Pattern(t, id, dialect, budget.WithDefaults().Length)
	if err != nil {
		return "", err
	}
	return text, nil
}

// String returns e in Ext syntax, cut short with "…" at the default length limit.
// It shows a state of an automaton as (?state 3), which is no pattern.
func (e Expr) String() string {
	t, id := e.open()
	text, err := printer.Display(t, id, syntax.Ext, limit.DefaultLength)
	if err != nil {
		text += "…"
	}
	return text
}
