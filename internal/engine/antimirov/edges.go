package antimirov

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// An Edge is a move of the NFA.
type Edge struct {
	Label Label
	To    term.ID
}

// A Label names a set of classes. Labels are numbered from 0.
type Label uint32

type labels struct {
	classes [][]int32 // by label, each in rising order
	byList  map[string]Label
}

// ClassesOf returns the classes of l in rising order.
func (a *Automaton) ClassesOf(l Label) []int32 { return a.labels.classes[l] }

func (a *Automaton) newLabel(list []int32) Label {
	a.meter.Charge(4 * cap(list))
	a.labels.classes = meter.Append(a.meter, a.labels.classes, list)
	a.slotOf = meter.Append(a.meter, a.slotOf, 0)
	return Label(len(a.labels.classes) - 1)
}

func (a *Automaton) labelOfSet(set term.ID) Label {
	info := a.info(set)
	if info.labelAfter == 0 {
		info.labelAfter = a.newLabel(a.Classes.AppendWithin(nil, a.Table.Symbols(set))) + 1
	}
	return info.labelAfter - 1
}

// LabelOf returns the label of classes listed in rising order.
func (a *Automaton) LabelOf(list []int32) Label {
	key := make([]byte, 0, 128)
	for _, class := range list {
		key = binary.AppendUvarint(key, uint64(class))
	}
	l, known := a.labels.byList[string(key)]
	if !known {
		if a.labels.byList == nil {
			a.labels.byList = map[string]Label{}
		}
		a.meter.Charge(len(key) + term.MapEntryBytes)
		l = a.newLabel(slices.Clone(list))
		a.labels.byList[string(key)] = l
	}
	return l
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
	if edges := a.edges[first:]; len(edges) > fewEdges {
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
	a.beginBlocks()
	for _, set := range a.deriver.Sets(e) {
		a.splitBlocks(a.labelOfSet(set), 0)
	}
	var terms []term.ID
	for _, block := range a.listBlocks() {
		terms = a.Table.AppendAlternatives(terms[:0], a.deriver.Derive(e, a.Classes.Least(int(block[0]))))
		if len(terms) == 0 {
			continue
		}
		l := a.LabelOf(block)
		for _, to := range terms {
			a.addEdge(l, a.Table.Concat(to, tail))
		}
	}
}
