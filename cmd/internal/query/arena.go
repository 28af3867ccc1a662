package query

import (
	"github.com/rxalg/rxalg/internal/base/heap"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// readInArena calls read, which reads the operands. Patterns, of which a batch has
// thousands, then take no new memory. The answer must not refer to their trees or
// expressions, which last until release.
func (q *request) readInArena(read func()) (release func()) {
	if q.file(0) != nil || q.file(1) != nil {
		read()
		return func() {}
	}
	arena := heap.TakeArena()
	q.ctx = meter.WithScope(q.ctx, func(s *meter.Scope) { s.Arena = arena })
	read()
	q.ctx = meter.WithScope(q.ctx, func(s *meter.Scope) { s.Arena = nil })
	return arena.Release
}
