package printer

import (
	"fmt"

	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Display is Pattern for text that only a person will read. It writes a state of
// an automaton as (?state 3), which no dialect takes for a pattern.
func Display(t *term.Table, e term.ID, d *syntax.Dialect, maxLength int) (string, error) {
	p := newPrinter(t, d, d, maxLength)
	p.showsStates = true
	return p.pattern(e)
}

func (p *printer) state(e term.ID) {
	p.require(p.showsStates, "a state of an automaton: solve its equations first, with package arden")
	p.write(fmt.Sprintf("(?state %d)", p.t.StateNumber(e)))
}
