package nfa

import (
	"context"
	"errors"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/dfa/internal/stored"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// String lists the first hundred states, a line each, with the symbols and the target
// of each edge. It is for people, and may change; dfafile writes what can be read back.
func (n *NFA) String() string { return stored.OfNFA(nil, n.graph()).String("NFA") }

// MarshalJSON returns n in the format that dfafile writes as JSON, without expressions.
func (n *NFA) MarshalJSON() ([]byte, error) {
	if n.States() == 0 {
		return nil, errors.New("the zero NFA has no states to write")
	}
	return stored.OfNFA(nil, n.graph()).JSON(), nil
}

// UnmarshalJSON sets n, which nothing else may be using, to what dfafile or the
// MarshalJSON of an NFA or a DFA wrote. It has the default budget.
func (n *NFA) UnmarshalJSON(data []byte) (err error) {
	if string(data) == "null" {
		return nil
	}
	defer meter.Catch(&err)
	*n = NFA(*meter.Must(stored.ReadJSON(meter.New(context.Background(), limit.Budget{}), string(data))))
	return nil
}
