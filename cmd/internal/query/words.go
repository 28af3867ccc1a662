package query

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// DefaultWordLimit is how many words are listed unless the asker says: a few screens.
const DefaultWordLimit = 100

// WordOptions are the fields that only words, count and sample read.
type WordOptions struct {
	Length *int `json:"length"`
	// Printable and Only keep to the words that are spelled from some symbols.
	Printable bool    `json:"printable"`
	Only      *string `json:"only"`

	// Limit is the most words to list, unless All is set.
	Limit *int `json:"limit"`
	All   bool `json:"all"`
	// Draws is the number of words to sample.
	Draws *int  `json:"count"`
	Seed  int64 `json:"seed"`

	// Stream says that the answer will be written as text, so that words can be
	// found as they are written. Raw writes them without quotes.
	Stream bool `json:"-"`
	Raw    bool `json:"-"`
}

// natural returns the value of a field that cannot be negative.
func natural(name string, field *int, fallback int) (int, error) {
	switch {
	case field == nil:
		return fallback, nil
	case *field < 0:
		return 0, fmt.Errorf("the %s cannot be negative", name)
	}
	return *field, nil
}

// wordsOperand returns the operand, cut down to the symbols that the question
// keeps to, and the length that it asks about.
func (q *request) wordsOperand() (o *operand, length int, err error) {
	length, err = natural("length", q.Length, dfa.AnyLength)
	if err != nil {
		return nil, 0, err
	}
	o, err = q.operand()
	if err != nil || !q.Printable && q.Only == nil {
		return o, length, err
	}
	m := meter.New(q.ctx, q.budget)
	keep, err := symbolSet(m, "only", q.Only, symbols.All())
	if err != nil {
		return nil, 0, err
	}
	if q.Printable {
		keep = keep.Intersect(symbols.Between(' ', '~'))
	}
	t := term.NewTable(o.expr.Store().Alphabet().Intersect(keep), m)
	if o.nfa != nil {
		o.nfa, err = o.nfa.Over(q.ctx, t.Alphabet(), q.budget)
	}
	o.expr = algebra.Expr(t.Ref(t.Import(term.Ref(o.expr))))
	return o, length, err
}

// A WordList answers words or sample.
type WordList struct {
	Words []string `json:"words"`
	// More says whether the limit left words out, where that is known.
	More *bool `json:"more,omitempty"`

	raw, no bool
}

// A wordStream answers words where only text is wanted.
type wordStream struct {
	done
	words func(context.Context) iter.Seq2[string, error]
	limit int // none if negative
	raw   bool
}

func listWords(q *request) (Answer, error) {
	most, err := natural("limit", q.Limit, DefaultWordLimit)
	switch {
	case err != nil:
		return nil, err
	case q.All && q.Limit != nil:
		return nil, errors.New("ask either for all the words or for a limit")
	case q.All:
		most = -1
	}
	o, length, err := q.wordsOperand()
	if err != nil {
		return nil, err
	}
	words := func(ctx context.Context) iter.Seq2[string, error] {
		return dfa.Words(ctx, o.expr, length, q.budget)
	}
	if q.Stream && (q.All || q.Limit != nil) {
		return &wordStream{words: words, limit: most, raw: q.Raw}, nil
	}
	return q.collect(words(q.ctx), most)
}

func (q *request) collect(words iter.Seq2[string, error], most int) (Answer, error) {
	// copies allows for a word's JSON, which can be longer than the word.
	const copies = 6
	m, list := meter.New(q.ctx, q.budget), &WordList{Words: []string{}, More: new(false), raw: q.Raw}
	for word, err := range words {
		if len(list.Words) == most {
			list.More = new(true)
			if err != nil {
				list.More = nil
			}
			if q.Limit == nil {
				q.note("stopped at %d words; ask for more with --limit or --all", most)
			}
			break
		}
		if err != nil {
			return nil, err
		}
		m.Charge(copies * len(word))
		list.Words = meter.Append(m, list.Words, word)
	}
	return list, nil
}

// IsNo implements Answer.
func (l *WordList) IsNo() bool { return l.no }

// WriteText implements Answer.
func (l *WordList) WriteText(_ context.Context, w io.Writer) error {
	for _, word := range l.Words {
		if err := writeWord(w, word, l.raw); err != nil {
			return err
		}
	}
	return nil
}

// WriteText implements Answer.
func (s *wordStream) WriteText(ctx context.Context, w io.Writer) error {
	// The first words go out one by one, since the next may be long in coming.
	const unbuffered = 1000
	buffer, _ := w.(interface{ Flush() error })
	if s.limit == 0 {
		return nil
	}
	written := 0
	for word, err := range s.words(ctx) {
		if err == nil {
			err = writeWord(w, word, s.raw)
		}
		if err == nil && buffer != nil && written < unbuffered {
			err = buffer.Flush()
		}
		written++
		if err != nil || written == s.limit {
			return err
		}
	}
	return nil
}

// writeWord writes a line, in quotes if the word could not be seen for what it is.
func writeWord(w io.Writer, word string, raw bool) error {
	if !raw && (word == "" || word[0] == '"' || word[0] == ' ' || word[len(word)-1] == ' ' ||
		strings.ContainsFunc(word, func(r rune) bool { return !strconv.IsPrint(r) })) {
		word = strconv.Quote(word)
	}
	_, err := io.WriteString(w, word+"\n")
	return err
}

// word returns the word that derive or pump is asked about, or nil.
func (q *request) word() (*string, error) {
	word := q.Text
	if word == nil {
		word = q.Word
	}
	if word != nil && !utf8.ValidString(*word) {
		return nil, errors.New("the word is not valid UTF-8")
	}
	return word, nil
}
