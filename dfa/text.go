package dfa

import (
	"context"
	"errors"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/dfa/internal/stored"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// String lists the first hundred states, a line each, with the symbols and the target
// of each edge. It is for people, and may change; dfafile writes what can be read back.
func (d *DFA) String() string { return stored.OfDFA(nil, d.table()).String("DFA") }

// MarshalJSON returns d in the format that dfafile writes as JSON, without expressions.
func (d *DFA) MarshalJSON() ([]byte, error) {
	if d.States() == 0 {
		return nil, errors.New("the zero DFA has no states to write")
	}
	return stored.OfDFA(nil, d.table()).JSON(), nil
}

// UnmarshalJSON sets d, which nothing else may be using, to what MarshalJSON or dfafile
// wrote. It has the default budget, and refuses an automaton that is not deterministic.
func (d *DFA) UnmarshalJSON(data []byte) (err error) {
	if string(data) == "null" {
		return nil
	}
	defer meter.Catch(&err)
	m := meter.New(context.Background(), limit.Budget{})
	t := meter.Must(stored.ReadJSON(m, string(data))).Deterministic(m)
	if t == nil {
		return errors.New("the automaton is not deterministic: unmarshal it as an nfa.NFA")
	}
	*d = DFA(*t)
	return nil
}
