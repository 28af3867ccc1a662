package syntax

import (
	"slices"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/syntax/ucd"
)

// A casePair is a symbol and one of its other cases.
type casePair struct{ symbol, other rune }

// A folding lists every casePair, sorted by symbol.
type folding []casePair

// fold returns the symbols of set in every case.
func (pairs folding) fold(set symbols.Set) symbols.Set {
	ranges := slices.AppendSeq(make([]symbols.Range, 0, 4), set.Ranges())
	for span := range set.Ranges() {
		i, _ := slices.BinarySearchFunc(pairs, span.Lo, func(p casePair, r rune) int { return int(p.symbol - r) })
		for ; i < len(pairs) && pairs[i].symbol <= span.Hi; i++ {
			if other := pairs[i].other; other < span.Lo || other > span.Hi {
				ranges = append(ranges, symbols.Range{Lo: other, Hi: other})
			}
		}
	}
	return symbols.FromRanges(ranges...)
}

// An engineFolding is the way that another engine folds case under some flags.
type engineFolding struct {
	table *ucd.Table
	flags string
	pairs lazy[folding]
}

func (f *engineFolding) fold(set symbols.Set) symbols.Set { return f.pairs.get(f.read).fold(set) }

func (f *engineFolding) read() (pairs folding) {
	for _, orbit := range f.table.Orbits(f.flags) {
		for i, r := range orbit {
			for _, other := range orbit[:i] {
				pairs = append(pairs, casePair{r, other}, casePair{other, r})
			}
		}
	}
	slices.SortFunc(pairs, func(a, b casePair) int { return int(a.symbol - b.symbol) })
	return pairs
}

func foldASCII(set symbols.Set) symbols.Set {
	ranges := slices.Collect(set.Ranges())
	for r := range set.Intersect(symbols.Between('A', 'z')).Symbols() {
		if isASCIILetter(r) {
			ranges = append(ranges, symbols.Range{Lo: r ^ 0x20, Hi: r ^ 0x20})
		}
	}
	return symbols.FromRanges(ranges...)
}

// Fold returns the symbols of set in every case, as Go's regexp has them.
func Fold(set symbols.Set) symbols.Set {
	if set.Len() > utf8.RuneSelf { // enough to be worth building the table
		return goFolding.get(newGoFolding).fold(set)
	}
	ranges := make([]symbols.Range, 0, 4)
	for r := range set.Symbols() {
		ranges = append(ranges, symbols.Range{Lo: r, Hi: r})
		for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
			ranges = append(ranges, symbols.Range{Lo: other, Hi: other})
		}
	}
	slices.SortFunc(ranges, func(a, b symbols.Range) int { return int(a.Lo - b.Lo) })
	return symbols.FromRanges(ranges...)
}

var goFolding lazy[folding]

func newGoFolding() (pairs folding) {
	var cased []symbols.Range
	for _, span := range unicode.CaseRanges {
		cased = append(cased, symbols.Range{Lo: rune(span.Lo), Hi: rune(span.Hi)})
	}
	// Some symbols, such as ß, fold without having another case.
	for _, span := range unicode.Ll.R16 {
		cased = append(cased, symbols.Range{Lo: rune(span.Lo), Hi: rune(span.Hi)})
	}
	for r := range symbols.FromRanges(cased...).Symbols() {
		for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
			pairs = append(pairs, casePair{r, other})
		}
	}
	return pairs
}

// A lazy is a value built at first use. Unlike sync.OnceValue it costs nothing
// when the program starts.
type lazy[T any] struct {
	once  sync.Once
	value T
}

func (l *lazy[T]) get(build func() T) T {
	l.once.Do(func() { l.value = build() })
	return l.value
}

// variants are the two vocabularies of an engine, told apart by one flag.
type variants [2]lazy[*vocabulary]

func (v *variants) get(flagged bool, build func(flagged bool) *vocabulary) *vocabulary {
	return v[bit(flagged)].get(func() *vocabulary { return build(flagged) })
}

func bit(set bool) int {
	if set {
		return 1
	}
	return 0
}
