package query

import (
	"context"
	"fmt"
	"io"
	"strconv"

	"github.com/rxalg/rxalg/boolean"
)

// A Comparison answers compare, with a word from each region that has one.
type Comparison struct {
	done
	Relation boolean.Relation `json:"relation"`
	OnlyA    *string          `json:"only_a,omitempty"`
	OnlyB    *string          `json:"only_b,omitempty"`
	Both     *string          `json:"both,omitempty"`
}

func compare(q *request) (Answer, error) {
	a, b, err := q.operandPair()
	if err != nil {
		return nil, err
	}
	c, err := boolean.Compare(q.ctx, a.expr, b.expr, q.budget)
	word := func(w *boolean.Witness) *string {
		if w == nil {
			return nil
		}
		return &w.Word
	}
	return &Comparison{Relation: c.Relation(), OnlyA: word(c.OnlyA), OnlyB: word(c.OnlyB), Both: word(c.Both)}, err
}

// WriteText implements Answer.
func (c *Comparison) WriteText(_ context.Context, w io.Writer) error {
	text := string(c.Relation) + "\n"
	for _, region := range []struct {
		name string
		word *string
	}{{"only the first", c.OnlyA}, {"only the second", c.OnlyB}, {"both", c.Both}} {
		if region.word != nil {
			text += fmt.Sprintf("  %-16s %s\n", region.name+":", strconv.Quote(*region.word))
		}
	}
	_, err := io.WriteString(w, text)
	return err
}
