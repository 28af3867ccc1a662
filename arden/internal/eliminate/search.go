package eliminate

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/arden/internal/backtrack"
	"github.com/rxalg/rxalg/arden/internal/shorten"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A search looks for the system and the order that give the shortest solution.
type search struct {
	ctx     context.Context
	b       *shorten.Builder
	labels  *labels
	allowed backtrack.Risk
	// findsUnrolled counts the risk of counts that are written out, which is slow.
	findsUnrolled bool
	// metCount says that some solution has had a risky count.
	metCount bool
	maxCost  int64
	// splits counts the splits that the language is a part of.
	splits int
	// repairs holds what was made of each repeat that had too high a risk. It is nil
	// in the search for such a repeat, which repairs none.
	repairs map[term.ID]term.ID

	deadline, repairDeadline int // in the Builder's steps
	systems                  []*system
}

// A system is one way to state a language, with the best solution so far.
type system struct {
	source      string
	unambiguous bool
	graph       graph
	// kernel is what is left once the unknowns in chains, which every order
	// would take first, are eliminated. unknowns is its numbers in graph.
	kernel           graph
	chains, unknowns []int

	order    []int   // of the kernel
	raw      term.ID // what that order gives
	solution term.ID // raw, repaired if need be
	cost     int
}

const unsolved = math.MaxInt32

func newSearch(ctx context.Context, b *shorten.Builder, allowed backtrack.Risk) *search {
	// A lower limit refuses the answer, and does not change it.
	length := min(max(b.Table().Meter().Budget().Length, limit.DefaultLength), shorten.MaxCost/4)
	return &search{ctx: ctx, b: b, allowed: allowed, maxCost: 2 * int64(length), repairs: map[term.ID]term.ID{}}
}

// inner returns a search for another language, by the same rules.
func (x *search) inner() *search {
	inner := *x
	inner.systems = nil
	return &inner
}

// over sets the search to the classes of d, and returns d with rows that are quick to read.
func (x *search) over(d *automaton.Table) *automaton.Table {
	x.labels = newLabels(x.b.Table(), d.Classes())
	return d.Dense(x.meter())
}

func (x *search) meter() *meter.Meter { return x.b.Table().Meter() }

func (x *search) steps(a allowance, terms int) int {
	return a.perTerm*terms + int(min(int64(a.perSymbol)*int64(x.costToBeat()), int64(cmp.Or(a.most, maxSteps))))
}

// allow starts a stage on an input with that many terms.
func (x *search) allow(a allowance, terms int) { x.deadline = x.b.Steps() + x.steps(a, terms) }

func (x *search) exhausted() bool { return x.b.Steps() > x.deadline }

func (x *search) spendBits(n int) { x.b.Spend(1 + n/bitsPerStep) }

func (x *search) bestCost() int {
	best := unsolved
	for _, s := range x.systems {
		best = min(best, s.cost)
	}
	return best
}

// costToBeat is the best cost so far, or else about the most that is of any use.
func (x *search) costToBeat() int { return min(x.bestCost(), int(x.maxCost/2)) }

// explore solves the systems of a minimal DFA over the classes of x.labels.
func (x *search) explore(d *automaton.Table) {
	l := x.newLanguage(d)
	for _, s := range strategies() {
		if s.slow && !x.isWorthSlowStrategies(d) {
			continue
		}
		g := s.system(l)
		if g == nil {
			continue
		}
		x.try(s, g)
		if x.isLongChain(d) {
			return
		}
	}
}

// isWorthSlowStrategies reports that the best solution is very long, or is long and
// has large counts, which give a DFA many states.
func (x *search) isWorthSlowStrategies(d *automaton.Table) bool {
	return x.costToBeat() >= veryLongCost || x.costToBeat() >= longCost && d.Len() > x.costToBeat()
}

// isLongChain reports that the first system left no choice of order, so that each
// of its terms is written once, and that its solution is long without large counts
// or the nested options that hide one. Other systems would take long and gain little.
func (x *search) isLongChain(d *automaton.Table) bool {
	const shallow = 3
	if len(x.systems) == 0 || len(x.systems[0].kernel) > FirstState {
		return false
	}
	return x.bestCost() >= longCost && 2*x.bestCost() > d.Len() && x.b.Nesting(x.systems[0].solution) <= shallow
}

// try solves g, and what sharing its equations from either end makes of it.
func (x *search) try(s strategy, g graph) {
	// A large system is worth sharing only if it is dense, as optional parts make it.
	const smallSystem, denseRow = 5_000, 32
	m, terms := x.meter(), g.terms()
	tooLarge := func(g graph) bool {
		return x.bestCost() != unsolved && g.terms() > x.steps(forConstruction, 0)/stepsPerTerm+2*x.systems[0].graph.terms()
	}
	variants := []*system{{source: s.source, unambiguous: s.unambiguous, graph: g}}
	if terms <= smallSystem && !tooLarge(g) || terms >= denseRow*len(g) {
		x.allow(forSharing, terms)
		for _, shared := range []graph{x.shared(g), x.shared(g.mirrored(m)).mirrored(m)} {
			variant := &system{source: s.source + ", with common terms shared", graph: shared}
			switch n := shared.terms(); {
			case shared == nil:
			case n < terms/2:
				variants = slices.Insert(variants, 0, variant)
			case n < terms:
				variants = append(variants, variant)
			}
		}
	}
	for _, variant := range variants {
		if !tooLarge(variant.graph) {
			x.add(variant)
		}
	}
}

// eliminationBytes is what an elimination takes for an unknown or a term.
const eliminationBytes = 96

// add solves a system greedily, unless it has been tried or is unlikely to win.
func (x *search) add(s *system) {
	m := x.meter()
	s.cost = unsolved
	s.graph, _ = s.graph.renumbered(m)
	m.Charge(eliminationBytes * (len(s.graph) + s.graph.terms()))
	e := newElimination(x.b, s.graph)
	e.eliminateChains()
	s.chains = e.order
	s.kernel, s.unknowns = e.rows.renumbered(m)
	if slices.ContainsFunc(x.systems, func(other *system) bool { return other.kernel.equal(s.kernel) && (other.unambiguous || !s.unambiguous) }) {
		return
	}
	terms := s.kernel.terms()
	if x.isFarLarger(terms) {
		return
	}
	x.systems = append(x.systems, s)
	x.allow(forOrderByWeight, terms)
	switch {
	case x.bestCost() == unsolved:
		x.deadline = math.MaxInt // only length, never the count of steps, may leave a language with no answer
	case stepsPerTerm*terms > maxSteps:
		return
	}
	x.attempt(s, nil)
	if len(s.kernel) > FirstState+1 {
		x.allow(forOrderByComponents, terms)
		x.attempt(s, s.kernel.byComponents(m))
	}
}

// isFarLarger reports that a kernel with that many terms has half as many again as
// that of the best solution, unless that was long or risky. It then seldom wins.
func (x *search) isFarLarger(terms int) bool {
	const fewTerms = 12 // which are quick to solve, whatever the ratio
	return slices.ContainsFunc(x.systems, func(s *system) bool {
		return s.cost == x.bestCost() && s.cost < veryLongCost && s.solution == s.raw && 2*(terms-fewTerms) > 3*s.kernel.terms()
	})
}

// bound is the total cost past which an elimination of s is hopeless. Factoring
// can shrink a total, so it is well above the cost to beat.
func (x *search) bound(s *system) float64 {
	const timesBest, perTerm = 3, 8
	return float64(min(x.maxCost, timesBest*int64(x.bestCost())) + perTerm*int64(s.graph.terms()))
}

// attempt solves s greedily, unless that takes too many steps or symbols.
func (x *search) attempt(s *system, tiers []int) {
	e, bound := newElimination(x.b, s.kernel), x.bound(s)
	done := e.greedily(tiers, func(c candidate) bool {
		// Without tiers this is the least weight, so each unknown left will add about as much.
		toCome := c.weight
		if tiers == nil {
			toCome = float64(toCome * float64(1+(len(e.rows)-FirstState-len(e.order))/4))
		}
		return float64(e.total)+toCome <= bound && !x.exhausted()
	})
	if done {
		x.record(s, e)
	}
}

// record keeps the result of a finished elimination if it is no worse.
func (x *search) record(s *system, e *elimination) {
	raw := e.answer()
	switch {
	case x.b.Nesting(raw) > limit.Depth:
		return // flattened, it would be far past any length worth writing
	case s.cost != unsolved && raw == s.raw:
		s.order = e.order
		return
	case int64(x.b.Cost(raw)) > 3*int64(x.bestRawCost())/2:
		return // polishing would not make up for that
	}
	solution, cost := raw, x.b.Cost(x.b.Polish(raw))
	if !s.unambiguous && cost <= x.bestCost() {
		solution, cost = x.safest(raw)
	} else if !s.unambiguous {
		return
	}
	if cost <= s.cost && cost != unsolved {
		s.order, s.raw, s.solution, s.cost = e.order, raw, solution, cost
	}
}

// bestRawCost returns the cost of the best solution before it is polished.
func (x *search) bestRawCost() int {
	best := unsolved
	for _, s := range x.systems {
		if s.cost != unsolved {
			best = min(best, max(x.b.Cost(s.solution), s.cost))
		}
	}
	return best
}

// refine improves the order of the best system by local search, which moves one
// unknown and keeps the order unless it is worse.
func (x *search) refine() {
	const movesPerUnknown = 8
	x.rank()
	if len(x.systems) == 0 {
		return
	}
	s, random := x.systems[0], rand.NewPCG(1, 1)
	n := len(s.order)
	x.allow(forLocalSearch, 0)
	for idle := 0; idle < min(movesPerUnknown*n, n*(n-1)) && !x.exhausted(); idle++ {
		from := int(random.Uint64() % uint64(n))
		to := (from + 1 + int(random.Uint64()%uint64(n-1))) % n
		before := s.cost
		x.follow(s, slices.Insert(slices.Delete(slices.Clone(s.order), from, from+1), to, s.order[from]))
		if s.cost < before {
			idle = 0
		}
	}
}

func (x *search) follow(s *system, order []int) {
	e, bound := newElimination(x.b, s.kernel), x.bound(s)
	for _, unknown := range order {
		if float64(e.total)+e.weight(unknown) > bound || x.exhausted() {
			return
		}
		e.eliminate(unknown)
	}
	x.record(s, e)
}

// rank sorts the systems, shortest first, and drops the unsolved.
func (x *search) rank() {
	x.systems = slices.DeleteFunc(x.systems, func(s *system) bool { return s.cost == unsolved })
	slices.SortStableFunc(x.systems, func(a, b *system) int { return cmp.Compare(a.cost, b.cost) })
}
