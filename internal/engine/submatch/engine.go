package submatch

import (
	"slices"

	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Engine order
//
// Under the policy Engine the terms of a State stand in the order in which a
// backtracking engine would try them. A step follows each term depth first up to
// the leaves that take a symbol, and drops a path where an earlier one has been,
// since the two have the same future. Engines differ only in what an iteration
// that took no symbol leads to, and in whether an iteration clears its groups.

// An emptyRule says what follows an empty iteration of a repeat.
type emptyRule uint8

const (
	// Go never comes to one instruction twice at one position. A cell stands for an
	// instruction of its compiled program, which writes counts out, so dropping a
	// path where one has been is the whole rule.
	revisitFails emptyRule = iota
	// PCRE2 writes counts out too, and leaves the loop that ends x{n,}.
	endlessExits
	// Python leaves the repeat, unless the iteration was needed for the least count.
	optionalExits
	// JavaScript backtracks, unless the iteration was needed for the least count.
	optionalFails
	// Java leaves the repeat.
	anyExits
)

func emptyRuleOf(engine syntax.Engine) emptyRule {
	switch engine {
	case syntax.PCREEngine:
		return endlessExits
	case syntax.PythonEngine:
		return optionalExits
	case syntax.JSEngine:
		return optionalFails
	case syntax.JavaEngine:
		return anyExits
	}
	return revisitFails
}

// covers reports whether the rule applies to the next iteration of a repeat.
func (rule emptyRule) covers(repeat item) bool {
	switch rule {
	case endlessExits:
		return repeat.lo <= 1 && repeat.hi == term.Unbounded
	case optionalExits, optionalFails:
		return repeat.lo == 0
	}
	return rule == anyExits
}

// An attempt is a path that has item and then next left to match. Without an item
// it is about to enter next.
type attempt struct {
	item
	next *cell
	path path
}

// follow takes p from c to each leaf that it can reach, in engine order.
func (s *Stepper) follow(c *cell, p path) {
	s.postponed = append(s.postponed[:0], attempt{next: c, path: p})
	for len(s.postponed) > 0 {
		last := len(s.postponed) - 1
		a := s.postponed[last]
		s.postponed = s.postponed[:last]
		for s.advance(&a) {
			s.meter.Work(1)
		}
	}
}

// advance moves a past one node, and reports whether it has further to go.
func (s *Stepper) advance(a *attempt) bool {
	if a.node == nil && !s.enterNext(a) {
		return false
	}
	switch n := a.node; n.Kind {
	case Plain:
		if !n.mayBeNull {
			s.take(n, a.next, a.path)
			return false
		}
		a.item, a.path.condition = item{}, s.assuming(a.path.condition, n)
		return a.path.condition != term.Empty
	case Tag:
		a.item, a.path = item{}, s.wrote(a.path, n.slots, false)
	case Concat:
		first := n.Subs[a.lo]
		if s.symbol >= 0 && s.refuses(first) {
			return false
		}
		*a = s.attemptAt(first, s.push(a.after(), false, a.next), a.path)
	case Union:
		for _, sub := range slices.Backward(n.Subs) {
			s.postponed = append(s.postponed, s.attemptAt(sub, a.next, a.path))
		}
		return false
	default:
		return s.advanceRepeat(a)
	}
	return true
}

// attemptAt enters a repeat through its cell, as its iterations come back there.
func (s *Stepper) attemptAt(n *Node, next *cell, p path) attempt {
	if n.Kind == Repeat {
		return attempt{next: s.push(whole(n), false, next), path: p}
	}
	return attempt{whole(n), next, p}
}

// enterNext opens a's next cell, unless the path ends there.
func (s *Stepper) enterNext(a *attempt) bool {
	c := a.next
	completes := c == s.end || c.node == s.program.rest
	if completes && c != s.resumed && !s.ends.has(s.position) {
		return false
	}
	s.touch(c)
	if s.verbose && len(c.entered) > 0 && c.entered[0].from != a.path.from {
		c.entered = nil
	}
	own := a.path.condition
	s.meter.Work(len(c.entered))
	for _, earlier := range c.entered {
		if earlier.condition == s.t.All() || earlier.condition == own || s.t.Inter(earlier.condition, own) == own {
			return false
		}
	}
	c.entered = s.paths.append(c.entered, a.path)
	if completes {
		s.complete(c, a.path)
		return false
	}
	a.item, a.next = c.item, c.next
	return true
}

func (s *Stepper) advanceRepeat(a *attempt) bool {
	repeat, n := a.item, a.node
	exit := attempt{next: a.next, path: a.path}
	if repeat.empty || repeat.hi == 0 {
		*a = exit
		return !repeat.empty || n.onEmpty != optionalFails
	}
	body, left := n.Subs[0], whole(n)
	left.lo, left.hi = term.Remaining(repeat.lo, repeat.hi)
	left.empty = body.mayBeNull && n.onEmpty.covers(repeat)
	if s.program.clearsGroups() {
		left.begun = !n.slots.isEmpty()
		if repeat.begun {
			a.path = s.wrote(a.path, n.slots, true)
		}
	} else {
		// Go compiles x* as (?:x+)? if x may be empty, so the way in is not the loop.
		left.begun = body.mayBeNull && n.onEmpty == revisitFails
	}
	if left.hi > 0 || left.empty {
		a.next = s.push(left, false, a.next)
	}
	a.item = whole(body)
	if len(body.Subs) > 0 {
		a.item, a.next = item{}, s.push(whole(body), false, a.next)
	}
	switch {
	case repeat.lo > 0:
	case n.Lazy:
		s.postponed, *a = append(s.postponed, *a), exit
	default:
		s.postponed = append(s.postponed, exit)
	}
	return true
}

// assuming returns condition with what an assertion asks of the text.
func (s *Stepper) assuming(condition term.ID, assertion *Node) term.ID {
	// This counts too where the text behind has made the assertion ε.
	s.lookedBehind = s.lookedBehind || s.program.Table.LooksBehind(assertion.Expr)
	e := s.leaves[assertion.Expr]
	switch {
	case e == term.Epsilon:
		return condition
	case s.symbol == anySymbol:
		return s.t.Inter(condition, s.t.Concat(e, s.t.All()))
	case s.symbol != EndOfText:
		return s.t.Inter(condition, s.deriver.EmptyBefore(e, s.symbol))
	case s.t.Nullable(e):
		return condition
	}
	return term.Empty
}

// take lets p read a symbol of a class.
func (s *Stepper) take(class *Node, next *cell, p path) {
	set := s.leaves[class.Expr]
	switch {
	case s.symbol == anySymbol:
		s.addMove(Move{Symbols: set}, next.landing, p)
	case s.symbol != EndOfText && s.t.Symbols(set).Contains(s.symbol):
		s.land(next.landing, p)
	}
}

// complete records that p has come to the end of the pattern, which c follows.
func (s *Stepper) complete(c *cell, p path) {
	switch {
	case s.symbol == anySymbol && c == s.end:
		s.addMove(Move{Completes: true}, c, p)
	case s.symbol == anySymbol:
		s.addMove(Move{Symbols: s.t.Any(), Completes: true}, c, p)
	case s.symbol == EndOfText || c != s.end:
		s.land(c, p)
	}
}

// followAll is Step or Accept up to the choice of survivors, in engine order.
func (s *Stepper) followAll(st State) {
	for i, t := range st.Terms {
		if condition := s.Remaining(t.condition, s.symbol); condition != term.Empty {
			s.resumed = t.rest
			s.follow(t.rest, path{from: i, condition: condition, bank: t.Bank})
		}
	}
}
