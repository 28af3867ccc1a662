package antichain

import (
	"errors"
	"iter"
	"slices"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/antimirov"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A language and its reversal can have DFAs of very different sizes, and nothing
// tells beforehand which is the smaller. A shortest word of one is a shortest word
// of the other, read backwards. So the two searches take turns, and the first to
// finish answers. Turns are measured in steps of the meter, so every run agrees.

const (
	// headStart is the work of the forward search before the first turn. Most
	// questions need less, and never pay for a reversal.
	headStart = 50_000
	// A search with fewer pairs waiting than this does little more than spell one
	// word, as its reversal would, unless each pair takes heavyPair steps or more.
	narrow, heavyPair = 8, 1000
	// The search with fewer pairs waiting gets this many times the work of the other.
	favour = 4
	// The backward search is given up once the two hold this part of the memory
	// allowed, so that it never costs the forward search an answer.
	memoryShare = 2
)

// A backwardSearch runs as a coroutine, which its meter pauses.
type backwardSearch struct {
	forward     *meter.Meter
	goals       []Goal
	spentBefore int64 // by the forward meter, before this question

	resume  func() (struct{}, bool)
	stop    func()
	meter   *meter.Meter
	problem *problem // nil until the reversal is built
	over    bool     // answered, or given up

	result           Result
	found, hasAnswer bool
}

func bothWays(a *antimirov.Automaton, goals []Goal, shortest bool) (Result, bool) {
	p := newProblem(a, goals, shortest)
	if p.meter != nil {
		p.backward = &backwardSearch{forward: p.meter, goals: goals, spentBefore: p.meter.Spent()}
		defer p.backward.giveUp()
	}
	return p.best()
}

func (b *backwardSearch) answered() bool { return b != nil && b.hasAnswer }

// answeredBackwards gives the backward search its turn, if there is one and it is due.
func (p *problem) answeredBackwards(expanded, met int) bool {
	p.expanded, p.waiting = expanded, met-expanded
	if p.backward != nil {
		p.backward.takeTurn(p)
	}
	return p.backward.answered()
}

// takeTurn runs the backward search until it has had its share of the work so far.
func (b *backwardSearch) takeTurn(forward *problem) {
	if forward.waiting < narrow && b.forward.Spent()-b.spentBefore < heavyPair*int64(forward.expanded+1) {
		return
	}
	for !b.over && b.meter.Spent() < b.share(forward) {
		room := b.forward.Budget().Memory/memoryShare - b.forward.Bytes()
		if b.resume == nil {
			b.start(forward, room)
		}
		if b.meter.Bytes() >= room {
			b.giveUp()
		} else if _, paused := b.resume(); !paused {
			b.giveUp()
		}
	}
}

func (b *backwardSearch) share(forward *problem) int64 {
	work := b.forward.Spent() - b.spentBefore - headStart
	if b.problem != nil && b.problem.waiting < forward.waiting {
		return work * favour
	}
	return work / favour
}

var errStopped = errors.New("the search was stopped")

func (b *backwardSearch) start(forward *problem, memory int64) {
	alphabet := forward.usableSymbols()
	var yield func(struct{}) bool
	b.meter = b.forward.Beside(memory, func() {
		if !yield(struct{}{}) {
			meter.Fail(errStopped)
		}
	})
	b.resume, b.stop = iter.Pull(func(pause func(struct{}) bool) {
		yield = pause
		// A limit ends this search alone. The forward one sees the context for itself.
		b.hasAnswer = b.run(forward, alphabet) == nil
	})
}

func (b *backwardSearch) run(forward *problem, alphabet symbols.Set) (err error) {
	defer meter.Catch(&err)
	var sides []term.ID
	for _, goal := range b.goals {
		sides = append(sides, goal.In, goal.NotIn)
	}
	t := term.NewTable(alphabet, b.meter)
	var reversed []term.Ref
	for _, side := range t.ReverseAll(t.ImportAll(forward.Table, sides)) {
		reversed = append(reversed, t.Ref(side))
	}
	a, roots := antimirov.New(b.meter, reversed...)
	var goals []Goal
	for pair := range slices.Chunk(roots, 2) {
		goals = append(goals, Goal{pair[0], pair[1]})
	}
	b.problem = newProblem(a, goals, forward.shortest)
	b.result, b.found = b.problem.best()
	word := []rune(b.result.Word)
	slices.Reverse(word)
	b.result.Word = string(word)
	return nil
}

// usableSymbols returns a set with every symbol of the words that are sought. Cut
// down to it, expressions that differ only in other symbols become the same.
func (p *problem) usableSymbols() symbols.Set {
	var spelling []term.ID
	for _, c := range p.cases {
		required, _ := operandsOf(p.Table, c.in)
		plain := slices.IndexFunc(required, p.Table.Plain)
		if plain < 0 {
			return p.Table.Alphabet()
		}
		spelling = append(spelling, required[plain])
	}
	var ranges []symbols.Range
	for _, set := range p.Table.SetsIn(spelling...) {
		ranges = slices.AppendSeq(ranges, set.Ranges())
	}
	return symbols.FromRanges(ranges...)
}

// giveUp ends the coroutine, and lets go of its memory.
func (b *backwardSearch) giveUp() {
	if b.stop != nil {
		b.stop()
	}
	b.over, b.problem, b.resume, b.stop = true, nil, nil, nil
}
