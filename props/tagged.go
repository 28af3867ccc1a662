package props

import (
	"math/rand"
	"slices"

	"github.com/leanovate/gopter"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/derive/tagged"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// A TaggedTree is a Tree with pairs of tags around some of its parts, numbered in
// the order in which they open. The zero TaggedTree is ∅.
type TaggedTree struct {
	tree  Tree // with a Group node for each pair
	pairs int
}

// TaggedTrees returns a generator of TaggedTree values, whose pairs come on top of
// s.Size nodes. They shrink as trees do, and by losing pairs.
func (s Space) TaggedTrees() gopter.Gen {
	s = s.withDefaults()
	return generator(func(random *rand.Rand) TaggedTree {
		return numbered(sprinkled(random, s.drawTree(random)))
	}, func(t TaggedTree) (smaller []TaggedTree) {
		for _, variant := range t.tree.variants(s.simpler) {
			if candidate := numbered(variant); s.allows(candidate.Untagged()) {
				smaller = append(smaller, candidate)
			}
		}
		return smaller
	})
}

func paired(t Tree, lazy bool) Tree { return with(syntax.Node{Kind: syntax.Group, Lazy: lazy}, t) }

func (t Tree) isPair() bool { return t.node().Kind == syntax.Group }

// sprinkled puts a pair around every third part of t, and makes a quarter of them lazy.
func sprinkled(random *rand.Rand, t Tree) Tree {
	t = t.mapOperands(func(operand Tree) Tree { return sprinkled(random, operand) })
	if random.Intn(3) == 0 {
		return paired(t, random.Intn(4) == 0)
	}
	return t
}

func numbered(t Tree) (result TaggedTree) {
	var number func(t Tree) Tree
	number = func(t Tree) Tree {
		if op := t.Op(); op == algebra.OpIntersect || op == algebra.OpComplement {
			return TaggedTree{tree: t}.Untagged()
		}
		if !t.isPair() {
			return t.mapOperands(number)
		}
		result.pairs++
		n := *t.node()
		n.Index = result.pairs
		body := number(t.Operands()[0])
		n.Lazy = n.Lazy || body.node().Lazy // as with ((a*?)) in a pattern
		return with(n, body)
	}
	result.tree = number(t)
	return result
}

// Untagged returns t without its tags.
func (t TaggedTree) Untagged() Tree {
	if t.tree.isPair() {
		return TaggedTree{tree: t.tree.Operands()[0]}.Untagged()
	}
	return t.tree.mapOperands(func(operand Tree) Tree { return TaggedTree{tree: operand}.Untagged() })
}

// Expr builds t with the constructors of store.
func (t TaggedTree) Expr(store *tagged.Store) tagged.Expr {
	var operands []tagged.Expr
	for _, operand := range t.tree.Operands() {
		operands = append(operands, TaggedTree{tree: operand}.Expr(store))
	}
	switch n, op := t.tree.node(), t.tree.Op(); {
	case t.tree.isPair() && n.Lazy:
		return store.LazyPair(uint16(n.Index-1), operands[0])
	case t.tree.isPair():
		return store.Pair(uint16(n.Index-1), operands[0])
	case op == algebra.OpConcat:
		return store.Concat(operands...)
	case op == algebra.OpUnion:
		return store.Union(operands...)
	case op == algebra.OpRepeat:
		lo, hi := t.tree.Counts()
		e, _ := store.Repeat(operands[0], lo, hi) // the counts have been checked
		return e
	}
	return store.Plain(t.tree.Expr(store.Concat().Untagged().Store()))
}

// String returns the Expr of t in the paper's notation.
func (t TaggedTree) String() string { return t.Expr(tagged.NewStore(algebra.NewStore())).String() }

// A way is the pairs passed in one match of ε, a bit for each.
type way uint64

// emptyWays returns the ways for t to match ε. A repeat takes one iteration if it
// can, as τ does. unique is false if some part of t has two.
func emptyWays(t Tree) (ways []way, unique bool) {
	if op := t.Op(); op != algebra.OpConcat && op != algebra.OpUnion && op != algebra.OpRepeat {
		if t.Matches("") {
			ways = []way{0}
		}
		return ways, true
	}
	unique = true
	if t.Op() == algebra.OpConcat {
		ways = []way{0}
	}
	if t.isPair() {
		ways[0] = 1 << (t.node().Index - 1)
	}
	for _, operand := range t.Operands() {
		own, ok := emptyWays(operand)
		unique = unique && ok
		if t.Op() != algebra.OpConcat {
			ways = append(ways, own...)
		} else {
			ways = joinedWays(ways, own)
		}
	}
	if lo, hi := t.Counts(); hi == 0 || lo == 0 && len(ways) == 0 {
		ways = []way{0}
	}
	slices.Sort(ways)
	ways = slices.Compact(ways)
	return ways, unique && len(ways) <= 1
}

func joinedWays(firsts, seconds []way) (ways []way) {
	for _, first := range firsts {
		for _, second := range seconds {
			ways = append(ways, first|second)
		}
	}
	return ways
}
