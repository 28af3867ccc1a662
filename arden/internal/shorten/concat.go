package shorten

import (
	"slices"

	"github.com/rxalg/rxalg/internal/expr/term"
)

// maxReach bounds how far Concat looks into its right operand, so that a long
// chain is built in linear time. Polish looks at all of it.
const maxReach = 48

// Concat returns x followed by y. It costs a step for each factor of x.
func (b *Builder) Concat(x, y term.ID) term.ID {
	if x <= term.Epsilon || y <= term.Epsilon {
		return b.t.Concat(x, y)
	}
	if b.haveNoLaw(x, y) {
		b.Spend(1)
		return b.t.Concat(x, y)
	}
	return b.remembered(call{op: concatenating, x: uint32(x), y: uint32(y)}, func() term.ID {
		window := 2
		for _, reach := range []int32{b.factsOf(x).reach, b.factsOf(y).reach} {
			if reach <= maxReach {
				window = max(window, int(reach))
			}
		}
		runs, tail := b.appendRuns(b.runsOf(x), y, window)
		return b.link(b.shorten(runs), tail)
	})
}

// haveNoLaw reports a common case in which nothing applies to x followed by y: x
// is a set that y does not begin with, and y has no block.
func (b *Builder) haveNoLaw(x, y term.ID) bool {
	head, _ := b.t.Split(y)
	return b.t.Op(x) == term.OpSet && b.runOf(head).base != x && b.factsOf(y).reach == 0
}

// Sequence returns the concatenation of parts.
func (b *Builder) Sequence(parts ...term.ID) term.ID {
	if slices.Contains(parts, term.Empty) {
		return term.Empty
	}
	var runs []run
	for _, part := range parts {
		runs = append(runs, b.runsOf(part)...)
	}
	return b.link(b.shorten(runs), term.Epsilon)
}

// shorten applies the laws of concatenation, in place.
func (b *Builder) shorten(runs []run) []run {
	runs = b.joinNeighbours(runs)
	// Rolling a{2} out of a{100000} could go on for long, and gains nothing.
	rolls := len(runs) + 8
	for i := 0; i < len(runs) && rolls > 0; i++ {
		if trimmed, ok := b.absorb(runs, i); ok {
			runs = b.joinNeighbours(slices.Replace(runs, i, i+1, trimmed...))
			i, rolls = max(i-2, 0)-1, rolls-1
			continue
		}
		if !b.isBlock(runs[i]) {
			continue
		}
		size := int(b.factsOf(runs[i].base).factors)
		from, to := max(i-size, 0), min(i+1+size, len(runs))
		if rolled, ok := b.roll(runs[from:i], runs[i], runs[i+1:to]); ok {
			runs = b.joinNeighbours(slices.Replace(runs, from, to, rolled...))
			i, rolls = max(from-size, 0)-1, rolls-1
		}
	}
	return runs
}

func (b *Builder) joinNeighbours(runs []run) []run {
	b.Spend(len(runs))
	joined := runs[:0]
	for _, r := range runs {
		for len(joined) > 0 {
			last := &joined[len(joined)-1]
			var merged bool
			if *last, r, merged = b.join(*last, r); r.hi == 0 {
				r = *last
			} else if !merged && last.hi > 0 {
				break
			}
			joined = joined[:len(joined)-1]
		}
		joined = append(joined, r)
	}
	return joined
}

// join returns two runs equal to x followed by y. One with hi of 0 is gone, and
// if merged is set the second stands for both.
func (b *Builder) join(x, y run) (_, _ run, merged bool) {
	if x.base == y.base {
		if both, ok := x.then(y); ok {
			return x, both, true
		}
	}
	switch {
	case x.lo < x.hi && y.hi == term.Unbounded && b.starCovers(y.base, x.base):
		x.hi = x.lo // a{1,3}[ab]* is a[ab]*
	case y.lo < y.hi && x.hi == term.Unbounded && b.starCovers(x.base, y.base):
		y.hi = y.lo
	}
	return x, y, false
}

// absorb drops from the alternatives of runs[i] what a loop beside them matches
// anyway: a*(a|a+b) is a*(a|ab), and so a+b?.
func (b *Builder) absorb(runs []run, i int) ([]run, bool) {
	r := runs[i]
	if r.hi != 1 || b.t.Op(r.base) == term.OpSet {
		return nil, false
	}
	for _, side := range []int{-1, +1} {
		if i+side < 0 || i+side == len(runs) || runs[i+side].hi != term.Unbounded {
			continue
		}
		e := b.nodeOf(r)
		if trimmed := b.beside(runs[i+side].base, e, side > 0, coverDepth); trimmed != e && b.Cost(trimmed) <= b.Cost(e) {
			return b.runsOf(trimmed), true
		}
	}
	return nil, false
}

// beside returns e without the optional start, or end, that a neighbouring loop* covers.
func (b *Builder) beside(loop, e term.ID, atEnd bool, depth int) term.ID {
	r, f := b.runOf(e), *b.factsOf(e)
	b.Spend(1)
	switch {
	case depth == 0 || f.symbols&b.factsOf(loop).symbols == 0 || f.factors > maxReach:
		return e
	case r.lo < r.hi && b.starCovers(loop, r.base):
		return b.t.Repeat(r.base, r.lo, r.lo)
	}
	parts := b.parts(e)
	from, to := 0, len(parts)
	switch op := b.t.Op(e); {
	case op == term.OpConcat && atEnd:
		from = to - 1
	case op == term.OpConcat:
		to = 1
	case op != term.OpUnion && (op != term.OpRepeat || r.hi != 1):
		return e
	}
	changed := false
	for i := from; i < to; i++ {
		trimmed := b.beside(loop, parts[i], atEnd, depth-1)
		parts[i], changed = trimmed, changed || trimmed != parts[i]
	}
	if !changed {
		return e
	}
	return b.rebuilt(e, parts)
}

// roll takes into a block a copy of its body that stands around it, by
// v(uv){n,m}u = (vu){n+1,m+1}, or else undoes a nesting of stars.
func (b *Builder) roll(left []run, block run, right []run) ([]run, bool) {
	body := b.runsOf(block.base)
	more, ok := block.then(run{block.base, 1, 1})
	for _, peel := range []bool{false, true} {
		v, before, u := commonSuffix(left, body, peel)
		if _, missing, after := commonPrefix(u, right, true); ok && len(missing) == 0 {
			turned := b.link(b.joinNeighbours(slices.Concat(v, u)), term.Epsilon)
			return slices.Concat(before, b.runsOf(b.Repeat(turned, more.lo, more.hi)), after), true
		}
	}
	if block.lo > 0 || block.hi != term.Unbounded {
		return nil, false
	}
	isStarOf := func(inner, outer run) bool {
		return inner.base == outer.base && inner.lo == 0 && inner.hi == term.Unbounded && outer.hi == term.Unbounded
	}
	// flat returns (x|y)* for x* of outer and the others y, and what is left of outer.
	flat := func(outer run, others []run) (star, left []run) {
		star = b.runsOf(b.Star(b.Union(outer.base, b.link(others, term.Epsilon))))
		return star, b.runsOf(b.t.Repeat(outer.base, outer.lo, outer.lo))
	}
	switch last := len(body) - 1; {
	case len(left) > 0 && isStarOf(body[last], left[len(left)-1]): // x*(yx*)* is (x|y)*
		star, rest := flat(left[len(left)-1], body[:last])
		return slices.Concat(left[:len(left)-1], rest, star, right), true
	case len(right) > 0 && isStarOf(body[0], right[0]): // (x*y)*x* likewise
		star, rest := flat(right[0], body[1:])
		return slices.Concat(left, star, rest, right[1:]), true
	}
	return nil, false
}
