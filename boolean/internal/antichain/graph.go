package antichain

import (
	"slices"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/antimirov"
	"github.com/rxalg/rxalg/internal/expr/minterm"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A graph is an automaton as a search walks it: labels list their best symbols first.
type graph struct {
	*antimirov.Automaton
	meter *meter.Meter

	samples  []minterm.Sample
	sampleOf []int32   // by class
	byLabel  [][]int32 // indices in samples, rising
}

func newGraph(a *antimirov.Automaton) *graph {
	g := &graph{Automaton: a, meter: a.Table.Meter(), samples: a.Classes.Samples(), sampleOf: make([]int32, a.Classes.Len())}
	for i, sample := range g.samples {
		g.sampleOf[sample.Class] = int32(i)
	}
	return g
}

func (g *graph) samplesOf(l antimirov.Label) []int32 {
	g.byLabel = meter.Reach(g.meter, g.byLabel, int(l))
	if g.byLabel[l] == nil {
		list := meter.Make[int32](g.meter, len(g.ClassesOf(l)))
		for i, class := range g.ClassesOf(l) {
			list[i] = g.sampleOf[class]
		}
		slices.Sort(list)
		g.byLabel[l] = list
	}
	return g.byLabel[l]
}

// isPlainProduct reports whether e is an intersection of Plain terms, which forbids nothing.
func isPlainProduct(t *term.Table, e term.ID) bool {
	return t.Op(e) == term.OpInter && !slices.ContainsFunc(t.Operands(e), func(operand term.ID) bool { return !t.Plain(operand) })
}

// normalised moves what e forbids into the state, where antichains can work on it.
func (g *graph) normalised(e term.ID, state antimirov.State) (term.ID, antimirov.State) {
	t := g.Table
	if t.Plain(e) || !isConjunction(t, e) {
		return e, state
	}
	var forbidden []term.ID
	if !isPlainProduct(t, e) {
		var required []term.ID
		required, forbidden = operandsOf(t, e)
		e = t.Inter(required...)
	}
	if shortest, longest := t.Lengths(e); shortest > longest {
		return term.Empty, state
	}
	if forbidden != nil {
		state = g.StateOf(append(forbidden, g.Members(state)...)...)
	}
	return e, state
}
