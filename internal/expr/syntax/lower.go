package syntax

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Lower returns the expression in t that n, a node of the tree, denotes. A
// literal symbol outside t's alphabet is an *Error.
func (tree *Tree) Lower(t *term.Table, n *Node) (e term.ID, err error) {
	defer meter.Catch(&err)
	t.Reserve(n.End - n.Start)
	l := lowering{t, tree.Pattern}
	if tree.Units && !astral(t.Alphabet()).IsEmpty() {
		return unitLowering{l, t.Set(astral(symbols.All()))}.whole(n, tree.Searched), nil
	}
	return l.before(n, term.Epsilon), nil
}

type lowering struct {
	*term.Table
	pattern string
}

// before returns n followed by tail. Passing the tail down builds each chain
// once, however its groups nest.
func (l lowering) before(n *Node, tail term.ID) term.ID {
	switch n.Kind {
	case Literal:
		e := l.Word(n.Text, tail)
		if e == term.Empty {
			l.requireInAlphabet(n)
		}
		return e
	case Concat, Group:
		for _, sub := range slices.Backward(n.Subs) {
			tail = l.before(sub, tail)
		}
		return tail
	}
	return l.Concat(l.factor(n), tail)
}

func (l lowering) factor(n *Node) term.ID {
	subs := make([]term.ID, 0, fewItems)
	for _, sub := range n.Subs {
		subs = append(subs, l.before(sub, term.Epsilon))
	}
	switch n.Kind {
	case Class:
		return l.Set(n.Set)
	case Alternate:
		return l.Union(subs...)
	case Intersect:
		return l.Inter(subs...)
	case Complement:
		return l.Not(subs[0])
	case Repeat:
		return l.Repeat(subs[0], n.Min, n.Max)
	case Anchor:
		return l.Anchor(n.Test, l.Set(n.Set))
	case Lookahead:
		return l.Lookahead(subs[0], n.Negated)
	default:
		return l.Lookbehind(subs[0], n.Negated)
	}
}

func (l lowering) requireInAlphabet(n *Node) {
	for i, r := range n.Text {
		if l.Alphabet().Contains(r) {
			continue
		}
		start, end := n.Start, n.End
		if l.pattern[start:end] == n.Text {
			start, end = start+i, start+i+utf8.RuneLen(r)
		}
		meter.Fail(&Error{
			Pattern: l.pattern, Start: start, End: end,
			Cause: fmt.Sprintf("%q is not in the alphabet", r), Fix: "Add it to the alphabet, or take it out of the pattern.",
		})
	}
}
