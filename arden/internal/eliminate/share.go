package eliminate

import (
	"cmp"
	"slices"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// shared returns g with each equation that contains all of another referring to
// that one instead. This finds the optional parts of a?b?c?, which otherwise
// each unknown before them repeats. It returns nil if no equation contains another.
func (x *search) shared(g graph) graph {
	g = slices.Clone(g) // rows are replaced, never changed
	m := x.meter()
	users, changed := g.mirrored(m), false
	var largestFirst []int
	for unknown := FirstState; unknown < len(g); unknown++ {
		if len(g[unknown]) > 1 {
			largestFirst = append(largestFirst, unknown)
		}
	}
	slices.SortStableFunc(largestFirst, func(a, b int) int { return cmp.Compare(len(g[b]), len(g[a])) })
	coefficients := meter.Make[term.ID](m, len(g)) // of the equation at hand, by unknown
	for _, part := range largestFirst {
		if x.exhausted() {
			break
		}
		var fewest []Term
		for _, t := range g[part] {
			coefficients[t.Unknown] = t.Coefficient
			if list := users[mirroredUnknown(t.Unknown)]; fewest == nil || len(list) < len(fewest) {
				fewest = list
			}
		}
		for _, user := range fewest {
			whole := mirroredUnknown(user.Unknown)
			if whole == part {
				continue
			}
			if rest, ok := x.rowMinus(g[whole], coefficients, len(g[part])); ok && len(rest) < len(g[whole]) {
				g[whole], changed = x.withReference(rest, part), true
				users.add(m, part, term.Epsilon, user.Unknown)
			}
		}
		for _, t := range g[part] {
			coefficients[t.Unknown] = term.Empty
		}
	}
	if !changed {
		return nil
	}
	return g
}

// rowMinus returns what is left of whole if it contains the n terms of part.
func (x *search) rowMinus(whole []Term, part []term.ID, n int) ([]Term, bool) {
	x.b.Spend(1 + len(whole)/8)
	t := x.b.Table()
	for _, own := range whole {
		switch other := part[own.Unknown]; {
		case other == own.Coefficient:
			n--
		case t.Op(other) == term.OpSet && t.Op(own.Coefficient) == term.OpSet && t.Symbols(other).SubsetOf(t.Symbols(own.Coefficient)):
			n--
		}
	}
	if n > 0 {
		return nil, false
	}
	var rest []Term
	for _, own := range whole {
		other := part[own.Unknown]
		if other == own.Coefficient {
			continue
		}
		if other != term.Empty {
			if less := t.Set(t.Symbols(own.Coefficient).Minus(t.Symbols(other))); x.b.Cost(less) < x.b.Cost(own.Coefficient) {
				own.Coefficient = less
			}
		}
		rest = append(rest, own)
	}
	return rest, true
}

// withReference adds to row the term that is unknown itself.
func (x *search) withReference(row []Term, unknown int) []Term {
	if i := find(row, unknown); i >= 0 {
		row[i].Coefficient = x.b.Union(row[i].Coefficient, term.Epsilon)
		return row
	}
	return append(row, Term{term.Epsilon, unknown})
}
