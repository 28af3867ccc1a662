// Package recycle passes scratch space from one question to the next, which spares
// a batch much of its allocation.
package recycle

import (
	"sync"

	"github.com/rxalg/rxalg/internal/base/heap"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// maxRecycled is the most elements worth keeping: larger tables are rare, and
// would stay in memory uncharged.
const maxRecycled = 1 << 20

// A Bin holds scratch space that is not in use. Goroutines may share it.
type Bin[T any] struct{ pool sync.Pool }

// A Scratch is a growing slice that is charged as a new one would be, so that
// whether it was recycled changes no answer.
type Scratch[T any] struct {
	Items   []T
	charged int
}

// Take returns an empty Scratch.
func (b *Bin[T]) Take() Scratch[T] {
	if items, ok := b.pool.Get().(*[]T); ok {
		return Scratch[T]{Items: (*items)[:0]}
	}
	return Scratch[T]{}
}

// Return gives up s, to which nothing may still refer.
func (b *Bin[T]) Return(s Scratch[T]) {
	if cap(s.Items) <= maxRecycled {
		b.pool.Put(&s.Items)
	}
}

// Extend adds n elements, which may hold anything, and returns them.
func (s *Scratch[T]) Extend(m *meter.Meter, n int) []T {
	start := len(s.Items)
	if start+n > s.charged {
		s.charged = max(2*s.charged, start+n, 32)
		m.Charge(heap.Bytes[T](s.charged))
		if s.charged > cap(s.Items) {
			s.Items = append(heap.Make[T](s.charged)[:0], s.Items...)
		}
	}
	s.Items = s.Items[:start+n]
	return s.Items[start:]
}
