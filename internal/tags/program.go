package tags

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/classes"
	"github.com/rxalg/rxalg/internal/meter"
	"github.com/rxalg/rxalg/internal/syntax"
	"github.com/rxalg/rxalg/internal/term"
)

// A Policy chooses among the ways in which a pattern matches a text.
type Policy string

// The policies of Definitions 39 to 41.
const (
	POSIX     Policy = "posix"
	PreOrder  Policy = "preorder"
	PostOrder Policy = "postorder"
)

// Policies lists the name of every policy.
func Policies() []string { return []string{string(POSIX), string(PreOrder), string(PostOrder)} }

// PolicyNamed returns the policy of that name, and POSIX for "".
func PolicyNamed(name string) (Policy, error) {
	switch {
	case name == "":
		return POSIX, nil
	case slices.Contains(Policies(), name):
		return Policy(name), nil
	}
	return "", fmt.Errorf("unknown policy %q: choose one of %s", name, strings.Join(Policies(), ", "))
}

// A Source is what a Program is made from.
type Source struct {
	Tree *syntax.Tree
	// Lower returns the expression that a node of the tree denotes.
	Lower    func(*term.Table, *syntax.Node) (term.ID, error)
	Alphabet symbols.Set
	Policy   Policy
	Search   bool
	// ExplicitPairs says that a Group is lazy only if its own Lazy is set.
	ExplicitPairs bool
}

// A Program is a pattern with its tags numbered for a policy. It never changes.
type Program struct {
	Table  *term.Table // holds the Plain leaves, and is only read
	Root   *Node
	Policy Policy
	Search bool
	// Language is the texts that match, in Table.
	Language term.ID
	Classes  *classes.Partition
	// Names is by group, with "" for none. Group 0 is the whole match.
	Names []string
	// GroupOf is by pair of slots. In a search the last pair is group 0.
	GroupOf []int
	// Silent lists the groups within Plain leaves, which have no tags.
	Silent []int
	// LooseLazy says that some lazy repeat has no group of its own.
	LooseLazy bool

	order  Order     // nil under POSIX, which ranks terms and not banks
	leaves []term.ID // each once
	behind []term.ID // the leaves that look behind
	rest   *Node     // in a search, what follows the match

	anySymbol bool // the alphabet has every symbol
}

// A Handle hides a Program's fields. tagged.Pattern is defined as a Handle, so
// packages of this module convert between the two and users cannot.
type Handle struct{ program *Program }

// Handle returns p with its fields hidden.
func (p *Program) Handle() *Handle { return &Handle{p} }

// Program undoes Handle.
func (h *Handle) Program() *Program { return h.program }

// Compile returns the Program for a source. It fails as a meter does.
func Compile(m *meter.Meter, source Source) *Program {
	t := term.NewTable(source.Alphabet, m)
	c := compiler{Source: source, meter: m, Program: &Program{
		Table: t, Policy: source.Policy, Search: source.Search, Names: source.Tree.Groups,
		anySymbol: source.Alphabet.Equal(symbols.All()),
	}}
	p := c.Program
	p.Language = c.lowered(source.Tree.Root)
	p.Root = c.node(source.Tree.Root, false)
	if source.Search {
		c.wrapInSearch()
	}
	if source.Policy != POSIX {
		p.order = c.order
	}
	slices.Sort(p.leaves)
	p.leaves = slices.Compact(p.leaves)
	p.behind = slices.DeleteFunc(slices.Clone(p.leaves), func(e term.ID) bool { return !t.LooksBehind(e) })
	p.Classes = classes.New(m, source.Alphabet, t.SetsIn(p.leaves...))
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
	e, err := c.Lower(c.Program.Table, n)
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
	if n.Kind == syntax.Group && !slices.Contains(c.Program.Silent, n.Index) {
		c.meter.Work(len(c.Program.Silent))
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
	return c.pair(open, body, n.Lazy || body.Lazy && !c.ExplicitPairs)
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
	p.Root = c.sequence([]*Node{anything(true), c.pair(open, p.Root, false), p.rest})
	p.Language = p.Table.Search(p.Language)
	c.order = slices.Concat(c.order[open:open+1], c.order[:open], c.order[open+1:])
}

// Slots returns the number of slots in a bank.
func (p *Program) Slots() int { return 2 * len(p.GroupOf) }

// AppendSpans appends the start and end of each group, given the bank that
// accepted a text of that length.
func (p *Program) AppendSpans(spans, bank []int, length int) []int {
	first := len(spans)
	spans = append(slices.Grow(spans, 2*len(p.Names)), 0, length)
	for range p.Names[1:] {
		spans = append(spans, Unset, Unset)
	}
	for pair, group := range p.GroupOf {
		if start := bank[2*pair]; start != Unset {
			spans[first+2*group], spans[first+2*group+1] = start, bank[2*pair+1]
		}
	}
	return spans
}
