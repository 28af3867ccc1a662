package convert

import (
	"slices"
	"strings"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/arden/convert/internal/rewrite"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// split converts each part on its own, and then proves them together.
func (c *conversion) split() Parts {
	c.textsOnly, c.isAsGiven = true, false
	parts := c.parts()
	result := Parts{AllOf: []string{}, NoneOf: []string{}}
	trees := make([]*syntax.Tree, len(parts))
	var mending []string
	for i, part := range parts {
		each := *c
		if part.Node != nil {
			each.source, each.root = c.treeWith(part.Node), part.Node
			each.source.Groups = []string{""}
		}
		best := each.best()
		trees[i], mending = best.tree, append(mending, best.mending...)
		list := &result.AllOf
		if part.Negated {
			list = &result.NoneOf
		}
		if !slices.Contains(*list, trees[i].Pattern) {
			*list = append(*list, trees[i].Pattern)
		}
	}
	allowed, differ := c.tolerances(trees...), c.differenceFromParts(parts, trees)
	if meter.Must(differ(allowed, c.budget)) != nil {
		meter.Fail(errUnproved)
	}
	result.Notes = c.notesOnTolerances(allowed, differ)
	result.Notes = append(result.Notes, c.noteOnSplit(parts), c.noteOnSourceUnits(), c.noteOnBacktracking(trees...))
	result.Notes = tidyNotes(append(result.Notes, mending...))
	return result
}

// noteOnSplit says why a pattern that has something to split has stayed whole, or is "".
func (c *conversion) noteOnSplit(parts []rewrite.Part) string {
	isCondition := func(n *syntax.Node) bool {
		return rewrite.IsBoolean(n) || n.Kind == syntax.Lookahead && strings.HasPrefix(c.source.Pattern[n.Start:], "(?")
	}
	if len(parts) > 1 || parts[0].Negated || rewrite.Find(c.source.Root, isCondition) == nil {
		return ""
	}
	return "the pattern stays whole, as no parts were proved equal to it: each could be found at another place in a text, unless the pattern is anchored"
}

// parts returns the most parts that are proved to do the work of the source. The
// last resort is one part without a Node, which stands for the source itself.
func (c *conversion) parts() []rewrite.Part {
	if c.root == nil {
		return []rewrite.Part{{}}
	}
	for _, all := range []bool{true, false} {
		if parts := rewrite.Split(c.root, all); c.areEqual(parts, c.share(matchShare)) {
			return c.shortened(parts)
		}
	}
	return []rewrite.Part{{}}
}

// shortened drops what the other parts make needless: the ^.* of ^.*\d, or all of a
// part that says next to nothing.
func (c *conversion) shortened(parts []rewrite.Part) []rewrite.Part {
	if len(parts) == 1 {
		return parts
	}
	for i, part := range parts {
		for _, looser := range rewrite.Loosened(part.Node) {
			changed := slices.Clone(parts)
			changed[i].Node = looser
			if c.areEqual(changed, c.share(trialShare)) {
				parts = changed
				break
			}
		}
	}
	if others := parts[:len(parts)-1]; c.areEqual(others, c.share(trialShare)) {
		return others
	}
	return parts
}

func (c *conversion) areEqual(parts []rewrite.Part, budget limit.Budget) bool {
	trees := make([]*syntax.Tree, len(parts))
	for i, part := range parts {
		trees[i] = c.treeWith(part.Node)
	}
	witness, err := c.differenceFromParts(parts, trees)(c.tolerances(), budget)
	return witness == nil && err == nil
}

// differenceFromParts compares the source with parts, which trees stand for.
func (c *conversion) differenceFromParts(parts []rewrite.Part, trees []*syntax.Tree) search {
	return c.differenceFrom(func(t *term.Table) algebra.Expr {
		store, conditions := (*algebra.Store)(t), make([]algebra.Expr, len(parts))
		for i, part := range parts {
			conditions[i] = c.texts(trees[i], t)
			if part.Negated {
				conditions[i] = store.Complement(conditions[i])
			}
		}
		return store.Intersect(conditions...)
	})
}
