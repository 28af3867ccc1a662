package dfafile

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/reading"
	"github.com/rxalg/rxalg/dfa/internal/stored"
	"github.com/rxalg/rxalg/dfa/nfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
)

// DefaultMaxDrawn is about the most states that anyone can follow in a picture,
// and that Graphviz places in seconds.
const DefaultMaxDrawn = 200

// WriteOptions say how to write an automaton. The zero value writes a table.
type WriteOptions struct {
	Format Format
	// Syntax is that of the states' expressions.
	Syntax algebra.Syntax
	// ShowDead keeps the states of a DFA from which nothing is accepted. A table and
	// JSON always have them, and an NFA is always written whole.
	ShowDead bool
	// Derivatives labels the states of a picture with their expressions, where the
	// automaton has them. A table and JSON always give them.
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
	m := meter.New(ctx, options.Budget)
	return write(ctx, m, w, stored.OfDFA(m, (*automaton.Table)(d)), options)
}

// WriteNFA is Write for an NFA. In a format that has only one start, a new state
// leads to several by ε-moves.
func WriteNFA(ctx context.Context, w io.Writer, n *nfa.NFA, options WriteOptions) (notes []string, err error) {
	defer meter.Catch(&err)
	m := meter.New(ctx, options.Budget)
	return write(ctx, m, w, stored.OfNFA(m, (*automaton.Graph)(n)), options)
}

func write(ctx context.Context, m *meter.Meter, w io.Writer, v *stored.View, options WriteOptions) (notes []string, err error) {
	if options.Format, err = ParseFormat(string(cmp.Or(options.Format, Table))); err != nil {
		return nil, err
	}
	if options.Format == Equations {
		return nil, meter.Refusal("equations are written by rxalg equations; --format grammar is much like them")
	}
	if options.MaxDrawn <= 0 {
		options.MaxDrawn = DefaultMaxDrawn
	}
	out := &writer{
		Writer: bufio.NewWriterSize(w, 32<<10), WriteOptions: options,
		ctx: ctx, m: m, View: v,
	}
	out.m.Work(1) // an ended context is noticed before any output
	map[Format]func(){
		Table: out.table, JSON: out.json, DOT: out.dot, SVG: out.svg, Mermaid: out.mermaid,
		TikZ: out.tikz, JFLAP: out.jflap, ATT: out.att, ATTSymbols: out.attSymbols, Mata: out.mata, Grammar: out.grammar,
	}[options.Format]()
	return out.List, out.Flush()
}

// A writer fails by meter.Fail.
type writer struct {
	*bufio.Writer
	WriteOptions
	*stored.View
	reading.Notes
	ctx context.Context
	m   *meter.Meter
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

// expression returns the derivative that a state stands for, or "".
func (w *writer) expression(state uint32) string {
	if int(state) >= len(w.Labels.Exprs) {
		return ""
	}
	return meter.Must(algebra.Expr(w.Labels.Table.Ref(w.Labels.Exprs[state])).Pattern(w.Syntax, w.Budget))
}

func (w *writer) json() { w.WriteJSON(w.put, w.expression) }

// joinStarts gives an NFA with several starts a new last state, which leads to them.
func (w *writer) joinStarts() {
	if len(w.Starts) == 1 {
		return
	}
	w.Note("%s has only one start, so a new state leads to the %d by ε-moves", w.Format, len(w.Starts))
	n, labels := w.NFA.Draft(w.m), w.Labels
	start := w.Len()
	n.Accept, n.Starts = append(n.Accept, false), []uint32{start}
	if n.Names != nil {
		n.Names, n.NamesDiffer = append(n.Names, "start"), false
	}
	for _, old := range w.Starts {
		n.AddMove(w.m, start, old, automaton.Epsilon)
	}
	w.View = stored.OfNFA(w.m, n.Graph(w.m, w.Alphabet()))
	w.Labels.Exprs, w.Labels.Table = labels.Exprs, labels.Table
}
