package shorten

import (
	"slices"

	"github.com/rxalg/rxalg/internal/expr/term"
)

// Polish returns e in the form in which to write it: with repeated stretches
// counted, and without the counts and factors that made it longer.
func (b *Builder) Polish(e term.ID) term.ID {
	return b.remembered(call{op: polishing, x: uint32(e)}, func() term.ID { return b.polish(e) })
}

func (b *Builder) polish(e term.ID) term.ID {
	list, changed := b.spreadOut(e)
	polished := b.polishAlternatives(list)
	if changed && len(list) <= mostPaired {
		// What was in separate groups may now merge.
		list, _ = b.spreadOut(b.unionOf(list))
		if other := b.polishAlternatives(list); b.Cost(other) < b.Cost(polished) {
			return other
		}
	}
	return polished
}

func (b *Builder) polishAlternatives(alternatives []term.ID) term.ID {
	list := make([]term.ID, len(alternatives))
	for i, alternative := range alternatives {
		list[i] = b.polishFactor(alternative)
	}
	for i, alternative := range list {
		// Beside other alternatives, a|b is shorter than [ab].
		if len(list) > 1 && b.t.Op(alternative) == term.OpSet && b.t.Symbols(alternative).Len() == 2 {
			if sum := b.sum(alternative); b.Cost(sum) < b.Cost(alternative) {
				list[i] = sum
			}
		}
	}
	return b.t.Union(list...)
}

// polishFactor is Polish where a union would need parentheses of its own.
func (b *Builder) polishFactor(e term.ID) term.ID {
	return b.remembered(call{op: polishingFactor, x: uint32(e)}, func() term.ID {
		switch b.t.Op(e) {
		case term.OpSet:
			if b.isSum(e) {
				return b.sum(e)
			}
			return e
		case term.OpUnion:
			return b.polish(e)
		case term.OpRepeat:
			return b.polishRun(b.runOf(e))
		case term.OpConcat:
			var factors []term.ID
			for _, r := range b.countStretches(b.shorten(b.runsOf(e))) {
				factors = append(factors, b.polishFactor(b.nodeOf(r)))
			}
			return b.t.Sequence(factors...)
		case term.OpAnchor:
			return e
		}
		return b.withParts(e, b.mapParts(e, b.Polish))
	})
}

func (b *Builder) polishRun(r run) term.ID {
	unroll := b.unrolledCost(r) < b.countedCost(r)
	if b.t.Op(r.base) == term.OpConcat && !unroll && (!b.dialect.Textbook || r.lo == 0) {
		return b.t.Repeat(b.Polish(r.base), r.lo, r.hi)
	}
	base := b.polishFactor(r.base)
	if !unroll {
		return b.t.Repeat(base, r.lo, r.hi)
	}
	copies, rest := r.unrolled()
	return b.t.Sequence(append(slices.Repeat([]term.ID{base}, int(copies)), b.t.Repeat(base, rest.lo, rest.hi))...)
}

// sum returns a set as the union of its symbols.
func (b *Builder) sum(set term.ID) term.ID {
	var list []term.ID
	for r := range b.t.Symbols(set).Symbols() {
		list = append(list, b.t.Symbol(r))
	}
	return b.t.Union(list...)
}

// countStretches turns stretches of runs that repeat into blocks, choosing those
// that save the most: a shortest path, found from the end.
func (b *Builder) countStretches(runs []run) []run {
	// The search takes a step for each run and period.
	const effort, leastPeriods = 1 << 24, 32
	n := len(runs)
	periods := min(n/2, max(effort/n, leastPeriods))
	if periods < 2 || b.dialect.Textbook {
		return runs
	}
	type choice struct{ saved, period, copies int }
	best, costAfter := make([]choice, n+1), make([]int, n+1)
	agree := make([]int, periods+1) // by period: for how long the runs from i on equal those a period later
	for i := n - 1; i >= 0; i-- {
		b.Spend(periods / 16)
		costAfter[i] = costAfter[i+1] + b.factorCost(b.nodeOf(runs[i]))
		best[i] = choice{saved: best[i+1].saved}
		for period := 2; period <= min(periods, n-1-i); period++ {
			agree[period]++
			if runs[i] != runs[i+period] {
				agree[period] = 0
			}
			if agree[period] < period {
				continue
			}
			copies := 1 + agree[period]/period
			saved := (copies-1)*(costAfter[i]-costAfter[i+period]) - len("(){2}") + best[i+copies*period].saved
			if saved > best[i].saved || saved == best[i].saved && best[i].period == 0 && saved > best[i+copies*period].saved {
				best[i] = choice{saved, period, copies}
			}
		}
	}
	var counted []run
	for i := 0; i < n; {
		if c := best[i]; c.period > 0 {
			counted = append(counted, run{b.link(runs[i:i+c.period], term.Epsilon), uint32(c.copies), uint32(c.copies)})
			i += c.copies * c.period
		} else {
			counted, i = append(counted, runs[i]), i+1
		}
	}
	return counted
}
