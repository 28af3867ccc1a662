package syntax

import (
	gosyntax "regexp/syntax"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
)

type classKey struct {
	text string
	fold bool
}

// namedClasses makes a class such as \pL cost once a process. Names have endless
// spellings, so it stops taking new ones at maxNamedClasses.
var namedClasses struct {
	sync.RWMutex
	sets map[classKey]symbols.Set
}

const maxNamedClasses = 1024

// goClass returns the set that Go's regexp gives a named class, and so follows
// its aliases and its Unicode version exactly.
func goClass(text string, fold bool) (symbols.Set, bool) {
	key := classKey{text, fold}
	namedClasses.RLock()
	set, known := namedClasses.sets[key]
	namedClasses.RUnlock()
	if known {
		return set, true
	}
	flags := gosyntax.Perl
	if fold {
		flags |= gosyntax.FoldCase
	}
	re, err := gosyntax.Parse(text, flags)
	if err != nil {
		return set, false
	}
	set = setOf(re)
	namedClasses.Lock()
	defer namedClasses.Unlock()
	if namedClasses.sets == nil {
		namedClasses.sets = map[classKey]symbols.Set{}
	}
	if len(namedClasses.sets) < maxNamedClasses {
		// A copy, lest the key keep a whole pattern alive.
		namedClasses.sets[classKey{strings.Clone(text), fold}] = set
	}
	return set, true
}

// setOf undoes the forms that Go's parser gives to special classes.
func setOf(re *gosyntax.Regexp) symbols.Set {
	switch re.Op {
	case gosyntax.OpAnyChar:
		return symbols.All()
	case gosyntax.OpAnyCharNotNL:
		return notNewline
	case gosyntax.OpLiteral:
		if re.Flags&gosyntax.FoldCase != 0 {
			return foldSymbol(re.Rune[0])
		}
		return symbols.Between(re.Rune[0], re.Rune[0])
	}
	ranges := make([]symbols.Range, 0, len(re.Rune)/2)
	for pair := range slices.Chunk(re.Rune, 2) {
		ranges = append(ranges, symbols.Range{Lo: pair[0], Hi: pair[1]})
	}
	return symbols.FromRanges(ranges...)
}

// foldSymbol returns r in every case, by Unicode's simple folding.
func foldSymbol(r rune) symbols.Set { return symbols.FromRanges(appendOrbit(nil, r)...) }

func appendOrbit(ranges []symbols.Range, r rune) []symbols.Range {
	for other := unicode.SimpleFold(r); ; other = unicode.SimpleFold(other) {
		if ranges = append(ranges, symbols.Range{Lo: other, Hi: other}); other == r {
			return ranges
		}
	}
}

// A casePair is a symbol and one of its other cases.
type casePair struct{ symbol, other rune }

// casePairs lists them all, sorted by symbol.
var casePairs = sync.OnceValue(func() []casePair {
	var pairs []casePair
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
})

// Fold returns the symbols of set in every case.
func Fold(set symbols.Set) symbols.Set {
	ranges := slices.Collect(set.Ranges())
	if set.Len() <= utf8.RuneSelf { // too few to be worth building the table
		for r := range set.Symbols() {
			ranges = appendOrbit(ranges, r)
		}
		return symbols.FromRanges(ranges...)
	}
	pairs := casePairs()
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
