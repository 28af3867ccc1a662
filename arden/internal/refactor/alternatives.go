package refactor

import (
	"slices"

	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// alternate rewrites an alternation whose alternatives are done.
func (w *rewriter) alternate(at place, alternatives ...*node) *node {
	whole := alternation(alternatives...)
	key := placedShape{w.of(whole).shape, at}
	if w.alternations[key] == nil {
		w.alternations[key] = w.factorBothWays(at, w.mergeClasses(w.withoutRepeats(operands(syntax.Alternate, whole))))
	}
	return w.alternations[key]
}

func (w *rewriter) factorBothWays(at place, list []*node) *node {
	if len(list) == 1 {
		return list[0]
	}
	// Either end may be the one to take out first.
	best := w.optional(list)
	for _, ends := range [][]end{{beginning, ending}, {ending, beginning}} {
		factored := list
		for _, e := range ends {
			factored = w.factor(at, factored, e)
		}
		if other := w.optional(factored); w.lengthAt(at, other) < w.lengthAt(at, best) {
			best = other
		}
	}
	return best
}

// withoutRepeats drops each alternative that an earlier one is written like.
func (w *rewriter) withoutRepeats(list []*node) (kept []*node) {
	seen := map[int]bool{}
	for _, alternative := range list {
		if f := w.of(alternative); !seen[f.shape] || f.captures {
			seen[f.shape], kept = true, append(kept, alternative)
		}
	}
	return kept
}

// gather returns list[0] with the later alternatives that belong with it and can
// move up to it, and the rest. One can pass another that never matches where it does.
func (w *rewriter) gather(list []*node, belongs func(*node) bool) (together, rest []*node) {
	together = []*node{list[0]}
	passed := facts{least: 1} // of the rest, taken as one
	for _, later := range list[1:] {
		w.meter.Work(1)
		f := w.of(later)
		canPass := len(rest) == 0 || (!f.captures || !passed.captures) && (w.bold || f.excludes(&passed))
		if canPass && belongs(later) {
			together = append(together, later)
			continue
		}
		rest = append(rest, later)
		passed.least, passed.captures = min(passed.least, f.least), passed.captures || f.captures
		if !f.first.SubsetOf(passed.first) {
			passed.first = passed.first.Union(f.first)
		}
	}
	return together, rest
}

// mergeClasses joins alternatives of one symbol into a class.
func (w *rewriter) mergeClasses(list []*node) (merged []*node) {
	isClass := func(n *node) bool { return is(n, syntax.Class) }
	for len(list) > 0 {
		if !isClass(list[0]) {
			merged, list = append(merged, list[0]), list[1:]
			continue
		}
		together, rest := w.gather(list, isClass)
		union := together[0]
		for _, other := range together[1:] {
			union = class(union.Set.Union(other.Set))
		}
		// Beside other alternatives, a|b is shorter than [ab].
		if apart := alternation(together...); len(merged)+len(rest) > 0 && w.length(apart) < w.length(union) {
			union = apart
		}
		merged, list = append(merged, operands(syntax.Alternate, union)...), rest
	}
	return merged
}

// optional writes an empty alternative at either end as a ? on the others.
func (w *rewriter) optional(list []*node) *node {
	last := len(list) - 1
	others, lazy := list[:last], false
	switch {
	case last == 0 || !isEmpty(list[0]) && !isEmpty(list[last]):
		return alternation(list...)
	case !isEmpty(list[last]):
		others, lazy = list[1:], true
	}
	body := w.alternate(asFactor, others...)
	if w.of(body).least == 0 && !w.bold { // engines differ on an empty iteration
		return alternation(list...)
	}
	return w.repeat(run{body, 0, 1, lazy})
}

// An end is where alternatives have factors in common.
type end bool

const beginning, ending end = false, true

// from returns the factors of n, from that end inwards. A short count is written
// out, so that "tt" has a beginning in common with "ta".
func (e end) from(n *node) (factors []*node) {
	for _, factor := range factorsOf(n) {
		if r := runOf(factor); r.isFixed() && r.min <= longestUnrolled && is(r.body, syntax.Class) {
			factors = append(factors, slices.Repeat([]*node{r.body}, int(r.min))...)
		} else {
			factors = append(factors, factor)
		}
	}
	return e.inOrder(factors)
}

// inOrder turns factors from this end inwards into the order of the text, or back.
func (e end) inOrder(factors []*node) []*node {
	if e == ending {
		factors = slices.Clone(factors)
		slices.Reverse(factors)
	}
	return factors
}

// shared counts the factors at an end of some alternatives that can be taken out.
// A beginning with a choice of its own cannot: the engine would try every
// alternative for its first choice before the second.
func (w *rewriter) shared(e end, alternatives ...*node) int {
	common := e.from(alternatives[0])
	for _, other := range alternatives[1:] {
		factors, n := e.from(other), 0
		for n < min(len(common), len(factors)) && w.alike(common[n], factors[n]) {
			if f := w.of(common[n]); f.captures || e == beginning && !w.bold && !f.hasOneOutcome() {
				break
			}
			n++
		}
		common = common[:n]
	}
	return len(common)
}

// factor takes out what alternatives have in common at one end, where that is shorter.
func (w *rewriter) factor(at place, list []*node, e end) (factored []*node) {
	for len(list) > 0 {
		first := list[0]
		together, rest := w.gather(list, func(later *node) bool { return w.shared(e, first, later) > 0 })
		if len(together) == 1 {
			factored, list = append(factored, first), rest
			continue
		}
		n, remainders := w.shared(e, together...), make([]*node, len(together))
		for i, alternative := range together {
			remainders[i] = w.concatenate(e.inOrder(e.from(alternative)[n:])...)
		}
		joint := w.concatenate(e.inOrder(append(e.from(first)[:n], w.alternate(asFactor, remainders...)))...)
		within := asWhole
		if len(factored)+len(rest) == 0 {
			within = at
		}
		if w.lengthAt(within, joint) < w.lengthAt(within, alternation(together...)) {
			factored, list = append(factored, joint), rest
		} else {
			factored, list = append(factored, first), list[1:]
		}
	}
	return factored
}
