// Package tagged provides expressions with tags, which record where the parts of
// a pattern matched (chapter 6).
//
// A tag matches ε, and deriving past it leaves an update, which writes the current
// position in a slot of the term's bank. Of two terms with the same text left to
// match, the one with the better bank is kept. A Store builds such expressions,
// and an Expr has the paper's ν, ∂ and τ, for studying them. They are written with
// ⌊⁰ and ⌋¹ for an early and a late tag, μ₁ for a bank, and μ⁰[3] for an update.
//
// Bank order alone does not give POSIX groups. To match, compile a Pattern, which
// is exact under each of the paper's three policies.
package tagged

import (
	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/internal/engine/submatch"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A Store makes and interns tagged expressions. Like the algebra.Store that it
// adds to, it is for one goroutine at a time. Get one from NewStore.
//
// Its constructors flatten unions and concatenations, drop ∅, ε and repeated
// alternatives where they change nothing, merge adjacent updates into a set, and
// let memory absorb ε in a union. They copy an operand from another Store.
type Store struct {
	t     *term.Table
	nodes map[string]*submatch.Node
	facts map[*submatch.Node]facts
	// similar numbers the nodes as if the order of alternatives did not matter.
	similar map[string]int
	opened  map[term.ID]*submatch.Node // the node for each untagged expression
}

type facts struct {
	id, similarity int
	untagged       term.ID
	plain          bool // has no tag, bank or update
	memory         bool // has only banks and updates
}

// NewStore returns an empty Store whose untagged parts are expressions of plain.
func NewStore(plain *algebra.Store) *Store {
	return &Store{(*term.Table)(plain), map[string]*submatch.Node{}, map[*submatch.Node]facts{}, map[string]int{}, map[term.ID]*submatch.Node{}}
}

// Plain returns e, which has no tags.
func (s *Store) Plain(e algebra.Expr) Expr { return Expr{s, s.plain(s.t.Import(term.Ref(e)))} }

// Early returns the early tag of a slot, which prefers the earliest position.
func (s *Store) Early(slot uint16) Expr { return Expr{s, s.tag(int(slot), false)} }

// Late returns the late tag of a slot, which prefers the latest position.
func (s *Store) Late(slot uint16) Expr { return Expr{s, s.tag(int(slot), true)} }

// Pair returns e between the early tag 2i and the late tag 2i+1: a greedy group.
func (s *Store) Pair(i uint16, e Expr) Expr { return s.pair(int(i), e, true) }

// LazyPair returns e between the early tags 2i and 2i+1: a lazy group.
func (s *Store) LazyPair(i uint16, e Expr) Expr { return s.pair(int(i), e, false) }

func (s *Store) pair(i int, e Expr, greedy bool) Expr {
	return Expr{s, s.concat(s.tag(2*i, false), s.own(e), s.tag(2*i+1, greedy))}
}

// Bank returns bank k, in which no slot is set but by the updates that follow it.
func (s *Store) Bank(k int) Expr {
	return Expr{s, s.intern(submatch.Node{Kind: submatch.Bank, Index: k})}
}

// Update returns the update that sets a slot to a position.
func (s *Store) Update(slot uint16, position int) Expr { return Expr{s, s.update(int(slot), position)} }

// Concat returns the operands one after another; ε for none.
func (s *Store) Concat(operands ...Expr) Expr { return Expr{s, s.concat(s.owned(operands)...)} }

// Union returns the sum of the operands, in their order; ∅ for none.
func (s *Store) Union(operands ...Expr) Expr { return Expr{s, s.union(s.owned(operands)...)} }

// Star returns e*.
func (s *Store) Star(e Expr) Expr { return Expr{s, s.repeat(s.own(e), 0, term.Unbounded)} }

// Repeat returns e{lo,hi}. It takes the counts that algebra.Store's Repeat does.
func (s *Store) Repeat(e Expr, lo, hi int) (Expr, error) {
	if _, err := (*algebra.Store)(s.t).Repeat(algebra.Expr{}, lo, hi); err != nil {
		return Expr{}, err
	}
	most := uint32(term.Unbounded)
	if hi != algebra.Unbounded {
		most = uint32(hi)
	}
	return Expr{s, s.repeat(s.own(e), uint32(lo), most)}, nil
}

// Intersect returns what all the operands match. It drops their tags, as
// Complement does.
func (s *Store) Intersect(operands ...Expr) Expr {
	return Expr{s, s.plain(s.t.Inter(s.untagged(s.owned(operands))...))}
}

// Complement returns what e does not match. It drops e's tags, since a
// complement has no parse to report.
func (s *Store) Complement(e Expr) Expr {
	return Expr{s, s.plain(s.t.Not(s.facts[s.own(e)].untagged))}
}

func (s *Store) own(e Expr) *submatch.Node {
	from, n := e.open()
	if from == s {
		return n
	}
	return s.copied(from.t, n, map[*submatch.Node]*submatch.Node{})
}

func (s *Store) owned(operands []Expr) []*submatch.Node { return mapped(operands, s.own) }

func (s *Store) untagged(nodes []*submatch.Node) []term.ID {
	return mapped(nodes, func(n *submatch.Node) term.ID { return s.facts[n].untagged })
}

func mapped[From, To any](list []From, f func(From) To) []To {
	results := make([]To, len(list))
	for i, value := range list {
		results[i] = f(value)
	}
	return results
}

// copied returns s's node for n, whose leaves are in from.
func (s *Store) copied(from *term.Table, n *submatch.Node, done map[*submatch.Node]*submatch.Node) *submatch.Node {
	switch {
	case done[n] != nil:
	case n.Kind == submatch.Plain:
		done[n] = s.plain(s.t.Import(from.Ref(n.Expr)))
	default:
		done[n] = s.rebuilt(n, mapped(n.Subs, func(sub *submatch.Node) *submatch.Node { return s.copied(from, sub, done) }))
	}
	return done[n]
}

// rebuilt returns n, which is not Plain, with other subs.
func (s *Store) rebuilt(n *submatch.Node, subs []*submatch.Node) *submatch.Node {
	switch n.Kind {
	case submatch.Concat:
		return s.concat(subs...)
	case submatch.Union:
		return s.union(subs...)
	case submatch.Repeat:
		return s.repeat(subs[0], n.Min, n.Max)
	}
	return s.intern(submatch.Node{Kind: n.Kind, Late: n.Late, Index: n.Index, Position: n.Position})
}
