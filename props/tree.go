package props

import (
	"slices"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
	"github.com/rxalg/rxalg/internal/oracle"
)

// A Tree is a regular expression exactly as it was written: unlike an
// algebra.Expr it is never simplified, so a+a has three nodes. Union,
// intersection and concatenation have two operands each. The zero Tree is ∅.
//
// Trees are written alike exactly when their Strings are equal.
type Tree struct {
	_ [0]func() // == would compare addresses
	n *syntax.Node
}

func (t Tree) node() *syntax.Node {
	if t.n == nil {
		return &syntax.Node{Kind: syntax.Class}
	}
	return t.n
}

// with returns a copy of n that has the given operands.
func with(n syntax.Node, operands ...Tree) Tree {
	n.Subs = make([]*syntax.Node, len(operands))
	for i, operand := range operands {
		n.Subs[i] = operand.node()
	}
	return Tree{n: &n}
}

// fold joins operands two at a time from the left.
func fold(kind syntax.Kind, none Tree, operands []Tree) Tree {
	if len(operands) == 0 {
		return none
	}
	t := operands[0]
	for _, operand := range operands[1:] {
		t = with(syntax.Node{Kind: kind}, t, operand)
	}
	return t
}

// Empty returns ∅, which matches nothing.
func Empty() Tree { return Tree{} }

// Epsilon returns ε, which matches the empty word alone.
func Epsilon() Tree { return with(syntax.Node{Kind: syntax.Concat}) }

// Symbols returns the tree that matches one symbol of set. symbols.All gives Σ.
func Symbols(set symbols.Set) Tree { return with(syntax.Node{Kind: syntax.Class, Set: set}) }

// Word returns the concatenation of the symbols of text.
func Word(text string) Tree {
	var factors []Tree
	for _, c := range text {
		factors = append(factors, Symbols(symbols.Between(c, c)))
	}
	return Concat(factors...)
}

// Union returns the union of the operands, grouped from the left; ∅ for none.
func Union(operands ...Tree) Tree { return fold(syntax.Alternate, Empty(), operands) }

// Intersect returns their intersection, grouped from the left; ¬∅ for none.
func Intersect(operands ...Tree) Tree { return fold(syntax.Intersect, Complement(Empty()), operands) }

// Concat returns their concatenation, grouped from the left; ε for none.
func Concat(operands ...Tree) Tree { return fold(syntax.Concat, Epsilon(), operands) }

// Complement returns ¬t.
func Complement(t Tree) Tree { return with(syntax.Node{Kind: syntax.Complement}, t) }

// Star returns t*.
func Star(t Tree) Tree { return repeat(t, 0, algebra.Unbounded) }

// Repeat returns t{lo,hi}. It takes the counts that algebra.Store.Repeat does.
func Repeat(t Tree, lo, hi int) (Tree, error) {
	store := algebra.NewStore()
	if _, err := store.Repeat(store.Empty(), lo, hi); err != nil {
		return Tree{}, err
	}
	return repeat(t, lo, hi), nil
}

func repeat(t Tree, lo, hi int) Tree {
	n := syntax.Node{Kind: syntax.Repeat, Min: uint32(lo), Max: term.Unbounded}
	if hi != algebra.Unbounded {
		n.Max = uint32(hi)
	}
	return with(n, t)
}

// Op returns the outermost operator of t, which is never an assertion.
func (t Tree) Op() algebra.Op {
	switch n := t.node(); {
	case n.Kind == syntax.Alternate:
		return algebra.OpUnion
	case n.Kind == syntax.Intersect:
		return algebra.OpIntersect
	case n.Kind == syntax.Complement:
		return algebra.OpComplement
	case n.Kind == syntax.Repeat:
		return algebra.OpRepeat
	case len(n.Subs) > 0:
		return algebra.OpConcat
	case n.Kind == syntax.Concat:
		return algebra.OpEpsilon
	case n.Set.IsEmpty():
		return algebra.OpEmpty
	}
	return algebra.OpSymbols
}

// Operands returns the operands of t: none, one or two.
func (t Tree) Operands() []Tree {
	operands := make([]Tree, len(t.node().Subs))
	for i, sub := range t.node().Subs {
		operands[i] = Tree{n: sub}
	}
	return operands
}

// Symbols returns the set of an OpSymbols tree, and the empty set for any other.
func (t Tree) Symbols() symbols.Set { return t.node().Set }

// Counts returns the counts of an OpRepeat tree, and 1, 1 for any other.
func (t Tree) Counts() (lo, hi int) {
	switch n := t.node(); {
	case n.Kind != syntax.Repeat:
		return 1, 1
	case n.Max == term.Unbounded:
		return int(n.Min), algebra.Unbounded
	default:
		return int(n.Min), int(n.Max)
	}
}

func (t Tree) isStar() bool {
	lo, hi := t.Counts()
	return lo == 0 && hi == algebra.Unbounded
}

// Size returns the number of nodes in t.
func (t Tree) Size() int {
	size := 1
	for _, operand := range t.Operands() {
		size += operand.Size()
	}
	return size
}

// Matches reports whether t matches the whole of word, by the definitions of the
// operators. It is slow on purpose: up to the fourth power of the word's length.
func (t Tree) Matches(word string) bool { return oracle.Matches(t.node(), word) }

// Expr builds t with the constructors of store.
func (t Tree) Expr(store *algebra.Store) algebra.Expr {
	var operands []algebra.Expr
	for _, operand := range t.Operands() {
		operands = append(operands, operand.Expr(store))
	}
	switch t.Op() {
	case algebra.OpEpsilon, algebra.OpConcat:
		return store.Concat(operands...)
	case algebra.OpUnion:
		return store.Union(operands...)
	case algebra.OpIntersect:
		return store.Intersect(operands...)
	case algebra.OpComplement:
		return store.Complement(operands[0])
	case algebra.OpRepeat:
		lo, hi := t.Counts()
		e, _ := store.Repeat(operands[0], lo, hi) // Repeat has checked the counts
		return e
	}
	return store.Symbols(t.Symbols())
}

// mapOperands returns t with f of each operand in its place.
func (t Tree) mapOperands(f func(Tree) Tree) Tree {
	operands := t.Operands()
	for i, operand := range operands {
		operands[i] = f(operand)
	}
	return with(*t.node(), operands...)
}

// variants returns each tree that comes of putting, in place of one subtree of t,
// one of the replacements for it. Those nearer the root come first.
func (t Tree) variants(replacements func(Tree) []Tree) []Tree {
	all, operands := replacements(t), t.Operands()
	for i, operand := range operands {
		for _, variant := range operand.variants(replacements) {
			changed := slices.Clone(operands)
			changed[i] = variant
			all = append(all, with(*t.node(), changed...))
		}
	}
	return all
}
