package refactor

import (
	"strconv"

	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// length estimates the symbols that n takes to write, without parentheses around it.
func (w *rewriter) length(n *node) int {
	shape := w.of(n).shape
	if length, known := w.lengths[shape]; known {
		return length
	}
	length := 0
	for _, part := range parts(n) {
		length += w.lengthAt(placeWithin(n), part)
	}
	switch {
	case is(n, syntax.Concat):
	case is(n, syntax.Alternate):
		length += len(n.Subs) - 1
	case is(n, syntax.Repeat):
		_, length = w.spelling(runOf(n))
	case is(n, syntax.Group):
		length += len("()")
	case parts(n) == nil:
		length = w.leafLength(n)
	default:
		length += len("(?=)")
	}
	w.lengths[shape] = length
	return length
}

func needsParentheses(at place, n *node) bool {
	return at != asWhole && is(n, syntax.Alternate) || at == asOperand && (is(n, syntax.Concat) || is(n, syntax.Repeat))
}

func (w *rewriter) lengthAt(at place, n *node) int {
	switch {
	case !needsParentheses(at, n):
		return w.length(n)
	case w.plainParentheses:
		return w.length(n) + len("()")
	}
	return w.length(n) + len("(?:)")
}

// written returns the tree to print for n.
func (w *rewriter) written(n *node) *node {
	if w.plainParentheses {
		return parenthesised(w.spelled(n), asWhole)
	}
	return w.spelled(n)
}

// parenthesised puts a capture group wherever n needs parentheses.
func parenthesised(n *node, at place) *node {
	var subs []*node
	for _, part := range parts(n) {
		subs = append(subs, parenthesised(part, placeWithin(n)))
	}
	if needsParentheses(at, n) {
		return &node{Kind: syntax.Group, Subs: []*node{withParts(n, subs)}}
	}
	return withParts(n, subs)
}

// longestUnrolled is the largest count that can be shorter when written out.
const longestUnrolled = 4

// spelling returns how many iterations of r to write out before the count of the
// rest, as in aa+ for a{2,}, and the length of it all.
func (w *rewriter) spelling(r run) (unrolled uint32, length int) {
	length = w.lengthAt(asOperand, r.body) + r.countLength()
	if w.of(r.body).captures || r.min > longestUnrolled {
		return 0, length
	}
	for copies := uint32(1); copies <= r.min; copies++ {
		rest, other := r.after(copies), int(copies)*w.lengthAt(asFactor, r.body)
		if rest.max > 0 {
			other += w.lengthAt(asOperand, r.body) + rest.countLength()
		}
		if other < length {
			unrolled, length = copies, other
		}
	}
	return unrolled, length
}

// after returns what is left of r after some of its least iterations.
func (r run) after(iterations uint32) run {
	if r.max != term.Unbounded {
		r.max -= iterations
	}
	r.min -= iterations
	return r
}

func (r run) countLength() int {
	count := "{" + strconv.Itoa(int(r.min))
	switch {
	case r.min <= 1 && r.max == term.Unbounded, r.min == 0 && r.max == 1:
		count = "*"
	case r.isFixed():
		count += "}"
	case r.max == term.Unbounded:
		count += ",}"
	default:
		count += "," + strconv.Itoa(int(r.max)) + "}"
	}
	if r.lazy {
		count += "?"
	}
	return len(count)
}

// spelled returns n with each count in its shortest spelling.
func (w *rewriter) spelled(n *node) *node {
	if n.Form == syntax.PossessiveRepeat { // the iterations are possessed together
		return withParts(n, []*node{withParts(n.Written, []*node{w.spelled(n.Written.Subs[0])})})
	}
	var subs []*node
	for _, part := range parts(n) {
		subs = append(subs, w.spelled(part))
	}
	if !is(n, syntax.Repeat) {
		return withParts(n, subs)
	}
	unrolled, _ := w.spelling(runOf(n))
	rest := runOf(withParts(n, subs)).after(unrolled)
	var factors []*node
	for range unrolled {
		factors = append(factors, rest.body)
	}
	if rest.max > 0 || unrolled == 0 {
		factors = append(factors, rest.node())
	}
	return sequence(factors...)
}
