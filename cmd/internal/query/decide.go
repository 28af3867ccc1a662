package query

import (
	"context"
	"fmt"
	"io"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/dfa"
)

var (
	equivalence = decision{boolean.Equivalent, equivalentBy, "equivalent", "not equivalent"}
	inclusion   = decision{boolean.Subset, subsetBy, "subset", "not a subset"}
	overlap     = decision{boolean.Overlap, overlapBy, "overlap", "no overlap"}
)

// A decision is a yes-or-no question about two operands.
type decision struct {
	ofExprs   func(context.Context, algebra.Expr, algebra.Expr, limit.Budget) (boolean.Verdict, error)
	ofRegions func(boolean.Comparison) boolean.Verdict
	yes, no   string
}

func equivalentBy(c boolean.Comparison) boolean.Verdict {
	if c.OnlyA == nil || c.OnlyB != nil && utf8.RuneCountInString(c.OnlyB.Word) < utf8.RuneCountInString(c.OnlyA.Word) {
		return boolean.Verdict{Holds: c.OnlyB == nil, Witness: c.OnlyB}
	}
	return boolean.Verdict{Witness: c.OnlyA}
}

func subsetBy(c boolean.Comparison) boolean.Verdict {
	return boolean.Verdict{Holds: c.OnlyA == nil, Witness: c.OnlyA}
}

func overlapBy(c boolean.Comparison) boolean.Verdict {
	return boolean.Verdict{Holds: c.Both != nil, Witness: c.Both}
}

func (d decision) answer(q *request) (Answer, error) {
	a, b, err := q.operandPair()
	if err != nil {
		return nil, err
	}
	return d.decide(q, a, b)
}

func (d decision) decide(q *request, a, b *operand) (_ *Verdict, err error) {
	var verdict boolean.Verdict
	if a.automaton == nil && b.automaton == nil {
		verdict, err = d.ofExprs(q.ctx, a.expr, b.expr, q.budget)
	} else {
		var regions boolean.Comparison
		regions, err = q.compareAutomata(a, b)
		verdict = d.ofRegions(regions)
	}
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
	var witness *boolean.Witness
	if o.automaton != nil {
		witness = shortestOf(o.automaton, true, false)
	} else if verdict, err := boolean.Empty(q.ctx, o.expr, q.budget); err != nil {
		return nil, err
	} else {
		witness = verdict.Witness
	}
	if witness == nil {
		return &Verdict{Result: true, headline: "empty"}, nil
	}
	return &Verdict{Witness: &witness.Word, headline: "not empty"}, nil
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

func shortestOf(d *dfa.DFA, inA, inB bool) *boolean.Witness {
	word, found := d.ShortestWord()
	if !found {
		return nil
	}
	return &boolean.Witness{Word: word, InA: inA, InB: inB}
}
