package query

import (
	"context"
	"fmt"
	"io"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// A Reading is what the operands of a question settle between them. Given as the
// fields of the same names, it makes a question about one of them mean what that
// operand means beside the other.
type Reading struct {
	done
	Alphabet string            `json:"alphabet"`
	Tokens   map[string]string `json:"tokens,omitempty"`
}

// Read reads the operands of a question, one or two, and builds nothing from them.
func Read(ctx context.Context, q Question, budget limit.Budget) Reply {
	q.Op = "read"
	state := &request{Question: &q, ctx: ctx, budget: budget.WithDefaults()}
	reading, err := state.reading()
	if err != nil {
		return Reply{ID: q.ID, Err: Explain(err), Notes: state.notes}
	}
	return Reply{ID: q.ID, Answer: reading, Notes: state.notes}
}

func (q *request) reading() (_ *Reading, err error) {
	defer meter.Catch(&err)
	n := 1
	if q.B != nil || q.file(1) != nil {
		n = 2
	}
	operands, err := q.operands(n, symbols.Set{})
	if err != nil {
		return nil, err
	}
	alphabet := operands[0].expr.Store().Alphabet()
	r := &Reading{}
	if alphabet.Len() > 0 {
		r.Alphabet = alphabet.String()
	}
	r.Tokens, err = q.tokensOf(operands)
	return r, err
}

// tokensOf reads the automata again, for the symbols that their tokens were given.
func (q *request) tokensOf(operands []*operand) (map[string]string, error) {
	tokens, err := q.givenTokens()
	for i, o := range operands {
		if err == nil && o.nfa != nil {
			_, err = q.readFile(q.file(i), o, tokens)
		}
	}
	spelled := map[string]string{}
	for token, symbol := range tokens {
		spelled[token] = string(symbol)
	}
	return spelled, err
}

// WriteText implements Answer.
func (r *Reading) WriteText(_ context.Context, w io.Writer) error {
	_, err := fmt.Fprintln(w, r.Alphabet)
	return err
}
