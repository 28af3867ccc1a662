package rules

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// A worker is one goroutine's view of a list.
type worker struct {
	*list
	ctx context.Context
	// memory is held shared by work within a worker's share of the memory, and
	// alone by work that needs more.
	memory *sync.RWMutex
	share  int64
}

// each calls visit for every rule, from as many goroutines as there are jobs.
func (l *list) each(ctx context.Context, visit func(w worker, rule int)) {
	jobs := max(min(l.options.Jobs, len(l.rules)), 1)
	w := worker{l, ctx, new(sync.RWMutex), max(l.options.Budget.Memory/int64(jobs), 1)}
	var next atomic.Int64
	work := func() {
		for i := next.Add(1) - 1; i < int64(len(l.rules)); i = next.Add(1) - 1 {
			visit(w, int(i))
		}
	}
	var others sync.WaitGroup
	for range jobs - 1 {
		others.Go(work)
	}
	work()
	others.Wait()
}

// timed returns a worker whose time for one rule or pair starts now.
func (w worker) timed() (_ worker, done func()) {
	done = func() {}
	if w.options.Timeout > 0 {
		w.ctx, done = context.WithTimeout(w.ctx, w.options.Timeout)
	}
	return w, done
}

// metered runs work within the worker's share of the memory, and if that is too
// little, again alone with all of it. The outcome is thus that of one worker.
func (w worker) metered(work func(*meter.Meter)) error {
	attempt := func(lock sync.Locker, memory int64) error {
		lock.Lock()
		defer lock.Unlock()
		budget := w.options.Budget
		budget.Memory = memory
		return within(w.ctx, budget, work)
	}
	err := attempt(w.memory.RLocker(), w.share)
	if reached, ok := errors.AsType[*limit.Error](err); ok && reached.Kind == limit.OnMemory && w.share < w.options.Budget.Memory {
		return attempt(w.memory, w.options.Budget.Memory)
	}
	return err
}

// within runs work with a new meter, and returns the limit that stopped it, if any.
func within(ctx context.Context, budget limit.Budget, work func(*meter.Meter)) (err error) {
	defer meter.Catch(&err)
	work(meter.New(ctx, budget))
	return nil
}
