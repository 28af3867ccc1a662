package dfafile

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"unicode"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
)

// DefaultMaxDrawn is about the most states that anyone can follow in a picture,
// and that Graphviz places in seconds.
const DefaultMaxDrawn = 200

// WriteOptions say how to write a DFA. The zero value writes a table.
type WriteOptions struct {
	Format Format
	// Syntax is that of the states' expressions.
	Syntax algebra.Syntax
	// ShowDead keeps the states from which nothing is accepted. A table and JSON
	// always have them.
	ShowDead bool
	// Derivatives labels the states of a picture with their expressions, where the
	// DFA has them. A table and JSON always give them.
	Derivatives bool
	// Graphviz is the name or path of the program dot, which draws SVG and places
	// the states for TikZ and JFLAP. If it is empty or not installed, SVG is an
	// error, and the other two are laid out in plain layers.
	Graphviz string
	// MaxDrawn is the most states that SVG, Mermaid and TikZ take, with up to three
	// times as many edges. Zero stands for DefaultMaxDrawn.
	MaxDrawn int
	Budget   limit.Budget
}

// Write writes d to w, and returns notes on what the format does not show as it is.
//
// If the format cannot hold d, nothing is written, and the error is
// errors.ErrUnsupported or, for a picture that is too large, a *limit.Error.
func Write(ctx context.Context, w io.Writer, d *dfa.DFA, options WriteOptions) (notes []string, err error) {
	defer meter.Catch(&err)
	if options.Format, err = ParseFormat(string(cmp.Or(options.Format, Table))); err != nil {
		return nil, err
	}
	if options.MaxDrawn <= 0 {
		options.MaxDrawn = DefaultMaxDrawn
	}
	out := &writer{
		Writer: bufio.NewWriterSize(w, 32<<10), WriteOptions: options,
		ctx: ctx, m: meter.New(ctx, options.Budget), d: d, t: (*automaton.Table)(d),
	}
	out.m.Work(1) // an ended context is noticed before any output
	map[Format]func(){
		Table: out.table, JSON: out.json, DOT: out.dot, SVG: out.svg, Mermaid: out.mermaid,
		TikZ: out.tikz, JFLAP: out.jflap, ATT: out.att, ATTSymbols: out.attSymbols,
	}[options.Format]()
	return out.notes, out.Flush()
}

// A writer fails by meter.Fail.
type writer struct {
	*bufio.Writer
	WriteOptions
	noter
	ctx context.Context
	m   *meter.Meter
	d   *dfa.DFA
	t   *automaton.Table
}

type noter struct{ notes []string }

func (n *noter) note(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); !slices.Contains(n.notes, text) {
		n.notes = append(n.notes, text)
	}
}

// put writes a line or more, and stops the writing once the reader has gone.
func (w *writer) put(line []byte) {
	w.m.Work(len(line))
	if _, err := w.Write(line); err != nil {
		meter.Fail(err)
	}
}

func (w *writer) printf(format string, args ...any) {
	w.put(fmt.Appendf(w.AvailableBuffer(), format, args...))
}

// appendName appends a state's name as quote spells it, and allocates nothing for
// the default names, which need no quoting.
func (w *writer) appendName(line []byte, state uint32, quote func(string) string) []byte {
	if names := w.t.Labels().Names; names != nil {
		return append(line, quote(names[state])...)
	}
	return strconv.AppendUint(append(line, 'q'), uint64(state), 10)
}

// expression returns the derivative that a state stands for, or "".
func (w *writer) expression(state int) string {
	e, ok := w.d.Expr(state)
	if !ok {
		return ""
	}
	text, err := e.Pattern(w.Syntax, w.Budget)
	if err != nil {
		meter.Fail(err)
	}
	return text
}

// A column is a class of the DFA, by its number there.
type column struct {
	class int
	set   symbols.Set
}

// columns lists the classes by least symbol, but with "all the rest" last.
func (w *writer) columns() []column {
	var columns, rest []column
	for class, set := range w.d.Classes() {
		if set.Contains(unicode.MaxRune) {
			rest = append(rest, column{class, set})
		} else {
			columns = append(columns, column{class, set})
		}
	}
	return append(columns, rest...)
}

// An unsupportedError says why a format cannot hold an automaton.
type unsupportedError string

func (e unsupportedError) Error() string { return string(e) }

func (unsupportedError) Unwrap() error { return errors.ErrUnsupported }

func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
