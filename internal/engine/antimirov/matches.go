package antimirov

import (
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// ForMatching returns an automaton for e, and its first state.
func ForMatching(m *meter.Meter, e term.Ref) (*Automaton, State) {
	a, roots := New(m, e)
	return a, a.StateOf(a.Table.AppendAlternatives(nil, roots[0])...)
}

// Matches reports whether word, which must be spelled in the alphabet, leads
// from s to an accepting state. It is for a few short words: it keeps every state.
func (a *Automaton) Matches(s State, word string) bool {
	a.meter.Work(len(word) + 1)
	for _, symbol := range word {
		s = a.lazy.successor(a.sparseRow(s), int32(a.Classes.Of(symbol)))
		if len(a.Members(s)) == 0 {
			return false
		}
	}
	return a.Accepting(s)
}
