package term

import (
	"slices"

	"github.com/rxalg/rxalg/internal/base/meter"
)

// Reverse returns the expression that matches the texts of e, read backwards. It
// fails the meter's way if e is nested too deeply.
func (t *Table) Reverse(e ID) ID { return t.ReverseAll([]ID{e})[0] }

// ReverseAll is Reverse for several nodes, and reverses what they share once.
func (t *Table) ReverseAll(nodes []ID) []ID {
	r := reverser{t: t, done: map[ID]ID{}}
	reversed := make([]ID, len(nodes))
	for i, e := range nodes {
		reversed[i] = r.reverse(e)
	}
	return reversed
}

type reverser struct {
	t     *Table
	done  map[ID]ID
	depth meter.Depth
}

func (r *reverser) reverse(e ID) ID {
	if r.t.Op(e) <= OpSet {
		return e
	}
	if known, ok := r.done[e]; ok {
		return known
	}
	r.depth.Enter()
	result := r.compound(e)
	r.depth.Leave()
	r.t.meter.Charge(MapEntryBytes)
	r.done[e] = result
	return result
}

func (r *reverser) compound(e ID) ID {
	t := r.t
	children := t.AppendChildren(nil, e)
	if t.Op(e) == OpConcat {
		children = t.AppendFactors(children[:0], e)
		slices.Reverse(children)
	}
	for i, child := range children {
		children[i] = r.reverse(child)
	}
	switch n := t.nodes[e]; n.op {
	case OpConcat:
		return t.Sequence(children...)
	case OpAnchor:
		return t.Anchor(Test(n.b).reversed(), children[0])
	case OpAhead:
		return t.Behind(children[0])
	case OpBehind:
		return t.Ahead(children[0])
	case OpState:
		return t.Start(t.graphs[n.a].reversed(t.meter, n.b))
	}
	return t.Rebuild(t, e, children)
}

// reversed returns the test with its two sides exchanged.
func (test Test) reversed() Test {
	return test&(outOut|inIn) | test&(outIn|startIsIn)<<1 | test&(inOut|endIsIn)>>1
}
