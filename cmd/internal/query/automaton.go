package query

import (
	"context"
	"errors"
	"io"
	"strings"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/dfa/dfafile"
	"github.com/rxalg/rxalg/dfa/nfa"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// AutomatonOptions say how an automaton is written.
type AutomatonOptions struct {
	// Format, if set, also puts the written automaton in the answer's JSON.
	Format      string `json:"format"`
	ShowDead    bool   `json:"show_dead"`
	Derivatives bool   `json:"derivatives"`
	MaxDrawn    int    `json:"max_drawn"`
	// Construction is one of Constructions. It and Reduce are for tonfa.
	Construction string `json:"construction"`
	Reduce       bool   `json:"reduce"`
	// Graphviz names the program dot. While it is empty, no program is run.
	Graphviz string `json:"-"`
	// TextOnly says that only WriteText will be called, so that a long table need
	// never be held in memory.
	TextOnly bool `json:"-"`
}

// An Automaton answers todfa, tonfa or minimize.
type Automaton struct {
	done
	States int `json:"states"`
	// Text is the automaton in the format asked for.
	Text string `json:"automaton,omitempty"`
	Merging

	dfa     *dfa.DFA // or nil
	nfa     *nfa.NFA // if dfa is nil
	options dfafile.WriteOptions
	pieces  pieces // stand in for Text where only WriteText is called
}

func toDFA(q *request) (Answer, error) {
	o, err := q.automatonOperand()
	if err != nil {
		return nil, err
	}
	d, err := q.dfaAsGiven(o)
	if err != nil {
		return nil, err
	}
	return q.automatonAnswer(o, d)
}

// dfaAsGiven returns the DFA that todfa prints.
func (q *request) dfaAsGiven(o *operand) (*dfa.DFA, error) {
	if o.nfa != nil {
		return q.determinized(o)
	}
	return dfa.FromExpr(q.ctx, o.expr, q.budget)
}

func minimizeOp(q *request) (Answer, error) {
	var o *operand
	var err error
	release := q.readInArena(func() { o, err = q.automatonOperand() })
	defer release()
	if err != nil {
		return nil, err
	}
	var d *dfa.DFA
	var merging Merging
	if o.nfa != nil {
		d, merging, err = q.minimalWithMerges(o)
	} else {
		d, err = q.minimal(o)
	}
	if err != nil {
		return nil, err
	}
	return q.mergedAnswer(o, d, merging)
}

// automatonOperand is operandAsGiven, once it is known that the answer can be written.
func (q *request) automatonOperand() (*operand, error) {
	if _, err := q.outputFormat(); err != nil {
		return nil, err
	}
	return q.operandAsGiven(symbols.Set{})
}

func (q *request) outputFormat() (dfafile.Format, error) {
	if q.Format == "" {
		return dfafile.Table, nil
	}
	return dfafile.ParseFormat(q.Format)
}

// automatonAnswer returns an *Automaton for d, which was made from o.
func (q *request) automatonAnswer(o *operand, d *dfa.DFA) (Answer, error) {
	return q.mergedAnswer(o, d, Merging{})
}

// mergedAnswer is automatonAnswer for a DFA that merges states of o.
func (q *request) mergedAnswer(o *operand, d *dfa.DFA, merging Merging) (Answer, error) {
	if _, has := d.Expr(0); q.Derivatives && !has {
		return nil, errors.New("only the states that todfa makes from a pattern have derivatives to show")
	}
	return q.written(o, &Automaton{States: d.States(), Merging: merging, dfa: d})
}

// written settles how a is written, and writes it now if that can fail or earn notes.
func (q *request) written(o *operand, a *Automaton) (Answer, error) {
	format, err := q.outputFormat()
	if err != nil {
		return nil, err
	}
	to := algebra.Ext // a derivative can need operators that its pattern's syntax lacks
	if q.To != "" || o.dialect.Textbook {
		to, err = q.outputSyntax(o)
		if err != nil {
			return nil, err
		}
	}
	a.options = dfafile.WriteOptions{
		Format: format, Syntax: to, ShowDead: q.ShowDead, Derivatives: q.Derivatives,
		Graphviz: q.Graphviz, MaxDrawn: q.MaxDrawn, Budget: q.budget,
	}
	// A table or JSON can wait, as it has no notes and is never refused.
	if q.Format == "" || q.TextOnly && (format == dfafile.Table || format == dfafile.JSON) {
		return a, nil
	}
	text := &meteredText{m: meter.New(q.ctx, q.budget)}
	notes, err := a.write(q.ctx, text)
	for _, note := range notes {
		q.note("%s", note)
	}
	if q.TextOnly {
		a.pieces = text.kept
	} else {
		const copies = 2 // joined, and as JSON
		text.m.Charge(copies * text.size)
		a.Text = text.kept.String()
	}
	return a, err
}

func (a *Automaton) write(ctx context.Context, w io.Writer) (notes []string, err error) {
	if a.dfa == nil {
		return dfafile.WriteNFA(ctx, w, a.nfa, a.options)
	}
	return dfafile.Write(ctx, w, a.dfa, a.options)
}

// WriteText implements Answer.
func (a *Automaton) WriteText(ctx context.Context, w io.Writer) error {
	text := a.pieces
	if a.Text != "" {
		text = pieces{a.Text}
	}
	if text == nil {
		_, err := a.write(ctx, w)
		return err
	}
	for _, piece := range text {
		if _, err := io.WriteString(w, piece); err != nil {
			return err
		}
	}
	return nil
}

// pieces is a text in parts, so that adding to it copies nothing.
type pieces []string

func (p pieces) String() string { return strings.Join(p, "") }

// meteredText keeps what is written to it, within the memory limit.
type meteredText struct {
	m    *meter.Meter
	kept pieces
	size int
}

func (t *meteredText) Write(p []byte) (int, error) {
	t.m.Charge(len(p))
	t.kept, t.size = append(t.kept, string(p)), t.size+len(p)
	return len(p), nil
}
