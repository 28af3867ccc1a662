package antimirov

import (
	"cmp"
	"slices"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// ProductEdges is Edges, except that an intersection moves to one term of each
// operand at a time, as in the product of NFAs. Edges determinises the operands,
// which is better for building a DFA and can be exponentially worse for a search.
func (a *Automaton) ProductEdges(e term.ID) []Edge {
	if a.Table.Op(e) != term.OpInter {
		return a.Edges(e)
	}
	a.products = meter.Reach(a.meter, a.products, int(e))
	if a.products[e] == nil {
		a.products[e] = a.product(a.Table.Operands(e))
	}
	return a.products[e]
}

// product groups the classes by where they take each operand, and returns an
// edge for every choice of one term from each.
func (a *Automaton) product(operands []term.ID) []Edge {
	rows := make([][]State, len(operands))
	for i, operand := range operands {
		rows[i] = a.Row(a.StateOf(operand))
	}
	var live []int32
	for class := range int32(a.Classes.Len()) {
		if !slices.ContainsFunc(rows, func(row []State) bool { return len(a.Members(row[class])) == 0 }) {
			live = append(live, class)
		}
	}
	compare := func(x, y int32) int {
		for _, row := range rows {
			if row[x] != row[y] {
				return cmp.Compare(row[x], row[y])
			}
		}
		return 0
	}
	a.meter.Work(len(live) * len(rows))
	slices.SortStableFunc(live, compare)
	p := productBuilder{Automaton: a, chosen: make([]term.ID, len(operands)), choices: make([][]term.ID, len(operands)), built: []Edge{}}
	for len(live) > 0 {
		alike := 1
		for alike < len(live) && compare(live[0], live[alike]) == 0 {
			alike++
		}
		for i, row := range rows {
			p.choices[i] = a.Members(row[live[0]])
		}
		p.addChoices(a.LabelOf(live[:alike]), 0)
		live = live[alike:]
	}
	return p.built
}

type productBuilder struct {
	*Automaton
	choices [][]term.ID // by operand
	chosen  []term.ID
	built   []Edge
}

// addChoices adds an edge for each way to choose for the operands from i on.
func (p *productBuilder) addChoices(l Label, i int) {
	if i == len(p.chosen) {
		const edgeBytes = 16 // with room to grow
		p.meter.Charge(edgeBytes)
		p.built = append(p.built, Edge{l, p.Table.Inter(p.chosen...)})
		return
	}
	for _, p.chosen[i] = range p.choices[i] {
		p.addChoices(l, i+1)
	}
}
