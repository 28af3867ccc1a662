package submatch

import (
	"errors"
	"fmt"

	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// NoEngine returns why no engine reads tree, or nil if one does.
func NoEngine(tree *syntax.Tree) error {
	const fix = "Give the syntax of the engine that you use, such as re2, pcre, js or python."
	switch {
	case tree.Dialect == nil:
		return fmt.Errorf("an expression that was built has no engine: %w", errors.ErrUnsupported)
	case tree.Dialect.Engine == syntax.NoEngine:
		return Unsupported(tree, tree.Root, "the syntax "+tree.Dialect.Name+" has no engine that reports matches and groups", fix)
	case tree.Dialect.Boolean:
		if n := FindNode(tree.Root, func(n *syntax.Node) bool { return n.Kind == syntax.Intersect || n.Kind == syntax.Complement }); n != nil {
			return Unsupported(tree, n, "no engine reports matches and groups for an intersection or a complement", fix)
		}
	}
	return nil
}

// Unsupported returns an error that points at n.
func Unsupported(tree *syntax.Tree, n *syntax.Node, cause, fix string) error {
	return &syntax.Error{Pattern: tree.Pattern, Start: n.Start, End: n.End, Cause: cause, Fix: fix, Unsupported: true}
}

// FindNode returns the first node at or under n that is wanted, or nil.
func FindNode(n *syntax.Node, wanted func(*syntax.Node) bool) *syntax.Node {
	if wanted(n) {
		return n
	}
	for _, sub := range n.Subs {
		if found := FindNode(sub, wanted); found != nil {
			return found
		}
	}
	return nil
}
