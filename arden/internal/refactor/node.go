package refactor

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A node is never changed once made. Here it is in a normal form: a literal is a
// sequence of classes, and a group that does not capture is its body.
type node = syntax.Node

// normal returns n in normal form, without its capture groups unless they are kept.
func normal(n *node, keepGroups bool) *node {
	var subs []*node
	for _, part := range parts(n) {
		subs = append(subs, normal(part, keepGroups))
	}
	switch {
	case n.Form == syntax.PlainGroup, !keepGroups && (is(n, syntax.Group) || n.Form == syntax.BranchReset):
		return subs[0]
	case is(n, syntax.Literal):
		for i, r := range n.Text {
			symbol := class(symbols.Between(r, r))
			if n.End-n.Start == len(n.Text) { // so the printer can keep it as it was written
				symbol.Start, symbol.End = n.Start+i, n.Start+i+utf8.RuneLen(r)
			}
			subs = append(subs, symbol)
		}
		return sequence(subs...)
	case is(n, syntax.Concat):
		return sequence(subs...)
	case is(n, syntax.Alternate):
		return alternation(subs...)
	}
	return withParts(n, subs)
}

// is reports whether n is of a kind, and was written as that.
func is(n *node, kind syntax.Kind) bool { return n.Kind == kind && n.Form == syntax.AsItsKind }

func isEmpty(n *node) bool { return is(n, syntax.Concat) && len(n.Subs) == 0 }

// parts returns the operands of n as it was written. A sign such as \R has none.
func parts(n *node) []*node {
	switch {
	case n.Written != nil:
		return []*node{n.Written}
	case n.Form == syntax.AsItsKind || n.Form == syntax.PlainGroup || n.Form == syntax.BranchReset:
		return n.Subs
	}
	return nil
}

// withParts returns n with other operands.
func withParts(n *node, subs []*node) *node {
	if slices.Equal(parts(n), subs) {
		return n
	}
	switch {
	case is(n, syntax.Concat):
		return sequence(subs...)
	case is(n, syntax.Alternate):
		return alternation(subs...)
	}
	changed := *n
	changed.Start, changed.End, changed.Subs = 0, 0, subs
	if n.Written != nil {
		changed.Written = subs[0]
		if n.Form == syntax.PossessiveRepeat && (!is(subs[0], syntax.Repeat) || subs[0].Lazy) {
			changed.Form = syntax.AtomicGroup
		}
	}
	return &changed
}

func class(set symbols.Set) *node { return &node{Kind: syntax.Class, Set: set} }

func sequence(factors ...*node) *node { return joined(syntax.Concat, factors) }

func alternation(alternatives ...*node) *node { return joined(syntax.Alternate, alternatives) }

func joined(kind syntax.Kind, subs []*node) *node {
	var flat []*node
	for _, sub := range subs {
		flat = append(flat, operands(kind, sub)...)
	}
	if len(flat) == 1 {
		return flat[0]
	}
	return &node{Kind: kind, Subs: flat}
}

// operands reads any node as a sequence, or an alternation, of one or more.
func operands(kind syntax.Kind, n *node) []*node {
	if is(n, kind) {
		return n.Subs
	}
	return []*node{n}
}

func factorsOf(n *node) []*node { return operands(syntax.Concat, n) }

// facts are what the rules need to know of a node.
type facts struct {
	shape             int // the same for nodes that are written alike
	captures, asserts bool
	// The lengths of its matches, in symbols. most may be term.Unbounded.
	least, most uint64
	first       symbols.Set // has the first symbol of every match
}

// hasOneOutcome reports whether every match from one place ends at one place, and
// sets no group. Then it does not matter in which order an engine tries its choices.
func (f *facts) hasOneOutcome() bool {
	return f.least == f.most && f.most < term.Unbounded && !f.captures
}

// excludes reports whether f and other never both match at one place.
func (f *facts) excludes(other *facts) bool {
	return f.least > 0 && other.least > 0 && f.first.Intersect(other.first).IsEmpty()
}

// factsBytes is what a node, its facts and their entries in the maps take.
const factsBytes = 400

// An analysis remembers the facts of nodes.
type analysis struct {
	meter  *meter.Meter
	known  map[*node]*facts
	shapes map[string]int
}

func (a *analysis) of(n *node) *facts {
	if f := a.known[n]; f != nil {
		return f
	}
	a.meter.Work(1 + len(n.Subs))
	a.meter.Charge(factsBytes + 8*len(n.Subs))
	f := a.measure(n)
	var key strings.Builder
	fmt.Fprint(&key, n.Kind, n.Form, n.Test, n.Lazy, n.Negated, n.Min, n.Max, n.Index, n.Text, slices.Collect(n.Set.Ranges()))
	subs := n.Subs
	if n.Written != nil {
		subs = parts(n)
	}
	for _, sub := range subs {
		fmt.Fprint(&key, " ", a.of(sub).shape)
		f.captures, f.asserts = f.captures || a.of(sub).captures, f.asserts || a.of(sub).asserts
	}
	if a.shapes[key.String()] == 0 {
		a.shapes[key.String()] = len(a.shapes) + 1
	}
	f.shape, a.known[n] = a.shapes[key.String()], f
	return f
}

func (a *analysis) alike(x, y *node) bool { return a.of(x).shape == a.of(y).shape }

// measure finds the lengths and first symbols of n. An assertion has neither.
func (a *analysis) measure(n *node) *facts {
	f := &facts{captures: n.Kind == syntax.Group, asserts: n.Kind == syntax.Anchor || n.Kind == syntax.Lookahead || n.Kind == syntax.Lookbehind}
	switch {
	case n.Written != nil:
		*f = *a.of(n.Written)
		f.asserts = true // that no choice tried earlier would have matched
	case n.Kind == syntax.Class:
		f.least, f.most, f.first = 1, 1, n.Set
	case n.Kind == syntax.Literal:
		return a.measure(normal(n, true))
	case n.Kind == syntax.Repeat:
		body := a.of(n.Subs[0])
		f.least, f.most, f.first = body.least*uint64(n.Min), body.most*uint64(n.Max), body.first
	case n.Kind == syntax.Alternate:
		f.least = term.Unbounded
		for _, sub := range n.Subs {
			each := a.of(sub)
			f.least, f.most, f.first = min(f.least, each.least), max(f.most, each.most), f.first.Union(each.first)
		}
	case n.Kind == syntax.Concat || n.Kind == syntax.Group:
		for _, sub := range n.Subs {
			each := a.of(sub)
			if f.least == 0 {
				f.first = f.first.Union(each.first)
			}
			f.least, f.most = f.least+each.least, f.most+each.most
		}
	}
	f.least, f.most = min(f.least, term.Unbounded), min(f.most, term.Unbounded)
	return f
}
