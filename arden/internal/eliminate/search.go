package eliminate

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/arden/internal/shorten"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A search looks for the system and the order that give the shortest solution.
type search struct {
	b        *shorten.Builder
	labels   *labels
	deadline int // in the Builder's steps
	maxCost  int64
	splits   int // that the language searched is a part of
	systems  []*system
}

// A system is one way to state a language, with the best solution so far.
type system struct {
	origin Origin
	graph  graph
	// kernel is what is left once the unknowns in chains, which every order
	// would take first, are eliminated. unknowns is its numbers in graph.
	kernel           graph
	chains, unknowns []int

	order []int // of the kernel
	raw   term.ID
	cost  int
}

const unsolved = math.MaxInt32

// The effort of a search, in steps of some tens of nanoseconds.
const (
	// Any part of a search may take this much for each term of its input.
	stepsPerTerm = 300
	// The longer the best solution, the more there is to gain.
	stepsPerSymbol = 2_000
	maxSteps       = 30_000_000
	// A step is worth this many operations on a word of a bitset.
	bitsPerStep = 16
)

func newSearch(t *term.Table, d *automaton.Table, dialect *syntax.Dialect) *search {
	l := newLabels(t, d.Classes())
	// A lower limit refuses the answer, and does not change it.
	length := min(max(t.Meter().Budget().Length, limit.DefaultLength), shorten.MaxCost/4)
	return &search{b: shorten.New(t, dialect, l.classes), labels: l, maxCost: 2 * int64(length)}
}

func (x *search) meter() *meter.Meter { return x.b.Table().Meter() }

func (x *search) allow(steps int) { x.deadline = x.b.Steps() + steps }

func (x *search) exhausted() bool { return x.b.Steps() > x.deadline }

func (x *search) spendBits(n int) { x.b.Spend(1 + n/bitsPerStep) }

func (x *search) bestCost() int {
	best := unsolved
	for _, s := range x.systems {
		best = min(best, s.cost)
	}
	return best
}

// effort is what the next part of the search may take.
func (x *search) effort() int { return min(x.bestCost(), maxSteps/stepsPerSymbol) * stepsPerSymbol }

// explore solves the systems of a minimal DFA, the likeliest first.
func (x *search) explore(d *automaton.Table) {
	m := x.meter()
	forward := &side{dfa: d, live: d.Live(m)}
	forward.graph = x.labels.characteristic(d, 0, forward.live)
	// Where the reversed language has the far smaller DFA, it saves the rest.
	x.allow(stepsPerTerm / 16 * forward.graph.terms())
	backward := x.reverse(forward, d.Len()/4)
	if backward != nil {
		x.try(Reversal, backward.graph.mirrored(m))
	}
	x.try(Characteristic, forward.graph)
	if x.trySplit(Split, forward) {
		return
	}
	if x.allow(x.effort()); backward == nil {
		if backward = x.reverse(forward, 64*d.Len()+1024); backward == nil {
			return
		}
		x.try(Reversal, backward.graph.mirrored(m))
	}
	if x.trySplit(Reversal|Split, backward) {
		return
	}
	x.allow(x.effort())
	if g := x.residualSystem(backward); g != nil {
		x.try(Reversal|Residuals, g.mirrored(m))
	}
	x.allow(x.effort())
	forward.atoms = x.transposed(backward, d.Len())
	if g := x.residualSystem(forward); g != nil {
		x.try(Residuals, g)
	}
}

// trySplit reports whether that is all there is to try: the parts of a part
// have had the rest.
func (x *search) trySplit(origin Origin, s *side) bool {
	if len(x.systems) > 0 && len(x.systems[0].kernel) == FirstState && s.graph.terms() > smallSystem {
		return false // it had no choice of order to get wrong
	}
	g := x.split(s)
	if g == nil {
		return false
	}
	if origin&Reversal != 0 {
		g = g.mirrored(x.meter())
	}
	x.try(origin, g)
	return x.splits > 0
}

// smallSystem is a number of terms that is quick to solve in many ways.
const smallSystem = 5_000

// try solves g, and what sharing its equations from either end makes of it.
func (x *search) try(origin Origin, g graph) {
	type variant struct {
		origin Origin
		graph  graph
	}
	m, terms := x.meter(), g.terms()
	tooLarge := func(g graph) bool { return x.bestCost() != unsolved && g.terms() > x.effort()/stepsPerTerm }
	variants := []variant{{origin, g}}
	// A large system is worth the time only if it is dense, as optional parts make it.
	const denseRow = 32
	if terms <= smallSystem && !tooLarge(g) || terms >= denseRow*len(g) {
		x.allow(stepsPerTerm / 8 * terms)
		ahead, behind := x.shared(g), x.shared(g.mirrored(m)).mirrored(m)
		for _, shared := range []graph{ahead, behind, x.shared(ahead.mirrored(m)).mirrored(m)} {
			if n := shared.terms(); n < terms/2 {
				variants = slices.Insert(variants, 0, variant{origin | Shared, shared})
			} else if n < terms {
				variants = append(variants, variant{origin | Shared, shared})
			}
		}
	}
	for _, v := range variants {
		if !tooLarge(v.graph) {
			x.add(v.origin, v.graph)
		}
	}
}

// add solves a system by each greedy order, unless it has been tried.
func (x *search) add(origin Origin, g graph) {
	m := x.meter()
	s := &system{origin: origin, cost: unsolved}
	s.graph, _ = g.renumbered(m)
	m.Charge(eliminationBytes * (len(g) + g.terms()))
	e := newElimination(x.b, s.graph)
	e.greedily(nil, func(c candidate) bool { return c.weight <= 0 })
	s.chains = e.order
	s.kernel, s.unknowns = e.rows.renumbered(m)
	if slices.ContainsFunc(x.systems, func(other *system) bool { return other.kernel.equal(s.kernel) }) {
		return
	}
	x.systems = append(x.systems, s)
	linear := stepsPerTerm * s.kernel.terms()
	if len(s.kernel) > FirstState+1 {
		x.allow(linear + x.effort()/64)
		x.attempt(s, s.kernel.byComponents(m))
		if tiers := s.kernel.byDominators(m); slices.Contains(tiers[FirstState:], 1) {
			x.allow(linear + x.effort()/64)
			x.attempt(s, tiers)
		}
	}
	// Only length, never the count of steps, may leave a language with no answer.
	if x.allow(x.effort() / 2); x.bestCost() == unsolved {
		x.deadline = math.MaxInt
	} else if linear > maxSteps {
		return
	}
	x.attempt(s, nil)
}

// eliminationBytes is what an elimination takes for an unknown or a term.
const eliminationBytes = 96

// bound is the total cost past which an elimination of s is hopeless. Factoring
// can shrink a total, so it is well above the cost to beat.
func (x *search) bound(s *system) int64 {
	return min(x.maxCost, 3*int64(x.bestCost())) + 8*int64(s.graph.terms())
}

// attempt solves s greedily, unless that takes too many steps or symbols.
func (x *search) attempt(s *system, tiers []int) {
	e, bound := newElimination(x.b, s.kernel), float64(x.bound(s))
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
	if x.b.Nesting(raw) > limit.Depth {
		return // flattened, it would be far past any length worth writing
	}
	if s.cost != unsolved && x.b.Cost(raw) > x.b.Cost(s.raw)+x.b.Cost(s.raw)/2 {
		return // polishing would not make up for that
	}
	if raw == s.raw && s.cost != unsolved {
		s.order = e.order
	} else if cost := x.b.Cost(x.b.Polish(raw)); cost <= s.cost {
		s.order, s.raw, s.cost = e.order, raw, cost
	}
}

// refine improves the orders of the best few systems by local search: it moves
// one unknown to another place, and keeps the order unless it is worse.
func (x *search) refine() {
	const refined, movesPerUnknown = 3, 8
	x.rank()
	for _, s := range x.systems[:min(refined, len(x.systems))] {
		n := len(s.order)
		if n < 2 || s.cost > 2*x.bestCost() {
			continue
		}
		random := rand.NewPCG(1, 1)
		x.allow(min(x.effort(), maxSteps/8) / 4)
		for idle := 0; idle < min(movesPerUnknown*n, n*(n-1)) && !x.exhausted(); idle++ {
			from := int(random.Uint64() % uint64(n))
			to := (from + 1 + int(random.Uint64()%uint64(n-1))) % n
			order := slices.Insert(slices.Delete(slices.Clone(s.order), from, from+1), to, s.order[from])
			before := s.cost
			if x.follow(s, order); s.cost < before {
				idle = 0
			}
		}
	}
	x.rank()
}

func (x *search) follow(s *system, order []int) {
	e, bound := newElimination(x.b, s.kernel), float64(x.bound(s))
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
