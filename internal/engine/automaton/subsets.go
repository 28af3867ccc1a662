package automaton

import (
	"math"
	"slices"

	"github.com/rxalg/rxalg/internal/base/bitset"
	"github.com/rxalg/rxalg/internal/base/intern"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/minterm"
)

// AnyWork is a bound on work that is never reached.
const AnyWork = math.MaxInt

// Subsets is the subset construction. It numbers the sets breadth first, trying
// symbols in rising order, and names them as in {q0,q1} if g has names.
func (g *Graph) Subsets(m *meter.Meter) *Table {
	b := NewSubsetBuilder(m, g)
	b.Finish()
	return b.NamedTable()
}

// A SubsetBuilder is a subset construction that can be done a part at a time.
type SubsetBuilder struct {
	graph     *Graph
	meter     *meter.Meter
	partition *minterm.Partition
	accepting bitset.Set
	workLeft  int

	// The successors of a subset are gathered for all classes at once, in a set that
	// has a copy of the states for each: stride blocks for class 0, then for class 1.
	successors stateSet
	stride     uint32
	// moves holds the blocks of that set that each state moves to, up to ends[state+1].
	moves []block
	ends  []int

	closure *closure // nil if there is no ε-move
	cover   *cover   // nil unless Prune found a simulation
	// universal is a state that accepts every word, beside which a subset keeps no
	// other, or None.
	universal uint32

	subsets *intern.Lists[block]
	rows    *SparseRows
	accept  []bool // by subset
}

// NewSubsetBuilder returns a builder that has done nothing yet.
func NewSubsetBuilder(m *meter.Meter, g *Graph) *SubsetBuilder {
	partition, within := g.Classes(m)
	b := &SubsetBuilder{
		graph: g, meter: m, partition: partition, accepting: statesWhere(m, g, func(state uint32) bool { return g.accept[state] }),
		stride: uint32(blocksFor(g.Len())), subsets: &intern.Lists[block]{}, rows: &SparseRows{Sink: None}, universal: None,
	}
	if g.lastAbsorbs {
		b.universal = uint32(g.Len() - 1)
	}
	b.successors = newStateSet(m, max(partition.Len(), 1)*int(b.stride))
	b.moves, b.ends = meter.Make[block](m, g.Size())[:0], meter.Make[int](m, g.Len()+1)
	var own []block
	for state := range uint32(g.Len()) {
		_, arcs := g.SplitArcs(state)
		for _, arc := range arcs {
			m.Work(len(within[arc.Set]))
			for _, class := range within[arc.Set] {
				b.successors.add(blockOf(arc.To) + b.offset(uint32(class)))
			}
		}
		own = b.successors.drain(own[:0])
		b.moves = append(meter.Grow(m, b.moves, len(own)), own...)
		b.ends[state+1] = len(b.moves)
	}
	if g.HasEpsilon() {
		b.closure = newClosure(m, g)
	}
	return b
}

func statesWhere(m *meter.Meter, g *Graph, isIn func(state uint32) bool) bitset.Set {
	set := bitset.Set(meter.Make[uint64](m, bitset.Words(g.Len())))
	for state := range g.Len() {
		if isIn(uint32(state)) {
			set.Add(state)
		}
	}
	return set
}

// offset is what takes a block to the copy for a class.
func (b *SubsetBuilder) offset(class uint32) block { return newBlock(class*b.stride, 0) }

// Prune has each subset keep only the states that no other in it simulates, if that
// simulation is found within maxWork steps, and none beside one that loops on every
// symbol and accepts. It must come before Build.
func (b *SubsetBuilder) Prune(maxWork int) {
	if b.closure == nil {
		b.cover = newCover(b.meter, b.graph, maxWork)
	}
	if b.cover == nil {
		b.universal = b.graph.universalState(b.meter)
	}
}

// Len returns the number of subsets found so far.
func (b *SubsetBuilder) Len() int { return b.subsets.Len() }

// Near reports whether another row could make the subsets more than most.
func (b *SubsetBuilder) Near(most int) bool { return b.Len()+b.partition.Len() > most }

// Build goes on until every subset has its row. It reports false if it stopped
// first, after maxWork more steps of a nanosecond or two, or because it is Near
// maxSubsets.
func (b *SubsetBuilder) Build(maxWork, maxSubsets int) bool {
	if b.Len() == 0 {
		for _, start := range b.graph.starts {
			b.successors.add(blockOf(start))
		}
		b.number(b.successors.drain(nil))
	}
	var targets []block
	var row []Step
	for b.workLeft = maxWork; len(b.rows.ends) < b.Len(); {
		if b.workLeft < 0 || b.Near(maxSubsets) {
			return false
		}
		b.gather(b.subsets.At(uint32(len(b.rows.ends))))
		targets = b.successors.drain(targets[:0])
		row = b.appendRow(row[:0], targets)
		b.rows.Add(b.meter, row)
	}
	return true
}

// Finish builds all that is left.
func (b *SubsetBuilder) Finish() { b.Build(AnyWork, math.MaxInt) }

// Table returns the DFA, without names, once every subset has its row.
func (b *SubsetBuilder) Table() *Table { return b.rows.Table(b.meter, b.partition, b.accept, Labels{}) }

// NamedTable is Table with the states named after their members, if those have names.
// The sets of a Search keep their numbers, since each would repeat the whole start.
func (b *SubsetBuilder) NamedTable() *Table {
	if b.graph.lastAbsorbs {
		return b.Table()
	}
	return b.rows.Table(b.meter, b.partition, b.accept, subsetLabels(b.meter, b.graph.labels, b.subsets))
}

// Members returns the states of a subset, in rising order.
func (b *SubsetBuilder) Members(subset uint32) []uint32 {
	return appendStates(nil, b.subsets.At(subset)...)
}

func (b *SubsetBuilder) spend(work int) {
	b.workLeft -= work
	b.meter.Work(work)
}

func (b *SubsetBuilder) gather(subset []block) {
	work := 0
	for _, members := range subset {
		for mask := members.mask(); mask != 0; mask &= mask - 1 {
			state := members.lowest(mask)
			moves := b.moves[b.ends[state]:b.ends[state+1]]
			b.successors.add(moves...)
			work += 1 + len(moves)
		}
	}
	b.spend(work)
}

// appendRow numbers the successor on each class. It overwrites targets.
func (b *SubsetBuilder) appendRow(row []Step, targets []block) []Step {
	for len(targets) > 0 {
		class := targets[0].index() / b.stride
		if int(class) > len(row) {
			b.needSink()
		}
		offset, size := b.offset(class), 0
		for ; size < len(targets) && (targets[size]-offset).index() < b.stride; size++ {
			targets[size] -= offset
		}
		row, targets = append(row, Step{int32(class), b.number(targets[:size])}), targets[size:]
	}
	if len(row) < b.partition.Len() {
		b.needSink()
	}
	return row
}

// needSink numbers the empty set.
func (b *SubsetBuilder) needSink() {
	if b.rows.Sink == None {
		b.rows.Sink = b.number(nil)
	}
}

// lookupWork is about what finding a subset costs, apart from reading it.
const lookupWork = 32

// number returns the number of the ε-closure of a set, which it may overwrite.
func (b *SubsetBuilder) number(set []block) uint32 {
	work := 0
	switch {
	case b.closure != nil:
		set, work = b.closure.of(set)
	case b.cover != nil:
		set, work = b.cover.drop(set)
	}
	if b.universal != None && holds(set, b.universal) {
		set = append(set[:0], blockOf(b.universal))
	}
	b.spend(work + lookupWork + len(set))
	var hash uint64
	for _, members := range set {
		hash += intern.Mix(0, uint64(members)) // a sum, so that the products need not wait for each other
	}
	number, added := b.subsets.InternBy(b.meter, set, hash, slices.Equal)
	if added {
		b.meter.States(b.Len())
		accepts := slices.ContainsFunc(set, func(members block) bool { return members.within(b.accepting) != 0 })
		b.accept = meter.Append(b.meter, b.accept, accepts)
	}
	return number
}
