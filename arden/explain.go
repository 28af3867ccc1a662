package arden

import (
	"context"
	"slices"
	"strconv"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/arden/internal/eliminate"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
	"github.com/rxalg/rxalg/minimize"
)

// A Step is one step in solving a system of equations.
type Step struct {
	Kind StepKind
	// Unknown = Sum is the equation that the step shows, if it shows one.
	Unknown string
	Sum     []Summand
	// Loop is A in X = A X + Sum, for ArdensRule.
	Loop algebra.Expr
	// Source says in words where the equations come from, for NewSystem.
	Source string
}

// A Summand is a coefficient followed by an unknown, or by nothing if that is "".
type Summand struct {
	Coefficient algebra.Expr
	Unknown     string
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

// Explain is Pattern, and shows each step to observe. It solves the equations of d
// as one does by hand. If the pattern comes from another system, that follows.
func Explain(ctx context.Context, d *dfa.DFA, in algebra.Syntax, budget limit.Budget, observe func(Step)) (_ string, err error) {
	defer meter.Catch(&err)
	dialect, minimal := meter.Must(syntax.Named(string(in))), meter.Must(minimize.DFA(ctx, d, budget))
	t := term.NewTable(d.Alphabet(), meter.New(ctx, budget))
	solution := eliminate.Shortest(t, (*automaton.Table)(minimal), dialect)
	x := &explainer{t: t, solution: solution, observe: observe, name: d.Name, answer: unusedName(d)}
	observe(Step{Kind: NewSystem, Unknown: x.answer})
	e, done := solution.Textbook((*automaton.Table)(d), x)
	if !done {
		observe(Step{Kind: Abandon})
	} else if solution.Written(e) == solution.Expr {
		return solution.Text, nil
	}
	if !done || solution.Written(e) != solution.Written(solution.Solved()) {
		x.name = func(state int) string { return "X" + strconv.Itoa(state) }
		observe(Step{Kind: NewSystem, Unknown: x.answer, Source: describe(solution.Origin)})
		solution.Replay(x)
	}
	if solution.Written(solution.Solved()) != solution.Expr {
		x.show(Rewrite, eliminate.Answer, []eliminate.Term{{Coefficient: solution.Expr, Unknown: eliminate.Constant}})
	}
	return solution.Text, nil
}

// unusedName returns r, with as many primes as keep it from the names of states.
func unusedName(d *dfa.DFA) string {
	taken := map[string]bool{}
	for state := range d.States() {
		taken[d.Name(state)] = true
	}
	name := "r"
	for taken[name] {
		name += "'"
	}
	return name
}

func describe(origin eliminate.Origin) string {
	text := "the equations of the minimal DFA's live states"
	switch origin &^ eliminate.Shared {
	case eliminate.Reversal:
		text = "the equations of the reversed language, turned around"
	case eliminate.Split, eliminate.Reversal | eliminate.Split:
		text = "the language split into a concatenation, each part with the equations that suit it"
	case eliminate.Residuals:
		text = "the equations of the derivatives that are no union of others, less needless terms"
	case eliminate.Reversal | eliminate.Residuals:
		text = "the reversed language's derivatives that are no union of others, turned around"
	}
	if origin&eliminate.Shared != 0 {
		text += ", with common terms shared"
	}
	return text
}

// An explainer is an eliminate.Observer that makes Steps.
type explainer struct {
	t        *term.Table
	solution *eliminate.Solution
	observe  func(Step)
	name     func(state int) string
	answer   string
	current  int // the unknown being eliminated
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
		terms[i].Coefficient = x.solution.Written(terms[i].Coefficient)
	}
	return terms
}

// step puts the constant first and the unknowns in order, as the paper does.
func (x *explainer) step(kind StepKind, unknown int, terms []eliminate.Term) Step {
	step := Step{Kind: kind, Unknown: x.nameOf(unknown)}
	for _, t := range slices.SortedStableFunc(slices.Values(terms), func(a, b eliminate.Term) int { return a.Unknown - b.Unknown }) {
		step.Sum = append(step.Sum, Summand{algebra.Expr(x.t.Ref(t.Coefficient)), x.nameOf(t.Unknown)})
	}
	return step
}

func (x *explainer) show(kind StepKind, unknown int, terms []eliminate.Term) {
	x.observe(x.step(kind, unknown, terms))
}

func (x *explainer) Equations(rows [][]eliminate.Term) {
	x.current = eliminate.Answer
	for unknown, row := range rows {
		if len(row) > 0 {
			x.show(Given, unknown, x.written(row))
		}
	}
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
	step.Loop = algebra.Expr(x.t.Ref(x.solution.Written(loop)))
	x.observe(step)
	x.show(Shorten, unknown, x.written(after))
}

// Substitute shows the new terms, then those collected, then the solver's own equation.
func (x *explainer) Substitute(unknown int, value []eliminate.Term, user int, before, after []eliminate.Term) {
	x.eliminating(unknown)
	var expanded, collected []eliminate.Term
	for _, own := range x.written(before) {
		if own.Unknown != unknown {
			expanded = append(expanded, own)
			continue
		}
		for _, t := range x.written(value) {
			expanded = append(expanded, eliminate.Term{Coefficient: x.t.Concat(own.Coefficient, t.Coefficient), Unknown: t.Unknown})
		}
	}
	for _, t := range expanded {
		if i := slices.IndexFunc(collected, func(c eliminate.Term) bool { return c.Unknown == t.Unknown }); i >= 0 {
			collected[i].Coefficient = x.t.Union(collected[i].Coefficient, t.Coefficient)
		} else {
			collected = append(collected, t)
		}
	}
	x.show(Substitute, user, expanded)
	x.show(Collect, user, collected)
	x.show(Shorten, user, x.written(after))
}
