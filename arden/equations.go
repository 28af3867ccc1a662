package arden

import (
	"context"
	"strings"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/arden/internal/eliminate"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/printer"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A System is the characteristic equations of a DFA (Theorem 21). Each state is
// an unknown, which stands for the words that lead from it to acceptance.
// Get one from Equations. It never changes, so goroutines may share it.
type System struct{ dfa *dfa.DFA }

// An Equation says that the language of a state is the union of its Terms, and
// of ε if it is Nullable.
type Equation struct {
	Name     string // the state's
	Nullable bool
	Terms    []Term // one for each successor, ordered by least symbol
}

// A Term is one of Symbols followed by a word of the language of State.
type Term struct {
	Symbols symbols.Set
	State   int
	Name    string // the state's
}

// Equations returns the characteristic equations of d, one for each state.
func Equations(d *dfa.DFA) System { return System{d} }

// Len returns the number of equations.
func (s System) Len() int { return s.dfa.States() }

// Equation returns the equation of a state. A number that is no state's has the
// equation of the empty language.
func (s System) Equation(state int) Equation {
	e := Equation{Name: s.dfa.Name(state), Nullable: s.dfa.Accepting(state)}
	for _, edge := range s.dfa.Edges(state) {
		e.Terms = append(e.Terms, Term{edge.Symbols, edge.To, s.dfa.Name(edge.To)})
	}
	return e
}

// Solve returns an expression for the language of a state, with no intersection
// or complement, in a Store of its own. State 0 gives the language of the DFA.
//
// It solves these very equations, so the result depends on the DFA. Expr depends
// on the language alone, and is often shorter.
func (s System) Solve(ctx context.Context, state int, budget limit.Budget) (algebra.Expr, error) {
	if state < 0 || state >= s.Len() {
		return algebra.NewStore(algebra.WithAlphabet(s.dfa.Alphabet())).Empty(), nil
	}
	return ownExpr(func() *eliminate.Solution {
		t := term.NewTable(s.dfa.Alphabet(), meter.New(ctx, budget))
		return eliminate.State(ctx, t, (*automaton.Table)(s.dfa), state, syntax.RE2)
	})
}

// String returns the equations, a line for each.
func (s System) String() string {
	var b strings.Builder
	for state := range s.Len() {
		b.WriteString(s.Equation(state).String() + "\n")
	}
	return b.String()
}

// String returns the equation in textbook notation, as in q0 = ε + a q0 + [bc] q1.
func (e Equation) String() string {
	var terms []string
	if e.Nullable {
		terms = append(terms, "ε")
	}
	for _, t := range e.Terms {
		terms = append(terms, printer.Class(t.Symbols, symbols.All(), syntax.Math)+" "+t.Name)
	}
	if len(terms) == 0 {
		return e.Name + " = ∅"
	}
	return e.Name + " = " + strings.Join(terms, " + ")
}
