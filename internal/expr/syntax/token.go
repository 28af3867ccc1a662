package syntax

import (
	"slices"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// AsToken returns the tree as a lexer uses it, to match at the start of the
// remaining input. A SearchStart holds there, and a match may end between two code
// units. A SearchStart that may stand later in a match is an unsupported *Error.
func (tree *Tree) AsToken() (*Tree, error) {
	token := *tree
	var late *Node
	token.Root = withoutSearchStart(tree.Root, true, &late)
	if late != nil {
		return nil, &Error{
			Pattern: tree.Pattern, Start: late.Start, End: late.End, Unsupported: true,
			Cause: `in a lexer's rule, \G is supported only at the start`, Fix: "Move it to the start of the rule, or take it out.",
		}
	}
	if tree.Units {
		anyUnits := &Node{Kind: Repeat, Max: term.Unbounded, Subs: []*Node{{Kind: Class, Set: symbols.All()}}}
		token.Root = &Node{Kind: Concat, Subs: []*Node{token.Root, anyUnits}}
	}
	return &token, nil
}

// withoutSearchStart puts ε for each SearchStart that is sure to be at the start
// of the match, and stores any other in late.
func withoutSearchStart(n *Node, atStart bool, late **Node) *Node {
	if n.Form == SearchStart && atStart {
		return &Node{Kind: Concat, Start: n.Start, End: n.End}
	}
	if n.Form == SearchStart {
		*late = n
	}
	atStart = atStart && n.Kind != Lookbehind && (n.Kind != Repeat || n.Max <= 1)
	changed := *n
	changed.Subs = slices.Clone(n.Subs)
	for i, sub := range n.Subs {
		changed.Subs[i] = withoutSearchStart(sub, atStart, late)
		if n.Kind == Concat && sub.Kind != Anchor && sub.Kind != Lookahead && sub.Kind != Lookbehind {
			atStart = false
		}
	}
	return &changed
}
