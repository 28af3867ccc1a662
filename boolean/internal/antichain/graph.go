package antichain

import (
	"slices"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/antimirov"
	"github.com/rxalg/rxalg/internal/expr/minterm"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A graph is an automaton as a search walks it: an intersection moves to one
// term of each operand at a time, and labels list their best symbols first.
type graph struct {
	*antimirov.Automaton
	meter *meter.Meter

	samples    []minterm.Sample
	sampleOf   []int32   // by class
	byLabel    [][]int32 // indices in samples, rising
	signatures []uint64  // by state; 0 until known

	products   [][]antimirov.Edge // by term; nil until known
	productBuf []antimirov.Edge
}

func newGraph(a *antimirov.Automaton) *graph {
	g := &graph{Automaton: a, meter: a.Table.Meter(), samples: a.Classes.Samples(), sampleOf: make([]int32, a.Classes.Len())}
	for i, sample := range g.samples {
		g.sampleOf[sample.Class] = int32(i)
	}
	return g
}

func (g *graph) samplesOf(l antimirov.Label) []int32 {
	if g.byLabel = meter.Reach(g.meter, g.byLabel, int(l)); g.byLabel[l] == nil {
		list := meter.Make[int32](g.meter, len(g.ClassesOf(l)))
		for i, class := range g.ClassesOf(l) {
			list[i] = g.sampleOf[class]
		}
		slices.Sort(list)
		g.byLabel[l] = list
	}
	return g.byLabel[l]
}

func (g *graph) signature(s antimirov.State) uint64 {
	if g.signatures = meter.Reach(g.meter, g.signatures, int(s)); g.signatures[s] == 0 {
		g.signatures[s] = g.Signature(s)
	}
	return g.signatures[s]
}

// normalised moves what e forbids into the state, where antichains can work on it.
func (g *graph) normalised(e term.ID, state antimirov.State) (term.ID, antimirov.State) {
	t := g.Table
	if t.Plain(e) || !isConjunction(t, e) {
		return e, state
	}
	required, forbidden := operandsOf(t, e)
	e = t.Inter(required...)
	if shortest, longest := t.Lengths(e); shortest > longest {
		return term.Empty, state
	}
	if forbidden != nil {
		state = g.StateOf(append(forbidden, g.Members(state)...)...)
	}
	return e, state
}

func (g *graph) moves(e term.ID) []antimirov.Edge {
	if g.Table.Op(e) != term.OpInter {
		return g.Edges(e)
	}
	if g.products = meter.Reach(g.meter, g.products, int(e)); g.products[e] == nil {
		g.productBuf = g.productBuf[:0]
		g.addProducts(g.Table.Operands(e))
		g.products[e] = meter.Make[antimirov.Edge](g.meter, len(g.productBuf))
		copy(g.products[e], g.productBuf)
	}
	return g.products[e]
}

// addProducts groups the classes by where they take each operand, and adds an
// edge for every choice of one term from each.
func (g *graph) addProducts(operands []term.ID) {
	rows := make([][]antimirov.State, len(operands))
	for i, operand := range operands {
		rows[i] = g.Row(g.StateOf(operand))
	}
	var live []int32
	for class := range int32(g.Classes.Len()) {
		if !slices.ContainsFunc(rows, func(row []antimirov.State) bool { return len(g.Members(row[class])) == 0 }) {
			live = append(live, class)
		}
	}
	var alike []int32
	chosen := make([]term.ID, len(operands))
	for len(live) > 0 {
		g.meter.Work(len(live) * len(rows))
		first, others := live[0], live[:0]
		alike = alike[:0]
		for _, class := range live {
			if slices.ContainsFunc(rows, func(row []antimirov.State) bool { return row[class] != row[first] }) {
				others = append(others, class)
			} else {
				alike = append(alike, class)
			}
		}
		live = others
		g.addChoices(g.LabelOf(alike), rows, first, chosen, 0)
	}
}

func (g *graph) addChoices(l antimirov.Label, rows [][]antimirov.State, class int32, chosen []term.ID, i int) {
	if i == len(rows) {
		g.productBuf = meter.Append(g.meter, g.productBuf, antimirov.Edge{Label: l, To: g.Table.Inter(chosen...)})
		return
	}
	for _, chosen[i] = range g.Members(rows[i][class]) {
		g.addChoices(l, rows, class, chosen, i+1)
	}
}
