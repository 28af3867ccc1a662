package query

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/minimize"
)

// A WordCount answers count.
type WordCount struct {
	done
	Finite bool `json:"finite"`
	// Count is in decimal. It is a string because many readers round a JSON number.
	Count  string  `json:"count,omitempty"`
	Rate   float64 `json:"growth_rate,omitempty"`
	Margin float64 `json:"growth_margin,omitempty"`
	Degree *int    `json:"growth_degree,omitempty"`
}

// quickStates is a DFA that takes a few milliseconds to build.
const quickStates = 1 << 14

// minimalEitherWay returns the minimal DFA of o or, if that has more states than
// allowed, the one of its words read backwards. That has as many of each length,
// and can be exponentially smaller.
func (q *request) minimalEitherWay(o *operand, states int) (d *dfa.DFA, backwards bool, err error) {
	within := *q
	within.budget.States = min(q.budget.States, states)
	d, err = within.minimal(o)
	if !isTooLarge(err) {
		return d, false, err
	}
	reversed, errBackwards := boolean.Reverse(q.ctx, o.expr, q.budget)
	if errBackwards == nil {
		d, errBackwards = minimize.Expr(q.ctx, reversed, within.budget)
	}
	if isTooLarge(errBackwards) {
		return nil, false, err
	}
	return d, true, errBackwards
}

func isTooLarge(err error) bool {
	reached, ok := errors.AsType[*limit.Error](err)
	return ok && (reached.Kind == limit.OnStates || reached.Kind == limit.OnMemory)
}

func countWords(q *request) (Answer, error) {
	o, length, err := q.wordsOperand()
	if err != nil {
		return nil, err
	}
	d, _, err := q.minimalEitherWay(o, quickStates)
	if isTooLarge(err) && q.budget.States > quickStates {
		d, _, err = q.minimalEitherWay(o, q.budget.States)
	}
	if err != nil {
		return nil, err
	}
	count, err := d.Count(q.ctx, length, q.budget)
	switch {
	case errors.Is(err, dfa.ErrInfinite):
		growth, err := d.Growth(q.ctx, q.budget)
		return infinitelyMany(growth), err
	case err != nil:
		return nil, aboutDigits(err)
	}
	return &WordCount{Finite: true, Count: count.String()}, nil
}

// A rate is given to as many digits as do not depend on the platform's rounding.
const rateDigits, rateMargin = 10, 1e-11

func infinitelyMany(growth dfa.Growth) *WordCount {
	c := &WordCount{Rate: rounded(growth.Rate, rateDigits)}
	if growth.Margin > rateMargin*growth.Rate {
		c.Margin = rounded(1.1*growth.Margin+growth.Rate/1e9, 2) // never down
	}
	if growth.Rate == 1 {
		c.Degree = &growth.Degree
	}
	return c
}

func rounded(x float64, digits int) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64) // it reads what it wrote
	return x
}

// aboutDigits words the length limit for a number, where it speaks of an expression.
func aboutDigits(err error) error {
	if reached, ok := errors.AsType[*limit.Error](err); ok && reached.Kind == limit.OnLength {
		message := fmt.Sprintf("counting needs a number longer than the length limit of %d digits; raise it with --max-length", reached.Limit)
		return &Error{Kind: LimitError, Message: message, cause: err}
	}
	return err
}

// WriteText implements Answer.
func (c *WordCount) WriteText(_ context.Context, w io.Writer) error {
	text, rate := c.Count, strconv.FormatFloat(c.Rate, 'f', -1, 64)
	switch {
	case c.Finite:
	case c.Margin > 0:
		text = fmt.Sprintf("infinitely many; growth rate %s ± %g", rate, c.Margin)
	case c.Degree == nil:
		text = fmt.Sprintf("infinitely many; growth rate %s (exponential in the length)", rate)
	case *c.Degree == 0:
		text = "infinitely many; growth rate 1 (a bounded number of each length)"
	default:
		text = fmt.Sprintf("infinitely many; growth rate 1 (polynomial in the length, of degree %d)", *c.Degree)
	}
	_, err := fmt.Fprintln(w, text)
	return err
}

func sampleWords(q *request) (Answer, error) {
	n, err := natural("count", q.Draws, 1)
	if err != nil {
		return nil, err
	}
	o, length, err := q.wordsOperand()
	if err != nil {
		return nil, err
	}
	// The two directions draw different words for a seed, so there is no quick try.
	d, backwards, err := q.minimalEitherWay(o, q.budget.States)
	if err != nil {
		return nil, err
	}
	var seed [32]byte
	binary.LittleEndian.PutUint64(seed[:], uint64(q.Seed))
	words, err := d.Sample(q.ctx, length, n, rand.NewChaCha8(seed), q.budget)
	switch {
	case errors.Is(err, dfa.ErrInfinite):
		return nil, fmt.Errorf("%w, so no draw from them all is uniform; choose a length with --length", err)
	case err != nil:
		return nil, aboutDigits(err)
	case len(words) == 0 && n > 0:
		q.note("there is no word%s to draw", q.narrowing())
	}
	for i := 0; backwards && i < len(words); i++ {
		word := []rune(words[i])
		slices.Reverse(word)
		words[i] = string(word)
	}
	return &WordList{Words: append([]string{}, words...), raw: q.Raw, no: len(words) < n}, nil
}

// narrowing says which words the question keeps to.
func (q *request) narrowing() (text string) {
	if q.Length != nil {
		text = fmt.Sprintf(" of length %d", *q.Length)
	}
	switch {
	case q.Only != nil:
		return text + " in the symbols given"
	case q.Printable:
		return text + " in printable ASCII"
	}
	return text
}
