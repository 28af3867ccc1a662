package shorten

import (
	"slices"

	"github.com/rxalg/rxalg/internal/expr/term"
)

// Distributing a longer concatenation, or over more alternatives, costs more
// than the parentheses that it would save.
const mostDistributed, mostSpread = 4, 4

// deepEnough is the nesting from which flattened finds what distributed does not.
const deepEnough = 6

// spreadOut returns the alternatives of e, distributed where that is no longer.
func (b *Builder) spreadOut(e term.ID) (list []term.ID, changed bool) {
	for todo := b.t.AppendAlternatives(nil, e); len(todo) > 0; {
		alternative := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if b.Nesting(alternative) >= deepEnough && b.Cost(b.flattened(alternative)) < b.Cost(alternative) {
			list, changed = b.t.AppendAlternatives(list, b.flattened(alternative)), true
		} else if parts := b.distributed(alternative); parts != nil {
			todo, changed = append(todo, parts...), true
		} else {
			list = append(list, alternative)
		}
	}
	return list, changed
}

// choices returns what a factor in parentheses chooses among, or nil.
func (b *Builder) choices(factor term.ID) []term.ID {
	if r := b.runOf(factor); r.lo == 0 && r.hi == 1 && (b.t.Op(r.base) != term.OpSet || b.dialect.Textbook) {
		return b.t.AppendAlternatives([]term.ID{term.Epsilon}, r.base)
	}
	if b.t.Op(factor) == term.OpUnion {
		return slices.Clone(b.t.Operands(factor))
	}
	return nil
}

// inPlaceOf returns the factors with choice in the place of the i-th.
func (b *Builder) inPlaceOf(factors []term.ID, i int, choice term.ID) term.ID {
	return b.Concat(b.t.Sequence(factors[:i]...), b.Concat(choice, b.t.Sequence(factors[i+1:]...)))
}

// distributed returns p(x|y)s as pxs and pys if that is no longer, or else nil.
func (b *Builder) distributed(e term.ID) []term.ID {
	if b.t.Op(e) != term.OpConcat || b.factsOf(e).factors > mostDistributed {
		return nil
	}
	factors := b.parts(e)
	for i, factor := range factors {
		parts := b.choices(factor)
		if len(parts) == 0 || len(parts) > mostSpread {
			continue
		}
		cost := -len("|")
		for j, part := range parts {
			parts[j] = b.inPlaceOf(factors, i, part)
			cost += b.Cost(parts[j]) + len("|")
		}
		// On a tie, whole words read better than a shared letter.
		if cost < b.Cost(e) || cost == b.Cost(e) && cost < MaxCost && all(slices.Delete(slices.Clone(factors), i, i+1), b.isSymbol) {
			return parts
		}
	}
	return nil
}

func (b *Builder) isSymbol(e term.ID) bool {
	_, single := b.t.OnlySymbol(e)
	return single
}

// flattened distributes e through every level for as long as few alternatives
// are left. That finds counts that no one level shows: (((pa)?a)?a)?a is
// a{1,3}|pa{4}.
func (b *Builder) flattened(e term.ID) term.ID {
	if b.t.Op(e) != term.OpConcat || b.factsOf(e).factors != 2 || b.Nesting(e) == 0 {
		return e
	}
	return b.remembered(call{op: flattening, x: uint32(e)}, func() term.ID {
		factors := b.parts(e)
		i := slices.IndexFunc(factors, func(factor term.ID) bool { return b.choices(factor) != nil })
		if i < 0 || b.t.Op(b.runOf(factors[1-i]).base) != term.OpSet || b.factsOf(factors[1-i]).symbols&^b.factsOf(factors[i]).symbols != 0 ||
			len(b.choices(factors[i])) > 2*mostSpread {
			return e
		}
		var list []term.ID
		for _, choice := range b.choices(factors[i]) {
			for _, part := range b.t.AppendAlternatives(nil, b.flattened(choice)) {
				list = b.addCounted(list, b.inPlaceOf(factors, i, part))
			}
		}
		if len(list) > 2*mostSpread {
			return e
		}
		return b.t.Union(list...)
	})
}

// addCounted adds e to list, merged with those that differ from it only in counts.
func (b *Builder) addCounted(list []term.ID, e term.ID) []term.ID {
	for i, other := range list {
		if e == term.Epsilon || other == term.Epsilon || !b.mayMerge(e, other) || b.factsOf(e).factors+b.factsOf(other).factors > maxReach {
			continue
		}
		merged, known := b.merge(e, other), slices.Concat(b.runsOf(e), b.runsOf(other))
		isNew := func(r run) bool { return !slices.ContainsFunc(known, func(k run) bool { return k.base == r.base }) }
		if merged != term.Empty && !slices.ContainsFunc(b.runsOf(merged), isNew) {
			return b.addCounted(slices.Delete(list, i, i+1), merged)
		}
	}
	return append(list, e)
}
