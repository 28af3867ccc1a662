package rewrite

import (
	"slices"

	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// maxLookbehinds is how many lookbehinds of one length may stand for one that varies.
const maxLookbehinds = 24

// withFixedLookbehinds returns n with each lookbehind that the dialect refuses
// written as some of one length each, where it has that few lengths.
func (r *Rewriter) withFixedLookbehinds(n *node) *node {
	return upwards(n, func(n *node) *node {
		if n.Kind != syntax.Lookbehind || r.accepts(n) {
			return n
		}
		bodies := ofOneLength(withLeastStart(WithoutGroups(n.Subs[0])))
		if bodies == nil {
			return n
		}
		if joined := withSubs(n, alternate(bodies...)); r.accepts(joined) {
			return joined
		}
		for i, body := range bodies {
			bodies[i] = withSubs(n, body)
		}
		if n.Negated {
			return concat(bodies...)
		}
		return alternate(bodies...)
	})
}

// withLeastStart returns n with the repeats at its start at their least counts. A
// text that ends with a match of n ends with a match of that too.
func withLeastStart(n *node) *node {
	switch {
	case isAtomic(n):
		return n
	case n.Kind == syntax.Repeat && n.Min == 1:
		return withLeastStart(n.Subs[0])
	case n.Kind == syntax.Repeat:
		return repeat(n.Subs[0], n.Min, n.Min, false)
	case n.Kind == syntax.Alternate:
		return mapSubs(n, withLeastStart)
	case n.Kind == syntax.Concat:
		for i, sub := range n.Subs {
			if first := withLeastStart(sub); !isEpsilon(first) {
				return concat(first, concat(n.Subs[i+1:]...))
			}
		}
		return concat()
	}
	return n
}

// ofOneLength returns nodes of one length each that together match what n does, or
// nil if that takes too many.
func ofOneLength(n *node) (list []*node) {
	lo, hi := lengths(n)
	varies := func(n *node) bool { return n.Kind == syntax.Repeat && n.Min < n.Max }
	switch {
	case isLookaround(n), lo == hi && !has(n, varies):
		return []*node{n}
	case hi-lo > maxLookbehinds || isAtomic(n) || IsBoolean(n):
		return nil
	case n.Kind == syntax.Concat:
		return inSequence(n.Subs)
	}
	branches := n.Subs
	if n.Kind == syntax.Repeat {
		if n.Min == n.Max {
			return inSequence(slices.Repeat(n.Subs, int(n.Min)))
		}
		branches = nil
		for count := n.Min; count <= min(n.Max, n.Min+maxLookbehinds); count++ {
			branches = append(branches, repeat(n.Subs[0], count, count, false))
		}
	}
	for _, branch := range branches {
		more := ofOneLength(branch)
		if more == nil || len(list)+len(more) > maxLookbehinds {
			return nil
		}
		list = append(list, more...)
	}
	return list
}

func inSequence(subs []*node) []*node {
	list := []*node{concat()}
	for _, sub := range subs {
		ends := ofOneLength(sub)
		if ends == nil || len(list)*len(ends) > maxLookbehinds {
			return nil
		}
		var longer []*node
		for _, start := range list {
			for _, end := range ends {
				longer = append(longer, concat(start, end))
			}
		}
		list = longer
	}
	return list
}
