package runs

import (
	"slices"

	"github.com/rxalg/rxalg/internal/base/bitset"
	"github.com/rxalg/rxalg/internal/engine/submatch"
)

// A step is the search's way from one state by one class.
type step struct {
	from        int32
	current     state
	class       int
	nextContext contextID
	// left is the classes that the state has not been stepped by, and block those
	// that nothing in the step has yet told from class.
	left, block bitset.Set

	// These last for the step, and only grow during it.
	choices []choice
	targets []threadID

	rivals, sorted []threadID
}

// A choice is a guess at what one side does in a step.
type choice struct {
	to threadID
	// passes says that the side reports no match that starts here.
	passes, completes bool
	writes
	rivals []threadID
}

// A precedent is the match that ended where the next may start.
type precedent uint8

const (
	noMatch precedent = iota
	nonEmptyMatch
	emptyMatch
)

func (s *search) takeStep() {
	s.choices, s.targets, s.rivals = s.choices[:0], s.targets[:0], s.rivals[:0]
	if s.current.winners[0] == scanning {
		if s.stepRivals() {
			s.startMatches(noMatch)
		}
		return
	}
	first := s.choose(s.current.winners[0])
	if len(first) == 0 {
		return
	}
	if second := s.choose(s.current.winners[1]); len(second) > 0 && s.stepRivals() {
		s.combine(first, second, s.current.comparison, nonEmptyMatch)
	}
}

// stepRivals moves the rivals on, and reports whether they can still all fail.
func (s *search) stepRivals() bool {
	for _, rival := range s.rivalSets.At(s.current.rivals) {
		moves := s.moves(rival, s.current.context)
		s.meter.Work(len(moves))
		for i := range moves {
			if m := &moves[i]; s.has(m.classes) {
				if m.to == sure {
					return false
				}
				s.rivals = append(s.rivals, s.threads[m.to].asRival)
			}
		}
	}
	return true
}

// choose returns the ways for a winner to go on.
func (s *search) choose(winner threadID) []choice {
	first := len(s.choices)
	s.addChoices(winner, true)
	return s.choices[first:]
}

// addChoices adds a choice for each move of a thread, and returns the rivals of a
// run that ranks below them all, and whether those can fail.
func (s *search) addChoices(id threadID, mayComplete bool) (rivals []threadID, mayFail bool) {
	first := len(s.targets)
	moves := s.moves(id, s.current.context)
	s.meter.Work(len(moves))
	for i := range moves {
		m := &moves[i]
		if !s.has(m.classes) || m.completes && !mayComplete {
			continue
		}
		if s.threads[id].posix != nil {
			s.choices = append(s.choices, choice{to: m.to, completes: m.completes, writes: m.writes, rivals: m.rivals})
			continue
		}
		s.choices = append(s.choices, choice{to: m.to, completes: m.completes, writes: m.writes, rivals: s.targets[first:]})
		if m.to == sure {
			return nil, false
		}
		s.targets = append(s.targets, s.threads[m.to].asRival)
	}
	return s.targets[first:], true
}

// chooseStart returns the ways for a side to start a match here, or to pass.
func (s *search) chooseStart(side *side, before precedent) []choice {
	first, stepping := len(s.choices), side.program.Stepping()
	if side.read[s.class] == idle || before == emptyMatch && stepping != submatch.Retry {
		s.choices = append(s.choices, choice{passes: true})
		return s.choices[first:]
	}
	rivals, mayFail := s.addChoices(side.first, before != emptyMatch)
	if winner := s.firstWinner(side, s.current.context); winner != side.first {
		s.choices = s.choices[:first]
		s.addChoices(winner, before != emptyMatch)
	}
	if before == nonEmptyMatch && stepping == submatch.SkipAdjacent {
		for i, c := range s.choices[first:] {
			if c.completes {
				s.choices[first+i] = choice{passes: true, rivals: s.withOpposite(c.rivals[:len(c.rivals):len(c.rivals)], c.to)}
			}
		}
	}
	if mayFail {
		s.choices = append(s.choices, choice{passes: true, rivals: rivals})
	}
	return s.choices[first:]
}

// withOpposite adds the rival that fails just if a winner past its match succeeds.
func (s *search) withOpposite(rivals []threadID, winner threadID) []threadID {
	if winner == sure {
		return rivals
	}
	return append(rivals, s.opposite(winner))
}

func (s *search) startMatches(before precedent) {
	first := s.chooseStart(s.sides[0], before)
	s.combine(first, s.chooseStart(s.sides[1], before), comparison{}, emptyMatch)
}

// combine takes each choice of one side with each of the other. If both complete
// their matches, those are of the kind completed.
func (s *search) combine(first, second []choice, before comparison, completed precedent) {
	shared := len(s.rivals)
	for _, a := range first {
		for _, b := range second {
			if len(first)*len(second) > fewPairs && !s.shareNextClass(a.to, b.to) {
				continue
			}
			s.rivals = append(append(s.rivals[:shared], a.rivals...), b.rivals...)
			c, winners := before.after(a.writes, b.writes, s.watched), [2]threadID{a.to, b.to}
			switch {
			case a.passes && b.passes:
				if s.sides[0].program.Search {
					s.arrive([2]threadID{scanning, scanning}, s.rivals, comparison{})
				}
			case a.passes != b.passes || a.completes != b.completes:
				s.arrive(winners, s.rivals, certain)
			case !a.completes || c.differ != 0:
				s.arrive(winners, s.rivals, c)
			case s.all:
				s.rivals = s.withOpposite(s.withOpposite(s.rivals, a.to), b.to)
				s.startMatches(completed)
			}
		}
	}
}

// fewPairs is how many pairs of choices cost less to make into states than to sift.
const fewPairs = 16

// shareNextClass reports whether two winners can both take the step after this one.
// Of the pairs from two long lists of words, few can.
func (s *search) shareNextClass(a, b threadID) bool {
	if s.class == endClass {
		return true
	}
	others := s.moves(b, s.nextContext)
	for _, m := range s.moves(a, s.nextContext) {
		s.meter.Work(len(others))
		if slices.ContainsFunc(others, func(other move) bool { return meet(m.classes, other.classes) }) {
			return true
		}
	}
	return false
}
