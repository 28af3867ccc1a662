package pumping

import (
	"slices"

	"github.com/rxalg/rxalg/internal/base/meter"
)

// A spoiler finds the end of a word that leaves no split pumping. See "The search
// for the minimum".
type spoiler struct {
	of *language
	// An orbit is gone once it has the dead state, since its split is spoilt.
	orbits stateLists
	// A position is a state and then its orbits, each of which has that state.
	positions lists
	notes     []note // by position
	round     uint32

	frontier, stepped, kept []uint32
}

type note struct {
	hopeless bool
	// How the search of that round came here.
	round, from uint32
	symbol      rune
}

func newSpoiler(l *language) *spoiler {
	tidy := func(states []uint32) []uint32 {
		if slices.Contains(states, l.dead) {
			return nil
		}
		return sortedSet(states)
	}
	return &spoiler{of: l, positions: lists{meter: l.meter}, orbits: stateLists{lists: lists{meter: l.meter}, language: l, tidy: tidy}}
}

func (s *spoiler) stateAt(position uint32) uint32 { return s.positions.at(position)[0] }

// position returns gone if no end can be accepted from state and spoil the orbits.
func (s *spoiler) position(state uint32, orbits []uint32) uint32 {
	if state == s.of.dead {
		return gone
	}
	orbits = slices.DeleteFunc(sortedSet(orbits), func(orbit uint32) bool { return orbit == gone })
	s.of.meter.Work(len(orbits) * len(orbits))
	s.kept = append(s.kept[:0], state)
	for _, orbit := range orbits {
		states := s.orbits.at(orbit)
		if len(states) == 1 {
			return gone
		}
		// Whatever spoils an orbit spoils those that include it.
		if !slices.ContainsFunc(orbits, func(other uint32) bool { return isProperSubset(s.orbits.at(other), states) }) {
			s.kept = append(s.kept, orbit)
		}
	}
	position, added := s.positions.number(s.kept)
	if added {
		s.notes = meter.Append(s.of.meter, s.notes, note{})
		s.of.meter.States(len(s.notes))
	}
	if s.notes[position].hopeless {
		return gone
	}
	return position
}

func isProperSubset(small, large []uint32) bool {
	if len(small) >= len(large) {
		return false
	}
	for _, state := range small {
		i, found := slices.BinarySearch(large, state)
		if !found {
			return false
		}
		large = large[i+1:]
	}
	return true
}

// appendStepped appends the orbits of a position as they are after one symbol.
func (s *spoiler) appendStepped(orbits []uint32, position uint32, class int32) []uint32 {
	for _, orbit := range s.positions.at(position)[1:] {
		orbits = append(orbits, s.orbits.step(orbit, class))
	}
	return orbits
}

// spoil returns a shortest word that is accepted from the state of a position,
// and rejected from some state of each of its orbits.
func (s *spoiler) spoil(start uint32) (end []rune, found bool) {
	s.round++
	s.frontier, s.notes[start].round = append(s.frontier[:0], start), s.round
	for i := 0; i < len(s.frontier); i++ {
		position := s.frontier[i]
		if s.isSpoilt(position) {
			for ; position != start; position = s.notes[position].from {
				end = append(end, s.notes[position].symbol)
			}
			slices.Reverse(end)
			return end, true
		}
		s.expand(position)
	}
	for _, position := range s.frontier {
		s.notes[position].hopeless = true
	}
	return nil, false
}

func (s *spoiler) isSpoilt(position uint32) bool {
	accept := s.of.Accept()
	pumps := func(orbit uint32) bool {
		return !slices.ContainsFunc(s.orbits.at(orbit), func(state uint32) bool { return !accept[state] })
	}
	return accept[s.stateAt(position)] && !slices.ContainsFunc(s.positions.at(position)[1:], pumps)
}

func (s *spoiler) expand(position uint32) {
	row := s.of.Row(s.stateAt(position))
	s.of.meter.Work(len(row))
	for _, sample := range s.of.samples {
		if row[sample.Class] == s.of.dead {
			continue
		}
		s.stepped = s.appendStepped(s.stepped[:0], position, sample.Class)
		if next := s.position(row[sample.Class], s.stepped); next != gone && s.notes[next].round != s.round {
			s.notes[next] = note{round: s.round, from: position, symbol: sample.Symbol}
			s.frontier = meter.Append(s.of.meter, s.frontier, next)
		}
	}
}
