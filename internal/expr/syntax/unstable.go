package syntax

import (
	"unicode"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
)

// A few classes mean one thing by an engine's manual and another by its code, in
// some versions. Either answer would be wrong for someone, so they are refused.

// setKinds records which named sets a class has, for forgetsWide.
type setKinds struct {
	wide           bool // the complement of an ASCII set
	property       bool
	posixAfterWide bool
}

func beyondASCII() symbols.Set { return symbols.Between(utf8.RuneSelf, unicode.MaxRune) }

// add records the set that was written as text.
func (kinds *setKinds) add(text string, set symbols.Set) {
	switch {
	case text[1] == 'p' || text[1] == 'P':
		kinds.property = true
	case beyondASCII().SubsetOf(set):
		kinds.wide, kinds.posixAfterWide = true, false
	case text[0] == '[':
		kinds.posixAfterWide = kinds.wide
	}
}

func (p *parser) requireStableMix(open int, kinds setKinds, negated bool) {
	if kinds.posixAfterWide || negated && kinds.wide && kinds.property {
		p.unsupported(open, `a class that mixes \D, \W, \S or [:^name:] with these other classes is not supported`,
			"Its meaning above U+00FF depends on the version of the engine; write the parts as alternatives.")
	}
}

// requireStableSymbol refuses an astral capital, which under lowersText matches
// nothing unless it is alone in its class.
func (p *parser) requireStableSymbol(start, end int, r rune) {
	if p.has(lowersText) && p.in(foldCase) && r >= firstAstral && unicode.ToLower(r) != r {
		p.pos = end
		p.unsupported(start, "a capital above U+FFFF in a class that ignores case is not supported",
			"Its meaning depends on the version of the engine; write the small letter.")
	}
}

// requireStableRange refuses a range that reaches the astral symbols, if it matters
// that under lowersText it also takes each symbol whose capital begins with one of
// its own, whatever the flags say of ASCII.
func (p *parser) requireStableRange(start int, lo, hi rune) {
	if !p.has(lowersText) || !p.in(foldCase) || hi < firstAstral {
		return
	}
	span := symbols.Between(lo, hi)
	takesMore := span.Contains('ʼ') && !span.Contains('ŉ') // whose capital is ʼN
	if takesMore || !p.in(unicodeClasses) && !Fold(span).Intersect(beyondASCII()).SubsetOf(span) {
		p.unsupported(start, "this range beyond U+FFFF is not supported where case is ignored",
			"The engine adds symbols to it that its manual does not; put the class in (?-i:…).")
	}
}
