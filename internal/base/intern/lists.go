package intern

import (
	"slices"

	"github.com/rxalg/rxalg/internal/base/meter"
)

// Lists numbers distinct lists of integers from 0, in the order that they come:
// the states of a subset construction. The zero Lists is empty.
type Lists[T ~int32 | ~uint32 | ~uint64] struct {
	index  Index
	places []place // by number
	// chunks hold each list after its length. They never move, so that growth
	// copies nothing.
	chunks [][]T
}

type place struct{ chunk, offset uint32 }

// Chunks double from the first size to the last, in elements.
const firstChunk, lastChunk = 1 << 6, 1 << 21

// Len returns the number of lists.
func (l *Lists[T]) Len() int { return len(l.places) }

// Reserve makes room for that many more lists.
func (l *Lists[T]) Reserve(m *meter.Meter, lists int) { l.places = meter.Grow(m, l.places, lists) }

// At returns a list, which stays valid and which the caller must not change.
func (l *Lists[T]) At(number uint32) []T {
	at := l.places[number]
	stored := l.chunks[at.chunk][at.offset:]
	return stored[1 : 1+stored[0] : 1+stored[0]]
}

// Intern returns the number of list, and stores a copy if it is new.
func (l *Lists[T]) Intern(m *meter.Meter, list []T) (number uint32, added bool) {
	var hash uint64
	for _, element := range list {
		hash = Mix(hash, uint64(element))
	}
	return l.InternBy(m, list, hash, slices.Equal)
}

// InternBy is Intern under the caller's own equality, such as one that ignores
// order. Lists that are the same must have the same hash.
func (l *Lists[T]) InternBy(m *meter.Meter, list []T, hash uint64, same func(stored, list []T) bool) (number uint32, added bool) {
	l.makeRoom(m, len(list)) // first, so that a failing meter leaves nothing half stored
	number, added = l.index.Intern(m, hash, uint32(len(l.places)), func(old uint32) bool { return same(l.At(old), list) })
	if added {
		l.store(list)
	}
	return number, added
}

// Add stores a copy of a list that the caller knows to be new, and will never
// look up by content.
func (l *Lists[T]) Add(m *meter.Meter, list []T) (number uint32) {
	l.makeRoom(m, len(list))
	l.store(list)
	return uint32(len(l.places) - 1)
}

func (l *Lists[T]) store(list []T) {
	last := len(l.chunks) - 1
	l.places = append(l.places, place{uint32(last), uint32(len(l.chunks[last]))})
	l.chunks[last] = append(append(l.chunks[last], T(len(list))), list...)
}

// Warm is Index.Warm for hashes that InternBy is about to be given.
func (l *Lists[T]) Warm(hashes []uint64) { l.index.Warm(hashes) }

func (l *Lists[T]) makeRoom(m *meter.Meter, length int) {
	l.places = meter.Grow(m, l.places, 1)
	size := firstChunk
	if len(l.chunks) > 0 {
		last := l.chunks[len(l.chunks)-1]
		if len(last)+length < cap(last) {
			return
		}
		size = min(2*cap(last), lastChunk)
	}
	const fewestLists = 4 // in a chunk, which bounds the share left unused at its end
	l.chunks = append(l.chunks, meter.Make[T](m, max(size, fewestLists*(length+1)))[:0])
}
