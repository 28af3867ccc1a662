package tagged

import (
	"context"
	"errors"
	"fmt"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/submatch"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Expr returns p in store, with its tags numbered as its policy ranks them. A
// search has Σ* on each side, and one more pair of tags.
func (p *Pattern) Expr(store *Store) Expr {
	return Expr{store, store.copied(p.program().Table, p.program().Root, map[*submatch.Node]*submatch.Node{})}
}

// Compile returns e as a Pattern in which the pair of tags 2i and 2i+1 is group
// i+1. The tags must stand in pairs as Pair and LazyPair make them, each pair
// once, and e must have no update. Banks are ignored.
func (e Expr) Compile(options Options) (_ *Pattern, err error) {
	defer meter.Catch(&err)
	s, n := e.open()
	b := treeBuilder{
		meter: meter.New(context.Background(), limit.Budget{}), tree: &syntax.Tree{Groups: []string{""}},
		from: s.t, leaves: map[*syntax.Node]term.Ref{}, used: map[int]bool{},
	}
	b.tree.Root = b.sequence([]*submatch.Node{n})
	b.leaves[b.tree.Root] = s.t.Ref(s.facts[n].untagged)
	return compile(b.meter, submatch.Source{Tree: b.tree, Alphabet: s.t.Alphabet(), Built: b.leaves}, options)
}

// A treeBuilder turns pairs of tags back into groups.
type treeBuilder struct {
	meter  *meter.Meter
	depth  meter.Depth
	tree   *syntax.Tree
	from   *term.Table
	leaves map[*syntax.Node]term.Ref // what each Class node stands for
	used   map[int]bool              // by group
}

func (b *treeBuilder) node(n *submatch.Node) *syntax.Node {
	const nodeBytes = 256
	b.meter.Charge(nodeBytes)
	b.depth.Enter()
	defer b.depth.Leave()
	switch n.Kind {
	case submatch.Plain:
		leaf := &syntax.Node{Kind: syntax.Class}
		b.leaves[leaf] = b.from.Ref(n.Expr)
		return leaf
	case submatch.Concat:
		return b.sequence(n.Subs)
	case submatch.Union:
		return &syntax.Node{Kind: syntax.Alternate, Subs: mapped(n.Subs, b.node)}
	case submatch.Repeat:
		return &syntax.Node{Kind: syntax.Repeat, Min: n.Min, Max: n.Max, Subs: mapped(n.Subs, b.node)}
	case submatch.Update:
		meter.Fail(errors.New("an expression with an update cannot be compiled"))
	case submatch.Tag:
		failUnpaired(n.Index)
	}
	return &syntax.Node{Kind: syntax.Concat}
}

func failUnpaired(slot int) {
	meter.Fail(fmt.Errorf("tag %d is not in a pair of its own: an early tag 2i, then tag 2i+1, in one concatenation", slot))
}

func (b *treeBuilder) sequence(factors []*submatch.Node) *syntax.Node {
	open := []*syntax.Node{{Kind: syntax.Concat}} // the bodies of the groups begun, with their Index
	for _, n := range factors {
		last, group := len(open)-1, n.Index/2+1
		switch {
		case n.Kind != submatch.Tag:
			open[last].Subs = append(open[last].Subs, b.node(n))
		case n.Index%2 == 0 && !n.Late && !b.used[group]:
			b.used[group], open = true, append(open, &syntax.Node{Kind: syntax.Concat, Index: group})
			b.tree.Groups = append(b.tree.Groups, make([]string, max(group+1-len(b.tree.Groups), 0))...)
		case n.Index%2 == 1 && open[last].Index == group:
			closed := &syntax.Node{Kind: syntax.Group, Index: group, Lazy: !n.Late, Subs: []*syntax.Node{open[last]}}
			open[last-1].Subs, open = append(open[last-1].Subs, closed), open[:last]
		default:
			failUnpaired(n.Index)
		}
	}
	if len(open) > 1 {
		failUnpaired(2 * (open[1].Index - 1))
	}
	return open[0]
}
