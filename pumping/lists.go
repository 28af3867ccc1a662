package pumping

import (
	"slices"

	"github.com/rxalg/rxalg/internal/base/intern"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// lists numbers lists of numbers by their content, from 0 in the order met.
type lists struct {
	meter *meter.Meter
	items []uint32
	ends  []int
	index intern.Index
}

func (s *lists) len() int { return len(s.ends) }

// at returns a list, which the caller must not change.
func (s *lists) at(number uint32) []uint32 {
	if number == 0 {
		return s.items[:s.ends[0]]
	}
	return s.items[s.ends[number-1]:s.ends[number]]
}

func (s *lists) number(list []uint32) (number uint32, added bool) {
	s.meter.Work(len(list) + 1)
	var hash uint64
	for _, item := range list {
		hash = intern.Mix(hash, uint64(item))
	}
	number, added = s.index.Intern(s.meter, hash, uint32(s.len()), func(old uint32) bool { return slices.Equal(s.at(old), list) })
	if added {
		s.items = append(meter.Grow(s.meter, s.items, len(list)), list...)
		s.ends = meter.Append(s.meter, s.ends, len(s.items))
	}
	return number, added
}

// gone stands for a list of states that no longer matters.
const gone = ^uint32(0)

// stateLists are lists of states that move together, one symbol at a time.
type stateLists struct {
	lists
	language *language
	// tidy returns the form in which a list is kept, or nil if it is gone.
	tidy    func([]uint32) []uint32
	after   []uint32 // by list and class: two more than the list it moves to; 0 until known
	scratch []uint32
}

// add takes over states.
func (s *stateLists) add(states []uint32) uint32 {
	states = s.tidy(states)
	if states == nil {
		return gone
	}
	number, added := s.number(states)
	if width := len(s.language.samples); added {
		s.after = meter.Grow(s.meter, s.after, width)[:len(s.after)+width]
	}
	return number
}

func (s *stateLists) step(number uint32, class int32) uint32 {
	slot := int(number)*len(s.language.samples) + int(class)
	if s.after[slot] == 0 {
		s.scratch = s.scratch[:0]
		for _, state := range s.at(number) {
			s.scratch = append(s.scratch, s.language.Row(state)[class])
		}
		s.meter.Work(len(s.scratch))
		next := s.add(s.scratch)
		s.after[slot] = next + 2
	}
	return s.after[slot] - 2
}

func sortedSet[T uint32 | uint64](items []T) []T {
	slices.Sort(items)
	return slices.Compact(items)
}
