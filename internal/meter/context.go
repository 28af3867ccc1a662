package meter

import (
	"context"
	"sync/atomic"
)

type (
	gaugeKey      struct{}
	exhaustionKey struct{}
	heldKey       struct{}
)

// Holding returns a context under which meters start from what m has been
// charged, for work done while the tables of m are still in use.
func Holding(ctx context.Context, m *Meter) context.Context {
	return context.WithValue(ctx, heldKey{}, m.bytes)
}

// WithExhaustion returns a context under which a meter that runs out of memory
// sets exhausted.
func WithExhaustion(ctx context.Context, exhausted *atomic.Bool) context.Context {
	return context.WithValue(ctx, exhaustionKey{}, exhausted)
}

// WithGauge returns a context under which meters publish their state count.
func WithGauge(ctx context.Context, states *atomic.Int64) context.Context {
	return context.WithValue(ctx, gaugeKey{}, states)
}
