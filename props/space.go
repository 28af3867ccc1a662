package props

import (
	"cmp"
	"slices"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/symbols"
)

// A Space is the range of cases to draw from. A field that is zero or less takes
// its default, so Space{} is the usual choice.
//
// Its generators take their sizes from it, and ignore gopter's MinSize and MaxSize.
type Space struct {
	Alphabet   string    // the symbols, in any order; "ab" by default
	Operators  Operators // what trees are built with; Extended by default
	Size       int       // the most nodes in a tree; 10 by default
	WordLength int       // the most symbols in a word; 6 by default
	States     int       // the most states in a DFA or an NFA; 6 by default
}

// Operators is a set of operators, joined with |. ∅, ε and single symbols are
// always in use.
type Operators uint

// The operators.
const (
	UseUnion      Operators = 1 << iota // r+s
	UseConcat                           // rs
	UseStar                             // r*
	UseSets                             // [ab] and Σ
	UseCounts                           // r{2,3} and r{2,}
	UseIntersect                        // r×s
	UseComplement                       // ¬r

	// Kleene is the operators that define the regular languages.
	Kleene = UseUnion | UseConcat | UseStar
	// Practical is the operators that nearly every regex engine has.
	Practical = Kleene | UseSets | UseCounts
	// Extended adds the Boolean operators.
	Extended = Practical | UseIntersect | UseComplement
)

// withDefaults also sorts the alphabet and drops its repeats.
func (s Space) withDefaults() Space {
	return Space{
		Alphabet:   string(slices.Collect(symbols.Of(cmp.Or(s.Alphabet, "ab")).Symbols())),
		Operators:  cmp.Or(s.Operators, Extended),
		Size:       cmp.Or(max(s.Size, 0), 10),
		WordLength: cmp.Or(max(s.WordLength, 0), 6),
		States:     cmp.Or(max(s.States, 0), 6),
	}
}

// NewStore returns an empty Store over the alphabet of s, for Tree.Expr.
func (s Space) NewStore() *algebra.Store {
	return algebra.NewStore(algebra.WithAlphabet(symbols.Of(s.withDefaults().Alphabet)))
}

// allows reports whether t keeps to the operators of s.
func (s Space) allows(t Tree) bool { return t.operators()&^s.Operators == 0 }

// operators returns those that t uses.
func (t Tree) operators() Operators {
	var used Operators
	switch op := t.Op(); {
	case op == algebra.OpUnion:
		used = UseUnion
	case op == algebra.OpConcat:
		used = UseConcat
	case op == algebra.OpIntersect:
		used = UseIntersect
	case op == algebra.OpComplement:
		used = UseComplement
	case t.isStar():
		used = UseStar
	case op == algebra.OpRepeat:
		used = UseCounts
	case t.Symbols().Len() > 1:
		used = UseSets
	}
	for _, operand := range t.Operands() {
		used |= operand.operators()
	}
	return used
}
