package symbols_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
)

func Example() {
	consonants := symbols.Between('a', 'z').Minus(symbols.Of("aeiou"))
	fmt.Println(consonants, consonants.Len(), consonants.Contains('e'))
	// Output: [b-df-hj-np-tv-z] 21 false
}

// points crowd around the ends of Unicode and of the surrogates.
var points = []rune{-1, 0, 1, 2, 3, 4, 0xD7FE, 0xD7FF, 0xD800, 0xDFFF, 0xE000, 0xE001, 0x10FFFE, 0x10FFFF, 0x110000}

func randomSet(random *rand.Rand) (symbols.Set, func(rune) bool) {
	ranges := make([]symbols.Range, random.IntN(4))
	for i := range ranges {
		ranges[i] = symbols.Range{Lo: points[random.IntN(len(points))], Hi: points[random.IntN(len(points))]}
	}
	return symbols.FromRanges(ranges...), func(r rune) bool {
		return utf8.ValidRune(r) && slices.ContainsFunc(ranges, func(span symbols.Range) bool { return span.Lo <= r && r <= span.Hi })
	}
}

func TestOperationsFollowMembership(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 3000 {
		s, inS := randomSet(random)
		u, inU := randomSet(random)
		subset, equal := true, true
		for _, r := range append([]rune{100, 0xF000}, points...) {
			got := []bool{s.Contains(r), s.Union(u).Contains(r), s.Intersect(u).Contains(r), s.Minus(u).Contains(r), s.Complement().Contains(r)}
			want := []bool{inS(r), inS(r) || inU(r), inS(r) && inU(r), inS(r) && !inU(r), utf8.ValidRune(r) && !inS(r)}
			if !slices.Equal(got, want) {
				t.Fatalf("%v and %v at %U: got %v, want %v", s, u, r, got, want)
			}
			subset, equal = subset && (!inS(r) || inU(r)), equal && inS(r) == inU(r)
		}
		if s.SubsetOf(u) != subset || s.Equal(u) != equal || s.Len()+s.Complement().Len() != 0x110000-0x800 {
			t.Fatalf("%v and %v: subset %v, equal %v, %d symbols", s, u, s.SubsetOf(u), s.Equal(u), s.Len())
		}
	}
}
