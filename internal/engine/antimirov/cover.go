package antimirov

import (
	"cmp"
	"slices"

	"github.com/rxalg/rxalg/internal/expr/term"
)

// One term covers another if it matches all that the other does. These rules
// see it from the spelling alone:
//
//	Σ* covers anything
//	r·t covers t              if r matches ε
//	x*·t covers u·x*·t        if u is made of symbols of x
//	r{a,b}·s covers r{c,d}·t  if a ≤ c, d ≤ b, and s is t or covers it by this rule
//
// and r{a,b}·t + r{c,d}·t is one term if the counts meet. A term is dropped only
// for one that is still in the set, so two that cover each other never both go.

// covering is the scratch space for those rules.
type covering struct {
	traits traits // of any term gathered
	// The shapeBits of the terms gathered: all, those met twice, and those of a
	// term with flexible counts.
	shapes, sharedShapes, flexibleShapes uint64
	suffixes                             []term.ID
	spelled                              map[[2]term.ID]bool
	family                               []relative
}

// A relative is a term among others that may have its shape.
type relative struct {
	factor
	e     term.ID
	shape uint32
}

const (
	// maxExactCounts is how many exact counts of one repeat a set holds before runs of
	// them are joined. Fewer are left apart, as the NFA's own terms.
	maxExactCounts = 32
	// maxCompared bounds the terms of one shape that are compared pairwise.
	maxCompared = 64
)

func shapeBit(shape uint32) uint64 { return 1 << (shape & 63) }

func (a *Automaton) has(e term.ID) bool { return a.terms[e].mark == a.epoch }

func (a *Automaton) drop(e term.ID) { a.terms[e].mark = 0 }

// dropCovered shrinks the set at hand, keeping its union.
func (a *Automaton) dropCovered() {
	if len(a.gathered) < 2 {
		return
	}
	if a.traits&universal != 0 {
		a.beginSet()
		a.gather(a.Table.All())
		return
	}
	changed := false
	if a.mayShareShape() {
		changed = a.dropByCounts()
	}
	if a.traits&(skippable|absorbable) != 0 {
		for _, e := range a.gathered {
			info := &a.terms[e]
			if info.traits&(skippable|absorbable) == 0 || !a.has(e) {
				continue
			}
			if a.absorbed(e) {
				a.drop(e)
				changed = true
			} else if _, tail := a.Table.Split(e); info.traits&skippable != 0 && a.has(tail) {
				a.drop(tail)
				changed = true
			}
		}
	}
	if changed {
		a.gathered = slices.DeleteFunc(a.gathered, func(e term.ID) bool { return !a.has(e) })
	}
}

func (a *Automaton) absorbed(e term.ID) bool {
	const reach = 16 // bounds the cost on a long run of stars
	for range reach {
		e = a.terms[e].absorber
		if e == term.Empty {
			return false
		}
		if a.has(e) {
			return true
		}
	}
	return false
}

// mayShareShape is a quick filter: in most sets no term with flexible counts has
// the shape of another.
func (a *Automaton) mayShareShape() bool {
	return a.sharedShapes&a.flexibleShapes != 0 || a.mayJoinExactCounts()
}

func (a *Automaton) mayJoinExactCounts() bool {
	return len(a.gathered) > maxExactCounts && a.traits&countedHead != 0
}

// dropByCounts applies the rules on counts, and reports whether it dropped a term.
func (a *Automaton) dropByCounts() bool {
	wanted := a.sharedShapes
	if !a.mayJoinExactCounts() {
		wanted &= a.flexibleShapes
	}
	relatives := a.family[:0]
	for _, e := range a.gathered {
		if shape := a.terms[e].shape; wanted&shapeBit(shape) != 0 && e != term.Epsilon {
			relatives = append(relatives, relative{a.firstFactor(e), e, shape})
		}
	}
	a.family = relatives
	slices.SortFunc(relatives, func(x, y relative) int {
		if x.shape != y.shape {
			return cmp.Compare(x.shape, y.shape)
		}
		return cmp.Or(cmp.Compare(x.tail, y.tail), cmp.Compare(x.body, y.body), cmp.Compare(x.lo, y.lo), cmp.Compare(y.hi, x.hi), cmp.Compare(x.e, y.e))
	})
	changed := false
	for len(relatives) > 0 {
		n := 1
		for n < len(relatives) && relatives[n].shape == relatives[0].shape {
			n++
		}
		if n > 1 {
			kept := a.joinCounts(relatives[:n])
			changed = a.dropDominated(kept) || len(kept) < n || changed
		}
		relatives = relatives[n:]
	}
	return changed
}

// joinCounts makes one term of each run of sorted relatives that differ only in
// their first counts, where those meet. It returns the relatives that are left.
func (a *Automaton) joinCounts(relatives []relative) []relative {
	kept := relatives[:0]
	for i := 0; i < len(relatives); {
		joined, end := relatives[i], i+1
		for ; end < len(relatives); end++ {
			next := relatives[end]
			exact := joined.lo == joined.hi && next.lo == next.hi && len(relatives) <= maxExactCounts
			if next.body != joined.body || next.tail != joined.tail || uint64(next.lo) > uint64(joined.hi)+1 || exact {
				break
			}
			joined.hi = max(joined.hi, next.hi)
			a.drop(next.e)
		}
		if joined.hi != relatives[i].hi {
			a.drop(joined.e)
			joined.e = a.Table.Concat(a.Table.Repeat(joined.body, joined.lo, joined.hi), joined.tail)
			a.analyse(joined.e)
			if slices.Contains(a.gathered, joined.e) {
				a.terms[joined.e].mark = a.epoch
			} else {
				a.gather(joined.e)
			}
		}
		kept, i = append(kept, joined), end
	}
	return kept
}

func (a *Automaton) dropDominated(relatives []relative) bool {
	if len(relatives) > maxCompared || relatives[0].tail == relatives[len(relatives)-1].tail {
		return false
	}
	changed := false
	for _, large := range relatives {
		if a.terms[large.e].traits&flexibleTail == 0 || !a.has(large.e) {
			continue
		}
		for _, small := range relatives {
			if small.tail != large.tail && small.e != large.e && a.has(small.e) && a.dominates(large.e, small.e) {
				a.drop(small.e)
				changed = true
			}
		}
	}
	return changed
}

// dominates reports whether large covers small by the rule on counts.
func (a *Automaton) dominates(large, small term.ID) bool {
	for large != small {
		if large == term.Epsilon || small == term.Epsilon {
			return false
		}
		x, y := a.firstFactor(large), a.firstFactor(small)
		if x.body != y.body || x.lo > y.lo || x.hi < y.hi {
			return false
		}
		a.meter.Work(1)
		large, small = x.tail, y.tail
	}
	return true
}
