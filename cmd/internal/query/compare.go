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
	var c boolean.Comparison
	if a.automaton == nil && b.automaton == nil {
		c, err = boolean.Compare(q.ctx, a.expr, b.expr, q.budget)
	} else {
		c, err = q.compareAutomata(a, b)
	}
	word := func(w *boolean.Witness) *string {
		if w == nil {
			return nil
		}
		return &w.Word
	}
	return &Comparison{Relation: c.Relation(), OnlyA: word(c.OnlyA), OnlyB: word(c.OnlyB), Both: word(c.Both)}, err
}

// compareAutomata is for operands of which one, at least, has no expression.
func (q *request) compareAutomata(a, b *operand) (c boolean.Comparison, err error) {
	left, err := q.minimal(a)
	if err != nil {
		return c, err
	}
	right, err := q.minimal(b)
	if err != nil {
		return c, err
	}
	onlyA, err := boolean.Difference(q.ctx, left, right, q.budget)
	if err != nil {
		return c, err
	}
	onlyB, err := boolean.Difference(q.ctx, right, left, q.budget)
	if err != nil {
		return c, err
	}
	both, err := boolean.Intersection(q.ctx, left, right, q.budget)
	if err != nil {
		return c, err
	}
	return boolean.Comparison{
		OnlyA: shortestOf(onlyA, true, false), OnlyB: shortestOf(onlyB, false, true), Both: shortestOf(both, true, true),
	}, nil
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
