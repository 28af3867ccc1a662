// Package backtrack decides whether a backtracking engine can take exponential
// time on a pattern.
//
// It can just when the pattern's automaton has two different loops on one word at
// one state (Weber and Seidl, 1991), since n copies of the word then have 2^n
// paths. The automaton is that of the pattern as written, with an edge for each
// way in which an engine gets from one symbol to the next. So (a*)*, (a+)+ and
// (a|a)* have the fault, and a* does not.
//
// Anchors, and lookarounds of one symbol, are decided exactly. Every repeat is
// taken to be reachable, and what follows it to be able to fail.
package backtrack

import (
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A Risk says how an engine's time can grow.
type Risk uint8

// The risks, in rising order.
const (
	// Safe is time that is polynomial in the text.
	Safe Risk = iota
	// Undecided means that the answer depends on a longer lookaround, or that a
	// repeat is too large to check.
	Undecided
	// Counted is time that is exponential in a large count, as in (a|a){1,100}.
	Counted
	// Exponential is time that is exponential in the text.
	Exponential
)

// Allows reports whether a pattern with risk r may be rewritten to one with
// another, which is so unless the rewriting brings in a fault.
func (r Risk) Allows(rewritten Risk) bool {
	return rewritten == Safe || rewritten == r || r == Exponential
}

// A Finding is the highest risk in a pattern.
type Finding struct {
	Risk Risk
	// Repeat is the first repeat that has the risk, or nil if that is Safe.
	Repeat *syntax.Node
}

// LargeCount is the count past which a repeat is checked as if it had no bound.
// Nested counts multiply. Up to it, a choice in each iteration makes about a
// thousand paths.
const LargeCount = 10

// Find checks a pattern, or a part of one. Its work is bounded, and it fails only
// as m does. No engine runs & or ~( ), so only the repeats inside those count.
func Find(m *meter.Meter, root *syntax.Node) Finding {
	found, _ := FindWithin(m, root, maxSteps)
	return found
}

// FindWithin is Find with a bound of its own on the steps, each of which takes about
// ten nanoseconds. It also returns how many it took.
func FindWithin(m *meter.Meter, root *syntax.Node, steps int) (_ Finding, taken int) {
	f := finder{meter: m, stepsLeft: steps}
	f.visit(root, 1, false)
	return f.found, steps - f.stepsLeft
}

// maxSteps bounds the work of Find to about a second and 100 MB.
const maxSteps = 1 << 26

// The steps that it takes to make a node or an edge, and to record a pair of states.
const nodeSteps, edgeSteps, pairSteps = 64, 16, 24

type finder struct {
	meter     *meter.Meter
	stepsLeft int
	found     Finding
}

// spend reports whether the work may go on.
func (f *finder) spend(steps int) bool {
	f.meter.Work(steps)
	f.stepsLeft -= steps
	return f.stepsLeft >= 0
}

// visit checks n, which the counts around it repeat up to copies times. The check
// of a loop covers the repeats inside it, except those that match on their own.
func (f *finder) visit(n *syntax.Node, copies uint64, covered bool) {
	switch n.Kind {
	case syntax.Lookahead, syntax.Lookbehind, syntax.Intersect, syntax.Complement:
		copies, covered = 1, false
	case syntax.Repeat:
		if n.Max == 0 {
			return
		}
		if !covered && n.Max > 1 {
			covered = f.checkRepeat(n, copies)
		}
		copies = min(copies*uint64(n.Max), LargeCount+1)
	}
	for _, sub := range n.Subs {
		if f.found.Risk < Exponential {
			f.visit(sub, copies, covered)
		}
	}
}

// checkRepeat records the risk of a repeat, and reports whether that covers the
// repeats inside it.
func (f *finder) checkRepeat(n *syntax.Node, copies uint64) (covered bool) {
	if copies*uint64(n.Max) <= LargeCount {
		return false
	}
	fault, count := Counted, n.Max
	if n.Max == term.Unbounded {
		fault, count = Exponential, n.Min
	}
	l := f.newLoop(n.Subs[0])
	risk := l.risk(fault)
	// An empty iteration ends a loop, but not a count: (a?){30} has 2^30 paths.
	if risk < Counted && count > 1 && copies*uint64(count) > LargeCount && l.mayBeEmpty() {
		risk = Counted
	}
	if risk > f.found.Risk {
		f.found = Finding{risk, n}
	}
	return risk == Safe || n.Max == term.Unbounded
}
