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
	// superseded says that a later state, with a text as short, makes this one needless.
	superseded bool
}

// readableStates is how many states a search makes before any is superseded, which
// can cost a witness its most readable symbols.
const readableStates = 1000

const noState = -1

// A precision says for how long a search keeps its rivals.
type precision uint8

const (
	// sinceParting forgets them wherever the two winners agree so far, and are seen to
	// have one language. So what a rewriting leaves as it was costs a state a thread.
	sinceParting precision = iota
	// sinceMatchStart lets a match start anywhere, whatever could have matched before.
	sinceMatchStart
	sinceTextStart
)

type search struct {
	*graph
	all           bool
	precision     precision
	supersedeFrom int      // states
	watched       [2]slots // see comparison.held

	states    []state
	latestAt  map[place]int32
	rivalSets intern.Lists[threadID]
	// nextLayer is the first state whose text is longer than that of the one being expanded.
	nextLayer int
	found     bool

	step
}

func newSearch(g *graph, all bool, p precision) *search {
	s := &search{graph: g, all: all, precision: p, supersedeFrom: readableStates, latestAt: map[place]int32{}}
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
		if i == s.nextLayer {
			s.nextLayer = len(s.states)
		}
		if s.isHalfway(i) || s.states[i].superseded {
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
	if s.forgets(winners, c) {
		rivals = nil
	}
	s.add(place{winners, s.nextContext}, rivals, c)
}

// forgets reports whether the search's precision drops the rivals of a state.
func (s *search) forgets(winners [2]threadID, c comparison) bool {
	if winners[0] == scanning {
		return s.precision < sinceTextStart
	}
	return s.precision == sinceParting && c.differ == 0 && s.threads[winners[0]].asRival == s.threads[winners[1]].asRival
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
	if len(s.states) >= s.supersedeFrom {
		latest = s.supersede(latest, rivals, c)
	}
	set, _ := s.rivalSets.Intern(s.meter, rivals)
	s.latestAt[at] = int32(len(s.states))
	s.states = meter.Append(s.meter, s.states, state{at, set, c, s.from, int32(s.class), latest, false})
}

// supersede takes out of a place's list the states of the next layer that a new one
// makes needless, and returns the list.
func (s *search) supersede(latest int32, rivals []threadID, c comparison) int32 {
	for link := &latest; int(*link) >= s.nextLayer; {
		other := &s.states[*link]
		other.superseded = other.comparison.minus(c) == (comparison{}) && isSubset(rivals, s.rivalSets.At(other.rivals))
		if other.superseded {
			*link = other.earlier
		} else {
			link = &other.earlier
		}
	}
	return latest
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
