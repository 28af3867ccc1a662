package printer

import (
	"cmp"
	"slices"

	"github.com/rxalg/rxalg/internal/expr/term"
)

// ordered returns operands in the order of a dictionary, ε first. A table keeps
// them in the order in which they were made, which means nothing to a reader.
func (p *printer) ordered(operands []term.ID) []term.ID {
	return slices.SortedStableFunc(slices.Values(operands), p.compare)
}

func (p *printer) compare(a, b term.ID) int {
	for a != b {
		if a == term.Epsilon || b == term.Epsilon {
			return cmp.Compare(a, b)
		}
		var headA, headB term.ID
		headA, a = p.t.Split(a)
		headB, b = p.t.Split(b)
		if order := cmp.Compare(p.lead(headA), p.lead(headB)); order != 0 {
			return order
		}
	}
	return 0
}

// lead returns the least symbol that e is written with at its start, or -1.
func (p *printer) lead(e term.ID) rune {
	if p.t.Op(e) == term.OpSet {
		return p.t.Symbols(e).Min()
	}
	least, known := p.leads[e]
	if known {
		return least
	}
	p.depth.Enter()
	children := p.t.AppendChildren(nil, e)
	if p.t.Op(e) == term.OpConcat {
		children = children[:1]
	}
	least = -1
	for _, child := range children {
		if r := p.lead(child); least < 0 || 0 <= r && r < least {
			least = r
		}
	}
	p.depth.Leave()
	p.leads[e] = least
	return least
}
