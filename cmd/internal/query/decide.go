package query

import (
	"context"
	"fmt"
	"io"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/boolean"
)

var (
	equivalence = decision{boolean.Equivalent, "equivalent", "not equivalent"}
	inclusion   = decision{boolean.Subset, "subset", "not a subset"}
	overlap     = decision{boolean.Overlap, "overlap", "no overlap"}
)

// A decision is a yes-or-no question about two operands.
type decision struct {
	ofExprs func(context.Context, algebra.Expr, algebra.Expr, limit.Budget) (boolean.Verdict, error)
	yes, no string
}

func (d decision) answer(q *request) (_ Answer, err error) {
	var a, b *operand
	release := q.readInArena(func() { a, b, err = q.operandPair() })
	defer release()
	if err != nil {
		return nil, err
	}
	return d.decide(q, a, b)
}

func (d decision) decide(q *request, a, b *operand) (*Verdict, error) {
	verdict, err := d.ofExprs(q.ctx, a.expr, b.expr, q.budget)
	answer := &Verdict{Result: verdict.Holds, headline: d.no}
	if verdict.Holds {
		answer.headline = d.yes
	}
	if w := verdict.Witness; w != nil {
		answer.Witness, answer.WitnessIn = &w.Word, sideOf(w)
	}
	return answer, err
}

func sideOf(w *boolean.Witness) string {
	switch {
	case w.InA && w.InB:
		return "both"
	case w.InA:
		return "a"
	}
	return "b"
}

func empty(q *request) (Answer, error) {
	o, err := q.operand()
	if err != nil {
		return nil, err
	}
	verdict, err := boolean.Empty(q.ctx, o.expr, q.budget)
	if err != nil {
		return nil, err
	}
	if verdict.Holds {
		return &Verdict{Result: true, headline: "empty"}, nil
	}
	return &Verdict{Witness: &verdict.Witness.Word, headline: "not empty"}, nil
}

// A Verdict answers equiv, subset, overlap or empty.
type Verdict struct {
	Result    bool    `json:"result"`
	Witness   *string `json:"witness,omitempty"`
	WitnessIn string  `json:"witness_in,omitempty"`

	headline string
}

// IsNo implements Answer.
func (v *Verdict) IsNo() bool { return !v.Result }

// WriteText implements Answer.
func (v *Verdict) WriteText(_ context.Context, w io.Writer) error {
	text := v.headline
	if v.Witness != nil {
		text += fmt.Sprintf(": %q %s", *v.Witness, map[string]string{
			"a":    "matches the first but not the second",
			"b":    "matches the second but not the first",
			"both": "matches both",
			"":     "matches",
		}[v.WitnessIn])
	}
	_, err := fmt.Fprintln(w, text)
	return err
}
