package rewrite

import (
	"slices"

	"github.com/rxalg/rxalg/internal/expr/printer"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// A pruning says which assertions to simplify.
type pruning struct {
	// spelledOut is set within a token or an atomic group that the dialect lacks. No
	// part of that is the author's own.
	spelledOut    bool
	inToken       bool
	expandsAtomic bool
}

func isAssertion(n *node) bool {
	return n.Kind == syntax.Anchor || isLookaround(n) || printer.IsToken(n) || isAtomic(n)
}

// pruned returns n with each assertion that the dialect lacks spelled out as
// lookaround, less the parts of that which the symbols beside it decide. So \bword
// becomes (?<!\w)word.
func (r *Rewriter) pruned(n *node, before, after side, how pruning) *node {
	switch {
	case !how.spelledOut && !has(n, func(n *node) bool { return isAssertion(n) && !isTextStart(n) && !isTextEnd(n) }):
		return n
	case isTextStart(n) || isTextEnd(n):
		return n
	case n.Kind == syntax.Anchor || printer.IsToken(n):
		return r.prunedToken(n, before, after, how)
	case isAtomic(n) && how.expandsAtomic:
		how.spelledOut = true
		return r.pruned(n.Subs[0], before, after, how)
	case isAtomic(n):
		after = anything // what follows has no say in which match is the first
	}
	switch n.Kind {
	case syntax.Class:
		if n.Set.Intersect(r.options.Alphabet).IsEmpty() {
			return never()
		}
	case syntax.Literal:
		if r.reachOf(n, forwards).own.symbols.Intersect(r.options.Alphabet).IsEmpty() {
			return never()
		}
	case syntax.Concat:
		return r.prunedSequence(n, before, after, how)
	case syntax.Lookahead, syntax.Lookbehind:
		return r.prunedLookaround(n, before, after, how)
	case syntax.Repeat:
		if body := n.Subs[0]; n.Max > 1 {
			before, after = before.or(r.reachOf(body, backwards).own), after.or(r.reachOf(body, forwards).own)
		}
	}
	return tidied(mapSubs(n, func(sub *node) *node { return r.pruned(sub, before, after, how) }), n)
}

// tidied returns a changed node without the operands that have come to decide nothing.
func tidied(n, was *node) *node {
	switch {
	case n == was || has(n, isGroup) || isAtomic(n):
		return n
	case n.Kind == syntax.Alternate && slices.ContainsFunc(n.Subs, isNever):
		return alternate(n.Subs...)
	case n.Kind == syntax.Repeat && (isNever(n.Subs[0]) || isEpsilon(n.Subs[0])):
		return repeat(n.Subs[0], n.Min, n.Max, n.Lazy)
	case n.Kind == syntax.Concat && (n.Form == syntax.AsItsKind || isNever(n.Subs[0]) || isEpsilon(n.Subs[0])):
		return concat(n.Subs...)
	}
	return n
}

func (r *Rewriter) prunedSequence(n *node, before, after side, how pruning) *node {
	afters := r.aftersOf(n.Subs, after)
	subs := make([]*node, len(n.Subs))
	for i, sub := range n.Subs {
		subs[i] = r.pruned(sub, before, afters[i], how)
		before = r.reachOf(sub, backwards).before(before)
	}
	return tidied(withSubs(n, subs...), n)
}

// prunedToken prefers the dialect's own token of the same text, if between these
// neighbours that means the same.
func (r *Rewriter) prunedToken(n *node, before, after side, how pruning) *node {
	if r.hasToken(n) {
		return n
	}
	parts := r.spelledOut(n, before, after)
	own := r.reads(r.text(n))
	if !how.inToken && own != nil && isAssertion(own) && r.lower(r.spelledOut(own, before, after)) == r.lower(parts) {
		return withPlace(own, n)
	}
	return withPlace(parts, n)
}

// withPlace returns n with the place of token for each assertion and none for the
// rest, which were not read from the source.
func withPlace(n, token *node) *node {
	changed := *n
	changed.Start, changed.End = 0, 0
	if isAssertion(n) {
		changed.Start, changed.End = token.Start, token.End
	}
	changed.Subs = make([]*node, len(n.Subs))
	for i, sub := range n.Subs {
		changed.Subs[i] = withPlace(sub, token)
	}
	return &changed
}

func (r *Rewriter) spelledOut(token *node, before, after side) *node {
	if isTextStart(token) || isTextEnd(token) {
		return token
	}
	parts := *token
	parts.Form = syntax.AsItsKind
	if token.Kind == syntax.Anchor {
		parts = *printer.AsLookaround(token)
	}
	n := r.pruned(&parts, before, after, pruning{spelledOut: true, inToken: true})
	if n.Kind == syntax.Alternate && len(n.Subs) == 2 && r.areOpposite(n.Subs[0], n.Subs[1]) {
		return concat()
	}
	return n
}

func (r *Rewriter) areOpposite(a, b *node) bool {
	return isLookaround(a) && a.Kind == b.Kind && a.Negated != b.Negated && r.lower(a.Subs[0]) == r.lower(b.Subs[0])
}

func (r *Rewriter) prunedLookaround(n *node, before, after side, how pruning) *node {
	d, facing := directionOf(n), after
	if d == forwards {
		after = anything
	} else {
		before, facing = anything, before
	}
	body := r.pruned(n.Subs[0], before, after, how)
	if !how.spelledOut && r.to.Lookaround || has(body, isGroup) {
		return withSubs(n, body)
	}
	facing.symbols = facing.symbols.Intersect(r.options.Alphabet)
	body = r.possible(body, facing, d)
	switch matches := facing.and(r.sure(body, d).not()).isEmpty(); {
	case isNever(body) && n.Negated, matches && !n.Negated:
		return concat()
	case isNever(body), matches:
		return never()
	case isZeroWidth(body) && !n.Negated:
		return body
	}
	return withSubs(n, body)
}

// possible returns n without the branches that cannot begin with what it faces.
func (r *Rewriter) possible(n *node, facing side, d direction) *node {
	switch {
	case r.reachOf(n, d).before(anything).and(facing).isEmpty():
		return never()
	case n.Kind == syntax.Alternate, n.Kind == syntax.Repeat && n.Max == 1, n.Form == syntax.PlainGroup:
		return tidied(mapSubs(n, func(sub *node) *node { return r.possible(sub, facing, d) }), n)
	case n.Kind == syntax.Concat && len(n.Subs) > 0 && !isAtomic(n):
		subs, first := slices.Clone(n.Subs), 0
		if d == backwards {
			first = len(subs) - 1
		}
		subs[first] = r.possible(subs[first], facing, d)
		return tidied(withSubs(n, subs...), n)
	}
	return n
}
