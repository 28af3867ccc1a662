package shorten

import (
	"math/bits"
	"slices"

	"github.com/rxalg/rxalg/internal/expr/term"
)

// mostPaired is the most alternatives among which every pair is tried.
const mostPaired = 64

// leastGain lets two alternatives be factored at a loss: one shared symbol does
// not pay for its parentheses until a third alternative has it too.
const leastGain = -1

// Union returns what x or y matches.
func (b *Builder) Union(x, y term.ID) term.ID {
	if x == term.Empty || y == term.Empty || x == y {
		return max(x, y)
	}
	return b.remembered(call{op: uniting, x: uint32(min(x, y)), y: uint32(max(x, y))}, func() term.ID {
		var settled []term.ID
		for _, e := range []term.ID{x, y} {
			if b.t.Op(e) == term.OpUnion && len(b.t.Operands(e)) > len(settled) {
				settled = b.t.Operands(e)
			}
		}
		return b.merged(b.alternatives([]term.ID{x, y}), settled)
	})
}

func (b *Builder) unionOf(parts []term.ID) term.ID { return b.merged(b.alternatives(parts), nil) }

// merged returns the union of list, after the merges that gain. No two of
// settled, which is sorted, have anything to gain from each other.
func (b *Builder) merged(list, settled []term.ID) term.ID {
	for 1 < len(list) && len(list) <= mostPaired {
		best := b.bestMerge(list, settled)
		if best.merged == term.Empty {
			break
		}
		list = slices.DeleteFunc(list, func(e term.ID) bool { return slices.Contains(best.replaced, e) })
		// A merge that is itself a union would come apart again, so only its sets are joined.
		list = append(list, best.merged)
		if b.t.Op(best.merged) == term.OpSet {
			list = b.alternatives(list)
		}
	}
	if i := slices.Index(list, term.Epsilon); i >= 0 {
		return b.optional(slices.Delete(list, i, i+1))
	}
	return b.t.Union(list...)
}

// alternatives flattens parts into a sorted list with at most one set, in which
// x? is ε and x.
func (b *Builder) alternatives(parts []term.ID) []term.ID {
	var list []term.ID
	set := term.Empty
	for todo := slices.Clone(parts); len(todo) > 0; {
		e := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		switch r := b.runOf(e); {
		case r.lo == 0 && r.hi == 1:
			todo = append(todo, term.Epsilon, r.base)
		case b.t.Op(e) == term.OpUnion:
			todo = append(todo, b.t.Operands(e)...)
		case b.t.Op(e) == term.OpSet && set != term.Empty:
			set = b.t.Set(b.t.Symbols(set).Union(b.t.Symbols(e)))
		case b.t.Op(e) == term.OpSet:
			set = e
		case e != term.Empty:
			list = append(list, e)
		}
	}
	if set != term.Empty {
		list = append(list, set)
	}
	b.Spend(len(list))
	slices.Sort(list)
	return slices.Compact(list)
}

// optional returns ε or any of list.
func (b *Builder) optional(list []term.ID) term.ID {
	if slices.ContainsFunc(list, b.t.Skippable) {
		return b.t.Union(list...)
	}
	for i, e := range list {
		if wider := b.withEpsilon(e); wider != term.Empty {
			list[i] = wider
			return b.t.Union(list...)
		}
	}
	return b.t.Repeat(b.t.Union(list...), 0, 1)
}

// withEpsilon returns e or ε with no ? around it, or Empty if it cannot.
func (b *Builder) withEpsilon(e term.ID) term.ID {
	if r := b.runOf(e); r.lo == 1 && r.hi > 1 {
		return b.t.Repeat(r.base, 0, r.hi)
	}
	// ([ab]b*)? is a?b*, and likewise in the mirror.
	head, tail := b.t.Split(e)
	for i, pair := range [][2]term.ID{{head, tail}, {tail, head}} {
		set, star := pair[0], pair[1]
		if b.t.Op(set) != term.OpSet || !b.t.IsStar(star) || !b.covers(set, b.t.Body(star)) || b.t.Op(b.t.Body(star)) != term.OpSet {
			continue
		}
		others := b.t.Set(b.t.Symbols(set).Minus(b.t.Symbols(b.t.Body(star))))
		if b.Cost(others) > b.Cost(set)+len("()") {
			continue // the whole set would give a second way to match its own words
		}
		pair[i], pair[1-i] = b.t.Repeat(others, 0, 1), star
		return b.t.Concat(pair[0], pair[1])
	}
	return term.Empty
}

// A merger puts one alternative in the place of several.
type merger struct {
	merged   term.ID
	replaced []term.ID
	gain     int
}

func (b *Builder) bestMerge(list, settled []term.ID) merger {
	best := merger{gain: leastGain - 1}
	consider := func(merged term.ID, replaced ...term.ID) {
		gain := -b.Cost(merged) - len("|")
		for _, e := range replaced {
			gain += b.Cost(e) + len("|")
		}
		if merged != term.Empty && gain > best.gain {
			best = merger{merged, slices.Clone(replaced), gain}
		}
	}
	var fresh uint64
	for i, x := range list {
		if _, old := slices.BinarySearch(settled, x); !old {
			fresh |= 1 << i
		}
	}
	b.Spend(len(list) * (1 + bits.OnesCount64(fresh)/4))
	for i, x := range list {
		for j := 0; j < len(list) && fresh>>i&1 != 0 && x != term.Epsilon; j++ {
			if y := list[j]; (j < i || fresh>>j&1 == 0) && y != term.Epsilon && b.mayMerge(x, y) {
				consider(b.merge(x, y), x, y)
			}
		}
		if b.t.Op(x) != term.OpConcat {
			continue
		}
		// In a|b|c(a|b), an end of one alternative lies spread among the others.
		head, _ := b.t.Split(x)
		for _, end := range []term.ID{head, b.factsOf(x).last} {
			if parts := b.spread(end, list); len(parts) > 0 && !slices.Contains(parts, x) {
				consider(b.merge(x, end), append(parts, x)...)
			}
		}
	}
	return best
}

// spread returns the members of list that e is the union of, if there are
// several and list has all of e.
func (b *Builder) spread(e term.ID, list []term.ID) []term.ID {
	var parts []term.ID
	switch r := b.runOf(e); {
	case r.lo == 0 && r.hi == 1:
		parts = b.t.AppendAlternatives([]term.ID{term.Epsilon}, r.base)
	case r.lo == 0:
		parts = []term.ID{term.Epsilon, b.t.Repeat(r.base, 1, r.hi)}
	case b.t.Op(e) == term.OpUnion:
		parts = b.t.Operands(e) // at its capacity, so an append copies it
	}
	if len(parts) > len(list) || !all(parts, func(part term.ID) bool { return slices.Contains(list, part) }) {
		return nil
	}
	return parts
}

func (b *Builder) mayMerge(x, y term.ID) bool {
	headX, _ := b.t.Split(x)
	headY, _ := b.t.Split(y)
	base := func(factor term.ID) term.ID { return b.runOf(factor).base }
	return base(headX) == base(headY) || base(b.factsOf(x).last) == base(b.factsOf(y).last) ||
		base(x) == y || base(y) == x || b.mayCover(x, y) || b.mayCover(y, x)
}

// merge returns x or y as a single alternative, or Empty if it finds no way.
func (b *Builder) merge(x, y term.ID) term.ID {
	return b.remembered(call{op: merging, x: uint32(min(x, y)), y: uint32(max(x, y))}, func() term.ID {
		switch {
		case b.covers(x, y):
			return x
		case b.covers(y, x):
			return y
		}
		if merged := b.mergeCounts(x, y); merged != term.Empty {
			return merged
		}
		runsX, runsY, tail := b.cutSharedTail(x, y)
		return b.factor(runsX, runsY, tail)
	})
}

// mergeCounts joins repetitions of one base whose counts meet.
func (b *Builder) mergeCounts(x, y term.ID) term.ID {
	rx, ry := b.runOf(x), b.runOf(y)
	if rx.base == y {
		ry = run{y, 1, 1}
	} else if ry.base == x {
		rx = run{x, 1, 1}
	}
	if rx.base != ry.base || uint64(max(rx.lo, ry.lo)) > uint64(min(rx.hi, ry.hi))+1 {
		return term.Empty
	}
	return b.t.Repeat(rx.base, min(rx.lo, ry.lo), max(rx.hi, ry.hi))
}

// cutSharedTail finds the longest tail that is one node in x and y without
// walking it, since a chain's nodes fall in number towards its end.
func (b *Builder) cutSharedTail(x, y term.ID) (runsX, runsY []run, tail term.ID) {
	for x != y {
		var head term.ID
		if x > y {
			head, x = b.t.Split(x)
			runsX = append(runsX, b.runOf(head))
		} else {
			head, y = b.t.Split(y)
			runsY = append(runsY, b.runOf(head))
		}
	}
	b.Spend(len(runsX) + len(runsY))
	return runsX, runsY, x
}

// factor returns the cheapest p(x'|y')s followed by tail, or Empty if x and y
// have nothing in common.
func (b *Builder) factor(x, y []run, tail term.ID) term.ID {
	best := term.Empty
	for _, peel := range []struct{ prefix, suffix bool }{{false, false}, {true, false}, {false, true}, {true, true}} {
		prefix, restX, restY := commonPrefix(x, y, peel.prefix)
		suffix, restX, restY := commonSuffix(restX, restY, peel.suffix)
		if len(prefix)+len(suffix) == 0 && tail == term.Epsilon {
			continue
		}
		middle := b.Union(b.link(restX, term.Epsilon), b.link(restY, term.Epsilon))
		e := b.Concat(b.link(prefix, term.Epsilon), b.Concat(middle, b.link(suffix, tail)))
		if best == term.Empty || b.Cost(e) < b.Cost(best) {
			best = e
		}
		peelsPrefix := len(restX) > 0 && len(restY) > 0 && restX[0].base == restY[0].base
		peelsSuffix := len(restX) > 0 && len(restY) > 0 && restX[len(restX)-1].base == restY[len(restY)-1].base
		if !peel.prefix && !peel.suffix && !peelsPrefix && !peelsSuffix {
			break
		}
	}
	return best
}
