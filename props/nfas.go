package props

import (
	"context"
	"fmt"
	"math"
	"math/rand"
	"slices"
	"strings"

	"github.com/leanovate/gopter"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa/nfa"
)

// An NFA is a generated automaton: an *nfa.NFA that prints on one line.
type NFA struct{ *nfa.NFA }

// String lists the moves of each state, with > before a start and a star after one
// that accepts, as in "{>0: a→1 ε→1; 1*: [ab]→1}".
func (n NFA) String() string {
	var rows []string
	for number, state := range n.states() {
		row := fmt.Sprint(number)
		if state.Start {
			row = ">" + row
		}
		if state.Accepting {
			row += "*"
		}
		row += ":"
		for _, edge := range state.Edges {
			row += fmt.Sprintf(" %v→%d", Symbols(edge.Symbols), edge.To)
		}
		for _, to := range state.Epsilon {
			row += fmt.Sprintf(" ε→%d", to)
		}
		rows = append(rows, row)
	}
	return "{" + strings.Join(rows, "; ") + "}"
}

// NFAs returns a generator of NFA values, with ε-moves, several starts and sets
// on their edges. They shrink by losing states, moves, symbols and marks.
func (s Space) NFAs() gopter.Gen {
	s = s.withDefaults()
	alphabet := symbols.Of(s.Alphabet)
	return generator(func(random *rand.Rand) NFA {
		return drawStates(random, upTo(random, s.States), []rune(s.Alphabet)).build(alphabet)
	}, func(n NFA) (smaller []NFA) {
		for _, states := range n.states().smaller() {
			if slices.ContainsFunc(states, func(state nfa.State) bool { return state.Start }) {
				smaller = append(smaller, states.build(alphabet))
			}
		}
		return smaller
	})
}

// A stateList is an NFA that can be edited.
type stateList []nfa.State

// states returns lists of its own on each call.
func (n NFA) states() (states stateList) {
	for i := 0; n.NFA != nil && i < n.States(); i++ {
		state := n.State(i)
		state.Name = ""
		states = append(states, state)
	}
	return states
}

func drawStates(random *rand.Rand, n int, alphabet []rune) stateList {
	// With more of any of these, most languages would be all words.
	const oneStartIn, oneAcceptingIn, oneEpsilonIn, oneSetIn, mostEdges = 6, 3, 4, 4, 3
	states := make(stateList, n)
	for i := range states {
		state := &states[i]
		state.Start, state.Accepting = i == 0 || random.Intn(oneStartIn) == 0, random.Intn(oneAcceptingIn) == 0
		for range upTo(random, mostEdges) {
			set := string(pick(random, alphabet))
			if random.Intn(oneSetIn) == 0 {
				set += string(pick(random, alphabet))
			}
			state.Edges = append(state.Edges, nfa.Edge{Symbols: symbols.Of(set), To: random.Intn(n)})
		}
		if random.Intn(oneEpsilonIn) == 0 {
			state.Epsilon = []int{random.Intn(n)}
		}
	}
	return states
}

func (l stateList) build(alphabet symbols.Set) NFA {
	// The states are sound and already in memory, so nothing can be refused.
	unlimited := limit.Budget{States: math.MaxInt32, Memory: math.MaxInt64}
	return NFA{must(nfa.New(context.Background(), alphabet, l, unlimited))}
}

func (l stateList) clone() stateList {
	clone := slices.Clone(l)
	for i, state := range l {
		clone[i].Edges, clone[i].Epsilon = slices.Clone(state.Edges), slices.Clone(state.Epsilon)
	}
	return clone
}

func (l stateList) smaller() (smaller []stateList) {
	for gone := range slices.Backward(l) {
		smaller = append(smaller, l.without(gone))
	}
	for number, state := range l {
		edit := func(change func(*nfa.State)) {
			edited := l.clone()
			change(&edited[number])
			smaller = append(smaller, edited)
		}
		for i := range state.Epsilon {
			edit(func(s *nfa.State) { s.Epsilon = slices.Delete(s.Epsilon, i, i+1) })
		}
		for i, edge := range state.Edges {
			for c := range edge.Symbols.Symbols() {
				edit(func(s *nfa.State) { s.Edges[i].Symbols = edge.Symbols.Minus(symbols.Between(c, c)) })
			}
		}
		if state.Accepting {
			edit(func(s *nfa.State) { s.Accepting = false })
		}
		if state.Start {
			edit(func(s *nfa.State) { s.Start = false })
		}
	}
	return smaller
}

// without returns l without a state and the moves into it.
func (l stateList) without(gone int) stateList {
	renumbered := func(to int) int {
		if to > gone {
			return to - 1
		}
		return to
	}
	l = slices.Delete(l.clone(), gone, gone+1)
	for number := range l {
		state := &l[number]
		state.Edges = slices.DeleteFunc(state.Edges, func(edge nfa.Edge) bool { return edge.To == gone })
		state.Epsilon = slices.DeleteFunc(state.Epsilon, func(to int) bool { return to == gone })
		for i, edge := range state.Edges {
			state.Edges[i].To = renumbered(edge.To)
		}
		for i, to := range state.Epsilon {
			state.Epsilon[i] = renumbered(to)
		}
	}
	return l
}
