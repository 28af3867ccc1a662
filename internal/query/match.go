package query

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/rxalg/rxalg/derive"
)

func init() { ops["match"] = match }

// MatchOptions are the fields that only match reads.
type MatchOptions struct{}

// A Match answers match.
type Match struct {
	Result bool `json:"result"`

	text string
}

func match(q *asking) (Answer, error) {
	if q.Text == nil {
		return nil, errors.New(`the op match needs the field "text"`)
	}
	o, err := q.operand(*q.Text)
	if err != nil {
		return nil, err
	}
	if o.automaton != nil {
		return &Match{o.automaton.Accepts(*q.Text), *q.Text}, nil
	}
	matcher, err := derive.NewMatcher(q.ctx, o.expr, q.budget)
	if err != nil {
		return nil, err
	}
	matched, err := matcher.Match(q.ctx, *q.Text)
	return &Match{matched, *q.Text}, err
}

// IsNo implements Answer.
func (m *Match) IsNo() bool { return !m.Result }

// WriteText implements Answer.
func (m *Match) WriteText(_ context.Context, w io.Writer) error {
	verdict := "no match"
	if m.Result {
		verdict = "match"
	}
	_, err := fmt.Fprintf(w, "%s\t%q\n", verdict, m.text)
	return err
}
