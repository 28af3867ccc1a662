package normalize

import (
	"slices"

	"github.com/rxalg/rxalg/internal/expr/term"
)

// A Builder makes normalised concatenations from the right, within one table, so
// that many with a common ending cost no more than their beginnings.
type Builder struct {
	rewriter
	factors []term.ID
}

// NewBuilder returns a Builder for the nodes of t.
func NewBuilder(t *term.Table) *Builder {
	return &Builder{rewriter: rewriter{t: t, from: t}}
}

// Prepend returns a node that means head·tail in every context. It joins all
// neighbours that repeat one body and no others, so that the result does not depend
// on how a concatenation is cut into heads.
func (b *Builder) Prepend(head, tail term.ID) term.ID {
	t := b.t
	b.factors = t.AppendFactors(b.factors[:0], b.expr(head))
	for _, factor := range slices.Backward(b.factors) {
		if tail != term.Epsilon {
			next, rest := t.Split(tail)
			x, xLo, xHi := t.Counted(factor)
			y, yLo, yHi := t.Counted(next)
			if x == y {
				joined, ok := b.counted(x, uint64(xLo)+uint64(yLo), uint64(xHi)+uint64(yHi), max(xHi, yHi) == term.Unbounded)
				if ok {
					factor, tail = joined, rest
				}
			}
		}
		tail = t.Concat(factor, tail)
	}
	return tail
}
