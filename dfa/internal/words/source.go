package words

import (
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
	// moves visits the moves of a state, but for any into a DFA's sink.
	moves func(state uint32, visit func(label, to uint32))
	// classesOf returns the classes that a move with that label reads.
	classesOf func(label uint32) []int32
}

// Table returns a DFA as a Source.
func Table(t *automaton.Table) Source {
	return func(m *meter.Meter) nfa {
		var steps []automaton.Step
		sink := t.Sink()
		moves := func(state uint32, visit func(label, to uint32)) {
			steps = t.AppendSteps(steps[:0], state, sink)
			m.Work(len(steps))
			for _, step := range steps {
				visit(uint32(step.Class), step.To)
			}
		}
		classesOf := func(class uint32) []int32 { return []int32{int32(class)} }
		return nfa{t.Classes(), []uint32{0}, func(state uint32) bool { return t.Accept()[state] }, moves, classesOf}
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
		moves := func(state uint32, visit func(label, to uint32)) {
			edges := a.Edges(term.ID(state))
			m.Work(len(edges))
			for _, edge := range edges {
				visit(uint32(edge.Label), uint32(edge.To))
			}
		}
		classesOf := func(label uint32) []int32 { return a.ClassesOf(antimirov.Label(label)) }
		return nfa{a.Classes, starts, func(state uint32) bool { return a.Table.Nullable(term.ID(state)) }, moves, classesOf}
	}
}
