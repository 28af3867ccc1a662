package printer

import (
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Ordered returns the operands of a union or intersection as Pattern writes them.
func Ordered(t *term.Table, e term.ID) []term.ID {
	return newPrinter(t, syntax.Ext, syntax.Ext, 0).ordered(t.Operands(e))
}
