package query

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// PatternOptions say how patterns are read.
type PatternOptions struct {
	Syntax  string `json:"syntax"`
	SyntaxA string `json:"syntax_a"`
	SyntaxB string `json:"syntax_b"`
	// Alphabet and WordSymbols are each a list of symbols, or a class in brackets.
	Alphabet    *string `json:"alphabet"`
	WordSymbols *string `json:"word_symbols"`
}

func (q *request) dialectOf(operand int) (*syntax.Dialect, error) {
	return syntax.Named(cmp.Or([...]string{q.SyntaxA, q.SyntaxB}[operand], q.Syntax))
}

func (q *request) parse(m *meter.Meter, pattern string, dialect *syntax.Dialect) (*syntax.Tree, error) {
	word, err := symbolSet(m, "word symbols", q.WordSymbols, term.ASCIIWord)
	if err != nil {
		return nil, err
	}
	if q.WordSymbols != nil {
		dialect = dialect.WithGivenWordSymbols()
	}
	if dialect.Textbook && q.Alphabet != nil {
		alphabet, _ := symbolSet(m, "alphabet", q.Alphabet, symbols.Set{}) // newTable reports a fault, which is no operand's
		dialect = dialect.Over(alphabet)
	}
	tree, err := syntax.Parse(m, pattern, dialect, word)
	if err != nil {
		return nil, syntax.Suggest(err, dialect)
	}
	tree.Searched = q.Search
	return tree, nil
}

// newTable returns a table over the question's alphabet: the one given, or else
// the symbols that occur if all operands are textbook patterns or automata, or
// else every symbol.
func (q *request) newTable(m *meter.Meter, operands []*operand, occurring symbols.Set) (*term.Table, error) {
	for _, o := range operands {
		switch {
		case o.nfa != nil:
			occurring = occurring.Union(o.nfa.Alphabet())
		case q.Alphabet == nil:
			inferred, err := algebra.InferAlphabet(q.ctx, []string{o.tree.Pattern}, algebra.Syntax(o.dialect.Name), q.budget)
			if err != nil {
				return nil, err
			}
			occurring = occurring.Union(inferred)
		}
	}
	if q.Alphabet != nil && commaList(*q.Alphabet) != nil {
		q.note("the commas in the alphabet are symbols of it; write the symbols with nothing between them, or as {%s}", *q.Alphabet)
	}
	alphabet, err := symbolSet(m, "alphabet", q.Alphabet, occurring)
	if err != nil {
		return nil, err
	}
	word, err := symbolSet(m, "word symbols", q.WordSymbols, term.ASCIIWord)
	if err != nil {
		return nil, err
	}
	t := term.NewTable(alphabet, m)
	t.SetWordSymbols(word)
	return t, nil
}

// symbolSet reads abc or {a,b,c} as those symbols and [a-z] as a class.
func symbolSet(m *meter.Meter, what string, text *string, fallback symbols.Set) (symbols.Set, error) {
	switch {
	case text == nil:
		return fallback, nil
	case !utf8.ValidString(*text):
		return fallback, fmt.Errorf("%s: invalid UTF-8", what)
	case strings.HasPrefix(*text, "{") && strings.HasSuffix(*text, "}") && commaList((*text)[1:len(*text)-1]) != nil:
		return symbols.Of(strings.Join(commaList((*text)[1:len(*text)-1]), "")), nil
	case len(*text) <= len("[]") || !strings.HasPrefix(*text, "[") || !strings.HasSuffix(*text, "]"):
		return symbols.Of(*text), nil
	}
	tree, err := syntax.Parse(m, *text, syntax.RE2, term.ASCIIWord)
	if err == nil && tree.Root.Kind != syntax.Class {
		err = errors.New("write either the symbols, as in abc, or one class, as in [a-z]")
	}
	if err != nil {
		return fallback, fmt.Errorf("%s: %w", what, err)
	}
	return tree.Root.Set, nil
}

// commaList returns the symbols of a list such as "a, b", or nil if text is no such list.
func commaList(text string) []string {
	items := strings.Split(text, ",")
	for i, item := range items {
		items[i] = strings.TrimSpace(item)
		if len(items) == 1 || utf8.RuneCountInString(items[i]) != 1 {
			return nil
		}
	}
	return items
}
