package words

import (
	"slices"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/antimirov"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/minterm"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A Source makes the automaton whose words are listed, charged to a meter.
type Source func(*meter.Meter) nfa

type nfa struct {
	classes *minterm.Partition
	starts  []uint32
	accepts func(state uint32) bool
	// moves visits the successors of a state on a class, or on anyClass.
	moves func(state uint32, class int32, visit func(to uint32))
}

const anyClass = -1

// Table returns a DFA as a Source.
func Table(t *automaton.Table) Source {
	return func(*meter.Meter) nfa {
		var steps []automaton.Step
		sink := t.Sink()
		moves := func(state uint32, class int32, visit func(uint32)) {
			if class != anyClass {
				visit(t.To(state, int(class)))
				return
			}
			steps = t.AppendSteps(steps[:0], state, sink)
			for i, step := range steps {
				if i == 0 || step.To != steps[i-1].To {
					visit(step.To)
				}
			}
		}
		return nfa{t.Classes(), []uint32{0}, func(state uint32) bool { return t.Accept()[state] }, moves}
	}
}

// Expr returns the NFA of an expression's partial derivatives as a Source.
func Expr(e term.Ref) Source {
	return func(m *meter.Meter) nfa {
		a, roots := antimirov.New(m, e)
		var starts []uint32
		for _, start := range a.Table.AppendAlternatives(nil, roots[0]) {
			starts = append(starts, uint32(start))
		}
		moves := func(state uint32, class int32, visit func(uint32)) {
			edges := a.Edges(term.ID(state))
			m.Work(len(edges))
			for _, edge := range edges {
				if _, on := slices.BinarySearch(a.ClassesOf(edge.Label), class); on || class == anyClass {
					visit(uint32(edge.To))
				}
			}
		}
		return nfa{a.Classes, starts, func(state uint32) bool { return a.Table.Nullable(term.ID(state)) }, moves}
	}
}
