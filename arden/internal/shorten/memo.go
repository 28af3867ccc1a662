package shorten

import (
	"github.com/rxalg/rxalg/internal/base/intern"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A call is an operation of a Builder with its operands.
type call struct {
	op      operation
	x, y, z uint32
}

type operation uint32

const (
	concatenating operation = iota
	uniting
	merging
	repeating
	polishing
	polishingFactor
	flattening
	findingUnrolled
)

// A memo holds the result of each call in one flat table. Most Builders live for
// under a millisecond, and a map for each operation would spend that on growing.
type memo struct {
	index   intern.Index
	entries []memoEntry
}

type memoEntry struct {
	call   call
	result term.ID
	known  bool // false while the result is being computed, or if that failed
}

// remembered returns the result of c, which it computes on the first call.
func (b *Builder) remembered(c call, compute func() term.ID) term.ID {
	b.Spend(1)
	m, memo := b.t.Meter(), &b.memo
	memo.entries = meter.Grow(m, memo.entries, 1)
	hash := intern.Mix(uint64(c.op)<<32|uint64(c.z), uint64(c.x)<<32|uint64(c.y))
	i, added := memo.index.Intern(m, hash, uint32(len(memo.entries)), func(i uint32) bool { return memo.entries[i].call == c })
	if added {
		memo.entries = append(memo.entries, memoEntry{call: c})
	}
	if !memo.entries[i].known {
		b.depth.Enter()
		result := compute()
		b.depth.Leave()
		memo.entries[i] = memoEntry{c, result, true}
	}
	return memo.entries[i].result
}

// visitOnce returns done[e], which it computes on the first visit of a walk to e.
func (b *Builder) visitOnce(done map[term.ID]term.ID, e term.ID, compute func() term.ID) term.ID {
	b.Spend(1)
	result, known := done[e]
	if !known {
		b.depth.Enter()
		result = compute()
		b.depth.Leave()
		b.t.Meter().Charge(term.MapEntryBytes)
		done[e] = result
	}
	return result
}
