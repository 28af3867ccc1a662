package eliminate

import (
	"errors"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/arden/internal/backtrack"
	"github.com/rxalg/rxalg/arden/internal/shorten"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/term"
	"github.com/rxalg/rxalg/minimize"
)

// countedPenalty multiplies the cost of a solution whose time is exponential in a
// count. It is a last resort for languages, such as that of ([\w.]?\w){0,100}, that
// have no safe expression of a sensible length.
const countedPenalty = 100

// maxRepeatStates bounds the DFA of a repeat that is repaired. The solutions of a
// larger one would be no shorter than those of the whole language.
const maxRepeatStates = 500

// safest returns e, or e with its risky repeats repaired, whichever costs less.
func (x *search) safest(e term.ID) (solution term.ID, cost int) {
	cost = x.costWithRisk(e)
	if x.repairs == nil || x.allows(e) {
		return e, cost
	}
	x.repairDeadline = x.b.Steps() + x.steps(forRepairs, 0)
	repaired := x.b.Repaired(e, x.solveRepeat)
	if less := x.costWithRisk(repaired); less < cost {
		return repaired, less
	}
	return e, cost
}

func (x *search) risk(polished term.ID) backtrack.Risk {
	risk := x.b.Risk(polished)
	x.metCount = x.metCount || risk == backtrack.Counted
	if risk == backtrack.Safe && x.findsUnrolled && x.isUnrolled(polished) {
		return backtrack.Counted
	}
	return risk
}

// isUnrolled reports that a solution has a risky count written out. Where the search
// has met such a count, less will do to show that: two paths may take two iterations
// to meet again, and the count would otherwise lose to a split one that is as slow.
func (x *search) isUnrolled(polished term.ID) bool {
	if x.metCount {
		return x.b.Unrolled(polished, backtrack.LargeCount/2-1)
	}
	return x.b.Cost(polished) >= longCost && x.b.Unrolled(polished, backtrack.LargeCount)
}

// hidesCount reports that the solution of s passed for safe, and is not allowed.
func (x *search) hidesCount(s *system) bool {
	polished := x.b.Polish(s.solution)
	return !s.unambiguous && !x.allowed.Allows(backtrack.Counted) && x.b.Risk(polished) == backtrack.Safe && x.isUnrolled(polished)
}

func (x *search) allows(e term.ID) bool {
	return x.allowed == backtrack.Exponential || x.allowed.Allows(x.risk(x.b.Polish(e)))
}

// costWithRisk returns unsolved for an expression that must not be written.
func (x *search) costWithRisk(e term.ID) int {
	switch polished := x.b.Polish(e); {
	case x.allows(e):
		return x.b.Cost(polished)
	case x.risk(polished) == backtrack.Counted:
		return int(min(countedPenalty*int64(x.b.Cost(polished)), shorten.MaxCost))
	}
	return unsolved
}

// solveRepeat returns a solution of the DFA of one repeat, or failing that the
// repeat. That DFA is mostly far smaller than the one of the whole language.
func (x *search) solveRepeat(repeat term.ID) term.ID {
	if solution, known := x.repairs[repeat]; known {
		return solution
	}
	x.repairs[repeat] = repeat
	if x.b.Steps() > x.repairDeadline {
		return repeat
	}
	budget := x.meter().Budget()
	budget.States = maxRepeatStates
	d, err := minimize.Expr(x.ctx, algebra.Expr(x.b.Table().Ref(repeat)), budget)
	if reached, ok := errors.AsType[*limit.Error](err); ok && reached.Kind == limit.OnStates {
		return repeat
	}
	inner := x.inner()
	inner.repairs, inner.maxCost = nil, min(x.maxCost, 2*int64(x.bestCost()))
	inner.explore(inner.over((*automaton.Table)(meter.Must(d, err))))
	inner.refine()
	if len(inner.systems) > 0 {
		x.repairs[repeat] = inner.systems[0].solution
	}
	return x.repairs[repeat]
}
