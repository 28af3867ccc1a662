package shorten

import (
	"github.com/rxalg/rxalg/arden/internal/backtrack"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A search checks many repeats, so each gets only the steps of package backtrack
// that some ten thousand symbols take. Those are shorter than a Builder's.
const riskSteps, riskStepsPerStep = 1 << 22, 4

// Risk says how an engine can backtrack on e, when it is written as it stands.
// An assertion counts as ε, and an intersection or a complement as matching nothing.
func (b *Builder) Risk(e term.ID) backtrack.Risk {
	if !b.factsOf(e).repeatsGroup {
		return backtrack.Safe
	}
	risk, known := b.risks[e]
	if known {
		return risk
	}
	b.depth.Enter()
	if b.runOf(e).hi > 1 {
		found, steps := backtrack.FindWithin(b.t.Meter(), b.tree(e, map[term.ID]*syntax.Node{}), riskSteps)
		risk = found.Risk
		b.Spend(steps / riskStepsPerStep)
	} else {
		for _, part := range b.parts(e) {
			risk = max(risk, b.Risk(part))
		}
	}
	b.depth.Leave()
	b.risks[e] = risk
	return risk
}

// leastUnrolledCost is the least cost at which WholeRisk looks for an unrolled count. A
// dozen choices that each have two ways to match seldom fit in less.
const leastUnrolledCost = 100

// WholeRisk is Risk for all of a pattern, in which a count may also be written out.
func (b *Builder) WholeRisk(e term.ID) backtrack.Risk {
	risk := b.Risk(e)
	if risk != backtrack.Safe || b.Cost(e) < leastUnrolledCost {
		return risk
	}
	found, known := b.unrolled[e]
	if !known {
		var steps int
		found, steps = backtrack.Unrolled(b.t.Meter(), b.tree(e, map[term.ID]*syntax.Node{}))
		b.Spend(steps / riskStepsPerStep)
		b.unrolled[e] = found
	}
	if found {
		return backtrack.Counted
	}
	return backtrack.Safe
}

// tree returns a syntax tree of e for Risk, with equal parts shared.
func (b *Builder) tree(e term.ID, made map[term.ID]*syntax.Node) *syntax.Node {
	if made[e] != nil {
		return made[e]
	}
	b.Spend(1)
	b.depth.Enter()
	n := &syntax.Node{Kind: syntax.Concat}
	switch b.t.Op(e) {
	case term.OpEmpty, term.OpSet:
		n.Kind, n.Set = syntax.Class, b.t.Symbols(e)
	case term.OpUnion:
		n.Kind = syntax.Alternate
	case term.OpRepeat:
		n.Kind = syntax.Repeat
		_, n.Min, n.Max = b.t.Counted(e)
	case term.OpInter, term.OpNot, term.OpState:
		n.Kind = syntax.Intersect
	}
	if op := b.t.Op(e); op != term.OpAnchor && op != term.OpAhead && op != term.OpBehind {
		for _, part := range b.parts(e) {
			n.Subs = append(n.Subs, b.tree(part, made))
		}
	}
	b.depth.Leave()
	made[e] = n
	return n
}

// Repaired returns e with each repeat that has a risk
// replaced by what solve makes of it, the inner ones first.
func (b *Builder) Repaired(e term.ID, solve func(repeat term.ID) term.ID) term.ID {
	done := map[term.ID]term.ID{}
	var repair func(term.ID) term.ID
	repair = func(e term.ID) term.ID {
		if b.Risk(e) == backtrack.Safe {
			return e
		}
		return b.visitOnce(done, e, func() term.ID {
			inside := b.rebuilt(e, b.mapParts(e, repair))
			if b.runOf(e).hi <= 1 || b.Risk(inside) == backtrack.Safe {
				return inside
			}
			return solve(inside)
		})
	}
	return repair(e)
}
