package submatch

import "github.com/rxalg/rxalg/internal/base/meter"

// An arena hands out memory that lasts for one step, so that once a Stepper has
// warmed up, a step allocates only its result.
type arena[T any] struct {
	meter *meter.Meter
	chunk []T
}

// take returns an empty slice with room for n.
func (a *arena[T]) take(n int) []T {
	if len(a.chunk)+n > cap(a.chunk) {
		a.chunk = meter.Make[T](a.meter, max(2*cap(a.chunk), n, 16))[:0]
	}
	used := len(a.chunk)
	a.chunk = a.chunk[:used+n]
	return a.chunk[used : used : used+n]
}

// append is the built-in one.
func (a *arena[T]) append(list []T, value T) []T {
	if len(list) == cap(list) {
		list = append(a.take(max(2*len(list), 1)), list...)
	}
	return append(list, value)
}

func (a *arena[T]) clone(list []T) []T { return append(a.take(len(list)), list...) }

func (a *arena[T]) new(value T) *T { return &append(a.take(1), value)[0] }

func (a *arena[T]) reset() { a.chunk = a.chunk[:0] }
