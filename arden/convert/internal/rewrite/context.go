package rewrite

import (
	"slices"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Captured returns n with a group 1 around all but the assertions at its two ends,
// which has the same span as the match of n. It returns n if that has one already.
func Captured(n *node) *node {
	list := factors(n)
	start, end := 0, len(list)
	for start < end && isZeroWidth(list[start]) && !has(list[start], isGroup) {
		start++
	}
	for start < end && isZeroWidth(list[end-1]) && !has(list[end-1], isGroup) {
		end--
	}
	if end == start+1 && isGroup(list[start]) && list[start].Index == 1 {
		return n
	}
	middle := upwards(concat(list[start:end]...), func(n *node) *node {
		if !isGroup(n) {
			return n
		}
		later := *n
		later.Index++
		return &later
	})
	group := &node{Kind: syntax.Group, Index: 1, Subs: []*node{middle}}
	return concat(concat(list[:start]...), group, concat(list[end:]...))
}

// InWholeText returns a pattern whose match is every text in which a search finds
// n, with the groups of that search.
func InWholeText(n *node) *node {
	skip := func(lazy bool) *node { return repeat(class(symbols.All()), 0, term.Unbounded, lazy) }
	return concat(textStart(), skip(true), n, skip(false))
}

// Numbered returns n with its groups numbered in order, and their old numbers. Where
// a rewriting has copied a group, only the first copy captures. The groups that share
// a number in a branch reset go on doing so if the dialect has one.
func Numbered(n *node, hasBranchReset bool) (*node, []int) {
	old, renumbered := []int{0}, map[int]int{}
	var number func(n *node, inReset bool) *node
	number = func(n *node, inReset bool) *node {
		inReset = inReset || n.Form == syntax.BranchReset
		below := func(sub *node) *node { return number(sub, inReset) }
		switch isCopy := renumbered[n.Index] > 0; {
		case !isGroup(n):
			return mapSubs(n, below)
		case isCopy && !inReset:
			return below(n.Subs[0])
		case !isCopy || !hasBranchReset:
			renumbered[n.Index], old = len(old), append(old, n.Index)
		}
		changed := *n
		changed.Index = renumbered[n.Index]
		return mapSubs(&changed, below)
	}
	return number(n, false), old
}

// MatchesWholeText reports whether the anchors of n make each match the whole text.
func MatchesWholeText(n *node) bool { return reachesEdge(n, forwards) && reachesEdge(n, backwards) }

// reachesEdge reports whether each match of n, read that way, ends at an end of the text.
func reachesEdge(n *node, d direction) bool {
	switch n.Kind {
	case syntax.Alternate:
		return !slices.ContainsFunc(n.Subs, func(sub *node) bool { return !reachesEdge(sub, d) })
	case syntax.Concat, syntax.Group: // nothing can be matched beyond that end
		return slices.ContainsFunc(n.Subs, func(sub *node) bool { return reachesEdge(sub, d) })
	}
	return d == forwards && isTextEnd(n) || d == backwards && isTextStart(n)
}
