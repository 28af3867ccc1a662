package arden

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/arden/internal/eliminate"
	"github.com/rxalg/rxalg/arden/internal/shorten"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A Step is one step in solving a system of equations.
type Step struct {
	Kind StepKind
	// Definition is the equation that the step shows. Some kinds have only its Unknown.
	Definition
	// Loop is A in X = A X + Sum, for ArdensRule.
	Loop algebra.Expr
	// Source says in words where the equations come from, for a NewSystem that
	// follows the first.
	Source string
}

// A StepKind says what a Step does.
type StepKind string

// The kinds of step.
const (
	NewSystem  StepKind = "system"     // equations follow, in which Unknown is the language wanted
	Given      StepKind = "equation"   // one of them
	Eliminate  StepKind = "eliminate"  // the steps that follow remove Unknown
	ArdensRule StepKind = "arden"      // Unknown = Loop* Sum
	Substitute StepKind = "substitute" // the value of the one being removed is put in
	Collect    StepKind = "collect"    // summands with the same unknown are joined
	Shorten    StepKind = "simplify"   // the coefficients are rewritten
	Abandon    StepKind = "stop"       // the system has grown too long to follow
	Rewrite    StepKind = "rewrite"    // the solution is rewritten as a whole
)

// An explainer is an eliminate.Observer that makes Steps.
type explainer struct {
	b        *shorten.Builder
	t        *term.Table
	solution *eliminate.Solution
	observe  func(Step)
	name     func(state int) string
	answer   string
	current  int // the unknown being eliminated
}

func newExplainer(solution *eliminate.Solution, observe func(Step)) *explainer {
	return &explainer{b: solution.Builder(), t: solution.Builder().Table(), solution: solution, observe: observe}
}

// explainDFA solves the equations of d, and then those of the solution unless they
// give the same.
func (x *explainer) explainDFA(d *dfa.DFA) {
	x.name, x.answer = d.Name, unusedName("r", d.States(), d.Name)
	rows := eliminate.Characteristic(x.t, (*automaton.Table)(d))
	x.showSystem(rows, "")
	e, done := x.solveByHand(rows)
	solved := x.b.Polish(x.solution.Solved())
	if !done || e != x.solution.Expr && e != solved {
		x.name = func(state int) string { return "X" + strconv.Itoa(state) }
		x.showSystem(x.solution.System())
		x.solution.Replay(x)
		e = solved
	}
	x.showAnswerUnless(e)
}

// explainSystem shows each equation as it is given, and solves them.
func (x *explainer) explainSystem(system []Definition) {
	x.name = func(i int) string { return system[i].Unknown }
	x.answer = unusedName("r", len(system), x.name)
	unknowns := numbered(system)
	rows := meter.Make[[]eliminate.Term](x.t.Meter(), eliminate.FirstState+len(system))
	rows[eliminate.Answer] = []eliminate.Term{{Coefficient: term.Epsilon, Unknown: eliminate.FirstState}}
	x.showSystem(rows, "")
	for i, definition := range system {
		x.observe(Step{Kind: Given, Definition: definition})
		row := x.collected(x.terms(definition, unknowns))
		if len(row) < len(definition.Sum) {
			x.show(Collect, eliminate.FirstState+i, row)
		}
		for j := range row {
			row[j].Coefficient = x.b.Tidy(row[j].Coefficient)
		}
		rows[eliminate.FirstState+i] = row
	}
	e, _ := x.solveByHand(rows)
	x.showAnswerUnless(e)
}

// numbered returns the number of each unknown of a system, and of the constant.
func numbered(system []Definition) map[string]int {
	unknowns := map[string]int{"": eliminate.Constant}
	for i, definition := range system {
		if _, taken := unknowns[definition.Unknown]; taken {
			meter.Fail(fmt.Errorf("equation %d needs an unknown of its own, and has %q", i+1, definition.Unknown))
		}
		unknowns[definition.Unknown] = eliminate.FirstState + i
	}
	return unknowns
}

// terms returns the summands of a definition whose coefficients are not ∅.
func (x *explainer) terms(definition Definition, unknowns map[string]int) (terms []eliminate.Term) {
	for _, summand := range definition.Sum {
		unknown, defined := unknowns[summand.Unknown]
		if !defined {
			meter.Fail(fmt.Errorf("the equation of %s uses %s, which has none", definition.Unknown, summand.Unknown))
		}
		if coefficient := x.t.Import(term.Ref(summand.Coefficient)); coefficient != term.Empty {
			terms = append(terms, eliminate.Term{Coefficient: coefficient, Unknown: unknown})
		}
	}
	return terms
}

func (x *explainer) showSystem(rows [][]eliminate.Term, source string) {
	x.observe(Step{Kind: NewSystem, Definition: Definition{Unknown: x.answer}, Source: source})
	x.current = eliminate.Answer
	for unknown, row := range rows {
		if len(row) > 0 {
			x.show(Given, unknown, x.written(row))
		}
	}
}

// solveByHand returns the solution as it is written, unless it grew too long.
func (x *explainer) solveByHand(rows [][]eliminate.Term) (_ term.ID, done bool) {
	e, done := eliminate.Textbook(x.b, rows, x)
	if !done {
		x.observe(Step{Kind: Abandon})
		return term.Empty, false
	}
	return x.b.Polish(e), true
}

// showAnswerUnless ends with the solution that is returned, unless that is e.
func (x *explainer) showAnswerUnless(e term.ID) {
	if e != x.solution.Expr {
		x.show(Rewrite, eliminate.Answer, []eliminate.Term{{Coefficient: x.solution.Expr, Unknown: eliminate.Constant}})
	}
}

func (x *explainer) nameOf(unknown int) string {
	switch unknown {
	case eliminate.Answer:
		return x.answer
	case eliminate.Constant:
		return ""
	}
	return x.name(unknown - eliminate.FirstState)
}

// written returns the terms with their coefficients as they are to be written.
func (x *explainer) written(terms []eliminate.Term) []eliminate.Term {
	terms = slices.Clone(terms)
	for i := range terms {
		terms[i].Coefficient = x.b.Polish(terms[i].Coefficient)
	}
	return terms
}

// step puts the constant first and the unknowns in order, as the paper does.
func (x *explainer) step(kind StepKind, unknown int, terms []eliminate.Term) Step {
	step := Step{Kind: kind, Definition: Definition{Unknown: x.nameOf(unknown)}}
	for _, t := range slices.SortedStableFunc(slices.Values(terms), func(a, b eliminate.Term) int { return a.Unknown - b.Unknown }) {
		step.Sum = append(step.Sum, Summand{algebra.Expr(x.t.Ref(t.Coefficient)), x.nameOf(t.Unknown)})
	}
	return step
}

func (x *explainer) show(kind StepKind, unknown int, terms []eliminate.Term) {
	x.observe(x.step(kind, unknown, terms))
}

func (x *explainer) eliminating(unknown int) {
	if x.current != unknown {
		x.current = unknown
		x.show(Eliminate, unknown, nil)
	}
}

func (x *explainer) Arden(unknown int, loop term.ID, before, after []eliminate.Term) {
	x.eliminating(unknown)
	step := x.step(ArdensRule, unknown, x.written(before))
	step.Loop = algebra.Expr(x.t.Ref(x.b.Polish(loop)))
	x.observe(step)
	x.show(Shorten, unknown, x.written(after))
}

// Substitute shows the new terms, then those collected, then the solver's own equation.
func (x *explainer) Substitute(unknown int, value []eliminate.Term, user int, before, after []eliminate.Term) {
	x.eliminating(unknown)
	var expanded []eliminate.Term
	for _, own := range x.written(before) {
		if own.Unknown != unknown {
			expanded = append(expanded, own)
			continue
		}
		for _, t := range x.written(value) {
			expanded = append(expanded, eliminate.Term{Coefficient: x.t.Concat(own.Coefficient, t.Coefficient), Unknown: t.Unknown})
		}
	}
	x.show(Substitute, user, expanded)
	x.show(Collect, user, x.collected(expanded))
	x.show(Shorten, user, x.written(after))
}

// collected joins the terms that have the same unknown, by AX + BX = (A+B)X.
func (x *explainer) collected(terms []eliminate.Term) (collected []eliminate.Term) {
	places := map[int]int{}
	for _, t := range terms {
		if i, seen := places[t.Unknown]; seen {
			collected[i].Coefficient = x.t.Union(collected[i].Coefficient, t.Coefficient)
		} else {
			places[t.Unknown], collected = len(collected), append(collected, t)
		}
	}
	return collected
}
