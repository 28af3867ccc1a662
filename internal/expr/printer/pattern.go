package printer

import (
	"errors"
	"fmt"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// An UnsupportedError says that a dialect has no way to write an operator.
type UnsupportedError struct{ Dialect, Operator string }

func (e *UnsupportedError) Error() string {
	return fmt.Sprintf("%s syntax cannot write %s", e.Dialect, e.Operator)
}

// Unwrap returns errors.ErrUnsupported.
func (e *UnsupportedError) Unwrap() error { return errors.ErrUnsupported }

// PortableNesting is how deep Portable lets groups nest. PCRE reads 250 levels,
// and Go's regexp a tree 1,000 high, to which a group adds up to four.
const PortableNesting = 248

// Pattern returns e in dialect d, or an error if that takes over maxLength
// symbols, in which case the text is the part that fitted. It only reads t.
func Pattern(t *term.Table, e term.ID, d *syntax.Dialect, maxLength int) (string, error) {
	text, err := newPrinter(t, d, d, maxLength).pattern(e)
	if err != nil || d.Engine != syntax.PCREEngine && d.Engine != syntax.JavaEngine {
		return text, err
	}
	// In Java the reading depends on it. In PCRE2 only the engine does.
	mended, err := ForEngine(text, d)
	if err != nil && d.Engine == syntax.PCREEngine {
		return text, nil
	}
	return mended, err
}

// Portable is Pattern for text that another engine will read. It writes ext
// within the limits of Go's regexp, and refuses groups past PortableNesting, and
// what ForEngine does.
func Portable(t *term.Table, e term.ID, d *syntax.Dialect, maxLength int) (string, error) {
	return portable(t, e, d, maxLength, false)
}

// Anchored is Portable for a pattern that a search finds in just the texts that e
// matches whole.
func Anchored(t *term.Table, e term.ID, d *syntax.Dialect, maxLength int) (string, error) {
	return portable(t, e, d, maxLength, e != term.Empty)
}

func portable(t *term.Table, e term.ID, d *syntax.Dialect, maxLength int, anchored bool) (string, error) {
	engine := d
	if d.Name == syntax.Ext.Name {
		engine = syntax.RE2
	}
	p := newPrinter(t, d, engine, maxLength)
	p.maxNesting, p.anchored = PortableNesting, anchored
	text, err := p.pattern(e)
	if err != nil || d.Engine == syntax.GoEngine { // whose limits the printer keeps as it writes
		return text, err
	}
	text, err = ForEngine(text, d)
	if err == nil && width(text) > maxLength {
		err = &limit.Error{Kind: limit.OnLength, Limit: int64(maxLength)}
	}
	return text, err
}
