// Package eliminate finds a short expression for the language of a DFA, by Arden's rule.
//
// The length of a solution depends on the system of equations and on the order
// in which its unknowns are eliminated, so Shortest tries several of each. The
// systems are the DFA's characteristic equations, those of the reversed language
// read backwards, and for either one a smaller system of prime residuals. The
// orders go by components, by dominators and by cost, and a local search
// improves the best. Effort is counted in steps, so every run gives the same.
//
// Everything here fails as the table's meter does.
package eliminate

import (
	"slices"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/printer"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// An Origin says which system of equations a solution is of.
type Origin uint8

// An Origin is Characteristic, or a combination of the others.
const (
	Reversal  Origin = 1 << iota // of the reversed language, read backwards
	Residuals                    // with an unknown for each prime residual only
	Split                        // at dominators, each part with a system of its own
	Shared                       // with equations that refer to those that they contain

	Characteristic Origin = 0
)

// A Solution is an expression for a language, and how it was reached.
type Solution struct {
	Expr   term.ID
	Text   string // Expr as printer.Portable writes it
	Origin Origin

	search *search
	system *system
}

// Shortest returns the shortest solution that it finds for the language of d, a
// minimal DFA, with length counted in dialect. It fails with the length limit,
// or the nesting limit, if the dialect can write none within them.
func Shortest(t *term.Table, d *automaton.Table, dialect *syntax.Dialect) *Solution {
	x := newSearch(t, d, dialect)
	x.explore(d)
	return x.finish(d, 0, dialect)
}

// State is Shortest for the language of a state of any DFA, by its
// characteristic equations alone.
func State(t *term.Table, d *automaton.Table, state int, dialect *syntax.Dialect) *Solution {
	x := newSearch(t, d, dialect)
	x.add(Characteristic, x.labels.characteristic(d, state, d.Live(t.Meter())))
	return x.finish(d, state, dialect)
}

// Steps returns the work that the solution took.
func (s *Solution) Steps() int { return s.search.b.Steps() }

// finish chooses among the best solutions by their true length, which costs
// only estimate.
func (x *search) finish(d *automaton.Table, start int, dialect *syntax.Dialect) *Solution {
	x.refine()
	var best *Solution
	room := x.meter().Budget().Length
	var refusal error = &limit.Error{Kind: limit.OnLength, Limit: int64(room)}
	var tried []term.ID
	for _, s := range x.systems {
		if best != nil && s.cost > x.bestCost()+x.bestCost()/4 {
			break
		}
		if slices.Contains(tried, s.raw) {
			continue
		}
		tried = append(tried, s.raw)
		e := x.b.Finish(x.widened(s.raw, d, start))
		text, err := printer.Portable(x.b.Table(), e, dialect, room)
		x.meter().Work(len(text))
		if err != nil {
			refusal = err
			continue
		}
		best, room = &Solution{e, text, s.origin, x, s}, utf8.RuneCountInString(text)-1
	}
	if best == nil {
		meter.Fail(refusal)
	}
	return best
}
