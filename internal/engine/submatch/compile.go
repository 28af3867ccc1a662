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
	p := &Program{Table: t, Policy: source.Policy, Search: source.Search, Tree: source.Tree, Names: source.Tree.Groups}
	if source.Tree.Dialect != nil {
		p.Engine = source.Tree.Dialect.Engine
	}
	if p.Policy == Engine {
		if err := NoEngine(source.Tree); err != nil {
			meter.Fail(err)
		}
		if p.Engine == syntax.POSIXEngine {
			p.Policy = POSIX
		}
	}
	tree := *source.Tree
	tree.Searched, source.Tree = source.Search, &tree
	c := compiler{Source: source, meter: m, Program: p}
	language := c.lowered(tree.Root)
	if source.Search {
		language = t.Search(language)
	}
	p.Language = t.Ref(language)
	astral := symbols.Between(firstAstral, unicode.MaxRune)
	p.ByUnit = tree.ByCodeUnit && !source.Alphabet.Intersect(astral).IsEmpty()
	p.Units = p.ByUnit && (tree.Units || !astral.SubsetOf(source.Alphabet))
	if p.Units {
		t.SetMeter(nil)
		t = term.NewTable(source.Alphabet.Union(astral), m)
		p.Table, tree.Units = t, false
	}
	p.anySymbol = t.Alphabet().Equal(symbols.All())
	c.compile(tree.Root)
	slices.Sort(p.Silent)
	p.Silent = slices.Compact(p.Silent)
	p.Classes = minterm.New(m, t.Alphabet(), p.Sets())
	t.SetMeter(nil)
	return p
}

// Sets returns every set that p tests a symbol against.
func (p *Program) Sets() []symbols.Set { return p.Table.SetsIn(p.leaves...) }

type compiler struct {
	Source
	Program *Program
	meter   *meter.Meter
	order   Order
	depth   meter.Depth
	slotOf  map[int]int // by group, under the policy Engine
}

// compile gives the Program its nodes and slots.
func (c *compiler) compile(root *syntax.Node) {
	p := c.Program
	c.slotOf = map[int]int{}
	p.Root = c.node(root, false)
	p.anchored = p.Root
	if p.Search {
		c.wrapInSearch()
	}
	if p.Policy == PreOrder || p.Policy == PostOrder {
		p.order = c.order
	}
	slices.Sort(p.leaves)
	p.leaves = slices.Compact(p.leaves)
	p.behind = slices.DeleteFunc(slices.Clone(p.leaves), func(e term.ID) bool { return !p.Table.LooksBehind(e) })
}

func (c *compiler) lowered(n *syntax.Node) term.ID {
	if c.Built != nil {
		return c.Program.Table.Import(c.Built[n])
	}
	e, err := c.Tree.Lower(c.Program.Table, n)
	if err != nil {
		meter.Fail(err)
	}
	if c.Program.backwards {
		return c.Program.Table.Reverse(e)
	}
	return e
}

func (c *compiler) add(n Node) *Node {
	c.meter.Charge(nodeBytes)
	c.meter.Work(1)
	n.analyse(c.Program.Table, c.Program.Policy)
	return &n
}

func (c *compiler) plain(e term.ID) *Node {
	c.Program.leaves = meter.Append(c.meter, c.Program.leaves, e)
	return c.add(Node{Kind: Plain, Expr: e})
}

// inOrder returns the factors of a concatenation, in the order of matching.
func (c *compiler) inOrder(factors []*Node) *Node {
	if c.Program.backwards {
		slices.Reverse(factors)
	}
	return c.sequence(factors)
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
		return c.inOrder(subs)
	case syntax.Concat, syntax.Alternate:
		for _, sub := range n.Subs {
			subs = append(subs, c.node(sub, grouped && len(n.Subs) == 1))
		}
		if n.Kind == syntax.Concat {
			return c.inOrder(subs)
		}
		return c.add(Node{Kind: Union, Subs: subs})
	case syntax.Repeat:
		return c.repeat(n, grouped)
	case syntax.Group:
		return c.group(n)
	}
	return c.leaf(n)
}

func (c *compiler) repeat(n *syntax.Node, grouped bool) *Node {
	p, body := c.Program, c.node(n.Subs[0], false)
	repeat := Node{Kind: Repeat, Lazy: n.Lazy, Min: n.Min, Max: n.Max}
	if p.Policy != Engine {
		p.LooseLazy = p.LooseLazy || n.Lazy && !grouped
	} else {
		repeat.onEmpty = emptyRuleOf(p.Engine)
		if p.Engine == syntax.JavaEngine && dropsEmptySpan(n, body) {
			body = body.Subs[1]
		}
	}
	repeat.Subs = []*Node{body}
	return c.add(repeat)
}

func (c *compiler) leaf(n *syntax.Node) *Node {
	leaf, groups := c.plain(c.lowered(n)), appendGroups(nil, n)
	if c.Program.Policy != Engine {
		c.Program.Silent = append(c.Program.Silent, groups...)
		return leaf
	}
	// Go takes an assertion to match ε even if it can never hold.
	leaf.mayBeNull = n.Kind != syntax.Class
	if len(groups) == 0 || n.Negated {
		return leaf
	}
	return c.sequence([]*Node{leaf, c.lookaround(n, groups)})
}

func appendGroups(groups []int, n *syntax.Node) []int {
	if n.Kind == syntax.Group {
		groups = append(groups, n.Index)
	}
	for _, sub := range n.Subs {
		groups = appendGroups(groups, sub)
	}
	return groups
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
	return c.pair(open, body, n.Lazy || body.Lazy && c.Built == nil && c.Program.Policy != Engine)
}

// newPair returns the first of two slots for a group.
func (c *compiler) newPair(group int) int {
	// Branches that share a group's number write over one another in an engine.
	if open, known := c.slotOf[group]; known && c.Program.Policy == Engine && group != hidden {
		return open
	}
	open := len(c.order)
	c.slotOf[group] = open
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
	p.anchored, p.canAnchor = c.sequence([]*Node{match, p.rest}), !p.Table.HasLookbehind()
	c.order = slices.Concat(c.order[open:open+1], c.order[:open], c.order[open+1:])
}
