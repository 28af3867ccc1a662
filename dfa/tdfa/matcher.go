package tdfa

import (
	"context"
	"math"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/derive"
	"github.com/rxalg/rxalg/derive/tagged"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/scan"
	"github.com/rxalg/rxalg/internal/engine/submatch"
	"github.com/rxalg/rxalg/internal/expr/minterm"
)

// A Matcher finds groups with a tagged DFA that it builds as texts call for it.
// It forgets the states when they grow large, so no pattern needs its whole DFA,
// and its time is linear in the text. It is for one goroutine at a time.
type Matcher struct {
	pattern *submatch.Program
	budget  limit.Budget
	// filter turns away the texts that do not match, faster than a run would.
	filter *derive.Matcher
	run    run             // whose machine is nil if it must start afresh
	fullAt int64           // the meter's bytes at which it does
	ctx    context.Context // of the call under way
	// replayer stands in for run if a lookaround has groups.
	replayer *submatch.Replayer

	strategy  strategy
	allowance int64 // what probing may still spend on this text, in bytes read
}

// A strategy is how a Matcher searches. It only ever moves on to the next.
//
// In one pass every start that may still match has its terms in the state. With a
// long list of words or a large count, that makes states too large to cache. Trying
// one start at a time keeps them small, but can read the text many times over.
type strategy uint8

const (
	onePassForNow strategy = iota
	probing
	onePass
)

// newMoveCost is about how many bytes can be read in the time of building a move.
const newMoveCost = 256

// NewMatcher returns a Matcher for p that keeps within the budget's memory.
func NewMatcher(ctx context.Context, p *tagged.Pattern, budget limit.Budget) (*Matcher, error) {
	program := (*submatch.Handle)(p).Program()
	budget.States = math.MaxInt32 // the cache is bounded by memory instead
	filter, err := derive.NewMatcher(ctx, algebra.Expr(program.Language), budget)
	if err != nil {
		return nil, err
	}
	m := &Matcher{pattern: program, budget: budget, filter: filter}
	if !program.CanAnchor() {
		m.strategy = onePass
	}
	return m, nil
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
		m.run.machine, m.replayer = nil, nil
		return spans, err
	}
	return longer, nil
}

func (m *Matcher) capture(ctx context.Context, spans []int, text string) (_ []int, err error) {
	defer meter.Catch(&err)
	if m.pattern.HasLookaroundGroups() {
		if m.replayer == nil {
			m.replayer = submatch.NewReplayer(m.pattern, m.budget)
		}
		return m.replayer.AppendMatch(ctx, spans, text), nil
	}
	m.ctx = ctx
	if m.run.machine == nil {
		m.restart()
	}
	m.run.meter.SetContext(ctx)
	return m.pattern.Read(spans, text, m.find), nil
}

func (m *Matcher) find(spans []int, text string) []int {
	for {
		var found []int
		var finished bool
		if m.strategy == probing {
			found, finished = m.probe(spans, text)
		} else {
			found, finished = m.run.match(spans, text, &m.run.start, 0, m)
		}
		if finished {
			return found
		}
		m.strategy++
	}
}

// probe tries each start in turn, and gives up before that can cost more than a
// constant times one pass.
func (m *Matcher) probe(spans []int, text string) (_ []int, finished bool) {
	m.allowance = 2 * newMoveCost * int64(len(text)+1)
	for i, before := 0, minterm.Outside; ; {
		found, finished := m.run.match(spans, text, m.run.anchoredAfter(before), i, m)
		if found != nil || !finished || i == len(text) {
			return found, finished
		}
		c, size := utf8.DecodeRuneInString(text[i:])
		i, before = i+size, m.pattern.Classes.Of(c)
	}
}

func (m *Matcher) entry(class int) int32 {
	r := &m.run
	if entry := r.Next[r.state+int32(class)]; entry != scan.Unknown {
		return entry
	}
	m.allowance -= newMoveCost
	if r.meter.Bytes() > m.fullAt {
		m.restart()
	}
	entry := r.move(r.state, class)
	r.makeRoom(r.meter)
	return entry
}

func (m *Matcher) passed(bytes int) bool {
	r := &m.run
	r.meter.Work(bytes * (1 + len(r.registers)/16))
	m.allowance -= int64(bytes)
	switch m.strategy {
	case onePassForNow:
		return r.meter.Bytes() <= m.fullAt/2
	case probing:
		return m.allowance >= 0
	}
	return true
}

// restart forgets every state but the start and the one at hand.
func (m *Matcher) restart() {
	r := &m.run
	old := r.machine
	r.machine = newMachine(meter.New(m.ctx, m.budget), m.pattern)
	if old != nil {
		r.state = r.intern(r.stepper.Adopt(old.stepper, old.states[old.Number(r.state)].State))
	}
	m.fullAt = r.meter.CacheLimit()
}
