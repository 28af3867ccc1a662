package rewrite

import (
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
