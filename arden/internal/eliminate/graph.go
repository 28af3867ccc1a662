package eliminate

import (
	"slices"

	"github.com/rxalg/rxalg/arden/internal/shorten"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A Term is a coefficient followed by the language of an unknown.
type Term struct {
	Coefficient term.ID
	Unknown     int
}

// The two unknowns that every system has. Answer is what is solved for, and no
// term refers to it. Constant stands for ε, and has no equation.
const (
	Answer   = 0
	Constant = 1
	// FirstState is the unknown of state 0 of an automaton. The others follow.
	FirstState = 2
)

// A graph is a right-linear system of equations: for each unknown, the terms
// that it is the union of, at most one for each unknown. Read as an automaton,
// it leads from Answer to Constant.
type graph [][]Term

const termBytes = 16

func newGraph(m *meter.Meter, states int) graph { return meter.Make[[]Term](m, FirstState+states) }

func (g graph) add(m *meter.Meter, from int, coefficient term.ID, to int) {
	m.Charge(2 * termBytes)
	g[from] = append(g[from], Term{coefficient, to})
}

// equationsOf returns the equations of the states of n, which has no ε-move.
func equationsOf(b *shorten.Builder, n *automaton.Graph) graph {
	t, m := b.Table(), b.Table().Meter()
	g := newGraph(m, n.Len())
	for _, start := range n.Starts() {
		g.add(m, Answer, term.Epsilon, FirstState+int(start))
	}
	for state, accepting := range n.Accept() {
		if accepting {
			g.add(m, FirstState+state, term.Epsilon, Constant)
		}
		for to, set := range n.Edges(uint32(state)) {
			g.add(m, FirstState+state, t.Set(set), FirstState+int(to))
		}
	}
	return g
}

// characteristic returns the equations of the wanted states of d, to be solved for start.
func (l *labels) characteristic(d *automaton.Table, start int, wanted []bool) graph {
	m := l.t.Meter()
	g := newGraph(m, d.Len())
	g.add(m, Answer, term.Epsilon, FirstState+start)
	for state := range d.Len() {
		if !wanted[state] {
			continue
		}
		if d.Accept()[state] {
			g.add(m, FirstState+state, term.Epsilon, Constant)
		}
		l.addRow(g, FirstState+state, d.Row(uint32(state)), func(to uint32) bool { return wanted[to] })
	}
	return g
}

func (g graph) terms() (n int) {
	for _, row := range g {
		n += len(row)
	}
	return n
}

// clone is not charged, since a search drops each copy before it makes the next.
func (g graph) clone() graph {
	rows, terms := make(graph, len(g)), make([]Term, 0, g.terms())
	for i, row := range g {
		terms = append(terms, row...)
		rows[i] = terms[len(terms)-len(row) : len(terms) : len(terms)]
	}
	return rows
}

func (g graph) equal(other graph) bool { return slices.EqualFunc(g, other, slices.Equal) }

// mirrored returns the system for the reversed language. Its coefficients must
// read the same backwards, as sets and ε do. The mirror of nil is nil.
func (g graph) mirrored(m *meter.Meter) graph {
	if g == nil {
		return nil
	}
	mirror, sizes := newGraph(m, len(g)-FirstState), make([]int32, len(g))
	for _, row := range g {
		for _, t := range row {
			sizes[mirroredUnknown(t.Unknown)]++
		}
	}
	room := meter.Make[Term](m, g.terms())
	for unknown, size := range sizes {
		mirror[unknown], room = room[:0:size], room[size:]
	}
	for from, row := range g {
		for _, t := range row {
			to := mirroredUnknown(t.Unknown)
			mirror[to] = append(mirror[to], Term{t.Coefficient, mirroredUnknown(from)})
		}
	}
	return mirror
}

func mirroredUnknown(unknown int) int {
	if unknown < FirstState {
		return Answer + Constant - unknown
	}
	return unknown
}

// renumbered returns the unknowns that Answer depends on, breadth first, and the
// old number of each. Elimination works from the high numbers down, and so
// builds each chain from its end.
func (g graph) renumbered(m *meter.Meter) (_ graph, old []int) {
	number := meter.Make[int](m, len(g))
	number[Constant], old = Constant, append(make([]int, 0, len(g)), Answer, Constant)
	result, room := meter.Make[[]Term](m, len(g))[:0], meter.Make[Term](m, g.terms())
	for i := 0; i < len(old); i++ {
		size := copy(room, g[old[i]])
		row := room[:size:size]
		room = room[size:]
		m.Work(len(row))
		for j, t := range row {
			if number[t.Unknown] == 0 {
				number[t.Unknown], old = len(old), append(old, t.Unknown)
			}
			row[j].Unknown = number[t.Unknown]
		}
		result = append(result, row)
	}
	return result, old
}

// find returns the place of the term for unknown in row, or -1.
func find(row []Term, unknown int) int {
	for i := range row {
		if row[i].Unknown == unknown {
			return i
		}
	}
	return -1
}
