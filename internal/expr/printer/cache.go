package printer

import (
	"sync/atomic"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/intern"
)

// A spellingCache keeps the last spelling that fell in each of its slots. Finding
// one takes tens of microseconds, and most patterns use the same few sets.
// Goroutines may share it.
type spellingCache [1 << 12]atomic.Pointer[cachedSpelling]

type cachedSpelling struct {
	speller speller
	set     symbols.Set
	text    string
}

var classCache, foldedCache spellingCache

// spell returns find(s, set), which must depend on nothing else.
func (c *spellingCache) spell(s speller, set symbols.Set, find func(speller, symbols.Set) string) string {
	const mostRanges = 1 << 10 // in a set that is kept, which bounds the cache's memory
	hash, ranges := uint64(0), 0
	for r := range set.Ranges() {
		hash, ranges = intern.Mix(hash, uint64(r.Lo)<<32|uint64(r.Hi)), ranges+1
	}
	slot := &c[(hash>>32)%uint64(len(c))]
	if old := slot.Load(); old != nil && old.speller.equal(s) && old.set.Equal(set) {
		return old.text
	}
	text := find(s, set)
	if ranges <= mostRanges {
		slot.Store(&cachedSpelling{s, set, text})
	}
	return text
}

func (s speller) equal(other speller) bool {
	return s.Dialect == other.Dialect && s.dotAll == other.dotAll && s.byCodeUnit == other.byCodeUnit && s.alphabet.Equal(other.alphabet)
}

// class returns the shortest atom that it finds for set.
func (s speller) class(set symbols.Set) string { return classCache.spell(s, set, speller.findClass) }

// folded is class under (?i), or "" if the set has no atom there.
func (s speller) folded(set symbols.Set) string { return foldedCache.spell(s, set, speller.findFolded) }
