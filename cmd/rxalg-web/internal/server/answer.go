package server

import (
	"context"
	"encoding/json"
	"errors"
	"strings"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/cmd/internal/query"
	"github.com/rxalg/rxalg/cmd/rxalg-web/internal/svg"
	"github.com/rxalg/rxalg/dfa/dfafile"
)

func read(ctx context.Context, q *query.Question) []byte {
	q.Advise = true
	return withoutFlags(query.Read(ctx, *q, budget)).JSON()
}

func ask(ctx context.Context, q *query.Question) []byte {
	q.Advise = true
	wantsSVG := strings.EqualFold(q.Format, string(dfafile.SVG))
	if wantsSVG {
		q.Format = string(dfafile.DOT)
	}
	reply := withoutFlags(query.Ask(ctx, q, query.Limits{Budget: budget}))
	if !wantsSVG {
		return reply.JSON()
	}
	drawn, err := withDrawing(ctx, reply.JSON())
	if _, isLimit := errors.AsType[*limit.Error](err); isLimit || errors.Is(err, svg.ErrTooLarge) {
		return pastLimit(q.ID, err)
	}
	if err != nil {
		return query.Reply{ID: q.ID, Err: query.Explain(err)}.JSON()
	}
	return drawn
}

// withDrawing replaces the DOT in a reply, whichever op wrote it, with SVG.
func withDrawing(ctx context.Context, reply []byte) ([]byte, error) {
	var fields map[string]json.RawMessage
	if err := json.Unmarshal(reply, &fields); err != nil || fields["automaton"] == nil {
		return reply, err
	}
	var dot string
	if err := json.Unmarshal(fields["automaton"], &dot); err != nil {
		return nil, err
	}
	svg, err := svg.SVG(ctx, dot)
	if err != nil {
		return nil, err
	}
	if fields["automaton"], err = json.Marshal(svg); err != nil {
		return nil, err
	}
	reply, err = json.Marshal(fields)
	return append(reply, '\n'), err
}

// withoutFlags takes from an error the advice to raise a limit by a flag, which
// this program does not have.
func withoutFlags(reply query.Reply) query.Reply {
	if reply.Err != nil && reply.Err.Kind == query.LimitError && reply.Err.Unwrap() != nil {
		if plain := reply.Err.Unwrap().Error(); plain != reply.Err.Message {
			reply.Err.Message = plain + "; the command rxalg allows more"
		}
	}
	return reply
}
