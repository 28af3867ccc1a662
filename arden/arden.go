// Package arden turns DFAs back into expressions, by solving their
// characteristic equations with Arden's rule: X = AX + B has the solution A*B.
package arden

import (
	"context"
	"maps"
	"slices"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/internal/meter"
	"github.com/rxalg/rxalg/internal/term"
	"github.com/rxalg/rxalg/minimize"
)

// Expr returns an expression for the language of d, with no intersection or
// complement, in a Store of its own. Equal languages give the same expression.
func Expr(ctx context.Context, d *dfa.DFA, budget limit.Budget) (_ algebra.Expr, err error) {
	if d, err = minimize.DFA(ctx, d, budget); err != nil {
		return algebra.Expr{}, err
	}
	return solve(ctx, d, 0, budget)
}

func solve(ctx context.Context, d *dfa.DFA, wanted int, budget limit.Budget) (_ algebra.Expr, err error) {
	if wanted < 0 || wanted >= d.States() {
		return algebra.Expr{}, nil
	}
	defer meter.Catch(&err)
	t := term.NewTable(d.Alphabet(), meter.New(ctx, budget))
	const constant = -1
	rows := make([]map[int]term.ID, d.States())
	for state := range rows {
		equation := Equations(d).Equation(state)
		rows[state] = map[int]term.ID{}
		if equation.Nullable {
			rows[state][constant] = term.Epsilon
		}
		for _, edge := range equation.Terms {
			rows[state][edge.State] = t.Set(edge.Symbols)
		}
	}
	for _, state := range eliminationOrder(d) {
		row := rows[state]
		loop := t.Star(row[state])
		delete(row, state)
		for _, to := range slices.Sorted(maps.Keys(row)) {
			row[to] = t.Concat(loop, row[to])
		}
		for _, user := range rows {
			if coefficient, uses := user[state]; uses {
				delete(user, state)
				for _, to := range slices.Sorted(maps.Keys(row)) {
					user[to] = t.Union(user[to], t.Concat(coefficient, row[to]))
				}
			}
		}
	}
	t.SetMeter(nil)
	return algebra.Expr(t.Ref(rows[wanted][constant])), nil
}

// eliminationOrder takes the components from the far end back to the start.
func eliminationOrder(d *dfa.DFA) []int {
	g := simple.NewDirectedGraph()
	for state := range d.States() {
		g.AddNode(simple.Node(state))
	}
	for state := range d.States() {
		for _, edge := range d.Edges(state) {
			if edge.To != state {
				g.SetEdge(simple.Edge{F: simple.Node(state), T: simple.Node(edge.To)})
			}
		}
	}
	var components [][]int
	for _, nodes := range topo.TarjanSCC(g) {
		var states []int
		for _, node := range nodes {
			states = append(states, int(node.ID()))
		}
		slices.Sort(states)
		components = append(components, states)
	}
	slices.SortFunc(components, slices.Compare)
	order := slices.Concat(components...)
	slices.Reverse(order)
	return order
}
