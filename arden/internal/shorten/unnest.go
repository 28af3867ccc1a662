package shorten

import (
	"slices"

	"github.com/rxalg/rxalg/internal/expr/printer"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Finish returns e polished, and nested no deeper than other engines read.
func (b *Builder) Finish(e term.ID) term.ID {
	// Flags and the group around a split count can each add a level.
	return b.unnest(b.Polish(e), printer.PortableNesting-2)
}

// unnest returns e with its groups nested at most depth deep, as far as it can.
// It halves a deep path through unions and options by distributing, which turns
// a(b(c(d)?)?)? into ab?|abcd?. A path through stars cannot be cut.
func (b *Builder) unnest(e term.ID, depth int) term.ID {
	const fewestLevels = 4 // a cut adds a level, and must gain more
	done := map[term.ID]term.ID{}
	var unnest func(term.ID) term.ID
	unnest = func(e term.ID) term.ID {
		// Each halving adds a level above its parts, and there are at most 32.
		nesting := b.Nesting(e)
		if nesting <= depth-32 {
			return e
		}
		return b.visitOnce(done, e, func() term.ID {
			var c cut
			if rest := b.cut(e, nesting/2, &c); c.levels >= fewestLevels {
				slices.Reverse(c.after)
				deep := b.t.Sequence(slices.Concat(c.before, []term.ID{c.inner}, c.after)...)
				return b.t.Union(unnest(rest), b.withParts(deep, b.mapParts(deep, unnest)))
			}
			return b.withParts(e, b.mapParts(e, unnest))
		})
	}
	if b.Nesting(e) <= depth {
		return e
	}
	return unnest(e)
}

// A cut is a path down an expression: the words that take it are before, then
// inner, then after from its end to its start.
type cut struct {
	before, after []term.ID
	inner         term.ID
	levels        int
}

// cut follows the deepest path of e for some levels, and returns the rest of e.
func (b *Builder) cut(e term.ID, levels int, c *cut) (rest term.ID) {
	r := b.runOf(e)
	optional := r.lo == 0 && r.hi == 1
	if c.levels >= levels || !optional && b.t.Op(e) != term.OpConcat && b.t.Op(e) != term.OpUnion {
		c.inner = e
		return term.Empty
	}
	b.depth.Enter()
	defer b.depth.Leave()
	parts, deepest := b.parts(e), 0
	for i, part := range parts {
		if b.factorNesting(part) > b.factorNesting(parts[deepest]) {
			deepest = i
		}
	}
	if b.t.Op(e) == term.OpConcat {
		c.before = append(c.before, parts[:deepest]...)
		for _, part := range slices.Backward(parts[deepest+1:]) {
			c.after = append(c.after, part)
		}
	} else if !optional || b.t.Op(r.base) != term.OpUnion {
		c.levels++
	}
	parts[deepest] = b.cut(parts[deepest], levels, c)
	return b.withParts(e, parts)
}
