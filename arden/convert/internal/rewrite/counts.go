package rewrite

import (
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Counted returns n with no count above what the dialect's engine reads. A larger
// one becomes several repeats in a row, of which the last has the groups.
func (r *Rewriter) Counted(n *node) *node {
	// Go holds the product of nested counts against its limit.
	multiplies := r.to.Engine == syntax.GoEngine
	return upwards(n, func(n *node) *node {
		if n.Kind != syntax.Repeat {
			return n
		}
		most := r.to.MaxCount
		if multiplies {
			most /= countProduct(n.Subs[0])
		}
		if largestCount(n.Min, n.Max) <= most {
			return n
		}
		return r.inParts(n, most)
	})
}

func (r *Rewriter) inParts(n *node, most uint32) *node {
	body, lo, hi := n.Subs[0], n.Min, n.Max
	if lo == 0 && has(body, isGroup) {
		return repeat(r.inParts(repeat(body, 1, hi, n.Lazy), most), 0, 1, n.Lazy)
	}
	// The last part must match, so that it has the last iteration.
	var reserved uint32
	if has(body, isGroup) {
		reserved = 1
	}
	plain := WithoutGroups(body)
	var parts []*node
	for largestCount(lo, hi) > most {
		r.t.Meter().Work(1)
		least := min(lo-reserved, most)
		parts, lo = append(parts, repeat(plain, least, most, n.Lazy)), lo-least
		if hi != term.Unbounded {
			hi -= most
		}
	}
	return concat(append(parts, repeat(body, lo, hi, n.Lazy))...)
}

// largestCount returns the count that an engine holds against its limit.
func largestCount(lo, hi uint32) uint32 {
	if hi == term.Unbounded {
		return max(lo, 1)
	}
	return max(hi, 1)
}

// countProduct returns the largest product of nested counts in n.
func countProduct(n *node) uint32 {
	product := uint32(1)
	for _, sub := range n.Subs {
		product = max(product, countProduct(sub))
	}
	if n.Kind == syntax.Repeat {
		product *= largestCount(n.Min, n.Max)
	}
	return product
}
