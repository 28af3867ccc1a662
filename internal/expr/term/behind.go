package term

import "slices"

// HasLookbehind reports whether the table has any OpBehind node. If not, no
// expression in it can see further back than one symbol.
func (t *Table) HasLookbehind() bool {
	return slices.ContainsFunc(t.nodes, func(n node) bool { return n.op == OpBehind })
}
