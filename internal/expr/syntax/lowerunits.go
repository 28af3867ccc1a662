package syntax

import (
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// The two kinds of place in a text of code units.
const (
	between = iota // two symbols, or at an end
	inside         // an astral symbol
)

// paths says which whole symbols a pattern of units passes, for each kind of place
// where it starts and where it ends. A symbol is passed with its first unit, and
// its second only looks back at it. Patterns then compose as matrices do.
type paths [2][2]term.ID

// A unitLowering lowers a tree of code units to an expression over symbols.
type unitLowering struct {
	lowering
	anyAstral term.ID
}

func stay(ifBetween, ifInside term.ID) paths {
	return paths{{ifBetween, term.Empty}, {term.Empty, ifInside}}
}

// whole returns the texts that n matches, or if searched, the parts of a text
// that a match touches.
func (l unitLowering) whole(n *Node, searched bool) term.ID {
	if !searched {
		return l.then(n, stay(term.Epsilon, term.Empty))[between][between]
	}
	m := l.then(n, paths{{term.Epsilon, term.Empty}, {term.Epsilon, term.Empty}})
	return l.entered(m, between)
}

// entered returns the paths of m to a kind of place, from the start of a symbol.
func (l unitLowering) entered(m paths, to int) term.ID {
	return l.either(m[between][to], l.Concat(l.anyAstral, m[inside][to]))
}

// then returns n followed by tail.
func (l unitLowering) then(n *Node, tail paths) paths {
	switch n.Kind {
	case Concat, Group:
		for subs := n.Subs; len(subs) > 0; subs = subs[:len(subs)-1] {
			last := len(subs) - 1
			if last > 0 && isHalf(subs[last-1], firstHigh) && isHalf(subs[last], firstLow) {
				tail = l.product(stay(l.set(paired(subs[last-1].Set, subs[last].Set)), term.Empty), tail)
				subs = subs[:last]
			} else {
				tail = l.then(subs[last], tail)
			}
		}
		return tail
	case Repeat:
		return l.repeat(l.alone(n.Subs[0]), n.Min, n.Max, tail)
	}
	return l.product(l.unit(n), tail)
}

func (l unitLowering) alone(n *Node) paths { return l.then(n, stay(term.Epsilon, term.Epsilon)) }

// isHalf reports whether n is a class of only the surrogates of the kind at first.
func isHalf(n *Node, first rune) bool {
	return n.Kind == Class && n.Set.SubsetOf(symbols.FromRanges(block(first, first+halves-1)))
}

func (l unitLowering) set(set symbols.Set) term.ID {
	l.Meter().Work(halves)
	return l.Set(set)
}

// unit returns the paths of a node that is neither a sequence nor a repeat.
func (l unitLowering) unit(n *Node) paths {
	switch n.Kind {
	case Class:
		second := l.set(paired(symbols.All(), n.Set))
		if second == l.anyAstral {
			second = term.Epsilon
		} else if second != term.Empty {
			second = l.Lookbehind(second, false)
		}
		return paths{{l.Set(n.Set.Minus(astral(n.Set))), l.Set(paired(n.Set, symbols.All()))}, {second, term.Empty}}
	case Alternate:
		branches := make([]paths, len(n.Subs))
		for i, sub := range n.Subs {
			branches[i] = l.alone(sub)
		}
		return l.sum(branches...)
	case Lookahead:
		m := l.then(n.Subs[0], paths{{term.Epsilon, term.Empty}, {term.Epsilon, term.Empty}})
		return stay(l.Lookahead(m[between][between], n.Negated), l.Lookahead(m[inside][between], n.Negated))
	case Lookbehind:
		m := l.alone(n.Subs[0])
		return stay(l.Lookbehind(l.entered(m, between), n.Negated), l.Lookbehind(l.entered(m, inside), n.Negated))
	}
	if n.Kind == Anchor && n.Test.Holds(false, false) { // no anchor's set has a surrogate
		return stay(l.factor(n), term.Epsilon)
	}
	return stay(l.before(n, term.Epsilon), term.Empty)
}

// repeat returns m{lo,hi} followed by tail. A count of units is no count of
// symbols, so it is unrolled, in as many nodes as the count.
func (l unitLowering) repeat(m paths, lo, hi uint32, tail paths) paths {
	switch {
	case m[between][inside] == term.Empty && m[inside][between] == term.Empty:
		return l.product(stay(l.Repeat(m[between][between], lo, hi), l.Repeat(m[inside][inside], lo, hi)), tail)
	case hi == term.Unbounded:
		tail = l.product(l.closure(m, min(lo, 1)), tail)
		lo -= min(lo, 1)
	default:
		end := tail
		for range hi - lo {
			tail = l.sum(end, l.product(m, tail))
		}
	}
	for range lo {
		tail = l.product(m, tail)
	}
	return tail
}

// closure returns m* if lo is 0, and m+ if it is 1.
func (l unitLowering) closure(m paths, lo uint32) paths {
	waiting := l.Star(m[inside][inside])
	enter, leave := l.Concat(m[between][inside], waiting), l.Concat(waiting, m[inside][between])
	loop := l.either(m[between][between], l.Concat(enter, m[inside][between]))
	loops := l.Star(loop)
	return paths{
		{l.Repeat(loop, lo, term.Unbounded), l.Concat(loops, enter)},
		{l.Concat(leave, loops), l.Union(l.Repeat(m[inside][inside], lo, term.Unbounded), l.Sequence(leave, loops, enter))},
	}
}

func (l unitLowering) product(a, b paths) (m paths) {
	l.Meter().Work(8)
	for from := range m {
		for to := range m {
			m[from][to] = l.either(l.Concat(a[from][between], b[between][to]), l.Concat(a[from][inside], b[inside][to]))
		}
	}
	return m
}

func (l unitLowering) sum(terms ...paths) (m paths) {
	cells := make([]term.ID, len(terms))
	for from := range m {
		for to := range m {
			for i, t := range terms {
				cells[i] = t[from][to]
			}
			m[from][to] = l.Union(cells...)
		}
	}
	return m
}

// either is Union, but joins two sets that have one tail, so that a class split
// into its astral part and the rest comes together again, as in .*.
func (l unitLowering) either(a, b term.ID) term.ID {
	headA, tailA := l.Split(a)
	headB, tailB := l.Split(b)
	if tailA == tailB && l.Op(headA) == term.OpSet && l.Op(headB) == term.OpSet {
		return l.Concat(l.Set(l.Symbols(headA).Union(l.Symbols(headB))), tailA)
	}
	return l.Union(a, b)
}
