package query

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/arden"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/dfa/nfa"
	"github.com/rxalg/rxalg/minimize"
)

// ApplyOptions are read by apply.
type ApplyOptions struct {
	// Operation is one of Operations.
	Operation string `json:"operation"`
}

type (
	unaryFunc  = func(context.Context, algebra.Expr, limit.Budget) (algebra.Expr, error)
	binaryFunc = func(context.Context, algebra.Expr, algebra.Expr, limit.Budget) (algebra.Expr, error)
)

// An operation makes a language of one other or of two. One of its functions is nil.
type operation struct {
	name   string
	unary  unaryFunc
	binary binaryFunc
}

var operations = []operation{
	{name: "union", binary: func(_ context.Context, a, b algebra.Expr, _ limit.Budget) (algebra.Expr, error) {
		return a.Store().Union(a, b), nil
	}},
	{name: "intersect", binary: func(_ context.Context, a, b algebra.Expr, _ limit.Budget) (algebra.Expr, error) {
		return a.Store().Intersect(a, b), nil
	}},
	{name: "minus", binary: func(_ context.Context, a, b algebra.Expr, _ limit.Budget) (algebra.Expr, error) {
		return a.Store().Intersect(a, a.Store().Complement(b)), nil
	}},
	{name: "complement", unary: func(_ context.Context, a algebra.Expr, _ limit.Budget) (algebra.Expr, error) {
		return a.Store().Complement(a), nil
	}},
	{name: "concat", binary: boolean.Concat},
	{name: "star", unary: boolean.Star},
	{name: "reverse", unary: boolean.Reverse},
	{name: "prefixes", unary: boolean.Prefixes},
	{name: "suffixes", unary: boolean.Suffixes},
	{name: "left-quotient", binary: boolean.LeftQuotient},
	{name: "right-quotient", binary: boolean.RightQuotient},
}

// Operations lists what apply can do.
func Operations() (names []string) {
	for _, o := range operations {
		names = append(names, o.name)
	}
	return names
}

// Arity returns how many operands an operation takes.
func Arity(name string) (int, error) {
	o, err := operationNamed(name)
	return o.arity(), err
}

func operationNamed(name string) (operation, error) {
	i := slices.IndexFunc(operations, func(o operation) bool { return o.name == name })
	switch {
	case i >= 0:
		return operations[i], nil
	case name == "":
		return operation{}, fmt.Errorf("apply needs an operation: choose one of %s", strings.Join(Operations(), ", "))
	}
	return operation{}, fmt.Errorf("unknown operation %.60q: choose one of %s", name, strings.Join(Operations(), ", "))
}

func (o operation) arity() int {
	if o.unary != nil {
		return 1
	}
	return 2
}

func apply(q *request) (Answer, error) {
	how, err := operationNamed(q.Operation)
	if err != nil {
		return nil, err
	}
	if how.unary != nil && (q.B != nil || q.file(1) != nil) {
		q.note(`%s takes one operand, so "b" is not read`, how.name)
	}
	if _, err := q.outputFormat(); err != nil {
		return nil, err
	}
	operands, err := q.operands(how.arity(), symbols.Set{})
	if err != nil {
		return nil, err
	}
	var result algebra.Expr
	if how.unary != nil {
		result, err = how.unary(q.ctx, operands[0].expr, q.budget)
	} else {
		result, err = how.binary(q.ctx, operands[0].expr, operands[1].expr, q.budget)
	}
	switch {
	case err != nil:
		return nil, err
	case q.Format != "":
		return q.appliedAutomaton(operands[0], result)
	}
	return q.appliedPattern(operands[0], result)
}

// The minimal DFA of a result is used only if it is found within
// smallDFA states, and growthFactor more for each state of its NFA.
const smallDFA, growthFactor = 1000, 4

// smallMinimal returns the minimal DFA of n, or nil if that would be much larger.
func (q *request) smallMinimal(n *nfa.NFA) (*dfa.DFA, error) {
	budget := q.budget
	budget.States = min(budget.States, smallDFA+growthFactor*n.States())
	d, err := minimize.NFA(q.ctx, n, budget)
	if isTooLarge(err) {
		return nil, nil
	}
	return d, err
}

func (q *request) appliedAutomaton(first *operand, result algebra.Expr) (Answer, error) {
	n, err := nfa.FromExpr(q.ctx, result, q.budget)
	if err != nil {
		return nil, err
	}
	d, err := q.smallMinimal(n)
	switch {
	case err != nil:
		return nil, err
	case d != nil:
		return q.automatonAnswer(first, d)
	}
	q.note("the result is an NFA, as its DFA would be much larger; minimize makes that of it")
	return q.nfaAnswer(first, n)
}

func (q *request) appliedPattern(first *operand, result algebra.Expr) (Answer, error) {
	dialect, err := q.outputDialect(first)
	if err != nil {
		return nil, err
	}
	text, err := q.plainPattern(result, algebra.Syntax(dialect.Name))
	if err != nil {
		return nil, err
	}
	if q.Search && !q.Anchored {
		q.note("the result stands for whole texts; add --anchored to use it in a search")
	}
	return q.regex(text, dialect)
}

// plainPattern writes e with no intersection or complement, which would only repeat
// the question.
func (q *request) plainPattern(e algebra.Expr, to algebra.Syntax) (string, error) {
	if needsSolving(e, map[algebra.Expr]bool{}) {
		n, err := nfa.FromExpr(q.ctx, e, q.budget)
		if err != nil {
			return "", err
		}
		// The solution of a large NFA takes long to prove, and that of a DFA needs no proof.
		if n.States() > smallDFA {
			d, err := q.smallMinimal(n)
			if err != nil {
				return "", err
			}
			if d != nil && d.States() <= n.States()+1 {
				return arden.Write(q.ctx, d, arden.Options{Syntax: to, Anchored: q.Anchored}, q.budget)
			}
		}
		e = n.Expr(nil)
	}
	text, _, err := arden.SimplifyPattern(q.ctx, e, arden.SimplifyOptions{Syntax: to, Anchored: q.Anchored}, q.budget)
	return text, err
}

// needsSolving reports whether e has an intersection, a complement or an automaton.
func needsSolving(e algebra.Expr, seen map[algebra.Expr]bool) bool {
	if seen[e] {
		return false
	}
	seen[e] = true
	return e.Op() == algebra.OpIntersect || e.Op() == algebra.OpState || e.Op() == algebra.OpComplement && e != e.Store().All() ||
		slices.ContainsFunc(e.Operands(), func(operand algebra.Expr) bool { return needsSolving(operand, seen) })
}
