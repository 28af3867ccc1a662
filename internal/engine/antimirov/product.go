package antimirov

import (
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
	p := &a.products
	p.spans = meter.Reach(a.meter, p.spans, int(e))
	if !p.spans[e].known {
		first := uint32(len(p.edges))
		a.addProduct(a.Table.Operands(e))
		p.spans[e] = span{first, uint32(len(p.edges)), true}
	}
	return p.edges[p.spans[e].first:p.spans[e].end]
}

// products holds the edges of intersections, and the scratch space for more.
type products struct {
	spans []span // by term
	edges []Edge

	rows   []sparseRow // by operand
	live   []int32     // the classes on which every operand moves
	tuples []State     // by class and then operand: the successors, for live classes
	chosen []term.ID   // by operand
}

type span struct {
	first, end uint32
	known      bool
}

func (p *products) tuple(class int32) []State { return p.tuples[int(class)*len(p.rows):][:len(p.rows)] }

// addProduct groups the classes by where they take each operand, and adds an edge
// for every choice of one term from each.
func (a *Automaton) addProduct(operands []term.ID) {
	p := &a.products
	p.rows = p.rows[:0]
	for _, operand := range operands {
		p.rows = append(p.rows, a.sparseRow(a.StateOf(operand)))
	}
	a.findLiveClasses()
	slices.SortStableFunc(p.live, func(x, y int32) int { return slices.Compare(p.tuple(x), p.tuple(y)) })
	for live := p.live; len(live) > 0; {
		tuple, alike := p.tuple(live[0]), 1
		for alike < len(live) && slices.Equal(tuple, p.tuple(live[alike])) {
			alike++
		}
		a.addChoices(a.labelOf(live[:alike]), tuple)
		live = live[alike:]
	}
}

func (a *Automaton) findLiveClasses() {
	p := &a.products
	dead := func(s State) bool { return len(a.Members(s)) == 0 }
	p.live, p.tuples = p.live[:0], meter.Reach(a.meter, p.tuples, a.Classes.Len()*len(p.rows))
	try := func(class int32) {
		tuple := p.tuple(class)
		for i, row := range p.rows {
			tuple[i] = a.lazy.successor(row, class)
			if dead(tuple[i]) {
				return
			}
		}
		p.live = append(p.live, class)
	}
	// An operand that usually dies moves only on its exceptions.
	if i := slices.IndexFunc(p.rows, func(row sparseRow) bool { return dead(row.usual) }); i >= 0 {
		for _, exception := range a.lazy.exceptionsOf(p.rows[i]) {
			try(exception.class)
		}
	} else {
		for class := range int32(a.Classes.Len()) {
			try(class)
		}
	}
	a.meter.Work((len(p.live) + 1) * len(p.rows))
}

// addChoices adds an edge for each way to choose a term from each state of rest,
// after those already chosen.
func (a *Automaton) addChoices(l Label, rest []State) {
	p := &a.products
	if len(rest) == 0 {
		p.edges = meter.Append(a.meter, p.edges, Edge{l, a.Table.Inter(p.chosen...)})
		return
	}
	for _, e := range a.Members(rest[0]) {
		p.chosen = append(p.chosen, e)
		a.addChoices(l, rest[1:])
		p.chosen = p.chosen[:len(p.chosen)-1]
	}
}
