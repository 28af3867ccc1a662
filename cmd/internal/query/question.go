// Package query answers the questions that the command, its batch mode and the
// web page all ask, so that the three cannot disagree.
//
// ops.go lists the ops. The file that implements one also declares the fields that
// only it reads, and how its answer looks as JSON and as text.
package query

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// A Question is a line of a batch, or a command line.
type Question struct {
	ID     json.RawMessage `json:"id"`
	Op     string          `json:"op"`
	A      *string         `json:"a"`
	B      *string         `json:"b"`
	Text   *string         `json:"text"`
	Search bool            `json:"search"`
	// To is the syntax of the expressions in the answer.
	To string `json:"to"`
	// Anchored asks for a pattern with anchors of its own, so that a search with it
	// finds just its whole texts.
	Anchored bool `json:"anchored"`
	// Steps asks for the working as well.
	Steps bool `json:"steps"`
	// Groups asks about capture groups as well.
	Groups bool `json:"groups"`
	// Spans asks about the first match that an engine reports.
	Spans bool `json:"spans"`
	// Advise asks for the notes that take a further check: whether an engine would
	// report something else than the answer suggests. A batch does not pay for them.
	Advise bool `json:"-"`

	PatternOptions
	FileOptions
	AutomatonOptions
	MatchOptions
	StepOptions
	WordOptions
	RuleOptions
	SMTOptions
	ConvertOptions
	ApplyOptions
}

// Limits bound each question.
type Limits struct {
	Budget  limit.Budget
	Timeout time.Duration // none if 0
}

// An Answer is the outcome of an op. It is also a struct that encodes as the
// op's JSON object.
type Answer interface {
	// WriteText writes the answer for a person.
	WriteText(ctx context.Context, w io.Writer) error
	// IsNo reports whether the command exits with 1.
	IsNo() bool
}

// done is embedded by answers that are not a yes or a no.
type done struct{}

func (done) IsNo() bool { return false }

// A request is one question being answered.
type request struct {
	*Question
	ctx    context.Context
	budget limit.Budget
	notes  []string
}

// note tells the asker something that is not part of the answer.
func (q *request) note(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); !slices.Contains(q.notes, text) {
		q.notes = append(q.notes, text)
	}
}

// Ask answers q within the limits.
func Ask(ctx context.Context, q *Question, limits Limits) Reply {
	if limits.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, limits.Timeout)
		defer cancel()
	}
	// An op may get past a lack of memory, as for one rule of many, so the meters
	// are asked and not the error.
	var exhausted atomic.Bool
	ctx = meter.WithScope(ctx, func(s *meter.Scope) { s.Exhausted = &exhausted })
	state := &request{Question: q, ctx: ctx, budget: limits.Budget.WithDefaults()}
	answer, err := state.answer()
	reply := Reply{ID: q.ID, Notes: state.notes, outOfMemory: exhausted.Load()}
	if err != nil {
		reply.Err = Explain(err)
	} else {
		reply.Answer = answer
	}
	return reply
}

func (q *request) answer() (_ Answer, err error) {
	defer meter.Catch(&err)
	q.Steps = q.Steps || q.LaTeX
	o, known := ops[q.Op]
	switch {
	case !known:
		return nil, fmt.Errorf("unknown op %q: choose one of %s", q.Op, strings.Join(Ops(), ", "))
	case q.Groups && o.groups != nil:
		return o.groups(q)
	case q.Steps && o.steps != nil:
		return o.steps(q)
	}
	return o.plain(q)
}
