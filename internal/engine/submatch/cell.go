package submatch

import "github.com/rxalg/rxalg/internal/expr/term"

// An item is a node of a Program, or what is left of one.
type item struct {
	node *Node
	// In a Concat lo is the first sub left. In a Repeat lo and hi are the counts left.
	lo, hi uint32
	// begun marks a Repeat that has had an iteration, where that makes a
	// difference, and a Plain leaf whose derivative is left.
	begun      bool
	derivative term.ID
	// empty marks a Repeat whose emptyRule applies if its iteration ends before it
	// takes a symbol.
	empty bool
}

func whole(n *Node) item { return item{node: n, lo: n.Min, hi: n.Max} }

// after returns what follows the first sub left of a Concat.
func (it item) after() item {
	if subs := it.node.Subs; int(it.lo)+2 == len(subs) {
		return whole(subs[it.lo+1])
	}
	return item{node: it.node, lo: it.lo + 1}
}

// iterated returns what is left of a Repeat after one more iteration.
func (it item) iterated() item {
	it.lo, it.hi = term.Remaining(it.lo, it.hi)
	it.begun = !it.node.Subs[0].slots.isEmpty()
	return it
}

// A link is the content of a cell.
type link struct {
	item
	// lazy says that what comes before the item prefers to end early.
	lazy bool
	next *cell
}

// A cell heads a list of items: what a term has left to match. Cells are
// interned, so equal lists are one pointer. The last cell is empty.
//
// Each cell follows a subexpression that the term is inside of, the innermost
// first, and the term leaves that subexpression when it gets to the cell.
type cell struct {
	link
	id, depth int32
	// loose holds the slots that a later iteration can overwrite.
	loose span
	// latest is the cell last pushed on this one, which is often the next too.
	latest *cell
	// landing is the cell once a symbol has been taken: no iteration in it is empty.
	landing *cell
	// language is what Stepper.Language returns, once that is known.
	language    term.ID
	hasLanguage bool

	// The paths that have got to the cell during the step numbered step, before
	// the symbol and after it.
	step            uint64
	entered, landed []path
}

// cellBytes is what a cell costs a meter, with its map entry and its lists.
const cellBytes = 384

func (s *Stepper) push(it item, lazy bool, next *cell) *cell {
	l := link{it, lazy, next}
	if c := next.latest; c != nil && c.link == l {
		return c
	}
	c := s.cells[l]
	if c == nil {
		s.meter.Charge(cellBytes)
		c = &cell{link: l, id: int32(len(s.cells)) + 1, depth: next.depth + 1, loose: next.loose}
		if it.node.Kind == Repeat {
			c.loose = c.loose.hull(it.node.slots)
		}
		s.cells[l], c.landing = c, c
		if it.empty || next.landing != next {
			it.empty = false
			c.landing = s.push(it, lazy, next.landing)
		}
	}
	next.latest = c
	return c
}

// touch readies c's lists for the step under way.
func (s *Stepper) touch(c *cell) {
	if c.step != s.steps {
		c.step, c.entered, c.landed = s.steps, nil, nil
	}
}
