package syntax

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// Parse reads pattern in dialect d. word is the set that \b tests, where the
// dialect has none of its own. The error is an *Error, or comes from m.
func Parse(m *meter.Meter, pattern string, d *Dialect, word symbols.Set) (tree *Tree, err error) {
	defer meter.Catch(&err)
	s := scanner{pattern: pattern, modes: d.modes, meter: m, word: d.WordSymbols(word), tree: &Tree{Pattern: pattern, Dialect: d, Groups: []string{""}}}
	s.requireUTF8()
	if d.read != nil {
		s.tree.Root = d.read(&s)
	} else {
		s.tree.Root = (&parser{scanner: s, grammar: &d.grammar, dialect: d}).parse()
	}
	return s.tree, nil
}

// A scanner is what the parsers share: a place in the pattern, the tree
// under way, and failure, which unwinds to Parse.
type scanner struct {
	pattern string // without a closing /flags
	pos     int
	depth   int
	modes   modes
	word    symbols.Set
	tree    *Tree
	meter   *meter.Meter
	slab    []Node
	places  []*Node // room for Subs
}

func (s *scanner) requireUTF8() {
	if utf8.ValidString(s.pattern) {
		return
	}
	for i := 0; ; {
		r, size := utf8.DecodeRuneInString(s.pattern[i:])
		if r == utf8.RuneError && size == 1 {
			s.failAt(i, i+1, "invalid UTF-8", `Convert the pattern to UTF-8, or write the symbol as an escape such as \xE9.`)
		}
		i += size
	}
}

func (s *scanner) atEnd() bool { return s.pos == len(s.pattern) }

func (s *scanner) rest() string { return s.pattern[s.pos:] }

func (s *scanner) lookingAt(prefix string) bool { return strings.HasPrefix(s.rest(), prefix) }

func (s *scanner) take(prefix string) bool {
	if !s.lookingAt(prefix) {
		return false
	}
	s.pos += len(prefix)
	return true
}

// endOfPattern is what peek and next return past the last symbol.
const endOfPattern = -1

func (s *scanner) peek() rune {
	if s.atEnd() {
		return endOfPattern
	}
	if c := s.pattern[s.pos]; c < utf8.RuneSelf {
		return rune(c)
	}
	r, _ := utf8.DecodeRuneInString(s.rest())
	return r
}

func (s *scanner) next() rune {
	r := s.peek()
	if r != endOfPattern {
		s.pos += utf8.RuneLen(r)
	}
	return r
}

// node returns a new node that spans from start to here.
func (s *scanner) node(kind Kind, start int, subs ...*Node) *Node {
	if len(s.slab) == 0 {
		size := min(len(s.rest())/4+4, 256)
		s.meter.Charge(size * nodeBytes)
		s.meter.Work(size)
		s.slab = meter.Uncharged[Node](s.meter, size)
	}
	n := &s.slab[0]
	s.slab = s.slab[1:]
	n.Kind, n.Start, n.End, n.Subs, n.modes = kind, start, s.pos, s.copyOf(subs), s.modes
	return n
}

// copyOf lets the caller keep subs on its stack. The nodes were charged for their places.
func (s *scanner) copyOf(subs []*Node) []*Node {
	if len(subs) == 0 {
		return nil
	}
	if len(s.places) < len(subs) {
		s.places = meter.Uncharged[*Node](s.meter, max(len(subs), len(s.slab)))
	}
	places := s.places[:len(subs):len(subs)]
	s.places = s.places[len(subs):]
	copy(places, subs)
	return places
}

// joined returns a node of the given kind over subs, or the only one of them.
func (s *scanner) joined(kind Kind, start int, subs []*Node) *Node {
	if len(subs) == 1 {
		return subs[0]
	}
	n := s.node(kind, start, subs...)
	if kind == Intersect {
		s.tree.Intersections = append(s.tree.Intersections, n)
	}
	return n
}

func (s *scanner) literal(start int, text string) *Node {
	n := s.node(Literal, start)
	n.Text = text
	return n
}

func (s *scanner) class(start int, set symbols.Set) *Node {
	n := s.node(Class, start)
	n.Set = set
	return n
}

func (s *scanner) anchor(start int, a AnchorName) *Node {
	n := s.node(Anchor, start)
	n.Test, n.Set = a.Test, a.Symbols(s.word)
	if a.Text == `\G` {
		n.Form = SearchStart
	}
	return n
}

// named records that the text from start to here names set, and returns set.
func (s *scanner) named(start int, set symbols.Set) symbols.Set {
	const namedSetBytes = 40
	s.meter.Charge(namedSetBytes)
	s.tree.NamedSets = append(s.tree.NamedSets, NamedSet{start, s.pos, set})
	return set
}

// lookaround reads what follows the ( of a lookaround, if that is what it opens.
func (s *scanner) lookaround() (kind Kind, negated, ok bool) {
	switch {
	case s.take("?="):
		return Lookahead, false, true
	case s.take("?!"):
		return Lookahead, true, true
	case s.take("?<="):
		return Lookbehind, false, true
	case s.take("?<!"):
		return Lookbehind, true, true
	}
	return 0, false, false
}

// descend counts a level of nesting that opened at start.
func (s *scanner) descend(start int) {
	s.depth++
	if s.depth > limit.Nesting {
		s.failLimit(start, limit.OnNesting, limit.Nesting)
	}
}

// closeGroup reads the ) of the group that opened at start.
func (s *scanner) closeGroup(start int) {
	if !s.take(")") {
		s.failAt(start, start+1, "this ( is never closed", `Add a ), or write \( for the symbol.`)
	}
	s.depth--
}

// requireEnd fails on what stopped the outermost expression early.
func (s *scanner) requireEnd() {
	if !s.atEnd() {
		s.failAt(s.pos, s.pos+1, "this ) closes nothing", `Remove it, or write \) for the symbol.`)
	}
}

// note points out text that is read in a way that may surprise, once for each way.
func (s *scanner) note(start, end int, text string) {
	if !slices.ContainsFunc(s.tree.Notes, func(n Note) bool { return n.Text == text }) {
		s.tree.Notes = append(s.tree.Notes, Note{start, end, text})
	}
}

// fail reports a fault in the text from start to here.
func (s *scanner) fail(start int, cause, fix string) { s.failAt(start, s.pos, cause, fix) }

func (s *scanner) failAt(start, end int, cause, fix string) {
	meter.Fail(&Error{Pattern: s.tree.Pattern, Start: start, End: end, Cause: cause, Fix: fix})
}

func (s *scanner) unsupported(start int, cause, fix string) {
	meter.Fail(&Error{Pattern: s.tree.Pattern, Start: start, End: s.pos, Cause: cause, Fix: fix, Unsupported: true})
}

func (s *scanner) failLimit(start int, kind limit.Kind, bound int64) {
	err := &limit.Error{Kind: kind, Limit: bound}
	meter.Fail(&Error{Pattern: s.tree.Pattern, Start: start, End: s.pos, Cause: err.Error(), Limit: err})
}
