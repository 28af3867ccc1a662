package rules

import (
	"context"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// An index picks from a long list the few rules that may take a text, or share one
// with a rule, by their outlines. It is safe for many goroutines.
type index struct {
	mode    Mode
	forward *walkerPool
	// backward has the reversed outlines, for rules that differ only in their ends.
	// It is built when first needed, and is nil if the memory does not suffice.
	backward func() *walkerPool
	// backwardFirst says that the latest walk for overlaps to finish was backward.
	backwardFirst atomic.Bool
}

func newIndex(m *meter.Meter, t *term.Table, rules []term.ID, mode Mode) *index {
	rules = withoutRepeats(rules)
	build := func(m *meter.Meter, backward bool) *walkerPool {
		return &walkerPool{trie: newTrie(m, newOutliner(m, t, mode, backward), rules)}
	}
	return &index{mode: mode, forward: build(m, false), backward: sync.OnceValue(func() (pool *walkerPool) {
		// The time is linear, and no one rule's deadline may cut it short.
		_ = within(context.Background(), m.Budget(), func(m *meter.Meter) { pool = build(m, true) })
		return pool
	})}
}

// withoutRepeats puts Empty, which no walk finds, for each rule that came before.
func withoutRepeats(rules []term.ID) []term.ID {
	distinct, seen := make([]term.ID, len(rules)), make(map[term.ID]bool, len(rules))
	for i, e := range rules {
		if !seen[e] {
			distinct[i], seen[e] = e, true
		}
	}
	return distinct
}

// mayTake returns, in order, the rules before end that may take a text. Of rules
// that are the same expression it has only the first.
func (x *index) mayTake(text Witness, end int) []int {
	w := x.forward.get(math.MaxInt)
	defer x.forward.Put(w)
	states := w.throughText(w.start(), text.Before)
	if x.mode == Prefix {
		states = w.step(states, atBoundary)
	}
	return w.rulesAt(w.throughText(states, text.Text), end)
}

// firstWalkLimit is enough steps for a rule that its beginning sets apart.
const firstWalkLimit = 1 << 10

// mayOverlap is mayTake for all the texts of a rule, which must be the first of
// its expression. Both directions find the same rules, but one may be far cheaper,
// so they take turns under a limit that grows.
func (x *index) mayOverlap(rule, end int) []int {
	for steps, backward := firstWalkLimit, x.backwardFirst.Load(); ; steps, backward = 2*steps, !backward {
		walkers := x.forward
		if backward && x.backward() != nil {
			walkers = x.backward()
		}
		if rules, done := walkers.overlapping(rule, end, steps); done {
			x.backwardFirst.Store(backward)
			return rules
		}
	}
}

// A walkerPool is a trie, and the walkers of it that are not in use.
type walkerPool struct {
	*trie
	sync.Pool
}

func (p *walkerPool) get(steps int) *walker {
	w, ok := p.Get().(*walker)
	if !ok {
		w = &walker{trie: p.trie, lastSet: make([]uint64, len(p.firstEdge))}
	}
	w.stepsLeft = steps
	return w
}

func (p *walkerPool) overlapping(rule, end, steps int) (rules []int, done bool) {
	w := p.get(steps)
	defer p.Put(w)
	states := w.through(w.start(), p.outlines[rule])
	return w.rulesAt(states, end), w.stepsLeft > 0
}

// A walker moves sets of states through a trie. Once it is out of steps, the sets
// that it returns are incomplete.
type walker struct {
	*trie
	stepsLeft int
	sets      uint64   // how many have been made
	lastSet   []uint64 // by state: the number of the latest set that has it
}

func (w *walker) start() []state { return w.closure([]state{0}, silent) }

// closure returns, each once, the states reached from some by ε-moves and by the
// edges that meet loop. It reuses the slice.
func (w *walker) closure(some []state, loop label) []state {
	w.sets++
	size := 0
	for i := 0; i < len(some) && w.stepsLeft > 0; i++ {
		s := some[i]
		w.stepsLeft--
		if w.lastSet[s] == w.sets {
			continue
		}
		w.lastSet[s], some[size] = w.sets, s
		size++
		some = w.appendTargets(some, w.edgesOf(s), silent)
		if loop != silent {
			some = w.appendTargets(some, w.edgesOf(s), loop)
		}
	}
	return some[:size]
}

func (w *walker) step(states []state, l label) []state {
	next := make([]state, 0, 2*len(states))
	for _, s := range states {
		next = w.appendTargets(next, w.edgesOf(s), l)
	}
	return w.closure(next, silent)
}

func (w *walker) throughText(states []state, text string) []state {
	for _, symbol := range text {
		states = w.step(states, label{lo: symbol, hi: symbol})
	}
	return states
}

// through returns the states that some text of the factors leads to.
func (w *walker) through(states []state, factors []term.ID) []state {
	t := w.table
	for _, factor := range factors {
		switch t.Op(factor) {
		case term.OpSet, term.OpAnchor:
			states = w.step(states, w.labelOf(factor))
		case term.OpRepeat:
			states = w.closure(slices.Clone(states), w.labelOf(t.Body(factor)))
		default:
			var ends []state
			for _, alternative := range t.AppendAlternatives(nil, factor) {
				ends = append(ends, w.through(states, t.AppendFactors(nil, alternative))...)
			}
			states = w.closure(ends, silent)
		}
	}
	return states
}

// rulesAt returns, in order, the rules before end whose outlines end at the states.
func (w *walker) rulesAt(states []state, end int) []int {
	var rules []int
	var targets []state
	for _, s := range states {
		targets = w.appendTargets(targets, w.edgesOf(s), ruleEnd)
	}
	for _, rule := range targets {
		if int(rule) < end {
			rules = append(rules, int(rule))
		}
	}
	slices.Sort(rules)
	return rules
}
