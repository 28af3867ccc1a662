package query

import (
	"context"
	"io"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/dfa/dfafile"
)

func init() {
	ops["todfa"] = toDFA
	ops["minimize"] = minimizeOp
}

// AutomatonOptions say how an automaton is written.
type AutomatonOptions struct {
	Format string `json:"format"`
}

// An Automaton answers todfa or minimize.
type Automaton struct {
	done
	States int `json:"states"`

	dfa     *dfa.DFA
	options dfafile.Options
}

func toDFA(q *asking) (Answer, error) {
	o, err := q.operand()
	if err != nil {
		return nil, err
	}
	d := o.automaton
	if d == nil {
		if d, err = dfa.FromExpr(q.ctx, o.expr, q.budget); err != nil {
			return nil, err
		}
	}
	return q.automatonAnswer(o, d)
}

func minimizeOp(q *asking) (Answer, error) {
	o, err := q.operand()
	if err != nil {
		return nil, err
	}
	d, err := q.minimal(o)
	if err != nil {
		return nil, err
	}
	return q.automatonAnswer(o, d)
}

func (q *asking) automatonAnswer(o *operand, d *dfa.DFA) (Answer, error) {
	to, err := q.outputSyntax(o)
	if to != algebra.Math && q.To == "" {
		to = algebra.Ext // a derivative can need operators that its pattern's syntax lacks
	}
	return &Automaton{States: d.States(), dfa: d, options: dfafile.Options{Format: dfafile.Format(q.Format), Syntax: to, Budget: q.budget}}, err
}

// WriteText implements Answer.
func (a *Automaton) WriteText(_ context.Context, w io.Writer) error {
	return dfafile.Write(w, a.dfa, a.options)
}
