package runs

import (
	"slices"

	"github.com/rxalg/rxalg/internal/base/bitset"
	"github.com/rxalg/rxalg/internal/base/intern"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// scanning stands for both winners while no match is under way.
const scanning = ^threadID(0)

// A place is what two states must share for one to make the other needless.
type place struct {
	winners [2]threadID
	context contextID
}

// A state is a guess at the winning runs on a text so far.
type state struct {
	place
	rivals     uint32 // in search.rivalSets
	comparison comparison
	// parent and class give the text, and earlier is the last state with the same place.
	parent, class, earlier int32
}

const noState = -1

type search struct {
	*graph
	all bool
	// exact keeps as rivals the threads that started before a match.
	exact   bool
	watched [2]slots // see comparison.held

	states    []state
	latestAt  map[place]int32
	rivalSets intern.Lists[threadID]
	found     bool

	step
}

func newSearch(g *graph, all, exact bool) *search {
	s := &search{graph: g, all: all, exact: exact, latestAt: map[place]int32{}}
	for i, other := range []*side{g.sides[1], g.sides[0]} {
		if other.program.MayClear() {
			s.watched[i] = ^slots(0)
		}
	}
	s.left, s.block = g.newSet(), g.newSet()
	return s
}

// run returns a shortest text on which the sides differ.
func (s *search) run() (text string, found bool) {
	s.from = noState
	s.add(place{winners: [2]threadID{scanning, scanning}}, nil, comparison{})
	for i := 0; i < len(s.states) && !s.found; i++ {
		if s.isHalfway(i) {
			continue
		}
		first := len(s.states)
		s.expand(i)
		// A second half adds nothing to the length of the text.
		for j := first; j < len(s.states) && !s.found; j++ {
			if s.isHalfway(j) {
				s.expand(j)
			}
		}
	}
	if !s.found {
		return "", false
	}
	var symbols []rune
	for st := s.states[s.from]; st.parent != noState; st = s.states[st.parent] {
		if int(st.class) < len(s.symbols) {
			symbols = append(symbols, s.symbols[st.class])
		}
	}
	slices.Reverse(symbols)
	return string(symbols), true
}

func (s *search) isHalfway(i int) bool { return s.contexts[s.states[i].context].secondHalf != 0 }

// expand steps from a state by the most readable class of each block that its
// threads do not tell apart.
func (s *search) expand(i int) {
	s.from, s.current = int32(i), s.states[i]
	steps := s.contextSteps(s.current.context)
	clear(s.left)
	for _, step := range steps {
		s.left.AddAll(step.classes)
	}
	for class := range s.left.Members() {
		if !s.left.Has(class) {
			continue
		}
		step := steps[slices.IndexFunc(steps, func(step contextStep) bool { return step.classes.Has(class) })]
		s.class, s.nextContext = class, step.to
		copy(s.block, step.classes)
		s.takeStep()
		if s.found {
			return
		}
		if class != endClass {
			for w := range s.left {
				s.left[w] &^= s.block[w]
			}
		}
	}
}

// has reports whether classes has the class of the step, and keeps in the block
// only those of which the same is true.
func (s *search) has(classes bitset.Set) bool {
	has, flip := classes.Has(s.class), ^uint64(0)
	if has {
		flip = 0
	}
	for w, word := range classes {
		s.block[w] &= word ^ flip
	}
	return has
}

// arrive records where the step under way leads.
func (s *search) arrive(winners [2]threadID, rivals []threadID, c comparison) {
	if s.class == endClass {
		s.found = s.found || c.differ != 0
		return
	}
	s.sorted = append(s.sorted[:0], rivals...)
	slices.Sort(s.sorted)
	rivals = slices.Compact(s.sorted)
	s.meter.Work(1 + len(s.sorted))
	for _, winner := range winners {
		if winner != scanning && slices.Contains(rivals, s.threads[winner].asRival) {
			return
		}
	}
	s.add(place{winners, s.nextContext}, rivals, c)
}

func (s *search) add(at place, rivals []threadID, c comparison) {
	latest, known := s.latestAt[at]
	if !known {
		s.meter.Charge(term.MapEntryBytes)
		latest = noState
	}
	unseen := c
	for i := latest; i != noState; i = s.states[i].earlier {
		earlier := &s.states[i]
		s.meter.Work(1)
		if isSubset(s.rivalSets.At(earlier.rivals), rivals) {
			unseen = unseen.minus(earlier.comparison)
			if unseen == (comparison{}) {
				return
			}
		}
	}
	s.meter.States(len(s.states) + 1)
	set, _ := s.rivalSets.Intern(s.meter, rivals)
	s.latestAt[at] = int32(len(s.states))
	s.states = meter.Append(s.meter, s.states, state{at, set, c, s.from, int32(s.class), latest})
}

// isSubset takes sorted lists.
func isSubset(part, whole []threadID) bool {
	for _, member := range whole {
		if len(part) == 0 || part[0] < member {
			break
		}
		if part[0] == member {
			part = part[1:]
		}
	}
	return len(part) == 0
}
