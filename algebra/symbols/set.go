// Package symbols provides immutable sets of symbols. A symbol is a Unicode
// scalar value: a code point that is not a surrogate. Sets are values, and may
// be shared between goroutines.
package symbols

import (
	"cmp"
	"iter"
	"slices"
	"unicode"
)

const (
	firstSurrogate = 0xD800
	afterSurrogate = 0xE000
	afterLast      = unicode.MaxRune + 1
)

// fewRanges is enough for most classes, and few enough for the stack.
const fewRanges = 32

// A Set is a set of symbols. The zero Set is empty.
type Set struct {
	// bounds rises strictly. Membership flips at each entry, so even entries
	// open a range and odd ones are the first symbol past it.
	bounds []rune
}

// A Range is the symbols from Lo to Hi, both included.
type Range struct{ Lo, Hi rune }

var all = Set{[]rune{0, firstSurrogate, afterSurrogate, afterLast}}

// All returns the set of every symbol.
func All() Set { return all }

// Of returns the set of the symbols in text.
func Of(text string) Set {
	ranges := make([]Range, 0, len(text))
	for _, r := range text {
		ranges = append(ranges, Range{r, r})
	}
	return FromRanges(ranges...)
}

// Between returns the symbols from lo to hi, both included.
func Between(lo, hi rune) Set {
	if lo == hi && 0 <= lo && lo <= unicode.MaxASCII {
		return Set{asciiBounds[lo : lo+2 : lo+2]}
	}
	return FromRanges(Range{lo, hi})
}

// asciiBounds counts from 0, so the commonest sets need no memory of their own.
var asciiBounds = func() (bounds [unicode.MaxASCII + 2]rune) {
	for i := range bounds {
		bounds[i] = rune(i)
	}
	return bounds
}()

// FromRanges returns the symbols in any of the ranges, which may overlap and
// come in any order. Values that are not symbols are left out.
func FromRanges(ranges ...Range) Set {
	byStart := func(a, b Range) int { return cmp.Compare(a.Lo, b.Lo) }
	if !slices.IsSortedFunc(ranges, byStart) {
		ranges = append(make([]Range, 0, fewRanges), ranges...)
		slices.SortFunc(ranges, byStart)
	}
	bounds := make([]rune, 0, 2*len(ranges))
	for _, r := range ranges {
		lo, end := max(r.Lo, 0), min(r.Hi, unicode.MaxRune)+1
		switch last := len(bounds) - 1; {
		case lo >= end:
		case last >= 0 && lo <= bounds[last]:
			bounds[last] = max(bounds[last], end)
		default:
			bounds = append(bounds, lo, end)
		}
	}
	if len(bounds) > 0 && bounds[len(bounds)-1] > firstSurrogate {
		return Set{bounds}.Intersect(all)
	}
	return Set{bounds}
}

// Contains reports whether r is in the set.
func (s Set) Contains(r rune) bool {
	i, found := slices.BinarySearch(s.bounds, r)
	return found == (i%2 == 0)
}

// IsEmpty reports whether the set has no symbol.
func (s Set) IsEmpty() bool { return len(s.bounds) == 0 }

// Len returns the number of symbols in the set.
func (s Set) Len() int {
	n := 0
	for r := range s.Ranges() {
		n += int(r.Hi-r.Lo) + 1
	}
	return n
}

// Min returns the least symbol of the set, or -1 if it is empty.
func (s Set) Min() rune {
	if s.IsEmpty() {
		return -1
	}
	return s.bounds[0]
}

// Ranges yields the set's maximal ranges in rising order.
func (s Set) Ranges() iter.Seq[Range] {
	return func(yield func(Range) bool) {
		for i := 0; i < len(s.bounds); i += 2 {
			if !yield(Range{s.bounds[i], s.bounds[i+1] - 1}) {
				return
			}
		}
	}
}

// Symbols yields the set's symbols in rising order.
func (s Set) Symbols() iter.Seq[rune] {
	return func(yield func(rune) bool) {
		for span := range s.Ranges() {
			for r := span.Lo; r <= span.Hi; r++ {
				if !yield(r) {
					return
				}
			}
		}
	}
}

// Equal reports whether s and t have the same symbols.
func (s Set) Equal(t Set) bool { return slices.Equal(s.bounds, t.bounds) }

// SubsetOf reports whether every symbol of s is in t.
func (s Set) SubsetOf(t Set) bool {
	j := 0
	for i := 0; i < len(s.bounds); i += 2 {
		for j < len(t.bounds) && t.bounds[j+1] <= s.bounds[i] {
			j += 2
		}
		if j == len(t.bounds) || s.bounds[i] < t.bounds[j] || t.bounds[j+1] < s.bounds[i+1] {
			return false
		}
	}
	return true
}

// Union returns the symbols in s or t.
func (s Set) Union(t Set) Set {
	return combine(s, t, func(inS, inT bool) bool { return inS || inT })
}

// Intersect returns the symbols in both s and t.
func (s Set) Intersect(t Set) Set {
	if s.SubsetOf(t) {
		return s
	}
	return combine(s, t, func(inS, inT bool) bool { return inS && inT })
}

// Minus returns the symbols in s and not in t.
func (s Set) Minus(t Set) Set {
	return combine(s, t, func(inS, inT bool) bool { return inS && !inT })
}

// Complement returns every symbol that is not in s.
func (s Set) Complement() Set { return all.Minus(s) }

func combine(s, t Set, keep func(inS, inT bool) bool) Set {
	a, b := s.bounds, t.bounds
	bounds := make([]rune, 0, len(a)+len(b))
	for i, j := 0, 0; i < len(a) || j < len(b); {
		var at rune
		if j == len(b) || i < len(a) && a[i] <= b[j] {
			at = a[i]
		} else {
			at = b[j]
		}
		if i < len(a) && a[i] == at {
			i++
		}
		if j < len(b) && b[j] == at {
			j++
		}
		if keep(i%2 == 1, j%2 == 1) != (len(bounds)%2 == 1) {
			bounds = append(bounds, at)
		}
	}
	return Set{bounds}
}
