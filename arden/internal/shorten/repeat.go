package shorten

import (
	"slices"

	"github.com/rxalg/rxalg/internal/expr/term"
)

// Star returns e*.
func (b *Builder) Star(e term.ID) term.ID { return b.Repeat(e, 0, term.Unbounded) }

// Repeat returns e{lo,hi}.
func (b *Builder) Repeat(e term.ID, lo, hi uint32) term.ID {
	if e <= term.Epsilon || hi == 0 || lo == 1 && hi == 1 {
		return b.t.Repeat(e, lo, hi)
	}
	if b.t.Skippable(e) {
		lo = 0
	}
	return b.remembered(call{repeating, uint32(e), lo, hi}, func() term.ID {
		switch {
		case hi == 1:
			return b.Union(term.Epsilon, e)
		case hi == term.Unbounded && lo <= 1:
			e = b.loopBody(e, lo == 0)
		}
		return b.nested(e, lo, hi)
	})
}

// nested returns e{lo,hi}, as one repetition where e is one and the counts that
// the two reach together have no gap.
func (b *Builder) nested(e term.ID, lo, hi uint32) term.ID {
	inner := b.runOf(e)
	least, most := uint64(inner.lo)*uint64(lo), uint64(inner.hi)*uint64(hi)
	gapless := lo == hi || least+uint64(inner.lo) <= uint64(inner.hi)*uint64(lo)+1
	switch {
	case !gapless || least > maxCount:
	case hi == term.Unbounded || inner.hi == term.Unbounded:
		return b.t.Repeat(inner.base, uint32(least), term.Unbounded)
	case most <= maxCount:
		return b.t.Repeat(inner.base, uint32(least), uint32(most))
	}
	return b.t.Repeat(e, lo, hi)
}

// loopBody returns a body whose repetition is that of e: (a+|b?c?)* is [abc]*.
// Under a plus, e is not skippable, and so neither is any alternative of it.
func (b *Builder) loopBody(e term.ID, star bool) term.ID {
	var parts []term.ID
	for todo := []term.ID{e}; len(todo) > 0; {
		part := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		b.Spend(1)
		switch r := b.runOf(part); {
		case r.base != part && (r.lo == 1 || r.lo == 0 && star):
			todo = append(todo, r.base)
		case b.t.Op(part) == term.OpUnion:
			todo = append(todo, b.t.Operands(part)...)
		case b.t.Op(part) == term.OpConcat && b.t.Skippable(part) && len(parts)+len(todo) < mostPaired:
			todo = b.t.AppendFactors(todo, part)
		default:
			parts = append(parts, part)
		}
	}
	for i := 0; i < len(parts) && len(parts) <= mostPaired; i++ {
		others := slices.Delete(slices.Clone(parts), i, i+1)
		if len(others) > 0 && b.t.Plain(e) && b.starCovers(b.t.Union(others...), parts[i]) {
			parts, i = others, i-1
		} else {
			parts[i] = b.trimmed(parts[i], others)
		}
	}
	return b.unionOf(parts)
}

// trimmed drops from an alternative of a loop an optional end that further
// iterations match anyway: (ab*|b)* is [ab]*.
func (b *Builder) trimmed(part term.ID, others []term.ID) term.ID {
	if b.t.Op(part) != term.OpConcat {
		return part
	}
	for _, atEnd := range []bool{false, true} {
		runs := b.runsOf(part)
		end := &runs[0]
		if atEnd {
			end = &runs[len(runs)-1]
		}
		if end.lo == end.hi {
			continue
		}
		end.hi = end.lo
		if core := b.link(runs, term.Epsilon); b.starCovers(b.t.Union(append(others, core)...), end.base) {
			part = core
		}
	}
	return part
}
