package heap

import "sync"

// maxSlabBytes bounds what an arena keeps of one type. A question that needs more is
// not slowed by allocating.
const maxSlabBytes = 2 << 20

// An Arena is memory that one small question after another uses for its tables.
// It stays in the processor's cache, and leaves the collector nothing to do.
type Arena struct {
	slabs []interface{ reset() } // one for each type of element
}

type slab[T any] struct {
	elements []T
	used     int
	// wanted is the elements asked for, which the slab grows to before its next use.
	// So a process with one question never makes one.
	wanted, size int
}

var arenas = sync.Pool{New: func() any { return &Arena{} }}

// TakeArena returns an empty arena, for one goroutine.
func TakeArena() *Arena { return arenas.Get().(*Arena) }

// Release gives up the arena. Nothing that was made in it may be used afterwards.
func (a *Arena) Release() {
	a.reset()
	arenas.Put(a)
}

func (a *Arena) reset() {
	for _, s := range a.slabs {
		s.reset()
	}
}

func (s *slab[T]) reset() {
	clear(s.elements[:s.used])
	if s.wanted > s.size {
		s.size = min(2*s.wanted, maxSlabBytes/Bytes[T](1))
	}
	s.used, s.wanted = 0, 0
}

// MakeIn is Make within a, which may be nil. What does not fit goes to the heap.
func MakeIn[T any](a *Arena, n int) []T {
	if a == nil || Bytes[T](n) == 0 || Bytes[T](n) > maxSlabBytes {
		return Make[T](n)
	}
	s := slabOf[T](a)
	if len(s.elements) < s.size {
		s.elements = make([]T, s.size)
	}
	s.wanted += n
	if n > len(s.elements)-s.used {
		return Make[T](n)
	}
	s.used += n
	return s.elements[s.used-n : s.used : s.used]
}

func slabOf[T any](a *Arena) *slab[T] {
	for _, some := range a.slabs {
		if s, ok := some.(*slab[T]); ok {
			return s
		}
	}
	s := &slab[T]{}
	a.slabs = append(a.slabs, s)
	return s
}
