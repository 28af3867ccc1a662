package smtlib

import (
	"slices"
	"strings"

	"github.com/rxalg/rxalg/internal/expr/term"
)

// partOf is str.prefixof, str.suffixof and, with its arguments swapped, str.contains.
func (s *solver) partOf(o op, part, whole value) term.ID {
	t := s.table
	switch {
	case part.isVariable && whole.isVariable:
		return t.All()
	case part.isVariable:
		return s.partsOf(o, []rune(whole.text))
	case whole.isVariable && o == opPrefix:
		return t.Word(part.text, t.All())
	case whole.isVariable && o == opSuffix:
		return t.Concat(t.All(), t.Word(part.text, term.Epsilon))
	case whole.isVariable:
		return t.Concat(t.All(), t.Word(part.text, t.All()))
	case o == opPrefix:
		return s.truth(strings.HasPrefix(whole.text, part.text))
	case o == opSuffix:
		return s.truth(strings.HasSuffix(whole.text, part.text))
	}
	return s.truth(strings.Contains(whole.text, part.text))
}

// partsOf returns the prefixes, suffixes or infixes of a word, in a number of
// nodes that is linear in its length.
func (s *solver) partsOf(o op, word []rune) term.ID {
	t, parts := s.table, term.Epsilon
	if o == opSuffix {
		for _, symbol := range word {
			parts = t.Repeat(t.Concat(parts, t.Symbol(symbol)), 0, 1)
		}
		return parts
	}
	prefixes := []term.ID{parts} // of each suffix
	for _, symbol := range slices.Backward(word) {
		parts = t.Repeat(t.Concat(t.Symbol(symbol), parts), 0, 1)
		prefixes = append(prefixes, parts)
	}
	if o == opInfix {
		return t.Union(prefixes...)
	}
	return parts
}
