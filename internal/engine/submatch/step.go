package submatch

import (
	"slices"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// What stands in for the symbol of a step.
const (
	EndOfText = -1 // there is none left
	anySymbol = -2 // see Moves
)

// stepping is what a Stepper holds during one step.
type stepping struct {
	steps    uint64
	symbol   rune
	position int
	// verbose lets a path go on where one from another term has been, so that the
	// terms that lose can be shown.
	verbose    bool
	candidates []candidate
	// common is how many cells the next candidate shares with the last one kept.
	common int32
	depth  meter.Depth

	held, mostHeld int // bytes that last for a step
	paths          arena[path]
	writes         arena[write]
	banks          arena[int]
	branches       arena[branch]
	open           []*branch // by depth
	gathered       []Write
	rivals         []int
	written        []bool // by slot

	// In engine order.
	postponed    []attempt
	resumed      *cell // of the term being followed
	moves        []Move
	lookedBehind bool
}

// A candidate is a term of the derivative, before disambiguation.
type candidate struct {
	path
	rest   *cell
	shared int32
	place  int // in rest.landed, or -1 if it lost on arrival
}

// Step returns the derivative of st by c, a symbol of the alphabet at a position
// that is later than any in st's banks, less the terms that cannot be chosen.
func (s *Stepper) Step(st State, c rune, position int) State {
	s.begin(st, c, position)
	if s.program.Policy == Engine {
		s.followAll(st)
	} else {
		s.walk(s.tree(st))
	}
	next := State{Terms: s.survivors()}
	if len(next.Terms) > 0 {
		next.behind = s.Advanced(st.behind, c)
	}
	return next
}

// Accept returns the term of ν(st) that the policy chooses, if the text may end
// here. The position is as for Step.
func (s *Stepper) Accept(st State, position int) (chosen Term, ok bool) {
	s.begin(st, EndOfText, position)
	var ways []path
	if s.program.Policy != Engine {
		ways = s.tree(st).arrivals
	} else {
		s.followAll(st)
		if len(s.candidates) > 0 {
			ways = []path{s.candidates[0].path}
		}
	}
	if len(ways) == 0 {
		return Term{}, false
	}
	return s.term(candidate{path: ways[0], rest: s.end}), true
}

func (s *Stepper) begin(st State, c rune, position int) {
	s.paths.reset()
	s.writes.reset()
	s.banks.reset()
	s.branches.reset()
	s.steps++
	s.symbol, s.position, s.common, s.held = c, position, 0, 0
	s.candidates = s.candidates[:0]
	for i, e := range st.behind {
		s.leaves[s.program.behind[i]] = e
	}
}

// hold charges for memory that the next step frees, so only for the most ever held.
func (s *Stepper) hold(bytes int) {
	s.held += bytes
	if s.held > s.mostHeld {
		s.meter.Charge(s.held - s.mostHeld)
		s.mostHeld = s.held
	}
}

// A branch is an open subexpression of some terms. See "POSIX order".
type branch struct {
	follower *cell
	// The branches within it are a list.
	first, last, sibling *branch
	// arrivals are the ways to end the subexpression before the symbol.
	arrivals []path
}

// tree returns the branch for the whole of st.
func (s *Stepper) tree(st State) *branch {
	open := append(s.open[:0], s.branches.new(branch{follower: s.end}))
	closeDownTo := func(depth int32) {
		for last := len(open) - 1; last > int(depth); last-- {
			b, outer := open[last], open[last-1]
			open = open[:last]
			if outer.last == nil {
				outer.first, outer.last = b, b
			} else {
				outer.last.sibling, outer.last = b, b
			}
			if len(b.arrivals) > 0 && (last > 1 || s.symbol == EndOfText) {
				loose := outer.follower.loose
				outer.arrivals = s.merge(outer.arrivals, s.skip(b.follower.item, b.arrivals, loose), loose)
			}
		}
	}
	for i, t := range st.Terms {
		closeDownTo(t.shared)
		s.meter.Work(int(t.rest.depth))
		open = slices.Grow(open, int(t.rest.depth))[:t.rest.depth+1]
		for c := t.rest; c.depth > t.shared; c = c.next {
			open[c.depth] = s.branches.new(branch{follower: c})
		}
		b := open[t.rest.depth]
		b.arrivals = s.merge(b.arrivals, []path{{from: i, condition: s.Remaining(t.condition, s.symbol), bank: t.Bank}}, t.rest.loose)
	}
	closeDownTo(0)
	s.open = open
	return open[0]
}

// Remaining returns what a condition on the text asks of it after c, which may be
// EndOfText.
func (s *Stepper) Remaining(condition term.ID, c rune) term.ID {
	switch {
	case condition == s.t.All():
		return condition
	case c != EndOfText:
		return s.deriver.Derive(condition, c)
	case s.t.Nullable(condition):
		return s.t.All()
	}
	return term.Empty
}

// walk derives the terms of b in order of priority.
func (s *Stepper) walk(b *branch) {
	if b.follower.lazy {
		s.enter(b.follower, b.arrivals)
	}
	for inner := b.first; inner != nil; inner = inner.sibling {
		s.walk(inner)
	}
	s.leave(b.follower)
	if !b.follower.lazy {
		s.enter(b.follower, b.arrivals)
	}
}

// leave records that no later candidate is inside the subexpression before c.
func (s *Stepper) leave(c *cell) { s.common = min(s.common, max(c.depth-1, 0)) }

// land records that p has taken the symbol, and has rest left to match.
func (s *Stepper) land(rest *cell, p path) {
	s.touch(rest)
	c := candidate{path: p, rest: rest, place: -1}
	var admitted bool
	rest.landed, admitted = s.admit(rest.landed, p, rest.loose)
	if admitted {
		c.place = len(rest.landed) - 1
		if s.program.Policy == POSIX {
			c.shared, s.common = min(s.common, rest.depth), rest.depth
		}
	}
	if admitted || s.verbose {
		s.candidates = meter.Append(s.meter, s.candidates, c)
	}
}

// survivors disambiguates the candidates, and marks those that lose.
func (s *Stepper) survivors() []Term {
	terms := make([]Term, 0, len(s.candidates))
	best := s.bestFound()
	for i := range s.candidates {
		c := &s.candidates[i]
		if c.place < 0 || s.startsAfter(i, best) || len(c.rest.landed) > 1 && !s.survives(c.rest.landed, c.place, c.rest.loose) {
			c.place = -1
		} else {
			terms = append(terms, s.term(*c))
		}
	}
	return terms
}

// bestFound returns the first-most candidate that is sure to match in a search, or -1.
func (s *Stepper) bestFound() int {
	best := -1
	for i, c := range s.candidates {
		if c.place >= 0 && s.found(c.rest, c.condition) && (best < 0 || s.startsAfter(best, i)) {
			best = i
		}
	}
	return best
}

// startsAfter reports that candidate i can only give a match that loses to that
// of candidate found, by its start or else by the order of terms.
func (s *Stepper) startsAfter(i, found int) bool {
	if found < 0 || s.program.order == nil {
		return found >= 0 && i > found
	}
	return s.program.order[:1].Compare(s.candidates[i].bank, s.candidates[found].bank) < 0
}

func (s *Stepper) term(c candidate) Term {
	t := Term{Origin: Origin{c.from, s.lastWrites(c.path)}, rest: c.rest, condition: c.condition, shared: c.shared}
	s.meter.Work(len(c.bank))
	s.hold(termBytes + 8*len(c.bank))
	if s.keepBanks {
		t.Bank = slices.Clone(c.bank)
		for _, w := range t.Writes {
			t.Bank[w.Slot] = w.Value(s.position)
		}
	}
	return t
}

// lastWrites returns the last write of p to each slot.
func (s *Stepper) lastWrites(p path) []Write {
	writes := s.gathered[:0]
	for w := p.writes; w != nil; w = w.before {
		s.meter.Work(int(w.slots.hi - w.slots.lo))
		for slot := int(w.slots.lo); slot < int(w.slots.hi); slot++ {
			if !s.written[slot] {
				s.written[slot], writes = true, append(writes, Write{slot, w.clear})
			}
		}
	}
	s.gathered = writes
	if len(writes) == 0 {
		return nil
	}
	for _, w := range writes {
		s.written[w.Slot] = false
	}
	s.hold(16 * len(writes))
	if !s.program.nested && !s.program.HasLookaroundGroups() {
		slices.SortFunc(writes, bySlot)
	}
	return slices.Clone(writes)
}
