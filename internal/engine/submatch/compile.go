package submatch

import (
	"slices"
	"unicode"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/minterm"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A Source is what a Program is made from.
type Source struct {
	Tree     *syntax.Tree
	Alphabet symbols.Set
	Policy   Policy
	Search   bool
	// Built is for a tree that was not parsed. It gives the expression of the root
	// and of each leaf, and then a Group is lazy only if its own Lazy is set.
	Built map[*syntax.Node]term.Ref
}

// Compile returns the Program for a source. It fails as a meter does.
func Compile(m *meter.Meter, source Source) *Program {
	t := term.NewTable(source.Alphabet, m)
	p := &Program{Table: t, Policy: source.Policy, Names: source.Tree.Groups}
	tree := *source.Tree
	tree.Searched, source.Tree = source.Search, &tree
	c := compiler{Source: source, meter: m, Program: p}
	language := c.lowered(tree.Root)
	if source.Search {
		language = t.Search(language)
	}
	p.Language = t.Ref(language)
	astral := symbols.Between(firstAstral, unicode.MaxRune)
	if p.Units = tree.Units && !source.Alphabet.Intersect(astral).IsEmpty(); p.Units {
		t.SetMeter(nil)
		t = term.NewTable(source.Alphabet.Union(astral), m)
		p.Table, tree.Units = t, false
	}
	p.anySymbol = t.Alphabet().Equal(symbols.All())
	p.Root = c.node(source.Tree.Root, false)
	if source.Search {
		c.wrapInSearch()
	}
	if source.Policy != POSIX {
		p.order = c.order
	}
	slices.Sort(p.Silent)
	p.Silent = slices.Compact(p.Silent)
	slices.Sort(p.leaves)
	p.leaves = slices.Compact(p.leaves)
	p.behind = slices.DeleteFunc(slices.Clone(p.leaves), func(e term.ID) bool { return !t.LooksBehind(e) })
	p.Classes = minterm.New(m, t.Alphabet(), t.SetsIn(p.leaves...))
	t.SetMeter(nil)
	return p
}

type compiler struct {
	Source
	Program *Program
	meter   *meter.Meter
	order   Order
	depth   meter.Depth
}

func (c *compiler) lowered(n *syntax.Node) term.ID {
	if c.Built != nil {
		return c.Program.Table.Import(c.Built[n])
	}
	e, err := c.Tree.Lower(c.Program.Table, n)
	if err != nil {
		meter.Fail(err)
	}
	return e
}

func (c *compiler) add(n Node) *Node {
	c.meter.Charge(nodeBytes)
	c.meter.Work(1)
	n.analyse(c.Program.Table)
	return &n
}

func (c *compiler) plain(e term.ID) *Node {
	c.Program.leaves = meter.Append(c.meter, c.Program.leaves, e)
	return c.add(Node{Kind: Plain, Expr: e})
}

func (c *compiler) sequence(subs []*Node) *Node {
	switch len(subs) {
	case 0:
		return c.plain(term.Epsilon)
	case 1:
		return subs[0]
	}
	return c.add(Node{Kind: Concat, Subs: subs})
}

// node compiles n, which is all that some group holds if grouped.
func (c *compiler) node(n *syntax.Node, grouped bool) *Node {
	c.depth.Enter()
	defer c.depth.Leave()
	var subs []*Node
	switch n.Kind {
	case syntax.Literal:
		for _, r := range n.Text {
			subs = append(subs, c.plain(c.Program.Table.Symbol(r)))
		}
		return c.sequence(subs)
	case syntax.Concat, syntax.Alternate:
		for _, sub := range n.Subs {
			subs = append(subs, c.node(sub, grouped && len(n.Subs) == 1))
		}
		if n.Kind == syntax.Concat {
			return c.sequence(subs)
		}
		return c.add(Node{Kind: Union, Subs: subs})
	case syntax.Repeat:
		c.Program.LooseLazy = c.Program.LooseLazy || n.Lazy && !grouped
		return c.add(Node{Kind: Repeat, Lazy: n.Lazy, Min: n.Min, Max: n.Max, Subs: []*Node{c.node(n.Subs[0], false)}})
	case syntax.Group:
		return c.group(n)
	}
	c.silence(n)
	return c.plain(c.lowered(n))
}

func (c *compiler) silence(n *syntax.Node) {
	if n.Kind == syntax.Group {
		c.Program.Silent = append(c.Program.Silent, n.Index)
	}
	for _, sub := range n.Subs {
		c.silence(sub)
	}
}

func (c *compiler) group(n *syntax.Node) *Node {
	var open int
	if c.Policy != PostOrder {
		open = c.newPair(n.Index)
	}
	body := c.node(n.Subs[0], true)
	if c.Policy == PostOrder {
		open = c.newPair(n.Index)
	}
	return c.pair(open, body, n.Lazy || body.Lazy && c.Built == nil)
}

// newPair returns the first of two new slots for a group.
func (c *compiler) newPair(group int) int {
	open := len(c.order)
	c.Program.GroupOf = append(c.Program.GroupOf, group)
	c.order = append(c.order, Criterion{Slot: open}, Criterion{Slot: open + 1})
	return open
}

func (c *compiler) pair(open int, body *Node, lazy bool) *Node {
	c.order[open+1].Late = !lazy
	return c.add(Node{Kind: Concat, Lazy: lazy, Subs: []*Node{
		c.add(Node{Kind: Tag, Index: open}), body, c.add(Node{Kind: Tag, Index: open + 1, Late: !lazy}),
	}})
}

// wrapInSearch makes r into Σ*?⌊r⌋Σ*. The start of the match outranks every
// other slot, and its end only breaks ties.
func (c *compiler) wrapInSearch() {
	p := c.Program
	anything := func(lazy bool) *Node {
		return c.add(Node{Kind: Repeat, Lazy: lazy, Max: term.Unbounded, Subs: []*Node{c.plain(p.Table.Any())}})
	}
	open := c.newPair(0)
	p.rest = anything(false)
	match := c.pair(open, p.Root, false)
	p.Root = c.sequence([]*Node{anything(true), match, p.rest})
	if !p.Table.HasLookbehind() {
		p.anchored = c.sequence([]*Node{match, p.rest})
	}
	c.order = slices.Concat(c.order[open:open+1], c.order[:open], c.order[open+1:])
}
