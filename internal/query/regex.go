package query

import (
	"context"
	"fmt"
	"io"

	"github.com/rxalg/rxalg/arden"
)

func init() { ops["toregex"] = toRegex }

// A Regex answers toregex.
type Regex struct {
	done
	Regex string `json:"regex"`
}

func toRegex(q *asking) (Answer, error) {
	o, err := q.operand()
	if err != nil {
		return nil, err
	}
	to, err := q.outputSyntax(o)
	if err != nil {
		return nil, err
	}
	d, err := q.minimal(o)
	if err != nil {
		return nil, err
	}
	text, err := arden.Pattern(q.ctx, d, to, q.budget)
	return &Regex{Regex: text}, err
}

// WriteText implements Answer.
func (r *Regex) WriteText(_ context.Context, w io.Writer) error {
	_, err := fmt.Fprintln(w, r.Regex)
	return err
}
