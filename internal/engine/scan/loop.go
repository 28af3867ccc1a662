package scan

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/minterm"
)

// A loop finds the first byte that may take a state elsewhere. That is faster
// than following moves, where each look-up waits for the one before.
type loop struct {
	leaves [256]uint8 // by byte: 1 or 0
	only   int        // the one byte that leaves, or -1
}

// newLoop also returns how many ASCII symbols stay.
func newLoop(partition *minterm.Partition, stays func(class int) bool) (l loop, staying int) {
	// Bytes beyond ASCII can be passed over only if it does not matter what they spell.
	beyond := symbols.Between(utf8.RuneSelf, unicode.MaxRune)
	beyondStays := beyond.SubsetOf(partition.Alphabet())
	for class := range partition.Meeting(beyond) {
		beyondStays = beyondStays && stays(class)
	}
	for b := range l.leaves {
		if b >= utf8.RuneSelf && beyondStays {
			break
		}
		if class := partition.Of(rune(b)); b < utf8.RuneSelf && class != minterm.Outside && stays(class) {
			staying++
		} else {
			l.leaves[b], l.only = 1, b
		}
	}
	if staying != utf8.RuneSelf-1 || !beyondStays {
		l.only = -1
	}
	return l, staying
}

// exit returns the first place from i on whose byte leaves, or len(text).
func (l *loop) exit(text string, i int) int {
	if l.only >= 0 {
		if ahead := strings.IndexByte(text[i:], byte(l.only)); ahead >= 0 {
			return i + ahead
		}
		return len(text)
	}
	leaves := &l.leaves
	for ; i+4 <= len(text); i += 4 {
		if four := text[i : i+4]; leaves[four[0]]|leaves[four[1]]|leaves[four[2]]|leaves[four[3]] != 0 {
			break
		}
	}
	for i < len(text) && leaves[text[i]] == 0 {
		i++
	}
	return i
}
