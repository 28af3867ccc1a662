// Package intern finds values by content, where the values live in the caller's
// flat arrays and are named by their numbers.
package intern

import "github.com/rxalg/rxalg/internal/base/meter"

// An Index is an open-addressed hash table of numbers. The zero Index is empty.
type Index struct {
	// A slot holds a hash above its number plus one, so a miss or a resize
	// never touches the caller's arrays. Zero is a free slot.
	slots  []uint64
	used   int
	warmed uint64 // keeps the compiler from dropping the reads of Warm
}

const (
	// firstSlots spares a small index all growth.
	firstSlots = 128
	// fitsCache is the slots up to which reading one is no cache miss.
	fitsCache = 1 << 14
)

// NewIndex returns an empty Index whose first slots are not charged to m.
func NewIndex(m *meter.Meter) Index { return Index{slots: meter.Uncharged[uint64](m, firstSlots)} }

// Intern returns the number stored under hash for which same holds. If there is
// none, it stores fresh and reports that it did.
func (x *Index) Intern(m *meter.Meter, hash uint64, fresh uint32, same func(uint32) bool) (number uint32, added bool) {
	if 8*x.used >= 5*len(x.slots) {
		x.grow(m)
	}
	mask := uint64(len(x.slots) - 1)
	hash >>= 32
	for i := hash & mask; ; i = (i + 1) & mask {
		slot := x.slots[i]
		if slot == 0 {
			x.slots[i] = hash<<32 | uint64(fresh+1)
			x.used++
			return fresh, true
		}
		if slot>>32 == hash && same(uint32(slot)-1) {
			return uint32(slot) - 1, false
		}
	}
}

// Warm reads the slots that Intern will look at first for these hashes. The reads
// do not wait for one another, so in a large table their cache misses overlap.
func (x *Index) Warm(hashes []uint64) {
	if len(x.slots) <= fitsCache {
		return
	}
	var sum uint64
	for _, hash := range hashes {
		sum += x.slots[hash>>32&uint64(len(x.slots)-1)]
	}
	x.warmed = sum
}

func (x *Index) grow(m *meter.Meter) {
	size := max(2*len(x.slots), firstSlots)
	if 0 < len(x.slots) && size < fitsCache {
		size *= 2 // while room is cheap, and moving the slots is not
	}
	slots := meter.Make[uint64](m, size)
	mask := uint64(len(slots) - 1)
	for _, slot := range x.slots {
		if slot == 0 {
			continue
		}
		i := slot >> 32 & mask
		for slots[i] != 0 {
			i = (i + 1) & mask
		}
		slots[i] = slot
	}
	x.slots = slots
}

// Mix folds value into hash.
func Mix(hash, value uint64) uint64 {
	hash = (hash ^ value + 0x9E3779B97F4A7C15) * 0xD6E8FEB86659FD93
	hash ^= hash >> 32
	return hash * 0xD6E8FEB86659FD93
}
