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
	"github.com/rxalg/rxalg/internal/base/meter"
)

// AutomatonOptions say how an automaton is written.
type AutomatonOptions struct {
	// Format, if set, also puts the written automaton in the answer's JSON.
	Format      string `json:"format"`
	ShowDead    bool   `json:"show_dead"`
	Derivatives bool   `json:"derivatives"`
	MaxDrawn    int    `json:"max_drawn"`
	// Graphviz names the program dot. While it is empty, no program is run.
	Graphviz string `json:"-"`
	// TextOnly says that only WriteText will be called, so that a long table need
	// never be held in memory.
	TextOnly bool `json:"-"`
}

// An Automaton answers todfa or minimize.
type Automaton struct {
	done
	States int `json:"states"`
	// Text is the automaton in the format asked for.
	Text string `json:"automaton,omitempty"`
	Merging

	dfa     *dfa.DFA
	options dfafile.WriteOptions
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
	o, err := q.automatonOperand()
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
	answer, err := q.automatonAnswer(o, d)
	if err != nil {
		return nil, err
	}
	answer.(*Automaton).Merging = merging
	return answer, nil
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
	format, err := q.outputFormat()
	if err != nil {
		return nil, err
	}
	to, err := q.outputSyntax(o)
	if err != nil {
		return nil, err
	}
	if to != algebra.Math && q.To == "" {
		to = algebra.Ext // a derivative can need operators that its pattern's syntax lacks
	}
	if _, has := d.Expr(0); q.Derivatives && !has {
		return nil, errors.New("only the states that todfa makes from a pattern have derivatives to show")
	}
	a := &Automaton{States: d.States(), dfa: d, options: dfafile.WriteOptions{
		Format: format, Syntax: to, ShowDead: q.ShowDead, Derivatives: q.Derivatives,
		Graphviz: q.Graphviz, MaxDrawn: q.MaxDrawn, Budget: q.budget,
	}}
	// A table or JSON can wait, as it has no notes and is never refused.
	if q.Format == "" || q.TextOnly && (format == dfafile.Table || format == dfafile.JSON) {
		return a, nil
	}
	text := &meteredText{m: meter.New(q.ctx, q.budget)}
	notes, err := dfafile.Write(q.ctx, text, d, a.options)
	for _, note := range notes {
		q.note("%s", note)
	}
	a.Text = text.kept.String()
	return a, err
}

// WriteText implements Answer.
func (a *Automaton) WriteText(ctx context.Context, w io.Writer) error {
	if a.Text != "" {
		_, err := io.WriteString(w, a.Text)
		return err
	}
	_, err := dfafile.Write(ctx, w, a.dfa, a.options)
	return err
}

// meteredText keeps what is written to it, within the memory limit.
type meteredText struct {
	m    *meter.Meter
	kept strings.Builder
}

func (t *meteredText) Write(p []byte) (int, error) {
	const copies = 3 // in growing, and as JSON
	t.m.Charge(copies * len(p))
	t.kept.Grow(len(p))
	return t.kept.Write(p)
}
