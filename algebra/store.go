package algebra

import (
	"fmt"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A Store makes and interns expressions over one alphabet. Get one from NewStore.
type Store term.Table

// An Option sets up a Store.
type Option func(*settings)

type settings struct{ alphabet, word symbols.Set }

// WithAlphabet sets the symbols that words are made of, and so what a complement
// holds. The default is every symbol.
func WithAlphabet(alphabet symbols.Set) Option {
	return func(s *settings) { s.alphabet = alphabet }
}

// WithWordSymbols sets the symbols that word anchors take words to be made of.
// The default is [0-9A-Za-z_], as in Go's regexp.
func WithWordSymbols(word symbols.Set) Option {
	return func(s *settings) { s.word = word }
}

// NewStore returns an empty Store.
func NewStore(options ...Option) *Store {
	chosen := settings{alphabet: symbols.All(), word: term.ASCIIWord}
	for _, option := range options {
		option(&chosen)
	}
	t := term.NewTable(chosen.alphabet, nil)
	t.SetWordSymbols(chosen.word)
	return (*Store)(t)
}

func (s *Store) table() *term.Table { return (*term.Table)(s) }

func (s *Store) expr(id term.ID) Expr { return Expr(s.table().Ref(id)) }

func (s *Store) id(e Expr) term.ID { return s.table().Import(term.Ref(e)) }

func (s *Store) ids(operands []Expr) []term.ID {
	ids := make([]term.ID, len(operands))
	for i, e := range operands {
		ids[i] = s.id(e)
	}
	return ids
}

// Alphabet returns the symbols that words are made of.
func (s *Store) Alphabet() symbols.Set { return s.table().Alphabet() }

// WordSymbols returns the set that word anchors test.
func (s *Store) WordSymbols() symbols.Set { return s.table().WordSymbols() }

// Import returns e as an expression of s.
func (s *Store) Import(e Expr) Expr { return s.expr(s.id(e)) }

// Empty returns ∅, which matches nothing.
func (s *Store) Empty() Expr { return s.expr(term.Empty) }

// Epsilon returns ε, which matches the empty word alone.
func (s *Store) Epsilon() Expr { return s.expr(term.Epsilon) }

// All returns Σ*, which matches every word. It is the same expression as ¬∅.
func (s *Store) All() Expr { return s.expr(s.table().All()) }

// Symbols returns the expression that matches one symbol of set.
func (s *Store) Symbols(set symbols.Set) Expr { return s.expr(s.table().Set(set)) }

// Word returns the expression that matches text alone, or ∅ if the alphabet
// cannot spell it. An invalid byte of UTF-8 stands for U+FFFD.
func (s *Store) Word(text string) Expr { return s.expr(s.table().Word(text, term.Epsilon)) }

// Union returns the expression that matches what any operand does; ∅ for none.
func (s *Store) Union(operands ...Expr) Expr { return s.expr(s.table().Union(s.ids(operands)...)) }

// Intersect returns the expression that matches what every operand does; Σ* for none.
func (s *Store) Intersect(operands ...Expr) Expr { return s.expr(s.table().Inter(s.ids(operands)...)) }

// Concat returns the operands one after another; ε for none. It costs a step for
// each factor of all but the last, so build a long chain in one call.
func (s *Store) Concat(operands ...Expr) Expr { return s.expr(s.table().Sequence(s.ids(operands)...)) }

// Complement returns the expression that matches the words that e does not.
func (s *Store) Complement(e Expr) Expr { return s.expr(s.table().Not(s.id(e))) }

// Star returns e*.
func (s *Store) Star(e Expr) Expr { return s.expr(s.table().Star(s.id(e))) }

// Unbounded is the upper count of a repetition that has none.
const Unbounded = -1

// Repeat returns e{lo,hi} as a single node. hi may be Unbounded. A count above
// limit.Count is a *limit.Error.
func (s *Store) Repeat(e Expr, lo, hi int) (Expr, error) {
	switch {
	case lo < 0 || hi < lo && hi != Unbounded:
		return Expr{}, fmt.Errorf("invalid repeat counts {%d,%d}", lo, hi)
	case max(lo, hi) > limit.Count:
		return Expr{}, &limit.Error{Kind: limit.OnCount, Limit: limit.Count}
	case hi == Unbounded:
		return s.expr(s.table().Repeat(s.id(e), uint32(lo), term.Unbounded)), nil
	}
	return s.expr(s.table().Repeat(s.id(e), uint32(lo), uint32(hi))), nil
}

// Search returns Σ*eΣ*, which matches the texts that contain a match of e.
func (s *Store) Search(e Expr) Expr { return s.expr(s.table().Search(s.id(e))) }
