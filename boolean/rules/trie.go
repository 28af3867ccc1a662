package rules

import (
	"cmp"
	"slices"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A state is one of a trie's. The start is 0.
type state = uint32

// A trie is an NFA for many outlines, in which those that begin with the same
// factors share states. A walk thus meets only the rules that fit so far. It does
// not change once built.
type trie struct {
	table    *term.Table // of the outlines
	outlines [][]term.ID // by rule
	// edges is sorted by source and then by least symbol. Those of one state are
	// an interval tree, with its root in the middle.
	edges     []edge
	firstEdge []uint32 // by state, and one more
}

// A label is a set of symbols, with its least and greatest.
type label struct {
	lo, hi rune
	set    term.ID // needed only if lo < hi
}

// The labels that are no symbols.
var (
	atBoundary = label{lo: -1, hi: -1}
	silent     = label{lo: -2, hi: -2} // an ε-move
	ruleEnd    = label{lo: -3, hi: -3} // the target is a rule, whose outline ends at the source
)

type edge struct {
	from, to state
	label
	treeHi rune // the greatest hi in the subtree of this edge
}

// labelOf returns the label for a set or the boundary.
func (t *trie) labelOf(e term.ID) label {
	if t.table.Op(e) == term.OpAnchor {
		return atBoundary
	}
	l := label{lo: t.table.Symbols(e).Min(), set: e}
	for r := range t.table.Symbols(e).Ranges() {
		l.hi = r.Hi
	}
	return l
}

// newTrie returns a trie of the rules.
func newTrie(m *meter.Meter, o *outliner, rules []term.ID) *trie {
	t := &trie{table: o.to, outlines: meter.Make[[]term.ID](m, len(rules))}
	b := trieBuilder{trie: t, meter: m, states: 1, children: map[branch]state{}}
	for rule, e := range rules {
		parts := o.ofRule(e)
		t.outlines[rule] = append(meter.Make[term.ID](m, len(parts))[:0], parts...)
		b.link(b.after(0, parts), state(rule), ruleEnd)
	}
	slices.SortFunc(t.edges, func(x, y edge) int { return cmp.Or(cmp.Compare(x.from, y.from), cmp.Compare(x.lo, y.lo)) })
	t.firstEdge = meter.Make[uint32](m, int(b.states)+1)
	for _, e := range t.edges {
		t.firstEdge[e.from+1]++
	}
	for s := range b.states {
		t.firstEdge[s+1] += t.firstEdge[s]
		fillTreeHi(t.edgesOf(s))
	}
	return t
}

func (t *trie) edgesOf(s state) []edge { return t.edges[t.firstEdge[s]:t.firstEdge[s+1]] }

func fillTreeHi(edges []edge) rune {
	if len(edges) == 0 {
		return ruleEnd.hi
	}
	middle := len(edges) / 2
	edges[middle].treeHi = max(edges[middle].hi, fillTreeHi(edges[:middle]), fillTreeHi(edges[middle+1:]))
	return edges[middle].treeHi
}

// appendTargets appends the targets of the edges whose labels share a symbol with l.
func (t *trie) appendTargets(targets []state, edges []edge, l label) []state {
	for len(edges) > 0 {
		middle := len(edges) / 2
		e := &edges[middle]
		if e.treeHi < l.lo {
			break
		}
		targets = t.appendTargets(targets, edges[:middle], l)
		if e.lo > l.hi {
			break
		}
		if e.hi >= l.lo && t.meet(e.label, l) {
			targets = append(targets, e.to)
		}
		edges = edges[middle+1:]
	}
	return targets
}

// meet reports whether two labels whose intervals overlap share a symbol.
func (t *trie) meet(a, b label) bool {
	switch {
	case a.lo == b.lo || a.hi == b.hi:
		return true
	case a.lo == a.hi:
		return t.table.Symbols(b.set).Contains(a.lo)
	case b.lo == b.hi:
		return t.table.Symbols(a.set).Contains(b.lo)
	}
	return !t.table.Symbols(a.set).Intersect(t.table.Symbols(b.set)).IsEmpty()
}

// A trieBuilder keeps this invariant: the texts that lead to a state are those of
// the factors on the way to it. Edges that leave a state do not change that, so
// any outline may share it.
type trieBuilder struct {
	*trie
	meter    *meter.Meter
	states   state
	children map[branch]state
}

type branch struct {
	from   state
	factor term.ID
}

func (b *trieBuilder) link(from, to state, l label) {
	b.meter.Work(1)
	b.edges = meter.Append(b.meter, b.edges, edge{from: from, to: to, label: l})
}

// after returns the state that the factors lead to from s.
func (b *trieBuilder) after(s state, factors []term.ID) state {
	for _, factor := range factors {
		child, known := b.children[branch{s, factor}]
		if !known {
			child = b.addChild(s, factor)
		}
		s = child
	}
	return s
}

func (b *trieBuilder) addChild(parent state, factor term.ID) state {
	t, child := b.table, b.states
	b.meter.Charge(term.MapEntryBytes)
	b.states, b.children[branch{parent, factor}] = child+1, child
	switch t.Op(factor) {
	case term.OpSet, term.OpAnchor:
		b.link(parent, child, b.labelOf(factor))
	case term.OpRepeat:
		b.link(parent, child, silent)
		b.link(child, child, b.labelOf(t.Body(factor)))
	default:
		for _, alternative := range t.AppendAlternatives(nil, factor) {
			b.link(b.after(parent, t.AppendFactors(nil, alternative)), child, silent)
		}
	}
	return child
}
