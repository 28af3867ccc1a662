package eliminate

import (
	"slices"

	"github.com/rxalg/rxalg/arden/internal/shorten"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// An Observer is shown a system being solved. It must keep no list of terms.
type Observer interface {
	// Arden is X = loop X + before, which has become X = after.
	Arden(unknown int, loop term.ID, before, after []Term)
	// Substitute is value put for unknown in the equation of user.
	Substitute(unknown int, value []Term, user int, before, after []Term)
}

// Builder returns the Builder that made the solution.
func (s *Solution) Builder() *shorten.Builder { return s.b }

// System returns the equations that were solved, by unknown, and says in words
// where they come from.
func (s *Solution) System() (rows [][]Term, source string) { return s.system.graph, s.system.source }

// Solved returns the solution at which Replay ends, which may differ from Expr.
func (s *Solution) Solved() term.ID { return s.system.raw }

// Replay solves the System again, in the same order.
func (s *Solution) Replay(o Observer) {
	e := newElimination(s.b, s.system.graph)
	e.observer = o
	for _, unknown := range s.system.chains {
		e.eliminate(unknown)
	}
	for _, unknown := range s.system.order {
		e.eliminate(s.system.unknowns[unknown])
	}
}

// Characteristic returns the equations of every state that the start of d leads
// to, dead or not, by unknown.
func Characteristic(t *term.Table, d *automaton.Table) [][]Term {
	reached := meter.Make[bool](t.Meter(), d.Len())
	for _, state := range d.ShortestPaths(t.Meter()).Order {
		reached[state] = true
	}
	return newLabels(t, d.Classes()).characteristic(d, 0, reached)
}

// textbookGrowth is how many symbols the equations may gain before nobody would
// follow them any further.
const textbookGrowth = 10_000

// Textbook solves a system as one does by hand: by components from the far end,
// and FirstState last. It passes over the unknowns that Answer does not depend on.
// It reports false if it stopped because the equations grew too long.
func Textbook(b *shorten.Builder, rows [][]Term, o Observer) (term.ID, bool) {
	m := b.Table().Meter()
	g := newGraph(m, len(rows)-FirstState)
	_, needed := graph(rows).renumbered(m)
	for _, unknown := range needed {
		g[unknown] = slices.Clone(rows[unknown])
	}
	tiers := g.byComponents(m)
	tiers[FirstState] = len(g) + 1
	e := newElimination(b, g)
	e.observer = o
	bound := float64(e.total + textbookGrowth)
	done := e.greedily(tiers, func(c candidate) bool { return float64(e.total)+c.weight <= bound })
	return e.answer(), done
}
