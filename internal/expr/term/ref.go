package term

import (
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// A Ref is an expression together with its table. algebra.Expr is defined as a
// Ref, so packages of this module convert between the two and users cannot.
type Ref struct {
	table *Table
	id    ID
}

// Ref returns e with its table.
func (t *Table) Ref(e ID) Ref { return Ref{t, e} }

// Open returns the table and the node. The zero Ref is Empty in a new table.
func (r Ref) Open() (*Table, ID) {
	if r.table == nil {
		return NewTable(symbols.All(), nil), Empty
	}
	return r.table, r.id
}

// Import returns t's node for r. Its words stay those that it had in its own
// table, less any that t's alphabet cannot spell.
func (t *Table) Import(r Ref) ID {
	from, e := r.Open()
	if from == t {
		return e
	}
	return t.ImportAll(from, []ID{e})[0]
}

// ImportAll is Import for nodes of another table, and copies what they share once.
func (t *Table) ImportAll(from *Table, nodes []ID) []ID {
	c := copier{from: from, to: t, done: map[ID]ID{}}
	copies := make([]ID, len(nodes))
	for i, e := range nodes {
		copies[i] = c.copy(e)
	}
	return copies
}

type copier struct {
	from, to *Table
	done     map[ID]ID
}

// copy keeps its own stack, because Import has no error to report depth with.
func (c *copier) copy(root ID) ID {
	var operands []ID
	for stack := []ID{root}; len(stack) > 0; {
		e, waiting := stack[len(stack)-1], len(stack)
		if _, done := c.done[e]; done {
			stack = stack[:waiting-1]
			continue
		}
		operands = c.from.AppendChildren(operands[:0], e)
		for i := len(operands) - 1; i >= 0; i-- {
			copied, done := c.done[operands[i]]
			if !done {
				stack = append(stack, operands[i])
			}
			operands[i] = copied
		}
		if len(stack) == waiting {
			c.to.meter.Charge(MapEntryBytes)
			c.done[e] = c.to.Rebuild(c.from, e, operands)
		}
	}
	return c.done[root]
}

// MapEntryBytes is what a meter is charged for an entry of a small-keyed map,
// counting the map's spare room and growth.
const MapEntryBytes = 48

// AppendChildren appends the nodes that e refers to directly.
func (t *Table) AppendChildren(list []ID, e ID) []ID {
	switch n := &t.nodes[e]; n.op {
	case OpConcat:
		return append(list, ID(n.a), ID(n.b))
	case OpUnion, OpInter:
		return append(list, t.Operands(e)...)
	case OpNot, OpRepeat, OpAnchor, OpAhead, OpBehind:
		return append(list, ID(n.a))
	}
	return list
}

// Rebuild makes in t the node that e is in from, with other children: nodes of
// t, in the order of AppendChildren.
func (t *Table) Rebuild(from *Table, e ID, children []ID) ID {
	switch n := from.nodes[e]; n.op {
	case OpSet:
		return t.Set(from.Symbols(e))
	case OpConcat:
		return t.Concat(children[0], children[1])
	case OpUnion:
		return t.Union(children...)
	case OpInter:
		return t.Inter(children...)
	case OpNot:
		if from == t {
			return t.Not(children[0])
		}
		// A complement must not gain words from a larger alphabet.
		return t.Inter(t.Not(children[0]), t.Star(t.Set(from.alphabet)))
	case OpRepeat:
		return t.Repeat(children[0], n.b, n.c)
	case OpAnchor:
		return t.Anchor(Test(n.b), children[0])
	case OpAhead:
		return t.Ahead(children[0])
	case OpBehind:
		return t.Behind(children[0])
	case OpState:
		return t.state(t.adopt(from.graphs[n.a].Graph), n.b)
	}
	return e
}

// SetsIn returns every set that the roots mention, each once.
func (t *Table) SetsIn(roots ...ID) []symbols.Set {
	var sets []symbols.Set
	seen, seenGraph := meter.Make[bool](t.meter, t.Len()), make([]bool, len(t.graphs))
	for stack := append(make([]ID, 0, 64), roots...); len(stack) > 0; {
		e := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if seen[e] {
			continue
		}
		seen[e] = true
		switch n := &t.nodes[e]; {
		case n.op == OpSet:
			sets = meter.Append(t.meter, sets, t.Symbols(e))
		case n.op == OpState && !seenGraph[n.a]:
			seenGraph[n.a] = true
			stack = append(stack, t.graphs[n.a].setNodes...)
		}
		if n := &t.nodes[e]; n.op == OpConcat { // the head on top, or a long chain would fill the stack
			stack = append(stack, ID(n.b), ID(n.a))
		} else {
			stack = t.AppendChildren(stack, e)
		}
	}
	return sets
}
