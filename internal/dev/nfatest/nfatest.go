// Package nfatest makes NFAs for tests, and says by the definitions which words an
// automaton accepts.
package nfatest

import (
	"context"
	"math/rand/v2"
	"strconv"
	"strings"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/dfa/nfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/oracle"
	"github.com/rxalg/rxalg/internal/oracle/subsets"
)

// Alphabet is that of the NFAs made here.
const Alphabet = "abc"

// New returns the NFA over Alphabet with those states, which must be valid.
func New(states []nfa.State) *nfa.NFA {
	return meter.Must(nfa.New(context.Background(), symbols.Of(Alphabet), states, limit.Budget{}))
}

// Edge returns the edge to a state on each of some symbols.
func Edge(on string, to int) nfa.Edge { return nfa.Edge{Symbols: symbols.Of(on), To: to} }

// RandomStates returns up to most states that take part, each named s and its number.
// Sometimes they lie among many that have no moves, so that a set of them spans
// machine words.
func RandomStates(random *rand.Rand, most int) []nfa.State {
	const spreadOver = 150
	count, room := 1+random.IntN(most), random.IntN(4)/3*spreadOver
	states := make([]nfa.State, count+room)
	for i := range states {
		states[i].Name = "s" + strconv.Itoa(i)
	}
	used := random.Perm(len(states))[:count]
	labels := []string{"a", "b", "a", "b", "c", "ab", "bc", Alphabet}[:2+random.IntN(7)]
	epsilons := random.IntN(3)
	for i, number := range used {
		state := &states[number]
		state.Start, state.Accepting = i == 0 || random.IntN(8) == 0, random.IntN(3) == 0
		for range random.IntN(4) {
			state.Edges = append(state.Edges, Edge(labels[random.IntN(len(labels))], used[random.IntN(count)]))
		}
		for random.IntN(4) < epsilons {
			state.Epsilon = append(state.Epsilon, used[random.IntN(count)])
		}
	}
	return states
}

// NthFromEnd returns the states of an NFA for the words over a and b that have an a
// and then n more symbols. Its minimal DFA has 2^(n+1) states, and a dead one for c.
func NthFromEnd(n int) []nfa.State {
	states := []nfa.State{{Start: true, Edges: []nfa.Edge{Edge("ab", 0), Edge("a", 1)}}}
	for i := range n {
		states = append(states, nfa.State{Edges: []nfa.Edge{Edge("ab", i+2)}})
	}
	return append(states, nfa.State{Accepting: true})
}

// OptionalChain returns the states of an NFA for a{0,n}, with an a and an ε-move
// between neighbours.
func OptionalChain(n int) []nfa.State {
	var states []nfa.State
	for i := range n {
		states = append(states, nfa.State{Start: i == 0, Edges: []nfa.Edge{Edge("a", i+1)}, Epsilon: []int{i + 1}})
	}
	return append(states, nfa.State{Accepting: true})
}

// StatesOf returns the states of n.
func StatesOf(n *nfa.NFA) []nfa.State {
	states := make([]nfa.State, n.States())
	for i := range states {
		states[i] = n.State(i)
	}
	return states
}

// Language returns the words over Alphabet that have an accepting path through states.
func Language(states []nfa.State) oracle.Language { return subsets.Language(states, []rune(Alphabet)) }

// DFALanguage returns the words over Alphabet that d accepts.
func DFALanguage(d *dfa.DFA) oracle.Language {
	return oracle.Explore([]rune(Alphabet), 0, func(from, symbol int) int { return d.Step(from, rune(Alphabet[symbol])) }, d.Accepting)
}

// Searched returns the texts over Alphabet that contain a word of l.
func Searched(l oracle.Language) oracle.Language {
	all := oracle.All([]rune(Alphabet))
	return all.Concat(l).Concat(all)
}

// SetName returns the name that the subset construction gives a set.
func SetName(states []nfa.State, set subsets.Set) string {
	var names []string
	for _, state := range set.Members() {
		names = append(names, states[state].Name)
	}
	if names == nil {
		return "∅"
	}
	return "{" + strings.Join(names, ",") + "}"
}
