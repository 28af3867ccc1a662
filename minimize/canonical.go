package minimize

import (
	"slices"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/minterm"
)

// A numbering is the canonical order of the reachable blocks of equivalent states.
type numbering struct {
	meter   *meter.Meter
	table   *automaton.Table
	number  []uint32 // by state of the table: that of its block, or None
	members []uint32 // by number: a state of the block
	steps   int      // of the members, that avoid the sink
	dead    uint32   // the number of the dead block, or None
}

// quotient returns the canonical DFA whose states are the reachable blocks, and the
// number that each state of t got. It uses b up.
func quotient(m *meter.Meter, t *automaton.Table, b blocks) (*automaton.Table, []uint32) {
	n := numberBlocks(m, t, b)
	accept := meter.Make[bool](m, len(n.members))
	for i, state := range n.members {
		accept[i] = t.Accept()[state]
	}
	merged := n.mergeColumns()
	columns := make([]int, merged.Len())
	for class := range columns {
		columns[class] = t.Classes().Of(merged.Least(class))
	}
	if t.IsSparse() {
		return n.sparseRows(columns).Table(m, merged, accept, automaton.Labels{}).Minimal(), n.number
	}
	return automaton.New(merged, n.denseRows(columns), accept, automaton.Labels{}).Minimal(), n.number
}

// numberBlocks searches breadth first, but keeps the dead block for last.
func numberBlocks(m *meter.Meter, t *automaton.Table, b blocks) numbering {
	n := numbering{meter: m, table: t, number: b.of, members: meter.Make[uint32](m, len(b.members))[:1], dead: automaton.None}
	numberOf := meter.Make[uint32](m, len(b.members))
	for block := range numberOf {
		numberOf[block] = automaton.None
	}
	numberOf[b.of[0]] = 0
	dead, sink, deadReached := b.dead(t), t.Sink(), false
	var steps []automaton.Step
	for i := 0; i < len(n.members); i++ {
		steps = t.AppendSteps(steps[:0], n.members[i], sink)
		m.Work(1 + len(steps))
		n.steps += len(steps)
		deadReached = deadReached || len(steps) < t.Classes().Len()
		for _, step := range steps {
			switch block := b.of[step.To]; {
			case numberOf[block] != automaton.None:
			case block == dead:
				deadReached = true
			default:
				numberOf[block] = uint32(len(n.members))
				n.members = append(n.members, step.To)
			}
		}
	}
	switch {
	case dead == b.of[0]:
		n.dead = 0
	case deadReached:
		n.dead = uint32(len(n.members))
		numberOf[dead], n.members = n.dead, append(n.members, b.members[dead])
	}
	for state, block := range b.of {
		n.number[state] = numberOf[block]
	}
	return n
}

// dead returns the block of the states that accept no word, or None.
func (b blocks) dead(t *automaton.Table) uint32 {
	if sink := t.Sink(); sink != automaton.None {
		return b.of[sink]
	}
	for block, state := range b.members {
		leaves := func(to uint32) bool { return b.of[to] != uint32(block) }
		if !t.Accept()[state] && !slices.ContainsFunc(t.Row(state), leaves) {
			return uint32(block)
		}
	}
	return automaton.None
}

func (n *numbering) denseRows(columns []int) []uint32 {
	next := meter.Make[uint32](n.meter, len(n.members)*len(columns))
	for i, state := range n.members {
		from, to := n.table.Row(state), next[i*len(columns):][:len(columns)]
		for class, column := range columns {
			to[class] = n.number[from[column]]
		}
	}
	return next
}

func (n *numbering) sparseRows(columns []int) *automaton.SparseRows {
	const dropped = -1
	classOf := slices.Repeat([]int32{dropped}, n.table.Classes().Len())
	for class, column := range columns {
		classOf[column] = int32(class)
	}
	rows, sink := &automaton.SparseRows{Sink: n.dead}, n.table.Sink()
	rows.Reserve(n.meter, len(n.members), n.steps)
	var steps []automaton.Step
	for _, state := range n.members {
		steps = n.table.AppendSteps(steps[:0], state, sink)
		row := steps[:0]
		for _, step := range steps {
			if classOf[step.Class] != dropped && n.number[step.To] != n.dead {
				row = append(row, automaton.Step{Class: classOf[step.Class], To: n.number[step.To]})
			}
		}
		rows.Add(n.meter, row)
	}
	return rows
}

// mergeColumns joins the classes on which every numbered state moves alike.
func (n *numbering) mergeColumns() *minterm.Partition {
	classes, sink := n.table.Classes(), n.table.Sink()
	p := newPartition(n.meter, max(classes.Len(), 1)) // of the classes, in place of states
	var steps []automaton.Step
	for _, state := range n.members {
		if len(p.blocks) >= classes.Len() {
			return classes
		}
		steps = n.table.AppendSteps(steps[:0], state, sink)
		n.meter.Work(1 + len(steps))
		undecided := steps[:0]
		for _, step := range steps {
			if p.states[step.Class].block&alone == 0 && n.number[step.To] != n.dead {
				undecided = append(undecided, automaton.Step{Class: step.Class, To: n.number[step.To]})
			}
		}
		splitByTarget(p, undecided)
	}
	group := make([]int32, classes.Len())
	for class := range group {
		group[class] = int32(p.states[class].block &^ alone)
	}
	return classes.Merge(group)
}

// splitByTarget parts classes whose steps have different targets, and those that
// have a step from those that have none.
func splitByTarget(classes *partition, steps []automaton.Step) {
	slices.SortFunc(steps, func(a, b automaton.Step) int { return int(a.To) - int(b.To) })
	for i, step := range steps {
		classes.mark(uint32(step.Class))
		if i+1 == len(steps) || steps[i+1].To != step.To {
			classes.split()
		}
	}
}
