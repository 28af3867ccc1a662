package rewrite

import (
	"github.com/rxalg/rxalg/internal/expr/printer"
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
	return concat(append(parts, &node{Kind: syntax.Repeat, Min: lo, Max: hi, Lazy: n.Lazy && lo < hi, Subs: n.Subs})...)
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
		product = uint32(min(uint64(product)*uint64(largestCount(n.Min, n.Max)), term.Unbounded))
	}
	return product
}

// HasLargeCount reports whether Counted would change n.
func HasLargeCount(n *node, to *syntax.Dialect) bool {
	if to.Engine == syntax.GoEngine {
		return countProduct(n) > to.MaxCount
	}
	return has(n, func(n *node) bool { return n.Kind == syntax.Repeat && largestCount(n.Min, n.Max) > to.MaxCount })
}

// WithCountsJoined undoes Counted: it returns n with each run of repeats of one operand
// as one repeat. This rule is exact, as it takes only operands of one length that
// have no choice in them, so that the run tries the same totals in the same order.
func (r *Rewriter) WithCountsJoined(n *node) *node {
	return upwards(n, func(n *node) *node {
		if n.Kind == syntax.Repeat && n.Min == 0 && n.Max == 1 {
			if list := factors(n.Subs[0]); len(list) == 1 && isRigidRepeat(list[0]) {
				return repeat(list[0], 0, 1, n.Lazy)
			}
		}
		if n.Kind != syntax.Concat || isAtomic(n) || printer.IsToken(n) {
			return n
		}
		var joined []*node
		for _, next := range n.Subs {
			last := len(joined) - 1
			if last < 0 || !r.canJoin(joined[last], next) {
				joined = append(joined, next)
				continue
			}
			sum := *next
			sum.Min, sum.Max = joined[last].Min+next.Min, uint32(min(uint64(joined[last].Max)+uint64(next.Max), term.Unbounded))
			sum.Lazy = next.Lazy || joined[last].Lazy
			joined[last] = &sum
		}
		return withSubs(n, joined...)
	})
}

func isRigidRepeat(n *node) bool {
	return n.Kind == syntax.Repeat && !n.Subs[0].HasChoice() && !mayBeEmpty(n.Subs[0]) && !has(n, isAssertion) && !has(n, IsBoolean)
}

func (r *Rewriter) canJoin(a, b *node) bool {
	return isRigidRepeat(a) && isRigidRepeat(b) && !has(a, isGroup) && (b.Min > 0 || !has(b, isGroup)) &&
		(a.Lazy == b.Lazy || a.Min == a.Max && !a.Lazy || b.Min == b.Max && !b.Lazy) && r.lower(a.Subs[0]) == r.lower(b.Subs[0])
}
