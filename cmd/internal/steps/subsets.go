package steps

import (
	"slices"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/dfa/nfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
)

// Subsets builds the DFA of n, and writes how.
func Subsets(doc *Document, m *meter.Meter, n *nfa.NFA) *dfa.DFA {
	g := (*automaton.Graph)(n)
	if t := g.Deterministic(m); t != nil {
		doc.Heading("The operand is an automaton, so there are no derivatives to take")
		doc.Line("state", "it is deterministic already, so it keeps its states")
		return (*dfa.DFA)(t)
	}
	b := automaton.NewSubsetBuilder(m, g)
	b.Finish()
	c := subsetConstruction{doc: doc, meter: m, graph: g, builder: b, table: b.NamedTable(), known: 1}
	doc.Heading("The subset construction")
	doc.Line("state", "the start is %s%s", c.reaching(g.Starts(), 0), c.announced(0))
	classes := c.table.Classes().Sets()
	for subset := range uint32(c.table.Len()) {
		c.explain(subset, classes)
	}
	return (*dfa.DFA)(c.table)
}

type subsetConstruction struct {
	doc     *Document
	meter   *meter.Meter
	graph   *automaton.Graph
	builder *automaton.SubsetBuilder
	table   *automaton.Table
	known   uint32 // subsets that have been announced
}

func (c *subsetConstruction) set(states []uint32) Span { return Name(c.graph.Labels().SetName(states)) }

// announced returns the end of the line on which a subset first appears. If its name
// does not show its members, it is given there.
func (c *subsetConstruction) announced(subset uint32) Span {
	name := Name(c.table.Labels().Name(subset))
	if name.Value() == c.set(c.builder.Members(subset)).Value() {
		return Span{}
	}
	return Phrase(", %s of the DFA", name)
}

// reaching shows how some states lead to a subset: as they are, or by ε-moves.
func (c *subsetConstruction) reaching(states []uint32, subset uint32) Span {
	members := c.builder.Members(subset)
	isDropped := func(state uint32) bool {
		_, found := slices.BinarySearch(members, state)
		return !found
	}
	switch {
	case slices.Equal(states, members):
		return c.set(members)
	case slices.ContainsFunc(states, isDropped): // which only a search does
		return Phrase("ε-closure(%s), which has found a match and so counts as %s", c.set(states), c.set(members))
	}
	return Phrase("ε-closure(%s) = %s", c.set(states), c.set(members))
}

func (c *subsetConstruction) explain(subset uint32, classes []symbols.Set) {
	members := c.builder.Members(subset)
	name := c.set(members)
	c.doc.Heading("State %s", name)
	accepting := slices.IndexFunc(members, func(state uint32) bool { return c.graph.Accept()[state] })
	if accepting >= 0 {
		c.doc.Line("nullable", "%s accepts, so %s accepts", Name(c.graph.Labels().Name(members[accepting])), name)
	} else {
		c.doc.Line("nullable", "no state in it accepts, so %s rejects", name)
	}
	for class, to := range c.table.Row(subset) {
		by, target := c.doc.Symbols(classes[class], c.graph.Alphabet()), c.reaching(c.moved(members, classes[class].Min()), to)
		if to == c.known {
			c.known++
			c.doc.Line("state", "δ(%s, %s) = %s, a new state%s", name, by, target, c.announced(to))
		} else {
			c.doc.Line("move", "δ(%s, %s) = %s", name, by, target)
		}
	}
}

// moved returns where a symbol leads from some states, before any ε-move.
func (c *subsetConstruction) moved(states []uint32, symbol rune) (targets []uint32) {
	for _, state := range states {
		_, arcs := c.graph.SplitArcs(state)
		c.meter.Work(1 + len(arcs))
		for _, arc := range arcs {
			if c.graph.Sets()[arc.Set].Contains(symbol) {
				targets = append(targets, arc.To)
			}
		}
	}
	slices.Sort(targets)
	return slices.Compact(targets)
}
