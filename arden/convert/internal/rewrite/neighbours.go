package rewrite

import (
	"slices"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// A side is what may stand on one side of a place in a text.
type side struct {
	symbols symbols.Set
	edge    bool // the start or the end of the text
}

var anything = side{symbols.All(), true}

func (s side) or(t side) side { return side{s.symbols.Union(t.symbols), s.edge || t.edge} }

func (s side) and(t side) side { return side{s.symbols.Intersect(t.symbols), s.edge && t.edge} }

func (s side) not() side { return side{s.symbols.Complement(), !s.edge} }

func (s side) isEmpty() bool { return s.symbols.IsEmpty() && !s.edge }

// A direction is a way to look into a node from one of its ends.
type direction int

const (
	forwards direction = iota
	backwards
)

// lookaround returns the kind of assertion that looks that way.
func (d direction) lookaround() syntax.Kind {
	return [...]syntax.Kind{syntax.Lookahead, syntax.Lookbehind}[d]
}

func directionOf(n *node) direction {
	if n.Kind == syntax.Lookbehind {
		return backwards
	}
	return forwards
}

// inOrder returns nodes in the order in which they are met.
func (d direction) inOrder(nodes []*node) []*node {
	if d == backwards {
		nodes = slices.Clone(nodes)
		slices.Reverse(nodes)
	}
	return nodes
}

func (d direction) firstOf(text string) symbols.Set {
	r, _ := utf8.DecodeRuneInString(text)
	if d == backwards {
		r, _ = utf8.DecodeLastRuneInString(text)
	}
	return symbols.Between(r, r)
}

// A reach bounds what is met first on looking into a match of a node: a symbol of
// its own, or if the match is empty, something beyond it that it lets through.
type reach struct{ own, through side }

func (r reach) before(beyond side) side { return r.own.or(r.through.and(beyond)) }

func (r *Rewriter) reachOf(n *node, d direction) reach {
	result, known := r.reach[d][n]
	if !known {
		r.t.Meter().Work(1)
		result = r.workOutReach(n, d)
		r.reach[d][n] = result
	}
	return result
}

func (r *Rewriter) workOutReach(n *node, d direction) (result reach) {
	switch n.Kind {
	case syntax.Literal:
		result.own.symbols = d.firstOf(n.Text)
	case syntax.Class:
		result.own.symbols = n.Set.Intersect(r.options.Alphabet)
	case syntax.Concat, syntax.Group:
		result.through = anything
		for _, sub := range d.inOrder(n.Subs) {
			if result.through.isEmpty() {
				break
			}
			next := r.reachOf(sub, d)
			result = reach{result.before(next.own), result.through.and(next.through)}
		}
	case syntax.Alternate:
		for _, sub := range n.Subs {
			branch := r.reachOf(sub, d)
			result = reach{result.own.or(branch.own), result.through.or(branch.through)}
		}
	case syntax.Repeat:
		result = r.reachOf(n.Subs[0], d)
		if n.Min == 0 {
			result.through = anything
		}
	case syntax.Intersect, syntax.Complement:
		result = reach{side{symbols: symbols.All()}, anything}
	default:
		result.through = r.allowedBy(n, d)
	}
	return result
}

// aftersOf returns what may come after each node of a sequence, given that for the last.
func (r *Rewriter) aftersOf(sequence []*node, after side) []side {
	afters := make([]side, len(sequence))
	for i, n := range slices.Backward(sequence) {
		afters[i], after = after, r.reachOf(n, forwards).before(after)
	}
	return afters
}

// allowedBy bounds what can stand on one side of an assertion that holds.
func (r *Rewriter) allowedBy(n *node, d direction) side {
	switch {
	case d == forwards && isTextEnd(n), d == backwards && isTextStart(n):
		return side{edge: true}
	case n.Kind != d.lookaround():
		return anything
	case n.Negated:
		return r.sure(n.Subs[0], d).not()
	}
	return r.reachOf(n.Subs[0], d).before(anything)
}

// sure returns what, if it is met first, makes it certain that n matches there.
func (r *Rewriter) sure(n *node, d direction) (result side) {
	switch {
	case n.Kind == syntax.Literal && utf8.RuneCountInString(n.Text) == 1:
		result.symbols = symbols.Of(n.Text)
	case n.Kind == syntax.Class:
		result.symbols = n.Set
	case d == forwards && isTextEnd(n), d == backwards && isTextStart(n):
		result.edge = true
	case isEpsilon(n), n.Kind == syntax.Repeat && n.Min == 0:
		result = anything
	case n.Kind == syntax.Repeat && n.Min == 1, n.Kind == syntax.Alternate, n.Kind == syntax.Group:
		for _, sub := range n.Subs {
			result = result.or(r.sure(sub, d))
		}
	case n.Kind == syntax.Concat && !isAtomic(n):
		needed := slices.DeleteFunc(slices.Clone(n.Subs), func(n *node) bool { return n.Kind == syntax.Repeat && n.Min == 0 })
		if len(needed) <= 1 {
			result = r.sure(concat(needed...), d)
		}
	}
	return result
}
