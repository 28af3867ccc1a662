package refactor

import (
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// A rewriter shortens a tree by the laws of Kleene algebra, where they also keep
// the order in which an engine tries its choices.
type rewriter struct {
	*analysis
	// bold applies the laws wherever they keep the language, which makes a guess.
	bold bool
	// leafLength measures a node without parts.
	leafLength func(*node) int
	// plainParentheses writes (…) for (?:…), which adds capture groups.
	plainParentheses bool

	done         map[placedNode]*node
	alternations map[placedShape]*node
	lengths      map[int]int // by shape
}

// A place is where a node stands, which decides whether it needs parentheses.
type place uint8

const (
	asWhole   place = iota // a whole pattern, alternative or group
	asFactor               // in a sequence
	asOperand              // under a repeat
)

type placedNode struct {
	node *node
	at   place
}

type placedShape struct {
	shape int
	at    place
}

func placeWithin(parent *node) place {
	switch {
	case is(parent, syntax.Concat):
		return asFactor
	case is(parent, syntax.Repeat):
		return asOperand
	}
	return asWhole
}

// rewrite returns n itself if no law applies.
func (w *rewriter) rewrite(n *node, at place) *node {
	if result := w.done[placedNode{n, at}]; result != nil {
		return result
	}
	var subs []*node
	for _, part := range parts(n) {
		subs = append(subs, w.rewrite(part, placeWithin(n)))
	}
	result := withParts(n, subs)
	switch {
	case is(n, syntax.Concat):
		result = w.concatenate(subs...)
	case is(n, syntax.Alternate):
		result = w.alternate(at, subs...)
	case is(n, syntax.Repeat):
		result = w.repeat(runOf(result))
	}
	if w.alike(n, result) {
		result = n
	}
	w.done[placedNode{n, at}] = result
	return result
}
