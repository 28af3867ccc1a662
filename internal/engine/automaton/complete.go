package automaton

import (
	"cmp"
	"slices"

	"github.com/rxalg/rxalg/internal/base/heap"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/minterm"
)

// DFA returns g itself if it is deterministic, and else its subset construction.
func (g *Graph) DFA(m *meter.Meter) *Table {
	if t := g.Deterministic(m); t != nil {
		return t
	}
	return g.Subsets(m)
}

// Deterministic returns Completed if g is deterministic, and else nil.
func (g *Graph) Deterministic(m *meter.Meter) *Table {
	if g.plainlyBranches() {
		return nil
	}
	t, _ := g.Completed(m)
	return t
}

// IsDeterministic reports whether Deterministic would return a table.
func (g *Graph) IsDeterministic() bool {
	if g.plainlyBranches() {
		return false
	}
	_, within := g.Classes(nil)
	var row []Step
	clash := 0
	for state := uint32(0); int(state) < g.Len() && clash == 0; state++ {
		row, clash = sortSteps(g.appendSteps(row[:0], state, within))
	}
	return clash == 0
}

// plainlyBranches reports whether g has several starts, an ε-move, or two arcs from one
// state on one set. That shows most NFAs for what they are, without finding classes.
func (g *Graph) plainlyBranches() bool {
	for state := range uint32(g.Len()) {
		previous := int32(Epsilon)
		for _, arc := range g.Arcs(state) {
			if arc.Set == previous {
				return true
			}
			previous = arc.Set
		}
	}
	return len(g.starts) > 1
}

// appendSteps appends the transitions of a state with no ε-move, in no set order.
func (g *Graph) appendSteps(row []Step, state uint32, within [][]int32) []Step {
	for _, arc := range g.Arcs(state) {
		for _, class := range within[arc.Set] {
			row = append(row, Step{class, arc.To})
		}
	}
	return row
}

// HasEpsilon reports whether g has an ε-move.
func (g *Graph) HasEpsilon() bool {
	return slices.ContainsFunc(g.arcs, func(arc Arc) bool { return arc.Set == Epsilon })
}

// Classes returns the classes of symbols that g does not tell apart, and by set
// those that lie within it.
func (g *Graph) Classes(m *meter.Meter) (partition *minterm.Partition, within [][]int32) {
	partition, within = minterm.New(m, g.alphabet, g.sets), meter.Make[[]int32](m, len(g.sets))
	for i, set := range g.sets {
		within[i] = partition.AppendWithin(nil, set)
		m.Charge(heap.Bytes[int32](cap(within[i])))
		m.Work(len(within[i]))
	}
	return partition, within
}

// A Clash is two moves from one state on one symbol.
type Clash struct {
	From, To, AlsoTo uint32
	Symbol           rune
}

// deadName is that of the state which completes a DFA.
const deadName = "dead"

// Completed returns a Graph with one start and no ε-move as a DFA: the start first,
// the other states in their order, and then a dead state if any move is missing.
// One that lacks moves only on the symbols that Over added uses its own sink for
// those, if it has one.
func (g *Graph) Completed(m *meter.Meter) (*Table, *Clash) {
	partition, within := g.Classes(m)
	order, size := startFirst(g.starts[0]), uint32(g.Len())
	rows, accept := &SparseRows{Sink: None}, meter.Make[bool](m, g.Len()+1)[:size]
	shortest := partition.Len()
	rows.Reserve(m, g.Len()+1, g.Size())
	var row []Step
	for state := range size {
		row = g.appendSteps(row[:0], order.old(state), within)
		for i := range row {
			row[i].To = order.new(row[i].To)
		}
		var clash int
		row, clash = sortSteps(row)
		if clash > 0 {
			return nil, &Clash{state, row[clash-1].To, row[clash].To, partition.Least(int(row[clash].Class))}
		}
		rows.Add(m, row)
		accept[state], shortest = g.accept[order.old(state)], min(shortest, len(row))
	}
	if g.widened && shortest < partition.Len() && shortest == countMentioned(partition, within) {
		rows = usingOwnSink(m, rows, accept)
	}
	if shortest < partition.Len() && rows.Sink == None {
		rows.Add(m, nil)
		rows.Sink, accept = size, append(accept, false)
	}
	m.States(len(accept))
	return rows.Table(m, partition, accept, g.completedLabels(m, len(accept))), nil
}

// A startFirst is a start state. It renumbers the states so that it comes first.
type startFirst uint32

func (start startFirst) new(state uint32) uint32 {
	switch {
	case state > uint32(start):
		return state
	case state < uint32(start):
		return state + 1
	}
	return 0
}

func (start startFirst) old(number uint32) uint32 {
	switch {
	case number > uint32(start):
		return number
	case number > 0:
		return number - 1
	}
	return uint32(start)
}

// countMentioned returns how many classes lie within some set.
func countMentioned(partition *minterm.Partition, within [][]int32) (count int) {
	mentioned := make([]bool, partition.Len())
	for _, classes := range within {
		for _, class := range classes {
			if !mentioned[class] {
				mentioned[class] = true
				count++
			}
		}
	}
	return count
}

// sortSteps sorts a row by class and drops repeats. It returns the index of the
// first step that has the class of the one before it, or 0.
func sortSteps(row []Step) (sorted []Step, clash int) {
	if firstNotRising(row) == 0 {
		return row, 0
	}
	slices.SortFunc(row, func(a, b Step) int { return cmp.Or(cmp.Compare(a.Class, b.Class), cmp.Compare(a.To, b.To)) })
	row = slices.Compact(row)
	return row, firstNotRising(row)
}

func firstNotRising(row []Step) int {
	for i := 1; i < len(row); i++ {
		if row[i-1].Class >= row[i].Class {
			return i
		}
	}
	return 0
}

// usingOwnSink returns rows whose Sink is the first rejecting state that no step
// leaves, or else rows as they are.
func usingOwnSink(m *meter.Meter, rows *SparseRows, accept []bool) *SparseRows {
	for sink := range uint32(len(accept)) {
		if accept[sink] || slices.ContainsFunc(rows.of(sink), func(s Step) bool { return s.To != sink }) {
			continue
		}
		using := &SparseRows{Sink: sink}
		for state := range uint32(len(accept)) {
			using.Add(m, slices.DeleteFunc(rows.of(state), func(s Step) bool { return s.To == sink }))
		}
		return using
	}
	return rows
}

// completedLabels returns the names of the states of Completed, which has that many.
func (g *Graph) completedLabels(m *meter.Meter, states int) Labels {
	if !g.labels.Named() {
		return Labels{}
	}
	own, size, order := g.labels, uint32(g.Len()), startFirst(g.starts[0])
	labels := Labels{spell: func(state uint32) string {
		if state == size {
			return deadName
		}
		return own.Name(order.old(state))
	}}
	if states > g.Len() && slices.Contains(own.Names, deadName) {
		return labels.spelledOut(m, states)
	}
	return labels
}
