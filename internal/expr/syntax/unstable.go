package syntax

import (
	"strings"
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

// requireStableBranches refuses an astral capital that ends one of several branches,
// if they differ only in their last symbol. Python makes a class of those symbols.
func (p *parser) requireStableBranches(branches []*Node) {
	var capital *Node
	length := -1
	for _, branch := range branches {
		factors := appendFactors(nil, branch)
		p.meter.Work(len(factors))
		if len(factors) == 0 || factors[len(factors)-1].Kind > Class || length >= 0 && length != symbolCount(factors) {
			return
		}
		length = symbolCount(factors)
		if last := factors[len(factors)-1]; last.IgnoresCase() && p.namesAstralCapital(last) {
			capital = last
		}
	}
	if capital != nil {
		p.pos = capital.End
		p.unsupported(capital.Start, "a capital above U+FFFF among alternatives that ignore case is not supported",
			"Its meaning depends on the version of the engine; write the small letter.")
	}
}

// symbolCount counts each factor as one, and a literal by its symbols.
func symbolCount(factors []*Node) (count int) {
	for _, n := range factors {
		count += max(utf8.RuneCountInString(n.Text), 1)
	}
	return count
}

// namesAstralCapital reports whether n was written as one such symbol, alone or in
// brackets, as itself or as an escape.
func (p *parser) namesAstralCapital(n *Node) bool {
	text := strings.Trim(p.pattern[n.Start:n.End], "[]")
	r, _ := utf8.DecodeRuneInString(text)
	if digits, escaped := strings.CutPrefix(text, `\U`); escaped {
		r, _ = parseCode(digits, 16)
	} else if utf8.RuneCountInString(text) > 1 {
		return false
	}
	return r >= firstAstral && unicode.ToLower(r) != r
}
