package pumping

import (
	"slices"

	"github.com/rxalg/rxalg/internal/base/meter"
)

// # The search for the minimum
//
// A word uz defeats |u| if it is accepted and z spoils every split within u. The
// pumped forms of u under one split lead to a set of states, its orbit, and z
// spoils the split if it is rejected from some state of the orbit. So all that
// matters about u is a position: its own state, and its orbits.
//
// If u is defeated with some z, so is each prefix of u with a longer z. The search
// grows u depth first for as long as a z exists. That ends before u repeats a
// state, since then an orbit is that one state. It skips a u that cannot grow
// beyond the best so far, or whose future is that of one at least as long.

// raise lifts best past every number that a word defeats.
func (l *language) raise(best *Minimum) {
	if l.components.Len() == 0 {
		return
	}
	s := newSearch(l, best)
	s.try(l.complete(nil, 0))
	s.try(l.complete(s.wander()))
	s.run()
}

// wander returns a long word that repeats no state, and where it leads. It often
// meets the upper bound, which spares the search.
func (s *search) wander() (word []rune, state uint32) {
	l := s.language
	visited := meter.Make[bool](l.meter, l.Len())
	for {
		visited[state] = true
		l.meter.Work(len(l.samples))
		row, symbol, most := l.Row(state), rune(0), 0
		for _, sample := range l.samples {
			if to := row[sample.Class]; !visited[to] && s.trail.room(to) > most {
				state, symbol, most = to, sample.Symbol, s.trail.room(to)
			}
		}
		if most == 0 {
			return word, state
		}
		word = meter.Append(l.meter, word, symbol)
	}
}

// complete adds to a word, which leads to state, a shortest end that is accepted.
func (l *language) complete(word []rune, state uint32) []rune {
	s := newSpoiler(l)
	end, _ := s.spoil(s.position(state, nil))
	return append(word, end...)
}

type search struct {
	*language
	*spoiler
	best *Minimum

	// effects are what words do: each lists, by state, the state that one leads to.
	effects  stateLists
	identity uint32
	// A future is a position and then pairs of a state and an effect, one for each
	// y that is still being read and may yet pump.
	futures lists
	deepest []int // by future: the length of the longest prefix met with it

	prefix  []rune
	trail   *trail // of the prefix
	pending []extension
	seen    []int // by state: the last orbit that came to it
	visits  int
}

// An extension is a prefix waiting to be tried: an earlier one and a symbol.
type extension struct {
	future uint32 // of the earlier one
	sample int32
	length int
	reach  int // the greatest length that it could grow to
}

func newSearch(l *language, best *Minimum) *search {
	s := &search{language: l, spoiler: newSpoiler(l), best: best, trail: newTrail(l), futures: lists{meter: l.meter}}
	s.effects = stateLists{lists: lists{meter: l.meter}, language: l, tidy: l.ifLooping}
	return s
}

// ifLooping keeps an effect that takes some state to its own component, as that
// of any start of a y that pumps must.
func (l *language) ifLooping(effect []uint32) []uint32 {
	for from, to := range effect {
		if to != l.dead && l.components.Of[from] == l.components.Of[to] {
			return effect
		}
	}
	return nil
}

// try takes an accepted word for the witness if it defeats more than the best.
func (s *search) try(word []rune) {
	defeated := len(word)
	if _, end, found := s.earliestSplit(word); found {
		defeated = end - 1
	}
	if defeated >= s.best.Length {
		*s.best = Minimum{defeated + 1, string(word)}
	}
}

func (s *search) run() {
	states := meter.Make[uint32](s.meter, s.Len())
	for i := range states {
		states[i] = uint32(i)
	}
	s.identity, s.seen = s.effects.add(states), meter.Make[int](s.meter, s.Len())
	start, _ := s.futures.number([]uint32{s.position(0, nil)})
	s.deepest = append(s.deepest, 0)
	s.queue(start, 0)
	for len(s.pending) > 0 {
		e := s.pending[len(s.pending)-1]
		s.pending = s.pending[:len(s.pending)-1]
		if e.reach >= s.best.Length {
			s.visit(e)
		}
	}
}

// queue adds the extensions of the prefix, the most promising on top.
func (s *search) queue(future, state uint32) {
	first := len(s.pending)
	for i, sample := range slices.Backward(s.samples) {
		if room := s.trail.room(s.Row(state)[sample.Class]); room > 0 {
			s.pending = meter.Append(s.meter, s.pending, extension{future, int32(i), len(s.prefix) + 1, len(s.prefix) + room})
		}
	}
	slices.SortStableFunc(s.pending[first:], func(a, b extension) int { return a.reach - b.reach })
}

func (s *search) visit(e extension) {
	sample := s.samples[e.sample]
	s.prefix = append(s.prefix[:e.length-1], sample.Symbol)
	future, ok := s.extend(e.future, sample.Class)
	if !ok {
		return
	}
	if int(future) == len(s.deepest) {
		s.deepest = meter.Append(s.meter, s.deepest, 0)
		s.meter.States(max(len(s.deepest), s.positions.len()))
	}
	if s.deepest[future] >= e.length {
		return
	}
	s.deepest[future] = e.length
	position := s.futures.at(future)[0]
	end, found := s.spoil(position)
	if !found {
		return
	}
	if e.length >= s.best.Length {
		*s.best = Minimum{e.length + 1, string(s.prefix) + string(end)}
	}
	s.trail.moveTo(e.length, s.stateAt(position))
	s.queue(future, s.stateAt(position))
}

// extend returns the future after one more symbol, unless a split is sure to pump.
func (s *search) extend(future uint32, class int32) (uint32, bool) {
	old := s.futures.at(future)
	from := s.stateAt(old[0])
	orbits := s.appendStepped(nil, old[0], class)
	var open []uint64
	read := func(start, effect uint32) {
		effect = s.effects.step(effect, class)
		if effect != gone {
			open = append(open, uint64(start)<<32|uint64(effect))
			orbits = append(orbits, s.orbit(start, s.effects.at(effect)))
		}
	}
	read(from, s.identity)
	for i := 1; i < len(old); i += 2 {
		read(old[i], old[i+1])
	}
	position := s.position(s.Row(from)[class], orbits)
	if position == gone {
		return 0, false
	}
	next := []uint32{position}
	for _, pair := range sortedSet(open) {
		next = append(next, uint32(pair>>32), uint32(pair))
	}
	number, _ := s.futures.number(next)
	return number, true
}

// orbit returns the states that repeating an effect leads to from state.
func (s *search) orbit(state uint32, effect []uint32) uint32 {
	states := s.orbits.scratch[:0]
	for s.visits++; s.seen[state] != s.visits; state = effect[state] {
		s.seen[state], states = s.visits, append(states, state)
	}
	s.meter.Work(len(states))
	s.orbits.scratch = states
	return s.orbits.add(states)
}
