package submatch

import "github.com/rxalg/rxalg/internal/expr/syntax"

// dropsEmptySpan reports that Java takes back the span of the group that n repeats,
// as it does if the group is empty and has no choice in it.
func dropsEmptySpan(n *syntax.Node, body *Node) bool {
	return n.Min == 0 && n.Max > 1 && n.Subs[0].Kind == syntax.Group && body.mayBeNull && !n.Subs[0].HasChoice()
}

// StaleInJava returns the groups for which the JDK may report a span from an attempt
// that failed, or from an iteration before the last. It does not undo a group when it
// backtracks over a lookaround, an atomic group or a repeat with no choice in it.
// A Program follows the definition instead.
func (p *Program) StaleInJava() []int {
	if p.Engine != syntax.JavaEngine || p.Policy != Engine {
		return nil
	}
	return appendStale(nil, p.Tree.Root, false)
}

func appendStale(groups []int, n *syntax.Node, inLoop bool) []int {
	switch {
	case n.Written != nil:
		return appendGroups(groups, n.Written)
	case n.Kind == syntax.Lookahead, n.Kind == syntax.Lookbehind:
		return appendGroups(groups, n)
	case n.Kind == syntax.Repeat && (n.Min != 0 || n.Max != 1) && !n.Subs[0].HasChoice():
		body := n.Subs[0]
		// The repeat writes its own group last, even after a loop around it has.
		if body.Kind == syntax.Group && (!inLoop || n.Lazy || n.Min == n.Max) {
			body = body.Subs[0]
		}
		return appendGroups(groups, body)
	}
	for _, sub := range n.Subs {
		groups = appendStale(groups, sub, inLoop || n.Max > 1)
	}
	return groups
}
