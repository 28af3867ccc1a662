package minimize

import (
	"context"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/dfa/nfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
)

// NFA returns the canonical minimal DFA for the language of n. Where the subset
// construction of n is large, it first reduces n by simulation, and then tries the
// subset construction and Brzozowski's double reversal by turns.
func NFA(ctx context.Context, n *nfa.NFA, budget limit.Budget) (_ *dfa.DFA, err error) {
	defer meter.Catch(&err)
	m, g := meter.New(ctx, budget), (*automaton.Graph)(n)
	if t := g.Deterministic(m); t != nil {
		return minimalDFA(m, t), nil
	}
	size := g.Len() + g.Size()
	plain := automaton.NewSubsetBuilder(m, g)
	if plain.Build(turnWork+plainWork*size, m.Budget().States) {
		return minimalDFA(m, plain.Table()), nil
	}
	small := g.FewerEpsilons(m, maxCopied).Trimmed(m)
	if t := small.Deterministic(m); t != nil {
		return minimalDFA(m, t), nil
	}
	if !small.HasEpsilon() {
		small = small.ReducedOnce(m, simulationWork*size)
	}
	forward, backward := automaton.NewSubsetBuilder(m, small), automaton.NewSubsetBuilder(m, small.Reversed(m))
	forward.Prune(simulationWork * size)
	backward.Prune(simulationWork * size)
	return race(m, forward, backward, g.Len()), nil
}

// Work is in the steps of automaton.SubsetBuilder, and where it says so for each
// state and arc of the NFA.
const (
	// turnWork is the shorter turn in a race: a fraction of a millisecond.
	turnWork = 1 << 16
	// favouriteTurns is how much longer a turn the likelier winner has.
	favouriteTurns = 4
	// plainWork, for each, is about what reducing the NFA would cost.
	plainWork = 64
	// simulationWork, for each, is enough for the automata of model checking.
	simulationWork = 1 << 12
)

// maxCopied is the most moves that replace an ε-move, which keeps the NFA in proportion
// to the input.
const maxCopied = 64

// race determinises an NFA of that many states directly, and by turns with that
// determinises its reversal, minimises that, and determinises the reversal of the result.
// The NFA must accept some word.
//
// The last of these constructions meets only the states of the minimal DFA
// (Brzozowski, 1962), so it is the favourite if its input is small.
func race(m *meter.Meter, forward, backward *automaton.SubsetBuilder, states int) *dfa.DFA {
	if firstDone(m, forward, backward) == forward {
		return minimalDFA(m, forward.Table())
	}
	mirror, _ := minimal(m, backward.Table())
	again := automaton.NewSubsetBuilder(m, mirror.Graph(m).Reversed(m))
	favourite, other := forward, again
	if mirror.Len() <= favouriteTurns*states {
		favourite, other = again, forward
	}
	if firstDone(m, favourite, other) == forward {
		return minimalDFA(m, forward.Table())
	}
	t := again.Table()
	result, _ := quotient(m, t, singletons(m, t.Len()))
	return (*dfa.DFA)(result)
}

// firstDone builds by turns. One that nears the limit on states waits for the other,
// and when both have, the favourite goes on to its end or to the error.
func firstDone(m *meter.Meter, favourite, other *automaton.SubsetBuilder) *automaton.SubsetBuilder {
	most := m.Budget().States
	for !favourite.Near(most) || !other.Near(most) {
		if favourite.Build(favouriteTurns*turnWork, most) {
			return favourite
		}
		if other.Build(turnWork, most) {
			return other
		}
	}
	favourite.Finish()
	return favourite
}

func singletons(m *meter.Meter, states int) blocks {
	b := blocks{of: meter.Make[uint32](m, states), members: meter.Make[uint32](m, states)}
	for state := range uint32(states) {
		b.of[state], b.members[state] = state, state
	}
	return b
}
