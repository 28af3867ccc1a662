package submatch

import (
	"cmp"
	"slices"

	"github.com/rxalg/rxalg/internal/expr/term"
)

// Unset is the value of a slot whose tag has not been passed.
const Unset = -1

// An Order is the bank order of Definition 38: the slots, from the one that
// matters most.
type Order []Criterion

// A Criterion prefers the least value of a slot, or the greatest if Late.
type Criterion struct {
	Slot int
	Late bool
}

// Compare is positive if bank a is the better. An unset slot loses.
func (o Order) Compare(a, b []int) int {
	for _, c := range o {
		switch x, y := a[c.Slot], b[c.Slot]; {
		case x == y:
		case c.Late || x == Unset || y == Unset:
			return cmp.Compare(x, y)
		default:
			return cmp.Compare(y, x)
		}
	}
	return 0
}

// survives reports whether paths[i] can still be chosen over the others, which
// have the same text left to match. A tie goes to the earlier path, and under
// POSIX, which has no Order, all is a tie.
//
// The best bank now need not be the best in the end, because a later iteration
// can overwrite, in both, the slot that tells two banks apart. So a bank survives
// if it is the best once some of the slots in loose are left out. Leaving out
// just those where it is beaten is its best chance.
func (s *Stepper) survives(paths []path, i int, loose span) bool {
	own := &paths[i]
	rivals := s.rivals[:0]
	for j := range paths {
		if j != i && (paths[j].condition == own.condition || paths[j].condition == s.t.All()) {
			rivals = append(rivals, j)
		}
	}
	s.rivals = rivals
	s.meter.Work(len(paths) + len(rivals)*len(s.program.order))
	for left := s.program.order; len(left) > 0 && len(rivals) > 0; {
		// An iteration overwrites both slots of a pair or neither.
		unit, isLoose := left[:1], loose.has(left[0].Slot)
		if isLoose {
			unit = left[:2]
		}
		left = left[len(unit):]
		switch beaten := slices.ContainsFunc(rivals, func(j int) bool { return unit.Compare(paths[j].bank, own.bank) > 0 }); {
		case !beaten:
			rivals = slices.DeleteFunc(rivals, func(j int) bool { return unit.Compare(paths[j].bank, own.bank) < 0 })
		case !isLoose:
			return false
		}
	}
	return len(rivals) == 0 || rivals[0] > i
}

// admit appends p to paths unless it cannot survive them.
func (s *Stepper) admit(paths []path, p path, loose span) (_ []path, admitted bool) {
	if p.condition == term.Empty {
		return paths, false
	}
	paths = s.paths.append(paths, p)
	if len(paths) > 1 && !s.survives(paths, len(paths)-1, loose) {
		return paths[:len(paths)-1], false
	}
	return paths, true
}

// merge returns those of paths and more that survive. It may change paths.
func (s *Stepper) merge(paths, more []path, loose span) []path {
	for _, p := range more {
		paths, _ = s.admit(paths, p, loose)
	}
	for i := len(paths) - 2; i >= 0 && s.program.order != nil; i-- {
		if !s.survives(paths, i, loose) {
			paths = slices.Delete(paths, i, i+1)
		}
	}
	return paths
}

// Rank replaces each slot's values by their ranks among the terms, which is all
// that bank order asks of them. Then len(Terms) can stand for the next position.
func (st *State) Rank() {
	if len(st.Terms) == 0 {
		return
	}
	var values []int
	for slot := range st.Terms[0].Bank {
		values = append(values[:0], Unset)
		for _, t := range st.Terms {
			values = append(values, t.Bank[slot])
		}
		slices.Sort(values)
		values = slices.Compact(values)
		for _, t := range st.Terms {
			rank, _ := slices.BinarySearch(values, t.Bank[slot])
			t.Bank[slot] = Unset + rank
		}
	}
}
