package query

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/pumping"
)

// pumpsShown is how many pumped words are given, from y left out upwards.
const pumpsShown = 4

// PumpingLengths answer pump without a word.
type PumpingLengths struct {
	done
	// Length is the number of states of the minimal DFA.
	Length  int    `json:"pumping_length"`
	Minimum int    `json:"minimum"`
	Witness string `json:"witness,omitempty"`
}

// A Pumped answers pump with a word.
type Pumped struct {
	Result bool     `json:"result"`
	Length int      `json:"pumping_length"`
	X      *string  `json:"x,omitempty"`
	Y      *string  `json:"y,omitempty"`
	Z      *string  `json:"z,omitempty"`
	Words  []string `json:"pumped,omitempty"`
	Reason string   `json:"reason,omitempty"`

	word string
}

// The reasons why a word does not pump.
const notInLanguage, tooShort = "not_in_language", "too_short"

func pump(q *request) (Answer, error) {
	word, err := q.word()
	if err != nil {
		return nil, err
	}
	o, err := q.operand()
	if err != nil {
		return nil, err
	}
	d, err := q.minimal(o)
	if err != nil {
		return nil, err
	}
	if word == nil {
		return q.pumpingLengths(d)
	}
	answer := &Pumped{Length: d.States(), word: *word}
	switch split, err := pumping.Decompose(q.ctx, d, *word, q.budget); {
	case errors.Is(err, pumping.ErrNotInLanguage):
		answer.Reason = notInLanguage
	case errors.Is(err, pumping.ErrNoSplit):
		answer.Reason = tooShort
	case err != nil:
		return nil, err
	default:
		answer.Result, answer.X, answer.Y, answer.Z = true, &split.X, &split.Y, &split.Z
		for times := range pumpsShown {
			answer.Words = append(answer.Words, split.Pump(times))
		}
	}
	return answer, nil
}

func (q *request) pumpingLengths(d *dfa.DFA) (Answer, error) {
	minimum, err := pumping.MinimumLength(q.ctx, d, q.budget)
	if err != nil {
		q.note("the minimal DFA gives the pumping length %d, and the minimum is at least %d", d.States(), minimum.Length)
		return nil, err
	}
	return &PumpingLengths{Length: d.States(), Minimum: minimum.Length, Witness: minimum.Witness}, nil
}

// WriteText implements Answer.
func (p *PumpingLengths) WriteText(_ context.Context, w io.Writer) error {
	text := fmt.Sprintf("pumping length: %d (the states of the minimal DFA)\nminimum pumping length: %d\n", p.Length, p.Minimum)
	if p.Minimum > 1 {
		text += fmt.Sprintf("%d is too small: %q matches, and no split xyz of it with |xy| ≤ %[1]d pumps\n", p.Minimum-1, p.Witness)
	}
	_, err := io.WriteString(w, text)
	return err
}

// IsNo implements Answer.
func (p *Pumped) IsNo() bool { return !p.Result }

// WriteText implements Answer.
func (p *Pumped) WriteText(_ context.Context, w io.Writer) error {
	var text strings.Builder
	switch p.Reason {
	case notInLanguage:
		fmt.Fprintf(&text, "the lemma does not apply: %q is not in the language\n", p.word)
	case tooShort:
		fmt.Fprintf(&text, "the lemma does not apply: %q has length %d, below the pumping length %d, and no split of it pumps\n",
			p.word, utf8.RuneCountInString(p.word), p.Length)
	default:
		fmt.Fprintf(&text, "x = %q\ny = %q\nz = %q\n", *p.X, *p.Y, *p.Z)
		for times, word := range p.Words {
			fmt.Fprintf(&text, "x y^%d z = %q\n", times, word)
		}
	}
	_, err := io.WriteString(w, text.String())
	return err
}
