package runs

import "github.com/rxalg/rxalg/internal/engine/submatch"

// slots has a bit for each end of the groups that one search compares.
type slots uint64

// wholeMatch is set once the matches themselves are sure to differ.
const wholeMatch slots = 1

// groupsAtOnce is how many pairs of bits are left beside wholeMatch.
const groupsAtOnce = 31

// A groupRange is the groups from first to last, of which there are at most groupsAtOnce.
type groupRange struct{ first, last int }

// bit returns the bit for a slot of p, or 0 if it is not compared.
func (r groupRange) bit(p *submatch.Program, slot int) slots {
	group := p.GroupOf[slot/2]
	if group < r.first || group > r.last {
		return 0
	}
	return 1 << (1 + 2*(group-r.first) + slot%2)
}

// writes are the slots that a move sets to the current position, and those that it unsets.
type writes struct{ set, cleared slots }

func (r groupRange) writes(p *submatch.Program, list []submatch.Write) (w writes) {
	for _, write := range list {
		if write.Clear {
			w.cleared |= r.bit(p, write.Slot)
		} else {
			w.set |= r.bit(p, write.Slot)
		}
	}
	return w
}

// A comparison is what matters of the banks of the two winners. Each of its bits
// leads to later ones by itself, so a state is new only if one of its bits is.
type comparison struct {
	differ slots
	// held is by side: its slots that are set, of those that the other side may unset.
	held [2]slots
}

// certain has every bit, so that no other comparison is new beside it.
var certain = comparison{^slots(0), [2]slots{^slots(0), ^slots(0)}}

// after returns c once the two sides have written at one position, which is later
// than any that the slots hold. watched is by side.
func (c comparison) after(a, b writes, watched [2]slots) comparison {
	if c.differ&wholeMatch != 0 {
		return c
	}
	byA, byB := a.set|a.cleared, b.set|b.cleared
	return comparison{
		differ: c.differ&^(byA|byB) | (a.set ^ b.set) | a.cleared&^byB&c.held[1] | b.cleared&^byA&c.held[0],
		held:   [2]slots{(c.held[0]&^a.cleared | a.set) & watched[0], (c.held[1]&^b.cleared | b.set) & watched[1]},
	}
}

func (c comparison) minus(d comparison) comparison {
	return comparison{c.differ &^ d.differ, [2]slots{c.held[0] &^ d.held[0], c.held[1] &^ d.held[1]}}
}
