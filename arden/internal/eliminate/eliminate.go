package eliminate

import (
	"slices"

	"github.com/rxalg/rxalg/arden/internal/shorten"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// An elimination is a system being solved. Eliminating an unknown applies
// Arden's rule to its equation, and substitutes that wherever it is used.
type elimination struct {
	b        *shorten.Builder
	rows     graph
	users    [][]int32 // by unknown; may list some that are eliminated
	tallies  []tally
	order    []int // the unknowns eliminated so far
	total    int64 // the cost of every coefficient
	observer Observer
}

// A tally counts the terms that lead to an unknown and from it, its loop apart.
type tally struct {
	in, out                   int32
	inCost, outCost, loopCost int64
	eliminated                bool
}

func newElimination(b *shorten.Builder, g graph) *elimination {
	e := &elimination{b: b, rows: g.clone(), users: make([][]int32, len(g)), tallies: make([]tally, len(g)), order: make([]int, 0, len(g))}
	for from, row := range g {
		b.Spend(1 + len(row))
		for _, t := range row {
			e.count(from, t, +1)
		}
	}
	room := make([]int32, g.terms())
	for unknown, t := range e.tallies {
		e.users[unknown], room = room[:0:t.in], room[t.in:]
	}
	for from, row := range g {
		for _, t := range row {
			e.noteUser(from, t.Unknown)
		}
	}
	return e
}

func (e *elimination) noteUser(user, unknown int) {
	if user != unknown && unknown != Constant {
		e.users[unknown] = append(e.users[unknown], int32(user))
	}
}

// count adds a term to the tallies, or with a sign of -1 takes it off.
func (e *elimination) count(from int, t Term, sign int32) {
	cost := int64(sign) * int64(e.b.Cost(t.Coefficient)+1)
	e.total += cost
	if from == t.Unknown {
		e.tallies[from].loopCost += cost
		return
	}
	source, target := &e.tallies[from], &e.tallies[t.Unknown]
	source.out, source.outCost = source.out+sign, source.outCost+cost
	target.in, target.inCost = target.in+sign, target.inCost+cost
}

// weight is how much eliminating an unknown adds to the total, if nothing
// simplifies (Delgado and Morais, 2004).
func (e *elimination) weight(unknown int) float64 {
	t := &e.tallies[unknown]
	in, out := float64(t.in), float64(t.out)
	// Each product is rounded by itself, lest a fused multiply-add change an order on some machines.
	return float64(float64(t.inCost)*(out-1)) + float64(float64(t.outCost)*(in-1)) + float64(float64(t.loopCost)*(float64(in*out)-1))
}

// take removes the term for unknown from an equation, and returns its coefficient.
func (e *elimination) take(from, unknown int) term.ID {
	i := find(e.rows[from], unknown)
	if i < 0 {
		return term.Empty
	}
	t := e.rows[from][i]
	e.count(from, t, -1)
	e.rows[from] = slices.Delete(e.rows[from], i, i+1)
	return t.Coefficient
}

// put adds a term to an equation, by AX + BX = (A+B)X.
func (e *elimination) put(from int, t Term) {
	row := e.rows[from]
	e.b.Spend(2 + len(row)/16)
	if i := find(row, t.Unknown); i >= 0 {
		e.count(from, row[i], -1)
		t.Coefficient = e.b.Union(row[i].Coefficient, t.Coefficient)
		row[i] = t
	} else {
		e.rows[from] = append(row, t)
		e.noteUser(from, t.Unknown)
	}
	e.count(from, t, +1)
}

// eliminate returns the terms that unknown was replaced by.
func (e *elimination) eliminate(unknown int) []Term {
	e.applyArden(unknown)
	for _, user := range e.users[unknown] {
		if !e.tallies[user].eliminated {
			e.substitute(unknown, int(user))
		}
	}
	row := e.rows[unknown]
	for _, t := range row {
		e.count(unknown, t, -1)
	}
	e.rows[unknown], e.tallies[unknown].eliminated = nil, true
	e.order = append(e.order, unknown)
	return row
}

// applyArden turns X = AX + B into X = A*B.
func (e *elimination) applyArden(unknown int) {
	loop := e.take(unknown, unknown)
	if loop == term.Empty {
		return
	}
	row, star := e.rows[unknown], e.b.Star(loop)
	before := e.observed(unknown)
	for i, t := range row {
		e.count(unknown, t, -1)
		row[i].Coefficient = e.b.Concat(star, t.Coefficient)
		e.count(unknown, row[i], +1)
	}
	if e.observer != nil {
		e.observer.Arden(unknown, loop, before, row)
	}
}

func (e *elimination) substitute(unknown, user int) {
	before := e.observed(user)
	coefficient := e.take(user, unknown)
	for _, t := range e.rows[unknown] {
		e.put(user, Term{e.b.Concat(coefficient, t.Coefficient), t.Unknown})
	}
	if e.observer != nil {
		e.observer.Substitute(unknown, e.rows[unknown], user, before, e.rows[user])
	}
}

// observed returns a copy of an equation, if there is an observer to show it to.
func (e *elimination) observed(unknown int) []Term {
	if e.observer == nil {
		return nil
	}
	return slices.Clone(e.rows[unknown])
}

// answer returns the solution, once every unknown is eliminated.
func (e *elimination) answer() term.ID {
	if len(e.rows[Answer]) == 0 {
		return term.Empty
	}
	return e.rows[Answer][0].Coefficient
}
