package rewrite

import (
	"slices"
	"unicode"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/printer"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// Astral is the symbols above U+FFFF.
var Astral = symbols.Between(0x10000, unicode.MaxRune)

// ByPlanes returns n with a branch of its own for each category that a class has only
// up to U+FFFF, or only above, as the classes of Java's \b have. Such a branch can be
// written with the category's name, and the whole class only as a list.
func ByPlanes(n *node, categories []symbols.Set) *node {
	return upwards(n, func(n *node) *node {
		if n.Kind != syntax.Class || !printer.IsLarge(n.Set) {
			return n
		}
		rest, branches := n.Set, []*node{nil}
		for _, category := range categories {
			part := rest.Intersect(category)
			if printer.IsLarge(part) && !part.Equal(category) && (part.Equal(category.Minus(Astral)) || part.Equal(category.Intersect(Astral))) {
				rest, branches = rest.Minus(part), append(branches, class(part))
			}
		}
		if len(branches) == 1 {
			return n
		}
		branches[0] = class(rest)
		return alternate(branches...)
	})
}

// MatchesInsideSymbol reports whether a search may find n between the two UTF-16 code
// units of a symbol, where no class matches on either side.
func MatchesInsideSymbol(n *node) bool {
	// A pattern that matches the empty text everywhere is found at the start.
	return matchesEmpty(n, holdsInsideSymbol) && !matchesEmpty(n, func(*node) bool { return false })
}

func holdsInsideSymbol(assertion *node) bool {
	if assertion.Kind == syntax.Anchor {
		return assertion.Test.Holds(false, false)
	}
	return matchesEmpty(assertion.Subs[0], holdsInsideSymbol) != assertion.Negated
}

// matchesEmpty reports whether n matches the empty text where those assertions hold.
func matchesEmpty(n *node, holds func(assertion *node) bool) bool {
	switch n.Kind {
	case syntax.Anchor, syntax.Lookahead, syntax.Lookbehind:
		return holds(n)
	case syntax.Alternate:
		return slices.ContainsFunc(n.Subs, func(sub *node) bool { return matchesEmpty(sub, holds) })
	case syntax.Concat, syntax.Group:
		return !slices.ContainsFunc(n.Subs, func(sub *node) bool { return !matchesEmpty(sub, holds) })
	case syntax.Repeat:
		return n.Min == 0 || matchesEmpty(n.Subs[0], holds)
	}
	return false
}
