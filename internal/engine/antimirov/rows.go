package antimirov

import (
	"cmp"
	"slices"

	"github.com/rxalg/rxalg/internal/base/intern"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// lazyRows holds the rows that a search or a match has asked for. They are sparse,
// so that thousands of classes cost no more than the edges that use them.
type lazyRows struct {
	rowOf      []intern.Optional // by state: an index in rows
	rows       []sparseRow
	exceptions []transition

	dense       []State // by class: the row that Row returned last
	denseEquals sparseRow
}

// A sparseRow leads to usual on every class but those of its exceptions, which
// are in rising order.
type sparseRow struct {
	usual      State
	first, end uint32
}

type transition struct {
	class int32
	to    State
}

func (r *lazyRows) exceptionsOf(row sparseRow) []transition { return r.exceptions[row.first:row.end] }

func (r *lazyRows) successor(row sparseRow, class int32) State {
	exceptions := r.exceptionsOf(row)
	for len(exceptions) > 0 {
		switch middle := len(exceptions) / 2; {
		case exceptions[middle].class < class:
			exceptions = exceptions[middle+1:]
		case exceptions[middle].class > class:
			exceptions = exceptions[:middle]
		default:
			return exceptions[middle].to
		}
	}
	return row.usual
}

func (a *Automaton) sparseRow(s State) sparseRow {
	r := &a.lazy
	r.rowOf = meter.Reach(a.meter, r.rowOf, int(s))
	if r.rowOf[s].None() {
		usual := a.stage(s)
		a.settle()
		row := sparseRow{usual: a.settled(usual), first: uint32(len(r.exceptions))}
		for _, exception := range a.exceptions {
			r.exceptions = meter.Append(a.meter, r.exceptions, transition{exception.class, a.settled(exception.to)})
		}
		a.clearStaged()
		row.end = uint32(len(r.exceptions))
		slices.SortFunc(r.exceptionsOf(row), func(x, y transition) int { return cmp.Compare(x.class, y.class) })
		r.rowOf[s], r.rows = intern.Some(uint32(len(r.rows))), meter.Append(a.meter, r.rows, row)
	}
	return r.rows[r.rowOf[s].Number()]
}

func fill(row []State, s State) {
	for i := range row {
		row[i] = s
	}
}

// Row returns the successor of s on each class. The caller must not change it,
// and the next call overwrites it.
func (a *Automaton) Row(s State) []State {
	r, row := &a.lazy, a.sparseRow(s)
	if r.dense == nil {
		r.dense = meter.Make[State](a.meter, a.Classes.Len())
	}
	if row.usual != r.denseEquals.usual {
		fill(r.dense, row.usual)
	} else {
		for _, old := range r.exceptionsOf(r.denseEquals) {
			r.dense[old.class] = row.usual
		}
	}
	for _, exception := range r.exceptionsOf(row) {
		r.dense[exception.class] = exception.to
	}
	r.denseEquals = row
	return r.dense
}

// Step returns one entry of Row without making the other successors.
func (a *Automaton) Step(s State, class int) State {
	members := a.Members(s)
	for _, e := range members {
		a.Edges(e) // before the set at hand is in use
	}
	a.beginSet()
	for _, e := range members {
		for _, edge := range a.Edges(e) {
			if a.labels[edge.Label].has(int32(class)) {
				a.gather(edge.To)
			}
		}
	}
	return a.gatheredState()
}
