package meter

import "unsafe"

// largeTable is two huge pages, so that one at least lies wholly inside.
const largeTable = 4 << 20

func bytesOf[T any](n int) int {
	var element T
	return n * int(unsafe.Sizeof(element))
}

// Make is make([]T, n), charged to m.
func Make[T any](m *Meter, n int) []T {
	bytes := bytesOf[T](n)
	m.Charge(bytes)
	list := make([]T, n)
	if bytes >= largeTable {
		preferHugePages(unsafe.Pointer(&list[0]), bytes)
	}
	return list
}

// Grow returns s with room for n more elements, charged to m.
func Grow[T any](m *Meter, s []T, n int) []T {
	if len(s)+n <= cap(s) {
		return s
	}
	return regrow(m, s, n)
}

func regrow[T any](m *Meter, s []T, n int) []T {
	larger := Make[T](m, max(2*cap(s), len(s)+n, 32))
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
