package syntax

import (
	"slices"

	"github.com/rxalg/rxalg/algebra/symbols"
)

// Surrogates splits the set of a node in a tree of units into its whole symbols and
// the surrogates that it spells.
func Surrogates(set symbols.Set) (whole symbols.Set, halves []symbols.Range) {
	for _, r := range surrogatesIn(set, firstHigh, lastSurrogate) {
		halves = append(halves, symbols.Range{Lo: firstHigh + r.Lo, Hi: firstHigh + r.Hi})
	}
	return set.Minus(astral(set)), halves
}

// ByCodePoints returns n, a node of a tree of units, as its author is likely to have
// meant it: two halves in a row are a whole symbol, and a class of every half has
// every astral symbol. The two agree on texts without astral symbols. It reports
// false if some halves are left that have no such reading.
func ByCodePoints(n *Node) (*Node, bool) {
	if n.Kind == Class {
		halves := astral(n.Set)
		return n, halves.IsEmpty() || halves.Equal(astral(symbols.All()))
	}
	changed := *n
	changed.Subs = make([]*Node, 0, len(n.Subs))
	for rest := n.Subs; len(rest) > 0; rest = rest[1:] {
		if n.Kind == Concat && len(rest) > 1 && isHalf(rest[0], firstHigh) && isHalf(rest[1], firstLow) {
			changed.Subs = append(changed.Subs, &Node{Kind: Class, Start: rest[0].Start, End: rest[1].End, Set: paired(rest[0].Set, rest[1].Set)})
			rest = rest[1:]
			continue
		}
		sub, ok := ByCodePoints(rest[0])
		if !ok {
			return n, false
		}
		changed.Subs = append(changed.Subs, sub)
	}
	changed.Subs = slices.Clip(changed.Subs)
	return &changed, true
}
