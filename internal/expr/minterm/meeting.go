package minterm

import (
	"iter"
	"slices"

	"github.com/rxalg/rxalg/algebra/symbols"
)

// Meeting yields each class that has a symbol of set, perhaps more than once.
func (p *Partition) Meeting(set symbols.Set) iter.Seq[int] {
	return func(yield func(int) bool) {
		for r := range set.Ranges() {
			after, _ := slices.BinarySearch(p.starts, r.Lo+1)
			for i := after - 1; i < len(p.starts) && p.starts[i] <= r.Hi; i++ {
				if p.class[i] != Outside && !yield(int(p.class[i])) {
					return
				}
			}
		}
	}
}
