package printer

import (
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Factor is Pattern for text that will stand in a concatenation, or under a
// repeat if repeated. It sets no flag that would reach past its end.
func Factor(t *term.Table, e term.ID, d *syntax.Dialect, maxLength int, repeated bool) (text string, err error) {
	p, wanted := newPrinter(t, d, d, maxLength), concatLevel
	if repeated {
		wanted = atomLevel
	}
	defer func() { text = string(p.out) }()
	defer meter.Catch(&err)
	p.require(!p.Wildcards, "a pattern: it is only read")
	p.expr(e, wanted)
	return "", nil
}
