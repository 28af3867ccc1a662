package backtrack

import (
	"slices"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A loop is the program that an engine runs for one iteration of a repeat, with
// its counts written out. It leads from start to end.
type loop struct {
	*finder
	nodes  []node
	start  int32
	tested []symbols.Set // the sets that assertions ask about
	// once says that no iteration follows, as for a whole pattern.
	once bool
	// hasLookaround says that some node is of that kind.
	hasLookaround bool
	labels        map[*syntax.Node]*label
}

// The nodes that every loop has.
const (
	end  int32 = iota // of the iteration
	dead              // leads nowhere
)

type nodeKind uint8

const (
	stop       nodeKind = iota
	read                // a symbol of label, then next
	choose              // next, or else other
	assert              // next, if assertion holds of the symbols on either side
	lookaround          // next, if a lookaround of several symbols holds
)

type node struct {
	kind        nodeKind
	next, other int32
	label       *label
	assertion   *assertion
}

// An assertion is an anchor, or a lookaround of one symbol.
type assertion struct {
	kind    syntax.Kind
	test    term.Test
	negated bool
	set     symbols.Set
}

func (a *assertion) holds(before, after rune) bool {
	switch a.kind {
	case syntax.Lookahead:
		return a.set.Contains(after) != a.negated
	case syntax.Lookbehind:
		return a.set.Contains(before) != a.negated
	}
	return a.test.Holds(a.set.Contains(before), a.set.Contains(after))
}

// A label is a set that is quick to intersect where it is ASCII.
type label struct {
	ascii    [utf8.RuneSelf / 64]uint64
	nonASCII bool
	set      symbols.Set
}

func newLabel(set symbols.Set) *label {
	l := &label{set: set}
	for span := range set.Ranges() {
		for r := span.Lo; r <= min(span.Hi, utf8.RuneSelf-1); r++ {
			l.ascii[r/64] |= 1 << (r % 64)
		}
		if span.Hi >= utf8.RuneSelf {
			l.nonASCII = true
			break
		}
	}
	return l
}

func (l *label) meets(other *label) bool {
	return l.ascii[0]&other.ascii[0] != 0 || l.ascii[1]&other.ascii[1] != 0 ||
		l.nonASCII && other.nonASCII && !l.set.Intersect(other.set).IsEmpty()
}

func (f *finder) newLoop(body *syntax.Node) *loop {
	l := &loop{finder: f, nodes: []node{end: {}, dead: {}}, labels: map[*syntax.Node]*label{}}
	l.start = l.before(body, end)
	return l
}

func (l *loop) add(n node) int32 {
	l.spend(nodeSteps)
	l.nodes = meter.Append(l.meter, l.nodes, n)
	return int32(len(l.nodes) - 1)
}

func (l *loop) either(next, other int32) int32 {
	return l.add(node{kind: choose, next: next, other: other})
}

// before returns the node that matches n and goes on to next.
func (l *loop) before(n *syntax.Node, next int32) int32 {
	if !l.spend(1) {
		return dead
	}
	switch n.Kind {
	case syntax.Literal:
		for _, r := range slices.Backward([]rune(n.Text)) {
			next = l.add(node{kind: read, next: next, label: newLabel(symbols.Between(r, r))})
		}
		return next
	case syntax.Class:
		if l.labels[n] == nil {
			l.labels[n] = newLabel(n.Set)
		}
		return l.add(node{kind: read, next: next, label: l.labels[n]})
	case syntax.Concat, syntax.Group:
		for _, sub := range slices.Backward(n.Subs) {
			next = l.before(sub, next)
		}
		return next
	case syntax.Alternate:
		first := dead
		for _, sub := range slices.Backward(n.Subs) {
			first = l.either(l.before(sub, next), first)
		}
		return first
	case syntax.Repeat:
		return l.repeat(n, next)
	case syntax.Anchor, syntax.Lookahead, syntax.Lookbehind:
		return l.assertion(n, next)
	}
	return dead
}

func (l *loop) repeat(n *syntax.Node, next int32) int32 {
	body, required, first := n.Subs[0], n.Min, next
	if n.Max == term.Unbounded {
		first = l.either(dead, next)
		iteration := l.before(body, first)
		l.nodes[first].next = iteration
		if required > 0 {
			first, required = iteration, required-1
		}
	} else {
		for i := n.Min; i < n.Max && l.stepsLeft >= 0; i++ {
			first = l.either(l.before(body, first), next)
		}
	}
	for ; required > 0 && l.stepsLeft >= 0; required-- {
		first = l.before(body, first)
	}
	return first
}

func (l *loop) assertion(n *syntax.Node, next int32) int32 {
	set, single := n.Set, true
	if n.Kind != syntax.Anchor {
		set, single = oneSymbol(n.Subs[0])
	}
	if !single {
		l.hasLookaround = true
		return l.add(node{kind: lookaround, next: next})
	}
	if !slices.ContainsFunc(l.tested, set.Equal) {
		l.tested = append(l.tested, set)
	}
	l.spend(len(l.tested))
	return l.add(node{kind: assert, next: next, assertion: &assertion{n.Kind, n.Test, n.Negated, set}})
}

// oneSymbol returns the set of a pattern that matches just where one symbol does.
// The parser guards possessive repeats with such lookaheads: a++ is a+(?!a).
func oneSymbol(n *syntax.Node) (symbols.Set, bool) {
	switch {
	case n.Kind == syntax.Class:
		return n.Set, true
	case n.Kind == syntax.Literal && utf8.RuneCountInString(n.Text) == 1:
		return symbols.Of(n.Text), true
	case len(n.Subs) == 1 && (n.Kind == syntax.Concat || n.Kind == syntax.Group || n.Kind == syntax.Repeat && n.Min == 1):
		return oneSymbol(n.Subs[0])
	}
	return symbols.Set{}, false
}

// mayBeEmpty reports that an iteration may read symbols, and may also read none
// without passing an assertion.
func (l *loop) mayBeEmpty() bool {
	w := l.newWalker(func(*node) bool { return false })
	reads, ends := w.follow(nil, l.start)
	return len(reads) > 0 && ends > 0
}
