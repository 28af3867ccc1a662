package submatch

import (
	"slices"

	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// dropsEmptySpan reports that Java takes back the span of the group that n repeats,
// as it does if the group is empty and has no choice in it.
func dropsEmptySpan(n *syntax.Node, body *Node) bool {
	return n.Min == 0 && n.Max > 1 && n.Subs[0].Kind == syntax.Group && body.mayBeNull && !n.Subs[0].HasChoice()
}

// StaleGroups returns, in order, the groups for which the real engine may report a
// span from an attempt that failed, or from an iteration before the last. A Program
// follows the engine's definition instead.
func (p *Program) StaleGroups() (groups []int) {
	switch {
	case p.Policy != Engine:
	case p.Engine == syntax.JavaEngine:
		groups = appendStaleInJava(nil, p.Tree.Root, false)
	case p.Engine == syntax.PythonEngine:
		groups = appendStaleInPython(nil, p.Tree.Root, false)
	}
	slices.Sort(groups)
	return slices.Compact(groups)
}

// Python 3.11 does not undo a group when it backtracks over a choice that is within
// a possessive repeat.
func appendStaleInPython(groups []int, n *syntax.Node, inPossessive bool) []int {
	switch {
	case inPossessive && (n.Kind == syntax.Alternate || n.Min != n.Max || n.Form == syntax.PossessiveRepeat):
		return appendGroups(groups, n)
	case n.Form == syntax.PossessiveRepeat:
		return appendStaleInPython(groups, n.Written.Subs[0], n.Written.Max > 1)
	case n.Written != nil:
		return appendStaleInPython(groups, n.Written, inPossessive)
	}
	for _, sub := range n.Subs {
		groups = appendStaleInPython(groups, sub, inPossessive)
	}
	return groups
}

// The JDK does not undo a group when it backtracks over a lookaround, an atomic group
// or a repeat with no choice in it.
func appendStaleInJava(groups []int, n *syntax.Node, inLoop bool) []int {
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
		groups = appendStaleInJava(groups, sub, inLoop || n.Max > 1)
	}
	return groups
}
