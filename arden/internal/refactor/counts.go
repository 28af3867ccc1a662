package refactor

import (
	"slices"

	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A run is a body repeated. Any node is a run of itself, once.
type run struct {
	body     *node
	min, max uint32
	lazy     bool
}

func runOf(n *node) run {
	if is(n, syntax.Repeat) {
		return run{n.Subs[0], n.Min, n.Max, n.Lazy}
	}
	return run{n, 1, 1, false}
}

func (r run) isFixed() bool { return r.min == r.max }

func (r run) node() *node {
	switch {
	case r.min == 1 && r.max == 1:
		return r.body
	case isEmpty(r.body):
		return r.body
	}
	return &node{Kind: syntax.Repeat, Min: r.min, Max: r.max, Lazy: r.lazy && !r.isFixed(), Subs: []*node{r.body}}
}

// largestCount is one that every engine reads. Counts are not joined beyond it.
const largestCount = 1000

// counted returns a run with those counts, and whether they may be written.
func counted(body *node, lo, hi uint64, lazy bool) (run, bool) {
	hi = min(hi, term.Unbounded)
	return run{body, uint32(lo), uint32(hi), lazy}, lo <= largestCount && (hi <= largestCount || hi == term.Unbounded)
}

// repeat rewrites a run whose body is done.
func (w *rewriter) repeat(outer run) *node {
	if outer.max == 0 && !w.of(outer.body).captures {
		return sequence()
	}
	if inner := runOf(outer.body); inner.body != outer.body && w.canNest(outer, inner) {
		lazy := outer.lazy && !outer.isFixed() || inner.lazy
		if both, ok := counted(inner.body, uint64(inner.min)*uint64(outer.min), uint64(inner.max)*uint64(outer.max), lazy); ok {
			return both.node()
		}
	}
	return outer.node()
}

// canNest reports whether a run of runs is one run.
func (w *rewriter) canNest(outer, inner run) bool {
	// With one iteration more, the counts must go on from where they were.
	least := uint64(outer.min)
	hasGap := !outer.isFixed() && (least+1)*uint64(inner.min) > least*uint64(inner.max)+1
	switch {
	case hasGap || w.of(inner.body).captures:
		return false
	case w.bold || outer.isFixed() && inner.isFixed():
		return true
	}
	return w.of(inner.body).hasOneOutcome() && inner.min <= 1 && (outer.isFixed() || outer.lazy == inner.lazy)
}

// followedBy returns the run that is one run and then another, if there is one.
func (w *rewriter) followedBy(first, second run) (run, bool) {
	body := w.of(first.body)
	keepsOrder := first.isFixed() && (second.isFixed() || body.least > 0) ||
		body.hasOneOutcome() && (second.isFixed() || first.lazy == second.lazy)
	if body.captures || !w.alike(first.body, second.body) || !keepsOrder && !w.bold {
		return run{}, false
	}
	lazy := first.lazy || first.isFixed() && second.lazy
	return counted(first.body, uint64(first.min)+uint64(second.min), uint64(first.max)+uint64(second.max), lazy)
}

// concatenate rewrites a sequence whose factors are done.
func (w *rewriter) concatenate(factors ...*node) *node {
	var list []*node
	for _, factor := range factorsOf(sequence(factors...)) {
		list = w.joinLast(append(list, factor))
	}
	return sequence(w.countStretches(list)...)
}

// joinLast joins the last factor with what is before it: aa* or ab(?:ab)*, and
// the other way round.
func (w *rewriter) joinLast(list []*node) []*node {
	for reach := 1; reach <= min(len(list)-1, longestStretch); reach++ {
		start := len(list) - 1 - reach
		if !is(list[start], syntax.Repeat) && !is(list[len(list)-1], syntax.Repeat) && reach > 1 {
			continue
		}
		for _, cut := range slices.Compact([]int{start + 1, len(list) - 1}) {
			if both, ok := w.followedBy(runOf(sequence(list[start:cut]...)), runOf(sequence(list[cut:]...))); ok {
				return w.joinLast(append(list[:start], both.node()))
			}
		}
	}
	return list
}

// longestStretch is the most factors that are looked for again.
const longestStretch = 12

// countStretches gives a count to factors that come again in turn, where that is shorter.
func (w *rewriter) countStretches(list []*node) []*node {
	var counts []*node
	for len(list) > 0 {
		best, taken, saved := list[0], 1, 0
		for width := 2; width <= min(len(list)/2, longestStretch); width++ {
			end := width
			for end+width <= len(list) && end/width < largestCount && slices.EqualFunc(list[:width], list[end:end+width], w.alike) {
				end += width
			}
			if end == width {
				continue
			}
			repeated := run{sequence(list[:width]...), uint32(end / width), uint32(end / width), false}.node()
			if gain := w.length(sequence(list[:end]...)) - w.length(repeated); gain > saved {
				best, taken, saved = repeated, end, gain
			}
		}
		counts, list = append(counts, best), list[taken:]
	}
	return counts
}
