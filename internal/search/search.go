// Package search finds a shortest word that one expression matches and another
// does not, which settles equivalence, inclusion, overlap and emptiness.
//
// It walks pairs of one term of the first, followed nondeterministically, and a
// state of the second. A pair is skipped if the state covers the term, or if the
// same term was met no later with a state that this one covers: any word that
// escapes this pair escapes that one too. These are the antichains of De Wulf,
// Doyen, Henzinger and Raskin (2006), and the reason why no DFA is built whole.
package search

import (
	"math"
	"slices"

	"github.com/rxalg/rxalg/internal/intern"
	"github.com/rxalg/rxalg/internal/meter"
	"github.com/rxalg/rxalg/internal/subset"
	"github.com/rxalg/rxalg/internal/term"
)

// A Goal is the words that In matches and NotIn does not.
type Goal struct{ In, NotIn term.ID }

// A Result is a word, and the index of a goal that has it.
type Result struct {
	Word string
	Goal int
}

// Shortest returns a shortest word of any of the goals, if they have one. It is
// all readable symbols if any shortest word is.
func Shortest(a *subset.Automaton, goals ...Goal) (Result, bool) {
	cases := starts(a.Table, goals)
	s := searcher{graph: newGraph(a), maxLength: math.MaxUint32}
	last, found := s.run(cases)
	if !found {
		return Result{}, false
	}
	result, readable := s.trace(last)
	if !readable {
		retry := searcher{graph: s.graph, maxLength: s.pairs[last].length, readableOnly: true}
		if last, found = retry.run(cases); found {
			result, _ = retry.trace(last)
		}
	}
	return result, true
}

// Any is Shortest for a caller that needs some word, not the best.
func Any(a *subset.Automaton, goals ...Goal) (Result, bool) { return Shortest(a, goals...) }

const none = math.MaxUint32

type pair struct {
	term   term.ID
	state  subset.State
	length uint32
	// The pair before and the sample read since; for a first pair, none and the goal.
	from, by uint32
	// The next pair in its term's antichain.
	rival      link
	superseded bool
}

// A link is one more than the number of a pair, so that 0 ends a list.
type link uint32

type searcher struct {
	*graph
	maxLength    uint32
	readableOnly bool

	pairs     []pair // in the order met, which is the queue
	index     intern.Index
	antichain []link // by term, the latest pair first
	found     uint32
}

// run returns the pair at which a goal is met.
func (s *searcher) run(cases []start) (last uint32, found bool) {
	s.found = none
	var roots []term.ID
	for _, c := range cases {
		state := s.StateOf(c.notIn...)
		for _, e := range s.Table.AppendAlternatives(nil, c.in) {
			s.meet(pair{term: e, state: state, from: none, by: uint32(c.goal)})
			required, _ := operandsOf(s.Table, e)
			roots = append(roots, required...)
		}
		roots = append(roots, s.Members(state)...)
	}
	for i := uint32(0); int(i) < len(s.pairs) && s.found == none; i++ {
		if s.Outgrown(len(s.pairs)) && s.Simulate(roots...) {
			*s = searcher{graph: newGraph(s.Automaton), maxLength: s.maxLength, readableOnly: s.readableOnly}
			return s.run(cases)
		}
		if p := s.pairs[i]; !p.superseded && p.length < s.maxLength {
			s.expand(i, p)
		}
	}
	return s.found, s.found != none
}

func (s *searcher) expand(number uint32, p pair) {
	moves := s.moves(p.term)
	row := s.Row(p.state)
	met := make([]subset.State, 0, 16)
	for _, move := range moves {
		met = met[:0]
		samples := s.samplesOf(move.Label)
		s.meter.Work(len(samples))
		for _, i := range samples {
			sample := s.samples[i]
			if s.readableOnly && !sample.Readable() {
				break
			}
			state := row[sample.Class]
			if slices.Contains(met, state) {
				continue
			}
			if len(met) < cap(met) {
				met = append(met, state)
			}
			s.meet(pair{term: move.To, state: state, length: p.length + 1, from: number, by: uint32(i)})
		}
	}
}

// meet queues p, unless it is known or needless.
func (s *searcher) meet(p pair) {
	if s.found != none {
		return
	}
	if p.term, p.state = s.normalised(p.term, p.state); p.term == term.Empty {
		return
	}
	s.Admit(p.term)
	s.Focus(p.state)
	if s.Covers(p.term) {
		return
	}
	s.antichain = meter.Reach(s.meter, s.antichain, int(p.term))
	if s.outdone(p) {
		return
	}
	number := uint32(len(s.pairs))
	hash := intern.Mix(uint64(p.term)<<32, uint64(p.state))
	if _, added := s.index.Intern(s.meter, hash, number, func(old uint32) bool {
		return s.pairs[old].term == p.term && s.pairs[old].state == p.state
	}); !added {
		return
	}
	s.supersede(p)
	p.rival, s.antichain[p.term] = s.antichain[p.term], link(number+1)
	s.meter.States(len(s.pairs) + 1)
	s.pairs = meter.Append(s.meter, s.pairs, p)
	if s.Table.Nullable(p.term) && !s.Accepting(p.state) {
		s.found = number
	}
}

// maxRivals bounds the pairs that a new one is compared with. Missing a rival
// costs only time.
const maxRivals = 48

// outdone reports whether a pair met before has p's term and a state that p's,
// which is in focus, covers.
func (s *searcher) outdone(p pair) bool {
	signature := s.signature(p.state)
	for i, rival := 0, s.antichain[p.term]; i < maxRivals && rival != 0; i, rival = i+1, s.pairs[rival-1].rival {
		if old := s.pairs[rival-1].state; old == p.state || s.signature(old)&^signature == 0 && s.coversAll(old) {
			return true
		}
	}
	return false
}

// supersede strikes the waiting pairs that p outdoes and is no later than.
func (s *searcher) supersede(p pair) {
	signature := s.signature(p.state)
	rival := &s.antichain[p.term]
	for i := 0; i < maxRivals && *rival != 0 && s.pairs[*rival-1].length == p.length; i++ {
		old := &s.pairs[*rival-1]
		if signature&^s.signature(old.state) == 0 {
			if s.Focus(old.state); s.coversAll(p.state) {
				old.superseded, *rival = true, old.rival
				continue
			}
		}
		rival = &old.rival
	}
}

func (s *searcher) coversAll(state subset.State) bool {
	members := s.Members(state)
	s.meter.Work(len(members))
	for _, e := range members {
		if !s.Covers(e) {
			return false
		}
	}
	return true
}

// trace returns the word that led to a pair, and whether it is all readable.
func (s *searcher) trace(last uint32) (result Result, readable bool) {
	p := s.pairs[last]
	word, readable := make([]rune, p.length), true
	for ; p.from != none; p = s.pairs[p.from] {
		sample := s.samples[p.by]
		word[p.length-1], readable = sample.Symbol, readable && sample.Readable()
	}
	return Result{string(word), int(p.by)}, readable
}
