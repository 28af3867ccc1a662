package submatch

import (
	"slices"

	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// Groups in lookaround
//
// Under the policy Engine a positive lookaround with groups is its assertion and
// a hidden tag. Terms keep a history of their writes in place of a bank. Once the
// match is known, its history is read backwards, and wherever it passed a hidden
// tag the lookaround's body is matched too, if it may still set a group.
//
// In a loop that can be at every position. A run stops where it comes to the state
// that a later one had there, as that one has written the rest. So time stays linear.

// A lookaround is a positive one with groups.
type lookaround struct {
	node   *syntax.Node
	groups []int
	// bodies has one Program, or for PCRE2 one for each branch of a lookbehind.
	bodies []*Program
	// endsHere marks a lookbehind that is matched forwards, from the nearest start.
	endsHere bool
}

// hidden is in GroupOf for the pair of slots of a lookaround.
const hidden = -1

// HasLookaroundGroups reports whether p has groups that only a Replayer can report.
func (p *Program) HasLookaroundGroups() bool { return len(p.lookarounds) > 0 }

// LookaroundWithGroups returns the first such lookaround, or nil.
func (p *Program) LookaroundWithGroups() *syntax.Node {
	if pair := slices.Index(p.GroupOf, hidden); pair >= 0 {
		return p.lookarounds[2*pair].node
	}
	return nil
}

// lookaround returns the hidden tag of n, which holds those groups.
func (c *compiler) lookaround(n *syntax.Node, groups []int) *Node {
	p, behind := c.Program, n.Kind == syntax.Lookbehind
	backwards := behind && (p.Engine == syntax.JSEngine || p.Engine == syntax.GoEngine)
	look, branches := &lookaround{node: n, groups: groups, endsHere: behind && !backwards}, n.Subs
	if look.endsHere && p.Engine == syntax.PCREEngine && n.Subs[0].Kind == syntax.Alternate {
		branches = n.Subs[0].Subs
	}
	for _, branch := range branches {
		body := &Program{Table: p.Table, Policy: Engine, Engine: p.Engine, Search: true, anySymbol: true, backwards: backwards, nested: true}
		inner := compiler{Source: c.Source, Program: body, meter: c.meter, depth: c.depth}
		body.shortest, body.longest = p.Table.Lengths(inner.lowered(branch))
		inner.compile(branch)
		look.bodies = append(look.bodies, body)
	}
	slot := c.newPair(hidden)
	if p.lookarounds == nil {
		p.lookarounds = map[int]*lookaround{}
	}
	p.lookarounds[slot] = look
	return c.add(Node{Kind: Tag, Index: slot})
}
