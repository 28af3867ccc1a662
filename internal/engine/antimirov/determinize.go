package antimirov

import (
	"github.com/rxalg/rxalg/internal/base/recycle"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// stagedTogether is how many rows and candidates wait to be settled at once.
// Looking many sets up together is what lets Warm hide the cache misses.
const stagedTogether = 256

var tableBin recycle.Bin[State]

// Determinize returns the whole DFA of root, whose state 0 is the start. The
// automaton must have no states yet.
func (a *Automaton) Determinize(root term.ID) (next []State, accepting []bool) {
	a.meter.States(a.Table.FewestStates(root))
	a.table = tableBin.Take()
	for !a.fillTable(root) {
		restart := a.Simulate(root)
		if small, ok := a.asMasks(root); ok {
			a.table.Items = a.table.Items[:0]
			accepting = small.determinize(a)
			return a.table.Items, accepting
		}
		if restart {
			a.table.Items = a.table.Items[:0]
		}
	}
	return a.table.Items, a.accepting
}

// Release lets the next automaton reuse the table. It is optional. After it
// neither the automaton nor the result of Determinize may be used.
func (a *Automaton) Release() {
	if a.table.Items != nil {
		tableBin.Return(a.table)
	}
}

// fillTable adds the rows that the table lacks. It stops early, and reports false,
// when there are so many states that a simulation is worth trying.
func (a *Automaton) fillTable(root term.ID) bool {
	a.StateOf(root)
	for s := len(a.table.Items) / max(a.Classes.Len(), 1); s < a.Len(); s++ {
		a.stage(State(s))
		if len(a.candidates)+len(a.stagedRows) < stagedTogether && s+1 < a.Len() {
			continue
		}
		a.addStagedRows()
		if a.manyStates() {
			return false
		}
	}
	return true
}

func (a *Automaton) addStagedRows() {
	a.settle()
	width, start := a.Classes.Len(), uint32(0)
	a.meter.Work(width * len(a.stagedRows))
	rows := a.table.Extend(a.meter, width*len(a.stagedRows))
	for i, staged := range a.stagedRows {
		row := rows[i*width:][:width]
		fill(row, a.settled(staged.usual))
		for _, exception := range a.stagedExceptions[start:staged.end] {
			row[exception.class] = a.settled(exception.to)
		}
		start = staged.end
	}
	a.clearStaged()
}

func fill(row []State, s State) {
	for i := range row {
		row[i] = s
	}
}
