package antimirov

import (
	"cmp"
	"slices"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// An Edge is a move of the NFA.
type Edge struct {
	Label Label
	To    term.ID
}

// Edges returns the moves of e, which the caller must not change. The union of
// the targets on a class is the derivative of e by its symbols.
func (a *Automaton) Edges(e term.ID) []Edge {
	if int(e) >= len(a.terms) || a.terms[e].traits&derived == 0 {
		a.derive(e)
	}
	info := &a.terms[e]
	return a.edges[info.firstEdge:info.endEdge]
}

func (a *Automaton) derive(e term.ID) {
	t := a.Table
	first := len(a.edges)
	for rest := e; rest != term.Epsilon; {
		head, tail := t.Split(rest)
		if t.Asserts(head) || t.LooksBehind(rest) {
			a.addDerivatives(rest, term.Epsilon)
			break
		}
		// Past factors that can be skipped, a factor met before adds only what is covered.
		if info := a.info(head); info.factorOf != e {
			info.factorOf = e
			a.addMoves(head, tail)
		}
		if !t.Nullable(head) {
			break
		}
		a.meter.Work(1)
		rest = tail
	}
	const fewEdges = 8 // too few for repeats to matter
	if edges := a.edges[first:]; len(edges) > fewEdges && t.Op(e) != term.OpState {
		slices.SortFunc(edges, func(x, y Edge) int { return cmp.Or(cmp.Compare(x.Label, y.Label), cmp.Compare(x.To, y.To)) })
		a.edges = a.edges[:first+len(slices.Compact(edges))]
	}
	for _, edge := range a.edges[first:] {
		a.analyse(edge.To)
	}
	info := a.info(e)
	info.firstEdge, info.endEdge = uint32(first), uint32(len(a.edges))
	info.traits |= derived
	a.derivedTerms++
}

// addMoves adds the moves of e·tail that consume a symbol of e, which has no
// assertion.
func (a *Automaton) addMoves(e, tail term.ID) {
	t := a.Table
	if t.Op(e) == term.OpSet {
		a.addEdge(a.labelOfSet(e), tail)
		return
	}
	a.depth.Enter()
	switch t.Op(e) {
	case term.OpConcat:
		for whole, more := t.Concat(e, tail), true; more && e != term.Epsilon; {
			var head term.ID
			head, e = t.Split(e)
			_, whole = t.Split(whole)
			a.addMoves(head, whole)
			more = t.Nullable(head)
		}
	case term.OpUnion:
		for _, operand := range t.Operands(e) {
			a.addMoves(operand, tail)
		}
	case term.OpRepeat:
		body, lo, hi := t.Counted(e)
		lo, hi = term.Remaining(lo, hi)
		a.addMoves(body, t.Concat(t.Repeat(body, lo, hi), tail))
	case term.OpState:
		for set, to := range t.Moves(e) {
			a.addEdge(a.labelOfSet(set), t.Concat(to, tail))
		}
	case term.OpInter, term.OpNot:
		a.addDerivatives(e, tail)
	}
	a.depth.Leave()
}

func (a *Automaton) addEdge(l Label, to term.ID) {
	a.meter.Work(1)
	a.edges = meter.Append(a.meter, a.edges, Edge{l, to})
}

// addDerivatives is addMoves for any e, by a derivative for each of its classes.
// If e has an assertion, tail must be Epsilon.
func (a *Automaton) addDerivatives(e, tail term.ID) {
	a.splitter.reset()
	for _, set := range a.deriver.Sets(e) {
		l := a.labelOfSet(set)
		a.meter.Work(len(a.labels[l].exceptions))
		a.splitter.split(l, a.labels[l].exceptions)
	}
	a.meter.Work(a.Classes.Len())
	var terms []term.ID
	for _, block := range a.splitter.lists() {
		terms = a.Table.AppendAlternatives(terms[:0], a.deriver.Derive(e, a.Classes.Least(int(block[0]))))
		if len(terms) == 0 {
			continue
		}
		l := a.labelOf(block)
		for _, to := range terms {
			a.addEdge(l, a.Table.Concat(to, tail))
		}
	}
}
