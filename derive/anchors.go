package derive

import (
	"iter"
	"strings"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/symbols"
)

// An AnchorSet is the anchors that hold at one position of a text. An anchor has
// no width, so an expression may test any of them, any number of times, in any order.
type AnchorSet struct{ bits uint8 }

// Has reports whether a is in the set.
func (s AnchorSet) Has(a algebra.Anchor) bool { return s.bits>>a&1 != 0 }

// String returns the anchors in the order ⊣≺⟨⟩≻⊢, and "" for none.
func (s AnchorSet) String() string {
	var text strings.Builder
	for a := algebra.TextStart; a <= algebra.TextEnd; a++ {
		if s.Has(a) {
			text.WriteString(a.String())
		}
	}
	return text.String()
}

// Anchors yields each position of text, as a byte offset from 0 to len(text), with
// the anchors that hold there if words are made of the symbols in word.
//
// This is the paper's anchor injection. Derivatives and matchers need no such
// pass, and decide each anchor as it says.
func Anchors(text string, word symbols.Set) iter.Seq2[int, AnchorSet] {
	const edge = -1 // stands for the symbol beyond either end
	between := func(before, after rune) (s AnchorSet) {
		for a, holds := range [...]bool{
			algebra.TextStart: before == edge,
			algebra.LineStart: before == edge || before == '\n',
			algebra.WordStart: !word.Contains(before) && word.Contains(after),
			algebra.WordEnd:   word.Contains(before) && !word.Contains(after),
			algebra.LineEnd:   after == edge || after == '\n',
			algebra.TextEnd:   after == edge,
		} {
			if holds {
				s.bits |= 1 << a
			}
		}
		return s
	}
	return func(yield func(int, AnchorSet) bool) {
		before := rune(edge)
		for position, after := range text {
			if !yield(position, between(before, after)) {
				return
			}
			before = after
		}
		yield(len(text), between(before, edge))
	}
}

// Inject returns text with its Anchors written in their places, as in Example 18.
func Inject(text string, word symbols.Set) string {
	var injected strings.Builder
	written := 0
	for position, anchors := range Anchors(text, word) {
		injected.WriteString(text[written:position] + anchors.String())
		written = position
	}
	return injected.String()
}
