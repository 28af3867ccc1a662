package intern

import "github.com/rxalg/rxalg/internal/base/meter"

// A Map takes numbers to numbers. Unlike a Go map it lies in one slice, which an
// arena can hold. The zero Map is empty.
type Map[T ~uint32] struct{ index Index }

// scattered is one to one, so a slot with a key's hash has that key.
func scattered(key uint32) uint64 {
	key *= 0x9E3779B1
	return uint64(key ^ key>>16)
}

// Get returns the value of a key, if it has one.
func (x *Map[T]) Get(key T) (value T, found bool) {
	slots, hash := x.index.slots, scattered(uint32(key))
	mask := uint64(len(slots) - 1)
	for i := hash & mask; len(slots) > 0 && slots[i] != 0; i = (i + 1) & mask {
		if slots[i]>>32 == hash {
			return T(slots[i]) - 1, true
		}
	}
	return 0, false
}

// Add gives a value, which is less than the largest uint32, to a key that has none.
func (x *Map[T]) Add(m *meter.Meter, key, value T) {
	x.index.Intern(m, scattered(uint32(key))<<32, uint32(value), func(uint32) bool { return true })
}
