// Package syntax reads patterns into trees that keep how they were written:
// groups, lazy repeats and the place of every part. Lower turns a tree into an
// expression, which keeps only what it means.
package syntax

import (
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A Kind is the operator at a Node.
type Kind uint8

// The kinds of Node.
const (
	Literal    Kind = iota // the symbols of Text in order
	Class                  // one symbol of Set
	Concat                 // Subs in order; ε if there are none
	Alternate              // any of Subs
	Intersect              // all of Subs
	Complement             // not Subs[0]
	Repeat                 // Subs[0], from Min to Max times
	Group                  // Subs[0], captured as group Index
	Anchor                 // Test, of the symbols in Set
	Lookahead              // Subs[0] matches from here, or does not if Negated
	Lookbehind             // likewise, up to here
)

// A Form names the construct that a Node was written as, where its Kind does not
// show that. The Kind and Subs give the whole meaning, so only a printer needs it.
type Form uint8

// The forms of Node.
const (
	AsItsKind        Form = iota
	PlainGroup            // (?:…) or (?i:…): a Concat of the body alone
	BranchReset           // (?|…), likewise
	AtomicGroup           // (?>…), whose body is Written
	PossessiveRepeat      // such as a*+, for which Written is the greedy Repeat
	LineBreak             // \R
	EndOrLastNewline      // \Z, or a $ that also holds before a last line end
	LineStart             // ^ under the flag m, if one Anchor cannot say it
	LineEnd               // $ under the flag m, likewise
	WordBoundary          // \b, likewise
	NotWordBoundary       // \B, likewise
	// SearchStart is \G, or the flag A or y, which takes no room in the pattern. It
	// is an Anchor at the start of the text, but in a find-all it holds where the
	// last match ended.
	SearchStart
)

// A Node is part of a pattern. Flags such as (?i) have been applied to it.
type Node struct {
	Kind       Kind
	Form       Form
	modes      modes
	Test       term.Test
	Lazy       bool
	Negated    bool
	Min, Max   uint32 // Max may be term.Unbounded
	Index      int
	Start, End int // byte offsets in the pattern
	Text       string
	Set        symbols.Set
	Subs       []*Node
	// Written is the operand of an AtomicGroup or a PossessiveRepeat, without the
	// guards that Subs has. The two may share nodes.
	Written *Node
}

// IgnoresCase reports whether n was read under the flag i.
func (n *Node) IgnoresCase() bool { return n.modes&foldCase != 0 }

// MultiLine reports whether n was read under the flag m.
func (n *Node) MultiLine() bool { return n.modes&multiLine != 0 }

// DotAll reports whether n was read under the flag s.
func (n *Node) DotAll() bool { return n.modes&dotAll != 0 }

// UnicodeClasses reports whether n was read where \d, \w and \s reach beyond ASCII.
func (n *Node) UnicodeClasses() bool { return n.modes&unicodeClasses != 0 }

// as records the construct that n was written as, and returns n.
func (n *Node) as(form Form) *Node {
	n.Form = form
	return n
}

// nodeBytes is what a Node costs a meter, with its place in its parent.
const nodeBytes = 128

// A Tree is a parsed pattern.
type Tree struct {
	Pattern string
	Dialect *Dialect
	// Delimited says that the pattern is written as /…/Flags.
	Delimited bool
	Flags     string
	Root      *Node
	// Groups names the capture groups from index 1 on, with "" for a group
	// without a name. Groups[0] stands for the whole match.
	Groups []string
	// Mentioned is the symbols written out in a pattern whose dialect takes its
	// alphabet from them.
	Mentioned symbols.Set
	// Intersections lists the Intersect nodes, inner ones first.
	Intersections []*Node
	// NamedSets lists each use of a name such as \d, \p{L} or [:alpha:], in order.
	NamedSets []NamedSet
	Notes     []Note
	// ByCodeUnit says that the engine steps through a text by UTF-16 code units.
	ByCodeUnit bool
	// LookbehindByUnit says that a Java lookbehind counts UTF-16 code units, and that
	// this matters. It would count symbols if one above U+FFFF followed in the pattern.
	LookbehindByUnit bool
	// Units says that the nodes match UTF-16 code units, spelled as by CodeUnits,
	// and that this can matter. Lower turns them back into whole symbols.
	Units bool
	// Searched, set by the caller, says that a match may be any part of a text. It
	// can then begin or end between two units, and Lower counts that symbol in.
	Searched bool

	typeset bool // see isTypesetMath
}

// A NamedSet is a place where a pattern names a set, in a class or outside one.
type NamedSet struct {
	Start, End int
	Set        symbols.Set
}

// A Note points at text that is valid, and may not mean what was meant.
type Note struct {
	Start, End int
	Text       string
}
