package antimirov

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/term"
)

const (
	// stagedTogether is how many rows and candidates wait to be settled at once.
	// Looking many sets up together is what lets Warm hide the cache misses.
	stagedTogether = 256
	// cachedStates is the states up to which their index is in the processor's cache,
	// so that a look-up has no reason to wait for others.
	cachedStates = 1 << 14
	// A DFA of more than manyRows states and at most fewClasses classes is kept in
	// dense rows, which are then smaller than a few moves.
	manyRows, fewClasses = 1 << 16, 8
)

// A DFA is the whole subset construction of a term. State 0 is the start.
type DFA struct {
	rows    automaton.GroupedRows
	states  int      // that have a row
	dense   []uint32 // unless nil, the rows that come before those of rows
	settled int      // the moves of rows from here on lead to successors, not yet to states
}

// Grouped returns the rows, or nil if they are dense.
func (d *DFA) Grouped() *automaton.GroupedRows {
	if d.dense != nil {
		return nil
	}
	return &d.rows
}

// Table returns the DFA as a table, and uses d up.
func (d *DFA) Table(m *meter.Meter) *automaton.Table {
	if d.dense == nil {
		return d.rows.Table(m)
	}
	return automaton.New(d.rows.Classes, d.dense, d.rows.Accept, automaton.Labels{})
}

// Determinize returns the DFA of root. The automaton must have no states yet.
func (a *Automaton) Determinize(root term.ID) *DFA {
	a.meter.States(a.Table.FewestStates(root))
	d := &DFA{rows: automaton.GroupedRows{Classes: a.Classes, Sink: automaton.None}}
	a.reserve(d, a.Table.FewestStates(root))
	for !a.addRows(d, root) {
		restart := a.Simulate(root)
		if small, ok := a.asMasks(root); ok {
			d.dense, d.rows.Accept = small.determinize(a.meter)
			return d
		}
		if restart {
			*d = DFA{rows: automaton.GroupedRows{Classes: a.Classes, Sink: automaton.None, Moves: d.rows.Moves[:0], Ends: d.rows.Ends[:0]}}
		}
	}
	d.rows.Accept = a.accepting
	return d
}

// reserve makes room for states that are sure to come, which spares a long pattern
// the copies that growing leaves behind.
func (a *Automaton) reserve(d *DFA, states int) {
	d.rows.Moves, d.rows.Ends = meter.Grow(a.meter, d.rows.Moves, states), meter.Grow(a.meter, d.rows.Ends, states)
	a.edges, a.accepting = meter.Grow(a.meter, a.edges, states), meter.Grow(a.meter, a.accepting, states)
	a.states.Reserve(a.meter, states)
}

// addRows adds the rows that d lacks. It stops early, and reports false, when there
// are so many states that a simulation is worth trying.
func (a *Automaton) addRows(d *DFA, root term.ID) bool {
	a.StateOf(root)
	for d.states < a.Len() {
		for staged := 0; d.states < a.Len() && staged+len(a.candidates) < stagedTogether; staged++ {
			a.stageMoves(&d.rows, State(d.states))
			d.rows.Ends = meter.Append(a.meter, d.rows.Ends, uint32(len(d.rows.Moves)))
			d.states++
		}
		a.settleMoves(d)
		if a.manyStates() {
			return false
		}
	}
	return true
}

func (a *Automaton) settleMoves(d *DFA) {
	if len(a.candidates) > 0 {
		a.settle()
		for i := d.settled; i < len(d.rows.Moves); i++ {
			move := &d.rows.Moves[i]
			move.State = a.settled(successor(move.State))
		}
		a.clearStaged()
	}
	if dead := a.terms[term.Empty].alone; !dead.None() {
		d.rows.Sink = dead.Number()
	}
	if d.states > manyRows && a.Classes.Len() <= fewClasses {
		d.dense = d.rows.AppendDense(a.meter, d.dense)
		d.rows.Moves, d.rows.Ends = d.rows.Moves[:0], d.rows.Ends[:0]
	}
	d.settled = len(d.rows.Moves)
}

// stageMoves adds the moves of s, but for those into the state with no terms.
func (a *Automaton) stageMoves(rows *automaton.GroupedRows, s State) {
	if a.Classes.Len() <= automaton.GroupSize && a.listFewEdges(s) {
		a.stageByMasks(rows)
		return
	}
	usual := a.stage(s)
	slices.SortFunc(a.exceptions, func(x, y stagedTransition) int { return cmp.Compare(x.class, y.class) })
	exceptions := a.exceptions
	for group := int32(0); int(group)*automaton.GroupSize < a.Classes.Len(); group++ {
		if a.isDead(usual) { // so only groups with an exception have moves
			if len(exceptions) == 0 {
				return
			}
			group = exceptions[0].class / automaton.GroupSize
		}
		exceptions = a.addGroup(rows, group, usual, exceptions)
	}
}

func (a *Automaton) isDead(to successor) bool {
	return to < firstCandidate && len(a.Members(State(to))) == 0
}

// addGroup adds the moves on one group of classes, and returns the exceptions of later groups.
func (a *Automaton) addGroup(rows *automaton.GroupedRows, group int32, usual successor, exceptions []stagedTransition) []stagedTransition {
	first, rest := len(rows.Moves), automaton.AllClasses(a.Classes.Len()-int(group)*automaton.GroupSize)
	add := func(classes uint64, to successor) {
		if classes != 0 && !a.isDead(to) {
			a.addMove(rows, first, automaton.GroupMove{Classes: classes, Group: uint32(group), State: uint32(to)})
		}
	}
	for ; len(exceptions) > 0 && exceptions[0].class/automaton.GroupSize == group; exceptions = exceptions[1:] {
		bit := uint64(1) << (exceptions[0].class % automaton.GroupSize)
		rest &^= bit
		add(bit, exceptions[0].to)
	}
	add(rest, usual)
	return exceptions
}

// addMove puts a move in its place among those of its group, which start at first.
// It has a later class than any other with its target.
func (a *Automaton) addMove(rows *automaton.GroupedRows, first int, move automaton.GroupMove) {
	at := first
	for ; at < len(rows.Moves) && bits.TrailingZeros64(rows.Moves[at].Classes) < bits.TrailingZeros64(move.Classes); at++ {
		if rows.Moves[at].State == move.State {
			rows.Moves[at].Classes |= move.Classes
			return
		}
	}
	a.meter.Work(1 + at - first)
	rows.Moves = slices.Insert(meter.Grow(a.meter, rows.Moves, 1), at, move)
}

// A maskedEdge is an Edge whose label is a bit for each class.
type maskedEdge struct {
	classes uint64
	to      term.ID
}

// maxMaskedEdges bounds the edges of a state for stageByMasks, which reads them all
// for each move.
const maxMaskedEdges = 32

// listFewEdges lists the edges of s in masked, and reports false if they are too many.
func (a *Automaton) listFewEdges(s State) bool {
	a.masked = a.maskedSpace[:0]
	for _, e := range a.Members(s) {
		edges := a.Edges(e)
		if len(a.masked)+len(edges) > maxMaskedEdges {
			return false
		}
		for _, edge := range edges {
			a.masked = append(a.masked, maskedEdge{a.labels[edge.Label].mask, edge.To})
		}
	}
	return true
}

// stageByMasks takes the least class that has no move yet, and with it all that are
// on the same edges.
func (a *Automaton) stageByMasks(rows *automaton.GroupedRows) {
	var waiting uint64
	for _, edge := range a.masked {
		waiting |= edge.classes
	}
	if waiting != automaton.AllClasses(a.Classes.Len()) && a.terms[term.Empty].alone.None() {
		a.StateOf() // the sink
	}
	for waiting != 0 {
		class, alike := waiting&-waiting, waiting
		a.beginSet()
		for _, edge := range a.masked {
			if edge.classes&class != 0 {
				alike &= edge.classes
				a.gather(edge.to)
			} else {
				alike &^= edge.classes
			}
		}
		move := automaton.GroupMove{Classes: alike}
		if a.Len() <= cachedStates {
			move.State = a.gatheredState()
		} else {
			move.State = uint32(a.stageGathered())
		}
		rows.Moves = meter.Append(a.meter, rows.Moves, move)
		waiting &^= alike
	}
	a.meter.Work(1 + 2*len(a.masked))
}
