// Package rewrite turns a syntax tree into one that a dialect can write, and
// changes as little of it as it can.
//
// Its rules hold in the usual case and not in every one, so each result is only a
// candidate, which the caller must prove. No function changes its operands. Failure
// to keep within a budget unwinds as a meter's does.
package rewrite

import (
	"slices"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/printer"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

type node = syntax.Node

func class(set symbols.Set) *node { return &node{Kind: syntax.Class, Set: set} }

func never() *node { return class(symbols.Set{}) }

func textStart() *node { return &node{Kind: syntax.Anchor, Test: term.LineStart} }

func textEnd() *node { return &node{Kind: syntax.Anchor, Test: term.LineEnd} }

func isNever(n *node) bool { return n.Kind == syntax.Class && n.Set.IsEmpty() }

func isEpsilon(n *node) bool { return n.Kind == syntax.Concat && len(n.Subs) == 0 }

func isTextStart(n *node) bool {
	return n.Kind == syntax.Anchor && n.Test == term.LineStart && n.Set.IsEmpty()
}

func isTextEnd(n *node) bool {
	return n.Kind == syntax.Anchor && n.Test == term.LineEnd && n.Set.IsEmpty()
}

func isLookaround(n *node) bool { return n.Kind == syntax.Lookahead || n.Kind == syntax.Lookbehind }

// IsBoolean reports whether n is an & or a ~( ).
func IsBoolean(n *node) bool { return n.Kind == syntax.Intersect || n.Kind == syntax.Complement }

func isAtomic(n *node) bool {
	return n.Form == syntax.AtomicGroup || n.Form == syntax.PossessiveRepeat
}

func isGroup(n *node) bool { return n.Kind == syntax.Group }

// concat returns the factors in order, with sequences among them opened.
func concat(factors ...*node) *node {
	var subs []*node
	for _, factor := range factors {
		switch {
		case isNever(factor):
			return factor
		case factor.Kind == syntax.Concat && factor.Form == syntax.AsItsKind:
			subs = append(subs, factor.Subs...)
		default:
			subs = append(subs, factor)
		}
	}
	if len(subs) == 1 {
		return subs[0]
	}
	return &node{Kind: syntax.Concat, Subs: subs}
}

// alternate returns the branches that can match, in order.
func alternate(branches ...*node) *node {
	branches = slices.DeleteFunc(slices.Clone(branches), isNever)
	switch last := len(branches) - 1; {
	case last < 0:
		return never()
	case last == 0:
		return branches[0]
	case isEpsilon(branches[last]):
		return repeat(alternate(branches[:last]...), 0, 1, false)
	}
	return &node{Kind: syntax.Alternate, Subs: branches}
}

func repeat(body *node, lo, hi uint32, lazy bool) *node {
	switch {
	case hi == 0, isEpsilon(body), isNever(body) && lo == 0:
		return concat()
	case lo == 1 && hi == 1, isNever(body):
		return body
	case lo == 0 && hi == 1 && body.Kind == syntax.Repeat && body.Min == 1 && body.Lazy == lazy:
		return repeat(body.Subs[0], 0, body.Max, lazy)
	}
	return &node{Kind: syntax.Repeat, Min: lo, Max: hi, Lazy: lazy && lo < hi, Subs: []*node{body}}
}

func lookaround(kind syntax.Kind, negated bool, body *node) *node {
	return &node{Kind: kind, Negated: negated, Subs: []*node{body}}
}

// withSubs returns n with other operands. It is then no token any more.
func withSubs(n *node, subs ...*node) *node {
	if slices.Equal(subs, n.Subs) {
		return n
	}
	changed := *n
	changed.Subs = subs
	if printer.IsToken(n) {
		changed.Form = syntax.AsItsKind
	}
	if isAtomic(n) {
		changed.Written = subs[0]
	}
	return &changed
}

// mapSubs returns n with change applied to each operand.
func mapSubs(n *node, change func(*node) *node) *node {
	subs := make([]*node, len(n.Subs))
	for i, sub := range n.Subs {
		subs[i] = change(sub)
	}
	return withSubs(n, subs...)
}

// upwards returns n with change applied to every node, operands first.
func upwards(n *node, change func(*node) *node) *node {
	return change(mapSubs(n, func(sub *node) *node { return upwards(sub, change) }))
}

// Find returns the first node under n, or n itself, that passes test, or nil.
func Find(n *node, test func(*node) bool) *node {
	if test(n) {
		return n
	}
	for _, sub := range n.Subs {
		if found := Find(sub, test); found != nil {
			return found
		}
	}
	return nil
}

func has(n *node, test func(*node) bool) bool { return Find(n, test) != nil }

// factors returns the sequence that n is, without needless parentheses.
func factors(n *node) (list []*node) {
	if n.Kind != syntax.Concat || isAtomic(n) || printer.IsToken(n) {
		return []*node{n}
	}
	for _, sub := range n.Subs {
		if sub.Form == syntax.PlainGroup && sub.Subs[0].Kind == syntax.Alternate || sub.Form == syntax.BranchReset {
			list = append(list, sub)
		} else {
			list = append(list, factors(sub)...)
		}
	}
	return list
}

// WithoutGroups returns n with parentheses that do not capture.
func WithoutGroups(n *node) *node {
	return upwards(n, func(n *node) *node {
		if isGroup(n) {
			return n.Subs[0]
		}
		return n
	})
}

// Size counts the nodes of n.
func Size(n *node) int {
	size := 1
	for _, sub := range n.Subs {
		size += Size(sub)
	}
	return size
}

// Nesting returns how deep the parentheses in n are, for a tree as it was read.
func Nesting(n *node) (depth int) {
	for _, sub := range n.Subs {
		depth = max(depth, Nesting(sub))
	}
	if isGroup(n) || isLookaround(n) || n.Form == syntax.PlainGroup || n.Form == syntax.AtomicGroup {
		depth++
	}
	return depth
}

// lengths bounds the lengths of what n matches, up to term.Unbounded.
func lengths(n *node) (lo, hi uint64) {
	switch n.Kind {
	case syntax.Literal:
		lo = uint64(utf8.RuneCountInString(n.Text))
		hi = lo
	case syntax.Class:
		lo, hi = 1, 1
	case syntax.Concat, syntax.Group:
		for _, sub := range n.Subs {
			least, most := lengths(sub)
			lo, hi = lo+least, hi+most
		}
	case syntax.Alternate:
		lo = term.Unbounded
		for _, sub := range n.Subs {
			least, most := lengths(sub)
			lo, hi = min(lo, least), max(hi, most)
		}
	case syntax.Repeat:
		lo, hi = lengths(n.Subs[0])
		lo, hi = lo*uint64(n.Min), hi*uint64(n.Max)
	case syntax.Intersect, syntax.Complement:
		hi = term.Unbounded
	}
	return min(lo, term.Unbounded), min(hi, term.Unbounded)
}

func mayBeEmpty(n *node) bool {
	lo, _ := lengths(n)
	return lo == 0
}

func isZeroWidth(n *node) bool {
	_, hi := lengths(n)
	return hi == 0
}

// mirror returns the tree that matches the reverse of each match of n, in the
// reverse of its text. Two mirrorings give back a tree like n.
func mirror(n *node) *node {
	changed := *n
	switch n.Kind {
	case syntax.Literal:
		text := []rune(n.Text)
		slices.Reverse(text)
		changed.Text = string(text)
	case syntax.Anchor:
		changed.Test = mirrorTest(n.Test)
	case syntax.Lookahead:
		changed.Kind = syntax.Lookbehind
	case syntax.Lookbehind:
		changed.Kind = syntax.Lookahead
	}
	changed.Subs = make([]*node, len(n.Subs))
	for i, sub := range n.Subs {
		changed.Subs[i] = mirror(sub)
	}
	if n.Kind == syntax.Concat {
		slices.Reverse(changed.Subs)
	}
	if isAtomic(n) {
		changed.Written = changed.Subs[0]
	}
	return &changed
}

func mirrorTest(test term.Test) term.Test {
	const table = term.WordBoundary | term.NotWordBoundary
	const startIsIn, endIsIn = term.LineStart &^ table, term.LineEnd &^ table
	mirrored := test & term.NotWordBoundary
	for _, pair := range [][2]term.Test{{term.WordStart, term.WordEnd}, {startIsIn, endIsIn}} {
		for i, bit := range pair {
			if test&bit != 0 {
				mirrored |= pair[1-i]
			}
		}
	}
	return mirrored
}
