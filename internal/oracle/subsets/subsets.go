// Package subsets is the subset construction as the textbooks give it: the slow
// semantics of an NFA.
package subsets

import (
	"slices"

	"github.com/rxalg/rxalg/dfa/nfa"
	"github.com/rxalg/rxalg/internal/oracle"
)

// A Set of states has a byte for each state: 1 for a member, and else 0.
type Set string

// Members returns the states in s, in rising order.
func (s Set) Members() (members []int) {
	for state := range len(s) {
		if s[state] == 1 {
			members = append(members, state)
		}
	}
	return members
}

func closure(states []nfa.State, pending []int) Set {
	set := make([]byte, len(states))
	for ; len(pending) > 0; pending = pending[1:] {
		if set[pending[0]] == 0 {
			set[pending[0]], pending = 1, append(pending, states[pending[0]].Epsilon...)
		}
	}
	return Set(set)
}

// Start returns the states that the empty word leads to.
func Start(states []nfa.State) Set {
	var starts []int
	for i, state := range states {
		if state.Start {
			starts = append(starts, i)
		}
	}
	return closure(states, starts)
}

// Step returns the states that a symbol leads to from a set.
func Step(states []nfa.State, from Set, symbol rune) Set {
	var targets []int
	for _, state := range from.Members() {
		for _, edge := range states[state].Edges {
			if edge.Symbols.Contains(symbol) {
				targets = append(targets, edge.To)
			}
		}
	}
	return closure(states, targets)
}

// Language returns the words over alphabet that have an accepting path through states.
func Language(states []nfa.State, alphabet []rune) oracle.Language {
	return oracle.Explore(alphabet, Start(states),
		func(from Set, symbol int) Set { return Step(states, from, alphabet[symbol]) },
		func(set Set) bool {
			return slices.ContainsFunc(set.Members(), func(state int) bool { return states[state].Accepting })
		})
}
