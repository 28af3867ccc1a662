package syntax

import (
	"slices"
)

// Java has two ways to repeat. A body that it sees no choice in, which includes \R,
// is matched one iteration at a time and never entered again. Any other body runs
// in a loop, which ends at an empty iteration even before the least count.

// fitJavaRepeat gives a repeat that is not possessive the meaning it has in Java.
func (p *parser) fitJavaRepeat(n *Node) {
	body := n.Subs[0]
	p.meter.Work(n.End - n.Start)
	switch lengths := p.lengths(body); {
	case n.Min == 0 && n.Max == 1 && body.Form != LineBreak, lengths.fixed():
	case !body.HasChoice():
		n.Subs[0] = p.atomic(body.Start, body, AtomicGroup)
	case n.Min > 1 && lengths.lo == 0 && !p.alwaysMatchesEmpty(body):
		p.unsupported(n.Start, "a least count on a group that is empty only in some places is not supported",
			"Java stops counting at an empty iteration; write the group out that many times.")
	}
}

// HasChoice reports whether n has alternatives or a count that varies, other than
// in an assertion or \R. Java repeats such a node in a loop.
func (n *Node) HasChoice() bool {
	switch {
	case n.Written != nil:
		return n.Written.HasChoice()
	case n.Form == LineBreak, isAssertion(n):
		return false
	}
	return n.Kind == Alternate || n.Min != n.Max || slices.ContainsFunc(n.Subs, (*Node).HasChoice)
}

// isAssertion reports whether n was written as an anchor or a lookaround.
func isAssertion(n *Node) bool {
	switch n.Form {
	case EndOrLastNewline, LineStart, LineEnd, WordBoundary, NotWordBoundary:
		return true
	}
	return n.Kind == Anchor || n.Kind == Lookahead || n.Kind == Lookbehind
}

// alwaysMatchesEmpty reports whether n can match the empty text without an assertion.
func (p *parser) alwaysMatchesEmpty(n *Node) bool {
	p.meter.Work(1)
	switch n.Kind {
	case Alternate:
		return slices.ContainsFunc(n.Subs, p.alwaysMatchesEmpty)
	case Repeat:
		return n.Min == 0 || p.alwaysMatchesEmpty(n.Subs[0])
	case Concat, Group:
		return !slices.ContainsFunc(n.Subs, func(sub *Node) bool { return !p.alwaysMatchesEmpty(sub) })
	}
	return false
}

// hasLoop reports whether n, as written, has a repeat that runs in a loop.
func (p *parser) hasLoop(n *Node) bool {
	p.meter.Work(1)
	switch {
	case n.Form == PossessiveRepeat:
		return p.hasLoop(n.Written.Subs[0])
	case n.Written != nil:
		return p.hasLoop(n.Written)
	case isAssertion(n):
		return false
	case n.Kind == Repeat && (n.Min != 0 || n.Max != 1) && n.Subs[0].HasChoice():
		return true
	}
	return slices.ContainsFunc(n.Subs, p.hasLoop)
}
