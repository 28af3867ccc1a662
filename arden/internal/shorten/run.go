package shorten

import (
	"slices"

	"github.com/rxalg/rxalg/internal/expr/term"
)

// A run is a factor read as base{lo,hi}. A block is a run whose base is itself
// made of runs, as in (ab)* or (a{2})*.
type run struct {
	base   term.ID
	lo, hi uint32
}

// maxCount keeps sums of counts well below term.Unbounded.
const maxCount = 1 << 30

func (b *Builder) runOf(factor term.ID) run {
	base, lo, hi := b.t.Counted(factor)
	return run{base, lo, hi}
}

func (b *Builder) isBlock(r run) bool {
	return b.t.Op(r.base) == term.OpConcat || b.t.Op(r.base) == term.OpRepeat
}

func (b *Builder) runsOf(e term.ID) []run {
	runs, _ := b.appendRuns(nil, e, int(b.factsOf(e).factors))
	return runs
}

// appendRuns appends up to n leading factors of e, and returns the rest of it.
func (b *Builder) appendRuns(runs []run, e term.ID, n int) (_ []run, rest term.ID) {
	runs = slices.Grow(runs, min(n, int(b.factsOf(e).factors)))
	for ; n > 0 && e != term.Epsilon; n-- {
		var head term.ID
		head, e = b.t.Split(e)
		runs = append(runs, b.runOf(head))
	}
	b.Spend(len(runs))
	return runs, e
}

func (b *Builder) nodeOf(r run) term.ID { return b.t.Repeat(r.base, r.lo, r.hi) }

// link returns the runs as they are, followed by tail.
func (b *Builder) link(runs []run, tail term.ID) term.ID {
	b.Spend(len(runs))
	for _, r := range slices.Backward(runs) {
		tail = b.t.Concat(b.nodeOf(r), tail)
	}
	return tail
}

// slack is how many more iterations r may have than it must.
func (r run) slack() uint32 {
	if r.hi == term.Unbounded {
		return term.Unbounded
	}
	return r.hi - r.lo
}

func withSlack(base term.ID, lo, slack uint32) run {
	return run{base, lo, uint32(min(uint64(lo)+uint64(slack), term.Unbounded))}
}

// then returns r followed by other, which has the same base.
func (r run) then(other run) (run, bool) {
	lo, slack := uint64(r.lo)+uint64(other.lo), uint64(r.slack())+uint64(other.slack())
	if r.hi == term.Unbounded || other.hi == term.Unbounded {
		return run{r.base, uint32(lo), term.Unbounded}, lo <= maxCount
	}
	return run{r.base, uint32(lo), uint32(lo + slack)}, lo+slack <= maxCount
}

// without returns what is left of r once part, a factor of it, is taken out. The
// part has all of the slack of r, or none.
func (r run) without(part run) run {
	if part.slack() > 0 {
		return withSlack(r.base, r.lo-part.lo, 0)
	}
	return withSlack(r.base, r.lo-part.lo, r.slack())
}

// unrolled reads r as copies of its base, and a last run that starts at 0 or 1.
func (r run) unrolled() (copies uint32, rest run) {
	if r.hi == term.Unbounded && r.lo > 0 {
		return r.lo - 1, run{r.base, 1, term.Unbounded}
	}
	return r.lo, run{r.base, 0, r.slack()}
}

// commonPrefix splits x and y into what both start with, and the rest of each.
// If peel is set it also takes what it can of a run, as a{2} of a{2} and a{3}.
// It changes neither list.
func commonPrefix(x, y []run, peel bool) (common, restX, restY []run) {
	n := 0
	for n < len(x) && n < len(y) && x[n] == y[n] {
		n++
	}
	common, restX, restY = x[:n:n], x[n:], y[n:]
	if !peel || len(restX) == 0 || len(restY) == 0 || x[n].base != y[n].base {
		return common, restX, restY
	}
	part := withSlack(x[n].base, min(x[n].lo, y[n].lo), min(x[n].slack(), y[n].slack()))
	if x[n].slack() != y[n].slack() {
		part.hi = part.lo // a{0,2}a? would have two ways to match a
	}
	if part.hi == 0 {
		return common, restX, restY
	}
	cut := func(runs []run) []run {
		if left := runs[0].without(part); left.hi > 0 {
			return append([]run{left}, runs[1:]...)
		}
		return runs[1:]
	}
	return append(common, part), cut(restX), cut(restY)
}

// commonSuffix mirrors commonPrefix.
func commonSuffix(x, y []run, peel bool) (common, restX, restY []run) {
	if len(x) == 0 || len(y) == 0 || x[len(x)-1].base != y[len(y)-1].base {
		return nil, x, y
	}
	common, restX, restY = commonPrefix(reversed(x), reversed(y), peel)
	return reversed(common), reversed(restX), reversed(restY)
}

func reversed(runs []run) []run {
	runs = slices.Clone(runs)
	slices.Reverse(runs)
	return runs
}
