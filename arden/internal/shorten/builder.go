// Package shorten builds expressions that are short to write.
//
// A Builder's constructors apply the laws of Kleene algebra that shorten: they
// merge counts, factor unions and drop what is subsumed. They keep counts and
// factors even where those cost a symbol or two, since the next operation may
// need to see them. Polish, applied once at the end, undoes what did not pay.
//
// No law adds a second way to match a word, so none makes an engine backtrack more.
//
// Intersections, complements and assertions are factors like any other.
package shorten

import (
	"unicode"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/arden/internal/backtrack"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A Builder makes short expressions in a table, and fails as its meter does.
type Builder struct {
	t       *term.Table
	dialect *syntax.Dialect
	folded  bool // the pattern will probably be written under (?i)
	steps   int
	depth   meter.Depth

	facts []facts // by node
	memo  memo
	risks map[term.ID]backtrack.Risk
}

// New returns a Builder that counts length in dialect d, for expressions made
// mostly of the given sets.
func New(t *term.Table, d *syntax.Dialect, sets []symbols.Set) *Builder {
	// (?i) costs four symbols and saves three a letter.
	const pairsWorthFolding = 2
	pairs := 0
	for _, set := range sets {
		if other := unicode.SimpleFold(set.Min()); set.Len() <= 3 && other != set.Min() && set.Contains(other) {
			pairs++
		}
	}
	return &Builder{t: t, dialect: d, folded: pairs >= pairsWorthFolding, risks: map[term.ID]backtrack.Risk{}}
}

// Table returns the table that the expressions are nodes of.
func (b *Builder) Table() *term.Table { return b.t }

// Steps returns the work done so far. It is the same on every run.
func (b *Builder) Steps() int { return b.steps }

// Spend adds to Steps.
func (b *Builder) Spend(steps int) {
	b.steps += steps
	b.t.Meter().Work(steps)
}

// Tidy returns e made anew by the Builder's constructors.
func (b *Builder) Tidy(e term.ID) term.ID {
	return b.Rebuild(e, func(part term.ID) term.ID { return part })
}

// Rebuild is Tidy in which each part, once made, goes through improve, which
// returns it or something equal to it.
func (b *Builder) Rebuild(e term.ID, improve func(term.ID) term.ID) term.ID {
	done := map[term.ID]term.ID{}
	var rebuild func(term.ID) term.ID
	rebuild = func(e term.ID) term.ID {
		return b.visitOnce(done, e, func() term.ID { return improve(b.rebuilt(e, b.mapParts(e, rebuild))) })
	}
	return rebuild(e)
}

// parts returns the factors of a concatenation, or else the children of e.
func (b *Builder) parts(e term.ID) []term.ID {
	if b.t.Op(e) == term.OpConcat {
		return b.t.AppendFactors(nil, e)
	}
	return b.t.AppendChildren(nil, e)
}

func (b *Builder) mapParts(e term.ID, f func(term.ID) term.ID) []term.ID {
	parts := b.parts(e)
	for i, part := range parts {
		parts[i] = f(part)
	}
	return parts
}

// rebuilt returns e with other parts, by the Builder's constructors.
func (b *Builder) rebuilt(e term.ID, parts []term.ID) term.ID {
	switch _, lo, hi := b.t.Counted(e); b.t.Op(e) {
	case term.OpConcat:
		return b.Sequence(parts...)
	case term.OpUnion:
		return b.unionOf(parts)
	case term.OpRepeat:
		return b.Repeat(parts[0], lo, hi)
	}
	return b.withParts(e, parts)
}

// withParts returns e with other parts, by the table's own constructors.
func (b *Builder) withParts(e term.ID, parts []term.ID) term.ID {
	if b.t.Op(e) == term.OpConcat {
		return b.t.Sequence(parts...)
	}
	return b.t.Rebuild(b.t, e, parts)
}
