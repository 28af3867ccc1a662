package tdfa

import (
	"context"
	"math"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/derive"
	"github.com/rxalg/rxalg/derive/tagged"
	"github.com/rxalg/rxalg/internal/meter"
	"github.com/rxalg/rxalg/internal/tags"
)

// A Matcher finds groups with a tagged DFA that it builds as texts call for it.
// It forgets the states when they grow large, so no pattern needs its whole DFA,
// and its time is linear in the text. It is for one goroutine at a time.
type Matcher struct {
	pattern *tags.Program
	budget  limit.Budget
	// filter turns away the texts that do not match, faster than a run would.
	filter *derive.Matcher
	run    run   // whose machine is nil if it must start afresh
	fullAt int64 // the meter's bytes at which it does
}

// NewMatcher returns a Matcher for p that keeps within the budget's memory.
func NewMatcher(ctx context.Context, p *tagged.Pattern, budget limit.Budget) (*Matcher, error) {
	program := (*tags.Handle)(p).Program()
	budget.States = math.MaxInt32 // the cache is bounded by memory instead
	filter, err := derive.NewMatcher(ctx, algebra.Expr(program.Language), budget)
	if err != nil {
		return nil, err
	}
	return &Matcher{pattern: program, budget: budget, filter: filter}, nil
}

// Match returns the groups of text as tagged.Pattern's Match does: the start and
// end of each, or nil if text does not match.
func (m *Matcher) Match(ctx context.Context, text string) (spans []int, err error) {
	return m.AppendMatch(ctx, nil, text)
}

// AppendMatch is Match, and appends to spans so that a loop need not allocate.
// It appends nothing if text does not match.
func (m *Matcher) AppendMatch(ctx context.Context, spans []int, text string) ([]int, error) {
	switch matched, err := m.filter.Match(ctx, text); {
	case err != nil || !matched:
		return spans, err
	case m.pattern.Slots() == 0:
		return m.pattern.AppendSpans(spans, nil, len(text)), nil
	}
	longer, err := m.capture(ctx, spans, text)
	if err != nil {
		m.run.machine = nil
		return spans, err
	}
	return longer, nil
}

func (m *Matcher) capture(ctx context.Context, spans []int, text string) (_ []int, err error) {
	defer meter.Catch(&err)
	r := &m.run
	if r.machine == nil {
		m.restart(ctx)
	}
	r.meter.SetContext(ctx)
	entryFor := func(class int) int32 {
		if r.next[r.state+int32(class)] == unknown && r.meter.Bytes() > m.fullAt {
			m.restart(ctx)
		}
		entry := r.move(r.state, class)
		r.makeRoom(r.meter)
		return entry
	}
	work := func(n int) { r.meter.Work(n) }
	return m.pattern.Read(spans, text, func(spans []int, text string) []int { return r.match(spans, text, entryFor, work) }), nil
}

// restart forgets every state but the start and the one at hand.
func (m *Matcher) restart(ctx context.Context) {
	r := &m.run
	old := r.machine
	r.machine = newMachine(meter.New(ctx, m.budget), m.pattern)
	if old != nil {
		r.state = r.intern(r.stepper.Adopt(old.stepper, old.states[r.state/old.width].State))
	}
	m.fullAt = r.meter.CacheLimit()
}
