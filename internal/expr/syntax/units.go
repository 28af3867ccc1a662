package syntax

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Code units
//
// Without the flag u, JavaScript matches UTF-16, where an astral symbol is two
// surrogates. A set cannot hold a surrogate, but a text of units has no astral
// symbol. So in a tree of units each surrogate is spelled as its own block of
// astral symbols. The blocks tile that range, so complements need no care.
const (
	firstHigh     = 0xD800
	firstLow      = 0xDC00
	lastSurrogate = 0xDFFF
	firstAstral   = 0x10000
	halves        = firstLow - firstHigh // of each kind
	blockSize     = (unicode.MaxRune + 1 - firstAstral) / (2 * halves)
)

// block returns the symbols that spell the surrogates from lo to hi.
func block(lo, hi rune) symbols.Range {
	return symbols.Range{Lo: firstAstral + (lo-firstHigh)*blockSize, Hi: firstAstral + (hi+1-firstHigh)*blockSize - 1}
}

// surrogatesIn returns the ranges of surrogates from lo to hi that set spells,
// counted from lo.
func surrogatesIn(set symbols.Set, lo, hi rune) (ranges []symbols.Range) {
	whole := block(lo, hi)
	for r := range set.Intersect(symbols.FromRanges(whole)).Ranges() {
		ranges = append(ranges, symbols.Range{Lo: (r.Lo - whole.Lo) / blockSize, Hi: (r.Hi - whole.Lo) / blockSize})
	}
	return ranges
}

// paired returns the astral symbols whose first unit is in highs, and whose
// second is in lows.
func paired(highs, lows symbols.Set) symbols.Set {
	var ranges []symbols.Range
	seconds := surrogatesIn(lows, firstLow, lastSurrogate)
	for _, firsts := range surrogatesIn(highs, firstHigh, firstLow-1) {
		if slices.Equal(seconds, []symbols.Range{{Lo: 0, Hi: halves - 1}}) {
			ranges = append(ranges, symbols.Range{Lo: firstAstral + firsts.Lo*halves, Hi: firstAstral + (firsts.Hi+1)*halves - 1})
			continue
		}
		for first := firsts.Lo; first <= firsts.Hi; first++ {
			for _, second := range seconds {
				base := firstAstral + first*halves
				ranges = append(ranges, symbols.Range{Lo: base + second.Lo, Hi: base + second.Hi})
			}
		}
	}
	return symbols.FromRanges(ranges...)
}

// ByUnit returns the astral symbols whose first code unit is in a set of a Tree with
// Units, and those whose second is.
func ByUnit(set symbols.Set) (first, second symbols.Set) {
	return paired(set, symbols.All()), paired(symbols.All(), set)
}

func astral(set symbols.Set) symbols.Set {
	return set.Intersect(symbols.Between(firstAstral, unicode.MaxRune))
}

// CodeUnits spells text for a Tree with Units. offset turns a place in units back
// into one in text; a place inside a symbol moves to its end.
func CodeUnits(text string) (units string, offset func(int) int) {
	var b strings.Builder
	var middles []int // in units
	done := 0
	for i, r := range text {
		if r >= firstAstral {
			high, low := utf16.EncodeRune(r)
			b.WriteString(text[done:i])
			b.WriteRune(block(high, high).Lo)
			middles = append(middles, b.Len())
			b.WriteRune(block(low, low).Lo)
			done = i + utf8.UTFMax
		}
	}
	b.WriteString(text[done:])
	return b.String(), func(at int) int {
		passed, _ := slices.BinarySearch(middles, at)
		return at - passed*utf8.UTFMax
	}
}

func (p *parser) readsUnits() bool { return p.dialect.CodeUnits && !p.in(unicodeForm) }

// nextUnit is next, but gives an astral symbol in two calls if the pattern is
// one of code units.
func (p *parser) nextUnit() rune {
	if r := p.peek(); r >= firstAstral && p.readsUnits() {
		high, low := utf16.EncodeRune(r)
		p.midSymbol = !p.midSymbol
		if p.midSymbol {
			return high
		}
		p.next()
		return low
	}
	return p.next()
}

// appendRange adds the code points or the units from lo to hi. As code points,
// surrogates are in no text, and a set leaves them out.
func (p *parser) appendRange(ranges []symbols.Range, lo, hi rune) []symbols.Range {
	if hi >= firstHigh && lo <= lastSurrogate && p.readsUnits() {
		ranges = append(ranges, block(max(lo, firstHigh), min(hi, lastSurrogate)))
	}
	return append(ranges, symbols.Range{Lo: lo, Hi: hi})
}

// maySplitSymbol reports whether n matches a surrogate, or has an assertion that
// might hold between two and nowhere else.
func maySplitSymbol(n *Node) bool {
	if n.Negated || n.Kind == Anchor && n.Test == term.NotWordBoundary {
		return true
	}
	for r := range n.Set.Ranges() {
		if r.Hi >= firstAstral {
			return true
		}
	}
	return slices.ContainsFunc(n.Subs, maySplitSymbol)
}
