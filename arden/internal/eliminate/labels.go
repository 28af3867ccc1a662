package eliminate

import (
	"encoding/binary"
	"slices"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/bitset"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/minterm"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A matrix is bitsets of one length, in one array.
type matrix struct {
	width int // in words
	words []uint64
}

func (m matrix) row(i int) bitset.Set { return m.words[i*m.width:][:m.width:m.width] }

// addToRows adds member to each of the rows.
func (m matrix) addToRows(rows []int32, member int) {
	column, bit := m.words[member/64:], uint64(1)<<(member%64)
	for _, row := range rows {
		column[int(row)*m.width] |= bit
	}
}

// labels converts between set nodes and the lists of classes that they are made of.
type labels struct {
	t       *term.Table
	classes []symbols.Set
	nodes   map[string]term.ID
	lists   [][]int32 // by node
	key     []byte
	moves   []move
	scratch []int32
}

type move struct {
	to    uint32
	class int32
}

func newLabels(t *term.Table, partition *minterm.Partition) *labels {
	return &labels{t: t, classes: partition.Sets(), nodes: map[string]term.ID{}}
}

// node returns the set of the classes in list, which rises.
func (l *labels) node(list []int32) term.ID {
	l.key = l.key[:0]
	for _, class := range list {
		l.key = binary.LittleEndian.AppendUint32(l.key, uint32(class))
	}
	e, known := l.nodes[string(l.key)]
	if !known {
		var ranges []symbols.Range
		for _, class := range list {
			ranges = slices.AppendSeq(ranges, l.classes[class].Ranges())
		}
		l.t.Meter().Charge(2 * (term.MapEntryBytes + len(l.key)))
		e = l.t.Set(symbols.FromRanges(ranges...))
		for len(l.lists) <= int(e) {
			l.lists = meter.Append(l.t.Meter(), l.lists, nil)
		}
		l.nodes[string(l.key)], l.lists[e] = e, slices.Clone(list)
	}
	return e
}

// list undoes node. It is empty for ε.
func (l *labels) list(e term.ID) []int32 {
	if e == term.Epsilon {
		return nil
	}
	return l.lists[e]
}

// addRow adds to g the terms for the wanted states of a row of a DFA.
func (l *labels) addRow(g graph, from int, row []uint32, wanted func(uint32) bool) {
	l.t.Meter().Work(len(row))
	l.moves = l.moves[:0]
	for class, to := range row {
		if wanted(to) {
			l.moves = append(l.moves, move{to, int32(class)})
		}
	}
	l.addMoves(g, from, l.moves)
}

// addMoves adds to g a term for each state that the moves, which rise by class, lead to.
func (l *labels) addMoves(g graph, from int, moves []move) {
	slices.SortStableFunc(moves, func(a, b move) int { return int(a.to) - int(b.to) })
	for i, m := range moves {
		l.scratch = append(l.scratch, m.class)
		if i+1 == len(moves) || moves[i+1].to != m.to {
			g.add(l.t.Meter(), from, l.node(l.scratch), FirstState+int(m.to))
			l.scratch = l.scratch[:0]
		}
	}
}
