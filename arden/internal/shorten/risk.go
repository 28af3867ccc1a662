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

// Unrolled is backtrack.Unrolled for e.
func (b *Builder) Unrolled(e term.ID, most int) bool {
	const no, yes = term.Empty, term.Epsilon
	return yes == b.remembered(call{op: findingUnrolled, x: uint32(e), y: uint32(most)}, func() term.ID {
		found, steps := backtrack.Unrolled(b.t.Meter(), b.tree(e, map[term.ID]*syntax.Node{}), most)
		b.Spend(steps / riskStepsPerStep)
		if found {
			return yes
		}
		return no
	})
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
