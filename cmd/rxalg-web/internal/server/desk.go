package server

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"time"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/cmd/internal/query"
)

// A desk takes in questions, and keeps them all within the limits.
type desk struct {
	admitted, working chan struct{}
	timeout           time.Duration
}

func newDesk(timeout time.Duration) *desk {
	return &desk{make(chan struct{}, maxAdmitted), make(chan struct{}, maxWorking), timeout}
}

// An answerer returns the JSON that answers a question, even if that is an error.
type answerer func(context.Context, *query.Question) []byte

var (
	errBusy           = errors.New("the server has too many questions at once; ask again in a moment")
	errAnswerTooLarge = errors.New("the answer is too long to send here; the command rxalg can write it")
)

func (d *desk) route(answer answerer) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		select {
		case d.admitted <- struct{}{}:
			defer func() { <-d.admitted }()
		default:
			w.Header().Set("Retry-After", "1")
			send(w, http.StatusServiceUnavailable, pastLimit(nil, errBusy))
			return
		}
		body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxQuestionBytes))
		if _, isTooLarge := errors.AsType[*http.MaxBytesError](err); isTooLarge {
			refuse(w, http.StatusRequestEntityTooLarge, &limit.Error{Kind: limit.OnFileSize, Limit: maxQuestionBytes})
			return
		}
		q, decodeErr := query.Decode(body, query.Question{})
		if err = cmp.Or(err, decodeErr); err != nil {
			send(w, http.StatusBadRequest, query.Reply{ID: q.ID, Err: query.Explain(err)}.JSON())
			return
		}
		send(w, http.StatusOK, d.work(r.Context(), q, answer))
	})
}

// work answers in its turn. The request's context ends when the page drops it.
func (d *desk) work(ctx context.Context, q *query.Question, answer answerer) []byte {
	ctx, cancel := context.WithTimeout(ctx, d.timeout)
	defer cancel()
	select {
	case d.working <- struct{}{}:
		defer func() { <-d.working }()
	case <-ctx.Done():
		return pastLimit(q.ID, &limit.Error{Kind: limit.OnTime, Cause: ctx.Err()})
	}
	reply := answer(ctx, q)
	if len(reply) > maxAnswerBytes {
		return pastLimit(q.ID, errAnswerTooLarge)
	}
	return reply
}

func pastLimit(id json.RawMessage, err error) []byte {
	return query.Reply{ID: id, Err: &query.Error{Kind: query.LimitError, Message: err.Error()}}.JSON()
}

func refuse(w http.ResponseWriter, status int, err error) {
	send(w, status, query.Reply{Err: query.Explain(err)}.JSON())
}

func send(w http.ResponseWriter, status int, reply []byte) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_, _ = w.Write(reply) // the asker has gone
}
