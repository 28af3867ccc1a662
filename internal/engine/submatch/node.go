// Package submatch is the engine behind submatching: derivatives of expressions
// with tags, kept as a list of terms that each have a bank of slots.
//
// A Program is a pattern ready to run. A Stepper derives a State by one symbol,
// prunes the terms that the policy can never choose, and says where each bank
// came from. Run does that with positions in the banks (Algorithm 4), and a
// tagged DFA does it once for each move, with ranks in their place.
//
// # Assertions
//
// Whatever has no parse to report is a Plain leaf, derived by package brzozowski:
// an intersection, a complement, an anchor or a lookaround. What a leaf asks of
// the text ahead stays with the term as its condition, and what leaves have seen
// of the text behind is part of the State. So nothing is read twice.
package submatch

import "github.com/rxalg/rxalg/internal/expr/term"

// A Kind is the operator at a Node.
type Kind uint8

// The kinds of Node. A Program has no Bank and no Update.
const (
	Plain  Kind = iota // Expr, which has no tags
	Tag                // the tag of slot Index, early unless Late
	Bank               // bank Index
	Update             // sets slot Index to Position
	Concat             // Subs in order
	Union              // any of Subs; the earlier wins a tie
	Repeat             // Subs[0], from Min to Max times
)

// A Node is a tagged expression. It never changes once it is shared.
type Node struct {
	Kind Kind
	Late bool
	// Lazy says that under POSIX the node takes the shortest span that it can.
	Lazy     bool
	onEmpty  emptyRule // of a Repeat under the policy Engine
	Expr     term.ID
	Index    int
	Position int
	Min, Max uint32
	Subs     []*Node

	// What a Program knows of its nodes.
	slots     span // of the tags within
	mayBeNull bool // matches ε somewhere
	skippable bool // matches ε everywhere
	nullFrom  int  // in a Concat, every sub from here on may be null
}

// nodeBytes is what a Node costs a meter, with its place in its parent.
const nodeBytes = 112

// A span is the slots from lo up to hi. Either numbering of tags gives a
// subexpression adjacent slots.
type span struct{ lo, hi int32 }

func (s span) isEmpty() bool { return s.lo == s.hi }

func (s span) has(slot int) bool { return int(s.lo) <= slot && slot < int(s.hi) }

func (s span) hull(t span) span {
	switch {
	case s.isEmpty():
		return t
	case t.isEmpty():
		return s
	}
	return span{min(s.lo, t.lo), max(s.hi, t.hi)}
}

// analyse fills in what a Program knows of n, once it knows that of n's subs.
func (n *Node) analyse(t *term.Table, policy Policy) {
	for _, sub := range n.Subs {
		n.slots = n.slots.hull(sub.slots)
	}
	switch n.Kind {
	case Plain:
		shortest, _ := t.Lengths(n.Expr)
		n.skippable = t.Skippable(n.Expr)
		n.mayBeNull = t.Nullable(n.Expr) || t.Asserts(n.Expr) && shortest == 0
	case Tag:
		n.slots, n.mayBeNull, n.skippable = span{int32(n.Index), int32(n.Index) + 1}, true, true
	case Concat:
		n.skippable = true
		for i, sub := range n.Subs {
			n.skippable = n.skippable && sub.skippable
			if !sub.mayBeNull {
				n.nullFrom = i + 1
			}
		}
		n.mayBeNull = n.nullFrom == 0
	case Union:
		for _, sub := range n.Subs {
			n.mayBeNull, n.skippable = n.mayBeNull || sub.mayBeNull, n.skippable || sub.skippable
		}
	case Repeat:
		body := n.Subs[0]
		if body.skippable && body.slots.isEmpty() && policy != Engine {
			n.Min = 0 // no tag can tell that an iteration was empty
		}
		n.mayBeNull, n.skippable = n.Min == 0 || body.mayBeNull, n.Min == 0 || body.skippable
	}
}
