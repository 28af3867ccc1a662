package rewrite

import (
	"slices"

	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Engines differ on whether an iteration may match nothing, and on whether it clears
// the groups of the one before. These rewritings keep the language, and each makes
// one engine do as some other does in the usual cases.

// RepeatsEmpty reports whether n is a repeat with an optional iteration that can
// match nothing.
func RepeatsEmpty(n *node) bool {
	return n.Kind == syntax.Repeat && n.Min < n.Max && mayBeEmpty(n.Subs[0])
}

// SkipsGroup reports whether n is a repeat in which an iteration may pass by a group
// that an earlier one has set.
func SkipsGroup(n *node) bool {
	return n.Kind == syntax.Repeat && n.Max > 1 && has(n.Subs[0], func(n *node) bool {
		return (n.Kind == syntax.Alternate || n.Kind == syntax.Repeat && n.Min == 0) && has(n, isGroup)
	})
}

// IterationVariants returns the rewritings of n that differ from it.
func IterationVariants(n *node) (variants []*node) {
	for _, rules := range [][]func(*node) *node{
		{optionAsBranch},
		{withoutEmptyIterations},
		{optionAsBranch, starAsPlus},
		{optionAsBranch, loopOnce},
		{withoutEmptyIterations, lastIterationApart},
		{optionAsBranch, lastIterationApart},
	} {
		before, variant := n, n
		for _, rule := range rules {
			before, variant = variant, upwards(variant, rule)
		}
		if variant != before { // or else an earlier variant is the same
			variants = append(variants, variant)
		}
	}
	return variants
}

// optionAsBranch writes x? as (?:x|), in which JavaScript lets x match nothing.
func optionAsBranch(n *node) *node {
	if !RepeatsEmpty(n) || n.Max != 1 {
		return n
	}
	branches := []*node{n.Subs[0], concat()}
	if n.Lazy {
		slices.Reverse(branches)
	}
	return &node{Kind: syntax.Alternate, Subs: branches}
}

// starAsPlus lets the first iteration of (x*)* match nothing.
func starAsPlus(n *node) *node {
	if !RepeatsEmpty(n) || n.Min > 0 || n.Max == 1 || n.Lazy {
		return n
	}
	return repeat(n.Subs[0], 1, n.Max, false)
}

// loopOnce writes (x*)* as (x*).
func loopOnce(n *node) *node {
	if !RepeatsEmpty(n) || n.Max == 1 {
		return n
	}
	if inner := factors(WithoutGroups(n.Subs[0])); len(inner) != 1 || inner[0].Kind != syntax.Repeat || inner[0].Max != term.Unbounded {
		return n
	}
	return n.Subs[0]
}

// withoutEmptyIterations writes (x*)? as (x+)?, as JavaScript runs it.
func withoutEmptyIterations(n *node) *node {
	if !RepeatsEmpty(n) || n.Min > 0 {
		return n
	}
	if body := nonEmpty(n.Subs[0]); body != nil {
		return withSubs(n, body)
	}
	return n
}

// nonEmpty returns the matches of n that are not empty, in their order and with
// each group once, or nil.
func nonEmpty(n *node) *node {
	switch {
	case !mayBeEmpty(n):
		return n
	case isAtomic(n):
		return nil
	case isZeroWidth(n) && !has(n, isGroup):
		return never()
	case n.Kind == syntax.Repeat && n.Min == 0:
		if body := nonEmpty(n.Subs[0]); body != nil {
			return repeat(body, 1, n.Max, n.Lazy)
		}
	case n.Kind == syntax.Alternate, len(n.Subs) == 1 && (n.Kind == syntax.Concat || isGroup(n)):
		subs := make([]*node, len(n.Subs))
		for i, sub := range n.Subs {
			if subs[i] = nonEmpty(sub); subs[i] == nil {
				return nil
			}
		}
		return tidied(withSubs(n, subs...), n)
	case n.Kind == syntax.Concat && !has(n, isGroup):
		first, rest := nonEmpty(n.Subs[0]), concat(n.Subs[1:]...)
		if later := nonEmpty(rest); first != nil && later != nil {
			return alternate(concat(first, rest), later)
		}
	}
	return nil
}

// lastIterationApart leaves groups only in the last iteration of a repeat, which it
// writes after the others.
func lastIterationApart(n *node) *node {
	if n.Kind != syntax.Repeat || n.Max <= 1 || !has(n, isGroup) || !RepeatsEmpty(n) && !SkipsGroup(n) {
		return n
	}
	return withLastIteration(n)
}

// LastIterationsApart returns n with the last iteration written after the others, in
// each repeat without a choice that has one of those groups.
func LastIterationsApart(n *node, groups []int) *node {
	return upwards(n, func(n *node) *node {
		if n.Kind != syntax.Repeat || n.Max <= 1 || n.Subs[0].HasChoice() || !hasAnyGroup(n, groups) {
			return n
		}
		return withLastIteration(n)
	})
}

// AtomicForPossessive returns n with (?>x*) for each x*+ that has one of those groups.
func AtomicForPossessive(n *node, groups []int) *node {
	return upwards(n, func(n *node) *node {
		if n.Form != syntax.PossessiveRepeat || !hasAnyGroup(n, groups) {
			return n
		}
		return &node{Kind: syntax.Concat, Form: syntax.AtomicGroup, Subs: []*node{n.Written}, Written: n.Written}
	})
}

func hasAnyGroup(n *node, groups []int) bool {
	return has(n, func(n *node) bool { return isGroup(n) && slices.Contains(groups, n.Index) })
}

// AlwaysSet returns the groups that every match of n sets, each a fixed number of times.
func AlwaysSet(n *node) (groups []int) {
	switch {
	case isAtomic(n):
		return AlwaysSet(n.Written)
	case n.Kind == syntax.Alternate, n.Negated, n.Kind == syntax.Repeat && (n.Min < n.Max || n.Max == 0):
		return nil
	case isGroup(n):
		groups = []int{n.Index}
	}
	for _, sub := range n.Subs {
		groups = append(groups, AlwaysSet(sub)...)
	}
	return groups
}

func withLastIteration(n *node) *node {
	body := n.Subs[0]
	lo, hi := term.Remaining(n.Min, n.Max)
	both := concat(repeat(WithoutGroups(body), lo, hi, n.Lazy), body)
	if n.Min > 0 || mayBeEmpty(body) {
		return both
	}
	return repeat(both, 0, 1, n.Lazy)
}
