package eliminate

import (
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// An Observer is shown a system being solved. It must keep no list of terms.
type Observer interface {
	// Equations is the system at the start, by unknown.
	Equations(rows [][]Term)
	// Arden is X = loop X + before, which has become X = after.
	Arden(unknown int, loop term.ID, before, after []Term)
	// Substitute is value put for unknown in the equation of user.
	Substitute(unknown int, value []Term, user int, before, after []Term)
}

// Replay solves the winning system again, in the same order.
func (s *Solution) Replay(o Observer) {
	o.Equations(s.system.graph)
	e := newElimination(s.search.b, s.system.graph)
	e.observer = o
	for _, unknown := range s.system.chains {
		e.eliminate(unknown)
	}
	for _, unknown := range s.system.order {
		e.eliminate(s.system.unknowns[unknown])
	}
}

// Solved returns the solution at which Replay ends, which may be longer than Expr.
func (s *Solution) Solved() term.ID { return s.system.raw }

// Written returns a coefficient in the form in which to write it.
func (s *Solution) Written(e term.ID) term.ID { return s.search.b.Polish(e) }

// textbookGrowth is how many symbols the equations may gain before nobody would
// follow them any further.
const textbookGrowth = 10_000

// Textbook solves the characteristic equations of d, any DFA over the same
// alphabet, as one does by hand: every state that the start leads to, dead or
// not, by components from the far end, and the start last. It reports false if
// it stopped because they grew too long.
func (s *Solution) Textbook(d *automaton.Table, o Observer) (term.ID, bool) {
	b := s.search.b
	m := b.Table().Meter()
	reached := meter.Make[bool](m, d.Len())
	for _, state := range d.ShortestPaths(m).Order {
		reached[state] = true
	}
	g := newLabels(b.Table(), d.Classes()).characteristic(d, 0, reached)
	o.Equations(g)
	tiers := g.byComponents(m)
	tiers[FirstState] = len(g) + 1
	e := newElimination(b, g)
	e.observer = o
	bound := float64(e.total + textbookGrowth)
	done := e.greedily(tiers, func(c candidate) bool { return float64(e.total)+c.weight <= bound })
	return e.answer(), done
}
