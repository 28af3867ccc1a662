package arden

import (
	"slices"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa/nfa"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A Definition is a right-linear equation of any kind: Unknown is the union of Sum.
// A list of them stands for its least solution.
type Definition struct {
	Unknown string
	Sum     []Summand
}

// A Summand is a coefficient followed by an unknown, or by nothing if that is "".
type Summand struct {
	Coefficient algebra.Expr
	Unknown     string
}

// Definitions returns the equations of the states of n, under their names, with the
// start's first. If n has several starts, the first is a new unknown for their union.
// Each sum has ε first if the state accepts, and then the moves by target.
func Definitions(n *nfa.NFA) []Definition {
	states := make([]nfa.State, n.States())
	for i := range states {
		states[i] = n.State(i)
	}
	return definitions(n.Alphabet(), states, n.Starts())
}

// Definitions returns the equations in that more general form.
func (s System) Definitions() []Definition {
	states := make([]nfa.State, s.Len())
	for i := range states {
		states[i] = nfa.State{Name: s.dfa.Name(i), Accepting: s.dfa.Accepting(i), Edges: s.dfa.Edges(i)}
	}
	return definitions(s.dfa.Alphabet(), states, []int{0})
}

func definitions(alphabet symbols.Set, states []nfa.State, starts []int) []Definition {
	t := term.NewTable(alphabet, nil)
	epsilon := algebra.Expr(t.Ref(term.Epsilon))
	system := make([]Definition, len(states), len(states)+1)
	for i, state := range states {
		system[i].Unknown = state.Name
		if state.Accepting {
			system[i].Sum = []Summand{{Coefficient: epsilon}}
		}
		for _, to := range state.Epsilon {
			system[i].Sum = append(system[i].Sum, Summand{epsilon, states[to].Name})
		}
		slices.SortFunc(state.Edges, func(a, b nfa.Edge) int { return a.To - b.To })
		for _, edge := range state.Edges {
			system[i].Sum = append(system[i].Sum, Summand{algebra.Expr(t.Ref(t.Set(edge.Symbols))), states[edge.To].Name})
		}
	}
	if len(starts) == 1 {
		start := system[starts[0]]
		return slices.Insert(slices.Delete(system, starts[0], starts[0]+1), 0, start)
	}
	union := Definition{Unknown: unusedName("start", len(states), func(i int) string { return states[i].Name })}
	for _, start := range starts {
		union.Sum = append(union.Sum, Summand{epsilon, states[start].Name})
	}
	return slices.Insert(system, 0, union)
}

// unusedName returns name, with as many primes as keep it apart from n others.
func unusedName(name string, n int, other func(int) string) string {
	taken := map[string]bool{}
	for i := range n {
		taken[other(i)] = true
	}
	for taken[name] {
		name += "'"
	}
	return name
}
