package submatch

import (
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A path is a term on its way through the pattern during one step.
type path struct {
	from      int     // the term
	condition term.ID // on the text after the symbol
	writes    *write
	// bank has had the writes if the policy compares banks, and else is the term's.
	bank []int
}

// A write is an entry of a list that runs back in time.
type write struct {
	slots  span
	clear  bool
	before *write
}

func (s *Stepper) wrote(p path, slots span, unset bool) path {
	p.writes = s.writes.new(write{slots, unset, p.writes})
	return p
}

// pass returns p past a tag.
func (s *Stepper) pass(p path, tag *Node) path {
	if s.program.order != nil {
		s.meter.Work(len(p.bank))
		p.bank = s.banks.clone(p.bank)
		p.bank[tag.Index] = s.position
		if end := tag.Index | 1; end != tag.Index && p.bank[end] != Unset {
			// The end of the group's last iteration must not rank this one.
			p.bank[end] = Unset
			p = s.wrote(p, span{int32(end), int32(end) + 1}, true)
		}
	}
	return s.wrote(p, tag.slots, false)
}

// iterate returns p at the start of an iteration, where POSIX forgets the last one.
func (s *Stepper) iterate(p path, repeat item) path {
	if repeat.begun && s.program.Policy == POSIX {
		return s.wrote(p, repeat.node.slots, true)
	}
	return p
}

func (s *Stepper) leaf(it item) term.ID {
	if it.begun {
		return it.derivative
	}
	return s.leaves[it.node.Expr]
}

// skip returns the ways for paths to match it with ε: ν of it. A later iteration
// can overwrite the slots in loose. It does not change paths, but may return it.
func (s *Stepper) skip(it item, paths []path, loose span) []path {
	if len(paths) == 0 {
		return nil
	}
	s.meter.Work(len(paths))
	s.depth.Enter()
	defer s.depth.Leave()
	var ways []path
	switch n := it.node; n.Kind {
	case Plain:
		return s.skipLeaf(s.leaf(it), paths, loose)
	case Tag:
		for _, p := range paths {
			ways = s.paths.append(ways, s.pass(p, n))
		}
	case Concat:
		if int(it.lo) < n.nullFrom {
			return nil
		}
		ways = paths
		for _, sub := range n.Subs[it.lo:] {
			ways = s.skip(whole(sub), ways, loose)
		}
	case Union:
		for _, sub := range n.Subs {
			if sub.mayBeNull {
				ways = s.merge(ways, s.skip(whole(sub), paths, loose), loose)
			}
		}
	default:
		return s.skipRepeat(it, paths, loose)
	}
	return ways
}

func (s *Stepper) skipLeaf(e term.ID, paths []path, loose span) []path {
	switch {
	case s.t.Skippable(e) || s.symbol == EndOfText && s.t.Nullable(e):
		return paths
	case s.symbol == EndOfText || !s.t.Asserts(e):
		return nil
	}
	condition := s.deriver.EmptyBefore(e, s.symbol)
	var ways []path
	for _, p := range paths {
		p.condition = s.t.Inter(p.condition, condition)
		ways, _ = s.admit(ways, p, loose)
	}
	return ways
}

// skipRepeat allows an empty iteration only to make up the count, or as the sole one.
func (s *Stepper) skipRepeat(it item, paths []path, loose span) []path {
	body, posix := it.node.Subs[0], s.program.Policy == POSIX
	if it.lo > 0 && !body.mayBeNull {
		return nil
	}
	if it.lo == 0 && (it.hi == 0 || !body.mayBeNull || it.begun || body.slots.isEmpty() || posix && it.node.Lazy) {
		return paths
	}
	ways := s.paths.take(len(paths))
	for _, p := range paths {
		ways = append(ways, s.iterate(p, it))
	}
	// Under bank order each empty iteration can set the slots of another group.
	iterations := uint32(1)
	if !posix {
		iterations = max(1, min(it.lo, uint32(body.slots.hi-body.slots.lo)/2))
	}
	for range iterations {
		ways = s.skip(whole(body), ways, loose.hull(body.slots))
	}
	if it.lo == 0 {
		return s.merge(s.paths.clone(ways), paths, loose)
	}
	return ways
}

// enter derives what c has left by the symbol, for each path that no earlier one
// makes needless.
func (s *Stepper) enter(c *cell, paths []path) {
	if c == s.end {
		return
	}
	s.touch(c)
	for _, p := range paths {
		if s.verbose && len(c.entered) > 0 && c.entered[0].from != p.from {
			c.entered = nil
		}
		var admitted bool
		c.entered, admitted = s.admit(c.entered, p, c.loose)
		if admitted {
			s.derive(c.item, c.next, p)
		}
	}
}

// derive lands p after each way for it to take the symbol, in order of priority.
func (s *Stepper) derive(it item, next *cell, p path) {
	s.meter.Work(1)
	s.depth.Enter()
	switch n := it.node; n.Kind {
	case Plain:
		s.deriveLeaf(it, next, p)
	case Concat:
		if first := n.Subs[it.lo]; !s.refuses(first) {
			s.deriveBoth(first, s.push(it.after(), first.Lazy, next), p, true)
		}
	case Union:
		for _, sub := range n.Subs {
			s.derive(whole(sub), next, p)
		}
	case Repeat:
		s.deriveRepeat(it, next, p)
	}
	s.common = min(s.common, next.depth)
	s.depth.Leave()
}

// refuses reports that n is a class without the symbol, which is the usual case.
func (s *Stepper) refuses(n *Node) bool {
	t := s.program.Table
	return n.Kind == Plain && t.Op(n.Expr) == term.OpSet && !t.Symbols(n.Expr).Contains(s.symbol)
}

func (s *Stepper) deriveLeaf(it item, next *cell, p path) {
	switch left := s.deriver.Derive(s.leaf(it), s.symbol); left {
	case term.Empty:
	case term.Epsilon:
		s.land(next, p)
	default:
		s.land(s.push(item{node: it.node, begun: true, derivative: left}, false, next), p)
	}
}

// deriveBoth derives first followed by rest, and rest alone if first may be empty.
func (s *Stepper) deriveBoth(first *Node, rest *cell, p path, mayBeEmpty bool) {
	var skipped []path
	if mayBeEmpty && first.mayBeNull {
		skipped = s.skip(whole(first), s.paths.append(nil, p), rest.loose)
	}
	if first.Lazy {
		s.enter(rest, skipped)
	}
	s.derive(whole(first), rest, p)
	s.leave(rest)
	if !first.Lazy {
		s.enter(rest, skipped)
	}
}

func (s *Stepper) deriveRepeat(it item, next *cell, p path) {
	body := it.node.Subs[0]
	if it.hi == 0 || s.refuses(body) {
		return
	}
	p, left := s.iterate(p, it), it.iterated()
	if left.hi == 0 && !it.begun {
		s.derive(whole(body), next, p)
		return
	}
	// POSIX puts an empty iteration last, if it can stand anywhere and is not wanted.
	emptyLast := s.program.Policy == POSIX && body.skippable && !body.Lazy
	s.deriveBoth(body, s.push(left, body.Lazy, next), p, it.lo > 0 && !emptyLast)
}
