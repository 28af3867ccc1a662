package heap

import (
	"slices"
	"testing"
)

func TestAnArenaGivesZeroedSlicesThatNeverOverlap(t *testing.T) {
	a, reused := &Arena{}, false
	for round := range 5 {
		var made [][]int32
		for i := range 20 {
			list := MakeIn[int32](a, i*round)
			MakeIn[string](a, i)
			if len(list) != i*round || cap(list) != len(list) || slices.ContainsFunc(list, func(n int32) bool { return n != 0 }) {
				t.Fatalf("round %d: got %v with room for %d", round, list, cap(list))
			}
			for j := range list {
				list[j] = int32(i)
			}
			made = append(made, list)
		}
		for i, list := range made {
			if slices.ContainsFunc(list, func(n int32) bool { return n != int32(i) }) {
				t.Fatalf("round %d: slice %d was overwritten", round, i)
			}
		}
		reused = reused || slabOf[int32](a).used > 0
		a.reset()
	}
	if !reused {
		t.Error("nothing was made in the arena")
	}
}
