// Package meter charges work to a budget.
//
// Running out unwinds by panic, so that hot and deeply recursive code carries
// no error results. Every exported entry point that makes a Meter defers Catch,
// and no such panic leaves the module.
//
// Memory is counted as it is allocated and never refunded. The count is thus
// the same on every run, whatever the collector and other goroutines do.
package meter

import (
	"context"
	"errors"
	"math"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/base/heap"
)

// pollEvery is the work between looks at the context: well under a millisecond.
const pollEvery = 1 << 14

// maxStates keeps state numbers within 31 bits.
const maxStates = math.MaxInt32 - 1

// A Meter tracks one call's spending. A nil Meter allows everything.
type Meter struct {
	ctx       context.Context
	budget    limit.Budget
	bytes     int64
	states    int
	untilPoll int
	spent     int64  // the work done by the next poll
	pause     func() // called at each poll; usually nil
	arena     *heap.Arena
}

// New returns a Meter that has spent only what the context says is held.
func New(ctx context.Context, budget limit.Budget) *Meter {
	budget = budget.WithDefaults()
	budget.States = min(budget.States, maxStates)
	scope := ScopeOf(ctx)
	return &Meter{ctx: ctx, budget: budget, bytes: scope.Held, arena: scope.Arena}
}

// Budget returns the limits in force.
func (m *Meter) Budget() limit.Budget { return m.budget }

// SetContext hands a meter that outlives a call the context of the next one.
func (m *Meter) SetContext(ctx context.Context) { m.ctx = ctx }

// Bytes returns the memory charged so far.
func (m *Meter) Bytes() int64 { return m.bytes }

// Work records n small steps, and now and then checks the context.
func (m *Meter) Work(n int) {
	if m == nil {
		return
	}
	m.untilPoll -= n
	if m.untilPoll < 0 {
		m.poll()
	}
}

// Spent returns the steps recorded so far: a measure of time that is the same on every run.
func (m *Meter) Spent() int64 {
	if m == nil {
		return 0
	}
	return m.spent - int64(m.untilPoll)
}

// Beside returns a meter for optional work that takes turns with m's own, within
// that much memory. It calls pause every so many steps, and tells the scope nothing.
func (m *Meter) Beside(memory int64, pause func()) *Meter {
	beside := &Meter{ctx: WithScope(m.ctx, func(s *Scope) { *s = Scope{} }), budget: m.budget, pause: pause}
	beside.budget.Memory = memory
	return beside
}

func (m *Meter) poll() {
	m.spent, m.untilPoll = m.Spent()+pollEvery, pollEvery
	if m.pause != nil {
		m.pause()
	}
	if err := m.ctx.Err(); err != nil {
		Fail(&limit.Error{Kind: limit.OnTime, Cause: err})
	}
	if gauge := ScopeOf(m.ctx).States; gauge != nil && m.states > 0 {
		gauge.Store(int64(m.states))
	}
}

// Charge records that bytes are about to be allocated.
func (m *Meter) Charge(bytes int) {
	if m == nil {
		return
	}
	m.bytes += int64(bytes)
	if m.bytes > m.budget.Memory {
		m.exhaust()
	}
}

func (m *Meter) exhaust() {
	if exhausted := ScopeOf(m.ctx).Exhausted; exhausted != nil {
		exhausted.Store(true)
	}
	Fail(&limit.Error{Kind: limit.OnMemory, Limit: m.budget.Memory})
}

// States records that the automaton or search under way has n states.
func (m *Meter) States(n int) {
	if m == nil {
		return
	}
	m.states = n
	if n > m.budget.States {
		Fail(&limit.Error{Kind: limit.OnStates, Limit: int64(m.budget.States)})
	}
}

type failure struct{ err error }

// Fail unwinds to the nearest Catch, which returns err.
func Fail(err error) { panic(failure{err}) }

// Must returns value, or fails with err.
func Must[T any](value T, err error) T {
	if err != nil {
		Fail(err)
	}
	return value
}

// Catch stores the error of a Fail in *err. It must be deferred.
func Catch(err *error) {
	switch caught := recover().(type) {
	case nil:
	case failure:
		*err = caught.err
	default:
		panic(caught)
	}
}

// Try returns the error that work fails with, if any.
func Try(work func()) (err error) {
	defer Catch(&err)
	work()
	return nil
}

// Attempt is Try for work that its caller can do without. Running out of time still fails.
func Attempt(work func()) error {
	err := Try(work)
	if reached, ok := errors.AsType[*limit.Error](err); ok && reached.Kind == limit.OnTime {
		Fail(err)
	}
	return err
}

// A Refusal is an errors.ErrUnsupported whose text is only its reason.
type Refusal string

func (e Refusal) Error() string { return string(e) }

// Unwrap returns errors.ErrUnsupported.
func (Refusal) Unwrap() error { return errors.ErrUnsupported }

// A Depth guards a recursion over expressions against overflowing the stack.
type Depth int

// Enter records one more level. A level of source nesting can take a few levels
// of nodes, hence the margin over limit.Depth.
func (d *Depth) Enter() {
	*d++
	if *d > 4*limit.Depth {
		Fail(&limit.Error{Kind: limit.OnNesting, Limit: limit.Depth})
	}
}

// Leave undoes Enter.
func (d *Depth) Leave() { *d-- }
