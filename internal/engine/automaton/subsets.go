package automaton

import (
	"slices"
	"strings"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/intern"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// A subsetBuilder numbers sets of states in the order that it meets them.
type subsetBuilder struct {
	*NFA
	m *meter.Meter
	// absorbing is a state beside which no other matters, or None.
	absorbing uint32

	byState   []Move // the moves, sorted by their source
	firstMove []int  // by state, and one more

	members []uint32 // of each subset in turn, sorted
	bounds  []int
	index   intern.Index
	seen    []bool
}

// subsets is the subset construction, with the states named as in {q0,q1}.
func (n *NFA) subsets(m *meter.Meter, alphabet symbols.Set, absorbing uint32) *Table {
	partition, within := n.classes(m, alphabet)
	b := &subsetBuilder{NFA: n, m: m, absorbing: absorbing, bounds: []int{0}, seen: meter.Make[bool](m, len(n.Accept))}
	b.sortMoves()
	b.number(n.Starts)
	var next []uint32
	var accept []bool
	targets := make([][]uint32, partition.Len())
	for subset := 0; subset < len(b.bounds)-1; subset++ {
		accepting := false
		for _, state := range b.subset(subset) {
			accepting = accepting || n.Accept[state]
			for _, move := range b.from(state) {
				if move.Set == Epsilon {
					continue
				}
				m.Work(len(within[move.Set]))
				for _, class := range within[move.Set] {
					targets[class] = meter.Append(m, targets[class], move.To)
				}
			}
		}
		accept = meter.Append(m, accept, accepting)
		for class := range targets {
			next, targets[class] = meter.Append(m, next, b.number(targets[class])), targets[class][:0]
		}
	}
	return New(partition, next, accept, Labels{Names: b.names()})
}

func (b *subsetBuilder) sortMoves() {
	b.byState, b.firstMove = meter.Make[Move](b.m, len(b.Moves)), meter.Make[int](b.m, len(b.Accept)+1)
	for _, move := range b.Moves {
		b.firstMove[move.From]++
	}
	for state := range b.Accept {
		b.firstMove[state+1] += b.firstMove[state]
	}
	for _, move := range b.Moves {
		b.firstMove[move.From]--
		b.byState[b.firstMove[move.From]] = move
	}
}

func (b *subsetBuilder) from(state uint32) []Move {
	return b.byState[b.firstMove[state]:b.firstMove[state+1]]
}

func (b *subsetBuilder) subset(number int) []uint32 {
	return b.members[b.bounds[number]:b.bounds[number+1]]
}

// number returns the number of the ε-closure of states.
func (b *subsetBuilder) number(states []uint32) uint32 {
	start := len(b.members)
	b.appendClosure(states)
	closure, hash := b.members[start:], uint64(0)
	slices.Sort(closure)
	for _, state := range closure {
		hash = intern.Mix(hash, uint64(state))
	}
	number, added := b.index.Intern(b.m, hash, uint32(len(b.bounds)-1), func(old uint32) bool {
		return slices.Equal(b.subset(int(old)), closure)
	})
	if added {
		b.m.States(len(b.bounds))
		b.bounds = meter.Append(b.m, b.bounds, len(b.members))
	} else {
		b.members = b.members[:start]
	}
	return number
}

func (b *subsetBuilder) appendClosure(states []uint32) {
	start := len(b.members)
	add := func(state uint32) {
		if !b.seen[state] {
			b.seen[state], b.members = true, meter.Append(b.m, b.members, state)
		}
	}
	b.m.Work(1 + len(states))
	for _, state := range states {
		add(state)
	}
	for i := start; i < len(b.members); i++ {
		moves := b.from(b.members[i])
		b.m.Work(len(moves))
		for _, move := range moves {
			if move.Set == Epsilon {
				add(move.To)
			}
		}
	}
	absorbed := b.absorbing != None && b.seen[b.absorbing]
	for _, state := range b.members[start:] {
		b.seen[state] = false
	}
	if absorbed {
		b.members = append(b.members[:start], b.absorbing)
	}
}

func (b *subsetBuilder) names() []string {
	if b.Names == nil {
		return nil
	}
	own := distinct(b.m, slices.Clone(b.Names))
	names := meter.Make[string](b.m, len(b.bounds)-1)
	var parts []string
	for subset := range names {
		parts = parts[:0]
		for _, state := range b.subset(subset) {
			parts = append(parts, own[state])
			b.m.Charge(len(own[state]) + 1)
		}
		b.m.Work(len(parts))
		if names[subset] = "∅"; len(parts) > 0 {
			names[subset] = "{" + strings.Join(parts, ",") + "}"
		}
	}
	return distinct(b.m, names)
}
