package algebra

import (
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// An Expr is an immutable expression of some Store. It is small and comparable:
// pass it by value, and use it as a map key. The zero Expr means ∅.
type Expr term.Ref

// An Op is the outermost operator of an expression. Later releases may add some.
type Op uint8

// The operators.
const (
	OpEmpty      Op = iota // ∅
	OpEpsilon              // ε
	OpSymbols              // one symbol of Symbols
	OpConcat               // two or more Operands in order
	OpUnion                // two or more Operands
	OpIntersect            // two or more Operands
	OpComplement           // one operand
	OpRepeat               // one operand and its Counts; a star is {0,Unbounded}
	OpAnchor               // a test of the symbols on either side of a position
	OpAhead                // holds where its operand matches the whole rest of the text
	OpBehind               // holds where its operand matches the whole text so far
	OpState                // the words that an automaton accepts from one of its states; no Operands
)

func (e Expr) open() (*term.Table, term.ID) { return term.Ref(e).Open() }

// Store returns the Store that made e.
func (e Expr) Store() *Store {
	t, _ := e.open()
	return (*Store)(t)
}

// Nullable reports whether e matches the empty text: whether ν(e) is ε, not ∅.
func (e Expr) Nullable() bool {
	t, id := e.open()
	return t.Nullable(id)
}

// Op returns the outermost operator of e.
func (e Expr) Op() Op {
	t, id := e.open()
	return Op(t.Op(id)) // the two lists are in the same order
}

// Operands returns the operands of e. None of a concatenation, union or
// intersection has that same operator.
func (e Expr) Operands() []Expr {
	t, id := e.open()
	var ids []term.ID
	switch t.Op(id) {
	case term.OpAnchor:
	case term.OpConcat:
		ids = t.AppendFactors(nil, id)
	default:
		ids = t.AppendChildren(nil, id)
	}
	operands := make([]Expr, len(ids))
	for i, operand := range ids {
		operands[i] = Expr(t.Ref(operand))
	}
	return operands
}

// Symbols returns the set of an OpSymbols expression, and the empty set for any other.
func (e Expr) Symbols() symbols.Set {
	t, id := e.open()
	if t.Op(id) != term.OpSet {
		return symbols.Set{}
	}
	return t.Symbols(id)
}

// Counts returns the counts of an OpRepeat expression, and 1, 1 for any other.
func (e Expr) Counts() (lo, hi int) {
	t, id := e.open()
	_, least, most := t.Counted(id)
	if most == term.Unbounded {
		return int(least), Unbounded
	}
	return int(least), int(most)
}
