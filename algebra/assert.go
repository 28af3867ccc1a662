package algebra

import (
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// An Anchor is one of the six kinds of position of Definition 33.
type Anchor uint8

// The anchors, in the order in which the paper shows them.
const (
	TextStart Anchor = iota // ⊣, or \A
	LineStart               // ≺, or ^ under (?m)
	WordStart               // ⟨, or \b{start}
	WordEnd                 // ⟩, or \b{end}
	LineEnd                 // ≻, or $ under (?m)
	TextEnd                 // ⊢, or \z
)

// String returns the anchor's symbol in the paper.
func (a Anchor) String() string {
	if a > TextEnd {
		return "?"
	}
	return string([]rune("⊣≺⟨⟩≻⊢")[a])
}

// Anchor returns the assertion that a holds, or ∅ if a is none of the six.
func (s *Store) Anchor(a Anchor) Expr {
	if a > TextEnd {
		return s.Empty()
	}
	t := s.table()
	tests := [...]term.Test{term.LineStart, term.LineStart, term.WordStart, term.WordEnd, term.LineEnd, term.LineEnd}
	sets := [...]symbols.Set{{}, term.Newline, t.WordSymbols(), t.WordSymbols(), term.Newline, {}}
	return s.expr(t.Anchor(tests[a], t.Set(sets[a])))
}

// Lookahead returns (?=e), the assertion that a match of e starts here.
func (s *Store) Lookahead(e Expr) Expr { return s.expr(s.table().Lookahead(s.id(e), false)) }

// NegativeLookahead returns (?!e), the assertion that no match of e starts here.
func (s *Store) NegativeLookahead(e Expr) Expr { return s.expr(s.table().Lookahead(s.id(e), true)) }

// Lookbehind returns (?<=e), the assertion that a match of e ends here.
func (s *Store) Lookbehind(e Expr) Expr { return s.expr(s.table().Lookbehind(s.id(e), false)) }

// NegativeLookbehind returns (?<!e), the assertion that no match of e ends here.
func (s *Store) NegativeLookbehind(e Expr) Expr { return s.expr(s.table().Lookbehind(s.id(e), true)) }
