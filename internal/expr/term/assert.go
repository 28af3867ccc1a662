package term

import "github.com/rxalg/rxalg/algebra/symbols"

// A Test is what an anchor asks of the symbols on either side of a position,
// each of which is inside or outside the anchor's set. Four bits are its truth
// table, and two say whether the ends of the text count as inside.
type Test uint8

const (
	outOut Test = 1 << iota
	outIn
	inOut
	inIn
	startIsIn
	endIsIn
)

// The tests of the usual anchors. With the empty set for line ends, LineStart
// and LineEnd are the start and end of the text.
const (
	LineStart       = inOut | inIn | startIsIn
	LineEnd         = outIn | inIn | endIsIn
	WordStart       = outIn
	WordEnd         = inOut
	WordBoundary    = outIn | inOut
	NotWordBoundary = outOut | inIn
)

// Holds reports the test's verdict between two symbols.
func (test Test) Holds(beforeIn, afterIn bool) bool {
	bit := outOut
	if beforeIn {
		bit <<= 2
	}
	if afterIn {
		bit <<= 1
	}
	return test&bit != 0
}

// StartIsIn reports whether the start of the text counts as a symbol of the set.
func (test Test) StartIsIn() bool { return test&startIsIn != 0 }

// EndIsIn reports whether the end of the text counts as a symbol of the set.
func (test Test) EndIsIn() bool { return test&endIsIn != 0 }

// LooksBehind reports whether the verdict depends on the symbol before.
func (test Test) LooksBehind() bool { return test&(outOut|outIn) != test>>2&(outOut|outIn) }

// After returns the test for what remains of a text once a symbol is cut from
// its start: the new start stands for that symbol.
func (test Test) After(symbolIn bool) Test {
	if symbolIn {
		return test | startIsIn
	}
	return test &^ startIsIn
}

// Anchor returns the assertion that test holds of set, an OpSet node or Empty.
func (t *Table) Anchor(test Test, set ID) ID {
	if set == Empty && !test.StartIsIn() && !test.EndIsIn() {
		if test.Holds(false, false) {
			return Epsilon
		}
		return Empty
	}
	n := node{op: OpAnchor, a: uint32(set), b: uint32(test), flags: asserts}
	if test.LooksBehind() {
		n.flags |= looksBehind
	}
	if test.Holds(test.StartIsIn(), test.EndIsIn()) {
		n.flags |= nullable
	}
	return t.add(n)
}

// AnchorOf returns the arguments that made an OpAnchor node.
func (t *Table) AnchorOf(e ID) (test Test, set ID) { return Test(t.nodes[e].b), ID(t.nodes[e].a) }

// IsTextStart reports whether e is \A.
func (t *Table) IsTextStart(e ID) bool { return t.isTextEdge(e, LineStart) }

// IsTextEnd reports whether e is \z.
func (t *Table) IsTextEnd(e ID) bool { return t.isTextEdge(e, LineEnd) }

func (t *Table) isTextEdge(e ID, want Test) bool {
	test, set := t.AnchorOf(e)
	return t.Op(e) == OpAnchor && test == want && set == Empty
}

// Newline is the set that line anchors test in most syntaxes.
var Newline = symbols.Of("\n")

// Ahead returns the assertion that the whole rest of the text matches e.
func (t *Table) Ahead(e ID) ID { return t.around(OpAhead, e, asserts) }

// Behind returns the assertion that the whole text so far matches e.
func (t *Table) Behind(e ID) ID { return t.around(OpBehind, e, asserts|looksBehind) }

func (t *Table) around(op Op, e ID, own flags) ID {
	switch e {
	case Empty:
		return Empty
	case t.all:
		return Epsilon
	}
	return t.add(node{op: op, a: uint32(e), flags: t.nodes[e].flags | own})
}

// Lookahead returns (?=e), or (?!e) if negated.
func (t *Table) Lookahead(e ID, negated bool) ID {
	factors := t.AppendFactors(nil, e)
	switch last := len(factors) - 1; {
	case last >= 0 && t.IsTextEnd(factors[last]):
		factors = factors[:last]
	case last < 0 || factors[last] != t.all:
		factors = append(factors, t.all)
	}
	return t.Ahead(t.negateIf(negated, t.Sequence(factors...)))
}

// Lookbehind returns (?<=e), or (?<!e) if negated.
func (t *Table) Lookbehind(e ID, negated bool) ID {
	if head, tail := t.Split(e); t.IsTextStart(head) {
		e = tail
	} else if head != t.all {
		e = t.Concat(t.all, e)
	}
	return t.Behind(t.negateIf(negated, e))
}

func (t *Table) negateIf(negated bool, e ID) ID {
	if negated {
		return t.Not(e)
	}
	return e
}
