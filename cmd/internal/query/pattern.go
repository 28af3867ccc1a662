package query

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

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
		case o.dialect.Textbook:
			occurring = occurring.Union(o.tree.Mentioned)
		default:
			occurring = symbols.All()
		}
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

// symbolSet reads abc as those symbols and [a-z] as a class.
func symbolSet(m *meter.Meter, what string, text *string, fallback symbols.Set) (symbols.Set, error) {
	switch {
	case text == nil:
		return fallback, nil
	case !utf8.ValidString(*text):
		return fallback, fmt.Errorf("%s: invalid UTF-8", what)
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
