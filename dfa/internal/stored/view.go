// Package stored holds the one encoder and decoder of automaton JSON, which dfa,
// nfa and dfafile share, and the view of an automaton that every writer takes.
package stored

import (
	"cmp"
	"slices"
	"strconv"
	"unicode"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/minterm"
)

// A View shows a DFA and an NFA alike. Just one of DFA and NFA is set.
type View struct {
	DFA *automaton.Table
	NFA *automaton.Graph

	Starts []uint32
	Accept []bool // by state
	Labels automaton.Labels

	m       *meter.Meter
	classes *minterm.Partition
	within  [][]int32 // the classes in each set of the NFA
}

// OfDFA returns the view of t, which charges its work to m.
func OfDFA(m *meter.Meter, t *automaton.Table) *View {
	return &View{DFA: t, Starts: []uint32{0}, Accept: t.Accept(), Labels: t.Labels(), m: m, classes: t.Classes()}
}

// OfNFA returns the view of g, which charges its work to m.
func OfNFA(m *meter.Meter, g *automaton.Graph) *View {
	v := &View{NFA: g, Starts: g.Starts(), Accept: g.Accept(), Labels: g.Labels(), m: m}
	v.classes, v.within = minterm.New(m, g.Alphabet(), g.Sets()), meter.Make[[]int32](m, len(g.Sets()))
	for i, set := range g.Sets() {
		v.within[i] = v.classes.AppendWithin(nil, set)
		m.Charge(4 * cap(v.within[i]))
	}
	return v
}

// Len returns the number of states.
func (v *View) Len() uint32 { return uint32(len(v.Accept)) }

// Alphabet returns the symbols that the automaton reads.
func (v *View) Alphabet() symbols.Set { return v.classes.Alphabet() }

// IsStart reports whether state is a start.
func (v *View) IsStart(state uint32) bool {
	_, found := slices.BinarySearch(v.Starts, state)
	return found
}

// HasEpsilon reports whether there is any ε-move.
func (v *View) HasEpsilon() bool {
	for state := uint32(0); v.NFA != nil && state < v.Len(); state++ {
		if epsilon, _ := v.NFA.SplitArcs(state); len(epsilon) > 0 {
			return true
		}
	}
	return false
}

// AppendName appends a state's name as quote spells it, and allocates nothing for
// the default names, which need no quoting.
func (v *View) AppendName(line []byte, state uint32, quote func(string) string) []byte {
	if v.Labels.Named() {
		return append(line, quote(v.Labels.Name(state))...)
	}
	return strconv.AppendUint(append(line, 'q'), uint64(state), 10)
}

// A Column is a class of symbols that no state tells apart.
type Column struct {
	Class int32
	Set   symbols.Set
}

// Columns lists the classes by least symbol, but with "all the rest" last.
func (v *View) Columns() []Column {
	var columns, rest []Column
	for class, set := range v.classes.Sets() {
		if set.Contains(unicode.MaxRune) {
			rest = append(rest, Column{int32(class), set})
		} else {
			columns = append(columns, Column{int32(class), set})
		}
	}
	return append(columns, rest...)
}

// Steps returns the transitions of a state, in buffer, ordered by class and then
// target. Those of ε-moves come first, with the class automaton.Epsilon. For a DFA
// it leaves out those that lead to except, which may be automaton.None.
func (v *View) Steps(buffer []automaton.Step, state, except uint32) []automaton.Step {
	steps := buffer[:0]
	if v.DFA != nil {
		steps = v.DFA.AppendSteps(steps, state, except)
		v.m.Work(1 + len(steps))
		return steps
	}
	epsilon, reading := v.NFA.SplitArcs(state)
	for _, arc := range epsilon {
		steps = meter.Append(v.m, steps, automaton.Step{Class: automaton.Epsilon, To: arc.To})
	}
	for _, arc := range reading {
		for _, class := range v.within[arc.Set] {
			steps = meter.Append(v.m, steps, automaton.Step{Class: class, To: arc.To})
		}
	}
	v.m.Work(1 + len(steps))
	slices.SortFunc(steps, func(a, b automaton.Step) int { return cmp.Or(cmp.Compare(a.Class, b.Class), cmp.Compare(a.To, b.To)) })
	return slices.Compact(steps)
}

// OnClass returns the part of the Steps of a state that is on one class.
func OnClass(steps []automaton.Step, class int32) []automaton.Step {
	start := int(class)
	isRowOfDFA := 0 <= start && start < len(steps) && steps[start].Class == class && (start == 0 || steps[start-1].Class != class)
	if !isRowOfDFA {
		start, _ = slices.BinarySearchFunc(steps, class, func(s automaton.Step, class int32) int { return cmp.Compare(s.Class, class) })
	}
	end := start
	for end < len(steps) && steps[end].Class == class {
		end++
	}
	return steps[start:end]
}

// An Edge is all the moves on symbols from one state to another, or else an ε-move,
// whose Symbols are empty.
type Edge struct {
	Symbols symbols.Set
	To      uint32
}

// Edges returns the edges out of a state, ordered by least symbol, ε-moves first.
func (v *View) Edges(state uint32) []Edge {
	var edges []Edge
	if v.DFA != nil {
		v.m.Work(v.classes.Len())
		for to, set := range v.classes.Grouped(v.DFA.Row(state)) {
			edges = append(edges, Edge{set, to})
		}
		return edges
	}
	epsilon, reading := v.NFA.SplitArcs(state)
	v.m.Work(1 + len(epsilon) + len(reading))
	for _, arc := range epsilon {
		edges = append(edges, Edge{To: arc.To})
	}
	for to, set := range v.NFA.Edges(state) {
		edges = append(edges, Edge{set, to})
	}
	return edges
}
