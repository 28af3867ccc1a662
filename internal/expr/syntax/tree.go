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

// A Node is part of a pattern. Flags such as (?i) have been applied to it.
type Node struct {
	Kind       Kind
	Test       term.Test
	Lazy       bool
	Negated    bool
	Min, Max   uint32 // Max may be term.Unbounded
	Index      int
	Start, End int // byte offsets in the pattern
	Text       string
	Set        symbols.Set
	Subs       []*Node
}

// nodeBytes is what a Node costs a meter, with its place in its parent.
const nodeBytes = 128

// A Tree is a parsed pattern.
type Tree struct {
	Pattern string
	Root    *Node
	// Groups names the capture groups from index 1 on, with "" for a group
	// without a name. Groups[0] stands for the whole match.
	Groups []string
	// Mentioned is the symbols written out in a pattern whose dialect takes its
	// alphabet from them.
	Mentioned symbols.Set
	// Intersections lists the Intersect nodes, inner ones first.
	Intersections []*Node
	Notes         []Note
	// Units says that the nodes match UTF-16 code units, spelled as by CodeUnits,
	// and that this can matter. Lower turns them back into whole symbols.
	Units bool
	// Searched, set by the caller, says that a match may be any part of a text. It
	// can then begin or end between two units, and Lower counts that symbol in.
	Searched bool
}

// A Note points at text that is valid, and may not mean what was meant.
type Note struct {
	Start, End int
	Text       string
}
