// Package minimize computes minimal DFAs by Hopcroft's algorithm, and the
// Myhill-Nerode classes that are their states.
//
// A minimal DFA from this package is canonical: equal languages over one
// alphabet give the same states, classes and moves. States are numbered breadth
// first from the start, trying symbols in rising order, except that the dead
// state comes last.
package minimize

import (
	"context"
	"slices"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/internal/base/heap"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/antimirov"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Expr returns the canonical minimal DFA of e. The budget's states bound the DFA
// built on the way, which may be larger than the result.
func Expr(ctx context.Context, e algebra.Expr, budget limit.Budget) (_ *dfa.DFA, err error) {
	defer meter.Catch(&err)
	m, arena := meter.New(ctx, budget), heap.TakeArena()
	m.UseArena(arena)
	a, roots := antimirov.New(m, term.Ref(e))
	d := a.Determinize(roots[0])
	if rows := d.Grouped(); suitsMoves(rows) {
		defer arena.Release()
		rows = minimalRows(m, rows)
		m.UseArena(nil)
		rows.Accept = slices.Clone(rows.Accept)
		return (*dfa.DFA)(rows.Table(m).Minimal()), nil
	}
	m.UseArena(nil) // and it is not released, since the table has slices in it
	return minimalDFA(m, d.Table(m)), nil
}

// DFA returns the canonical minimal DFA for the language of d. It takes
// O(m log n) time for n states and m transitions that avoid the dead state.
func DFA(ctx context.Context, d *dfa.DFA, budget limit.Budget) (_ *dfa.DFA, err error) {
	defer meter.Catch(&err)
	return minimalDFA(meter.New(ctx, budget), (*automaton.Table)(d)), nil
}

// Quotient is DFA, and also returns the state of the minimal DFA that each state of
// d became: dfa.NoState for one that no word leads to.
func Quotient(ctx context.Context, d *dfa.DFA, budget limit.Budget) (_ *dfa.DFA, image []int, err error) {
	defer meter.Catch(&err)
	result, image := minimalWithImage(meter.New(ctx, budget), (*automaton.Table)(d))
	return (*dfa.DFA)(result), image, nil
}

func minimalWithImage(m *meter.Meter, t *automaton.Table) (result *automaton.Table, image []int) {
	result, stateOf := minimal(m, t)
	image = meter.Make[int](m, t.Len())
	for state, reached := range t.Reachable(m) {
		image[state] = dfa.NoState
		if reached {
			image[state] = int(stateOf[state])
		}
	}
	return result, image
}

// A Class is a Myhill-Nerode class: words that no extension tells apart.
type Class struct {
	Word      string // a shortest word of the class, readable where there is a choice
	Accepting bool   // whether its words are in the language
	States    []int  // the states that its words lead to, in rising order
}

// Classes returns the Myhill-Nerode classes of the language of d. Class i is
// state i of the minimal DFA, so States says which states of d that one merges.
// A state that no word leads to is in no class.
func Classes(ctx context.Context, d *dfa.DFA, budget limit.Budget) (_ []Class, err error) {
	defer meter.Catch(&err)
	m := meter.New(ctx, budget)
	result, image := minimalWithImage(m, (*automaton.Table)(d))
	classes, paths := meter.Make[Class](m, result.Len()), result.ShortestPaths(m)
	for state := range classes {
		classes[state] = Class{Word: paths.Word(uint32(state)), Accepting: result.Accept()[state]}
		m.Charge(len(classes[state].Word))
		m.Work(len(classes[state].Word))
	}
	for state, class := range image {
		if class != dfa.NoState {
			classes[class].States = append(classes[class].States, state)
		}
	}
	return classes, nil
}

func minimalDFA(m *meter.Meter, t *automaton.Table) *dfa.DFA {
	result, _ := minimal(m, t)
	return (*dfa.DFA)(result)
}

// minimal also returns the state of the result that each reachable state became.
func minimal(m *meter.Meter, t *automaton.Table) (*automaton.Table, []uint32) {
	return quotient(m, t, equivalentStates(m, t))
}
