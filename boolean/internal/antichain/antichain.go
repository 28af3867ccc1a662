// Package antichain finds a word that one expression matches and another does not,
// which settles equivalence, inclusion, overlap and emptiness.
//
// It walks, breadth first, pairs of one term of the first expression, followed
// nondeterministically, and a state of the second. A pair is skipped if the state
// covers the term, or if the same term was met no later with a state that this
// one covers: any word that escapes this pair escapes that one too. These are the
// antichains of De Wulf, Doyen, Henzinger and Raskin (2006), and the reason why
// no DFA is built whole.
//
// A search that takes long shares its time with one of the reversed languages: see
// backward.go. A common word of two automata is sought as product.go says.
package antichain

import (
	"cmp"
	"math"
	"slices"

	"github.com/rxalg/rxalg/internal/engine/antimirov"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A Goal is the words that In matches and NotIn does not.
type Goal struct{ In, NotIn term.ID }

// A Result is a word, and the index of a goal that has it.
type Result struct {
	Word string
	Goal int

	length   uint32
	readable bool
}

// Shortest returns a shortest word of any of the goals, if they have one. It is
// all readable symbols if any shortest word is.
func Shortest(a *antimirov.Automaton, goals ...Goal) (Result, bool) { return bothWays(a, goals, true) }

// Any is Shortest for a caller that needs some word, not the best.
func Any(a *antimirov.Automaton, goals ...Goal) (Result, bool) { return bothWays(a, goals, false) }

const anyLength = math.MaxUint32

// A problem is a search in one direction.
type problem struct {
	*graph
	cases                  []start
	maxLength              uint32
	shortest, readableOnly bool
	expanded, waiting      int             // of the pairs met
	backward               *backwardSearch // that takes turns with this one, or nil
}

func newProblem(a *antimirov.Automaton, goals []Goal, shortest bool) *problem {
	return &problem{graph: newGraph(a), cases: starts(a.Table, goals), maxLength: anyLength, shortest: shortest}
}

// best searches, and where a shortest word is not readable, searches again for one that is.
func (p *problem) best() (Result, bool) {
	result, found := p.solve()
	if found && p.shortest && !result.readable && !p.backward.answered() {
		p.maxLength, p.readableOnly = result.length, true
		if better, found := p.solve(); found {
			return better, true
		}
	}
	return result, found
}

// A search dives once it has firstDive pairs, and again each time that they grow by diveGrowth.
const firstDive, diveGrowth = 2000, 4

func (p *problem) solve() (Result, bool) {
	p.refuseOverlong()
	if x := p.asProduct(); x != nil && x.isLarge() {
		return x.solve()
	}
	w := p.newWalk()
	for i, nextDive := 0, firstDive; i < len(w.pairs) && w.found == none; i++ {
		if len(w.pairs) >= nextDive {
			nextDive *= diveGrowth
			if result, found := p.dive(w.pairs[i:], len(w.pairs)/2); found {
				return result, true
			}
		}
		if p.Outgrown() && p.Simulate(w.roots...) {
			p.graph = newGraph(p.Automaton)
			return p.solve()
		}
		if p.answeredBackwards(i, len(w.pairs)) {
			return p.backward.result, p.backward.found
		}
		if !w.pairs[i].superseded {
			w.expand(uint32(i))
		}
	}
	return w.result()
}

// refuseOverlong gives up at once where there is sure to be a word, and even the
// shortest has more symbols than the budget has states.
func (p *problem) refuseOverlong() {
	fewest := math.MaxInt
	for _, c := range p.cases {
		if !c.forbidsNothing() {
			return
		}
		fewest = min(fewest, p.Table.FewestStates(c.in))
	}
	if len(p.cases) > 0 {
		p.meter.States(fewest)
	}
}

// dive goes depth first for a while, towards the terms with the least left to
// match. An intersection of counters has a great many pairs at each length, yet
// often a word straight ahead. Where the word must be a shortest one, it looks
// only for one as short as the waiting pairs of the broad search allow.
func (p problem) dive(waiting []pair, maxPairs int) (Result, bool) {
	if p.shortest {
		for _, next := range waiting {
			p.maxLength = min(p.maxLength, p.leastLength(next))
		}
	}
	w := p.newWalk()
	var stack []uint32
	for stacked := 0; len(w.pairs) < maxPairs && w.found == none; {
		base := len(stack)
		for ; stacked < len(w.pairs); stacked++ {
			stack = append(stack, uint32(stacked))
		}
		slices.SortFunc(stack[base:], func(x, y uint32) int {
			return cmp.Or(cmp.Compare(p.leftToMatch(w.pairs[y].term), p.leftToMatch(w.pairs[x].term)), cmp.Compare(y, x))
		})
		if len(stack) == 0 {
			break
		}
		w.expand(stack[len(stack)-1])
		stack = stack[:len(stack)-1]
	}
	return w.result()
}

// leastLength bounds from below the length of a word found by way of next.
func (g *graph) leastLength(next pair) uint32 {
	shortest, _ := g.Table.Lengths(next.term)
	return uint32(min(uint64(next.length)+uint64(shortest), anyLength))
}

// leftToMatch adds up over an intersection, so that progress in any operand counts.
func (g *graph) leftToMatch(e term.ID) (sum uint64) {
	operands := []term.ID{e}
	if g.Table.Op(e) == term.OpInter {
		operands = g.Table.Operands(e)
	}
	for _, operand := range operands {
		shortest, _ := g.Table.Lengths(operand)
		sum += uint64(shortest)
	}
	return sum
}
