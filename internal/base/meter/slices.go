package meter

import "github.com/rxalg/rxalg/internal/base/heap"

// Make is make([]T, n), charged to m.
func Make[T any](m *Meter, n int) []T {
	m.Charge(heap.Bytes[T](n))
	return Uncharged[T](m, n)
}

// Uncharged is Make for the first, small size of a slice. It cannot fail.
func Uncharged[T any](m *Meter, n int) []T {
	if m == nil {
		return heap.Make[T](n)
	}
	return heap.MakeIn[T](m.arena, n)
}

// UseArena has the slices charged to m made in arena, or for nil on the heap. They
// are charged the same, so it changes no answer.
func (m *Meter) UseArena(arena *heap.Arena) { m.arena = arena }

// Grow returns s with room for n more elements, charged to m.
func Grow[T any](m *Meter, s []T, n int) []T {
	if len(s)+n <= cap(s) {
		return s
	}
	return regrow(m, s, n)
}

func regrow[T any](m *Meter, s []T, n int) []T {
	// A large request gets some room to spare, or the next element would double it.
	const fewest, spareShare = 32, 8
	larger := Make[T](m, max(2*cap(s), len(s)+n+n/spareShare, fewest))
	return larger[:copy(larger, s)]
}

// Reach returns s with an element at i. Those that it adds are zero.
func Reach[T any](m *Meter, s []T, i int) []T {
	if i < len(s) {
		return s
	}
	s = Grow(m, s, i+1-len(s))
	return s[:cap(s)]
}

// Append is append(s, element), charged to m.
func Append[T any](m *Meter, s []T, element T) []T {
	if len(s) == cap(s) {
		s = regrow(m, s, 1)
	}
	return append(s, element)
}
