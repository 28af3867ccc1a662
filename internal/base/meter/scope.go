package meter

import (
	"context"
	"sync/atomic"

	"github.com/rxalg/rxalg/internal/base/heap"
)

// A Scope is what the meters of one question share. It travels in the context,
// because exported functions make their own meters.
type Scope struct {
	// Held is the memory that earlier work still uses. Each meter starts from it.
	Held int64
	// States, unless nil, is kept near the state count of the meter at work.
	States *atomic.Int64
	// Exhausted, unless nil, is set when a meter runs out of memory.
	Exhausted *atomic.Bool
	// Arena, unless nil, is what each meter starts with. They must then keep to one goroutine.
	Arena *heap.Arena
}

type scopeKey struct{}

// ScopeOf returns the scope of the meters under ctx.
func ScopeOf(ctx context.Context) Scope {
	scope, _ := ctx.Value(scopeKey{}).(Scope)
	return scope
}

// WithScope returns a context whose scope is that of ctx, as edit changes it.
func WithScope(ctx context.Context, edit func(*Scope)) context.Context {
	scope := ScopeOf(ctx)
	edit(&scope)
	return context.WithValue(ctx, scopeKey{}, scope)
}
