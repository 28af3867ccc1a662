package oracle

import (
	"cmp"
	"slices"

	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// A parse is one way for a node to match text[start:end].
type parse struct {
	node       *syntax.Node
	start, end int
	choice     int      // the alternative taken
	parts      []*parse // the factors, the iterations, or the one operand
}

// Submatch lists every parse of text and returns the best under the policy
// "posix", "preorder" or "postorder", as the start and end of each group in bytes.
// It returns nil if there is none, and ok is false if there are too many to list.
func Submatch(tree *syntax.Tree, text, policy string, search bool) (spans []int, ok bool) {
	l := lister{text: []rune(text), known: map[place][]*parse{}, leaves: map[*syntax.Node]Relation{}}
	var parses []*parse
	for start := 0; start <= len(l.text) && len(parses) == 0 && (search || start == 0); start++ {
		parses = slices.DeleteFunc(slices.Clone(l.parses(tree.Root, start)), func(p *parse) bool { return !search && p.end < len(l.text) })
	}
	if len(parses) == 0 || l.listed > mostParses {
		return nil, l.listed <= mostParses
	}
	groupsOf := func(p *parse) []int {
		groups := slices.Repeat([]int{-1}, 2*len(tree.Groups))
		groups[0], groups[1] = p.start, p.end
		p.record(groups, policy == "posix")
		return groups
	}
	ranked := groupsInOrder(tree.Root, policy == "postorder")
	spans = groupsOf(slices.MaxFunc(parses, func(a, b *parse) int {
		if policy == "posix" {
			return cmp.Or(cmp.Compare(a.end, b.end), posixOrder(a, b))
		}
		return cmp.Or(bankOrder(ranked, groupsOf(a), groupsOf(b)), cmp.Compare(a.end, b.end))
	}))
	for i, at := range spans {
		if at >= 0 {
			spans[i] = len(string(l.text[:at]))
		}
	}
	return spans, true
}

// mostParses keeps one listing to some milliseconds.
const mostParses = 50_000

type place struct {
	node  *syntax.Node
	start int
}

type lister struct {
	text   []rune
	known  map[place][]*parse
	leaves map[*syntax.Node]Relation
	listed int
}

func hasParts(n *syntax.Node) bool {
	return slices.Contains([]syntax.Kind{syntax.Concat, syntax.Group, syntax.Alternate, syntax.Repeat}, n.Kind)
}

// parses returns every parse by n that begins at start.
func (l *lister) parses(n *syntax.Node, start int) []*parse {
	if list, ok := l.known[place{n, start}]; ok {
		return list
	}
	var list []*parse
	begun := []*parse{{node: n, start: start, end: start}}
	switch n.Kind {
	case syntax.Concat, syntax.Group:
		list = begun
		for _, sub := range n.Subs {
			list = l.extend(list, sub, true)
		}
	case syntax.Alternate:
		for i, sub := range n.Subs {
			list = append(list, l.extend([]*parse{{node: n, start: start, end: start, choice: i}}, sub, true)...)
		}
	case syntax.Repeat:
		list = l.iterations(n, begun)
	default:
		if l.leaves[n] == nil {
			l.leaves[n] = Spans(n, l.text)
		}
		for end, matches := range l.leaves[n][start] {
			if matches {
				list = append(list, &parse{node: n, start: start, end: end})
			}
		}
	}
	l.known[place{n, start}] = list
	return list
}

// iterations follows POSIX: an iteration is empty only to make up the least
// count, or as the sole one.
func (l *lister) iterations(n *syntax.Node, begun []*parse) (list []*parse) {
	if n.Min == 0 && n.Max > 0 {
		list = slices.DeleteFunc(l.extend(begun, n.Subs[0], true), func(p *parse) bool { return p.end > p.start })
	}
	for count := uint32(0); len(begun) > 0 && count <= n.Max; count++ {
		if count >= n.Min {
			list = append(list, begun...)
		}
		begun = l.extend(begun, n.Subs[0], count < n.Min)
	}
	return list
}

// extend returns each way to add a parse by sub to one of begun.
func (l *lister) extend(begun []*parse, sub *syntax.Node, mayBeEmpty bool) (longer []*parse) {
	for _, p := range begun {
		for _, part := range l.parses(sub, p.end) {
			l.listed++
			if l.listed > mostParses {
				return nil
			}
			if mayBeEmpty || part.end > part.start {
				longer = append(longer, &parse{p.node, p.start, part.end, p.choice, append(slices.Clip(p.parts), part)})
			}
		}
	}
	return longer
}

// isLazy reports that n is a lazy repeat, in parentheses or not.
func isLazy(n *syntax.Node) bool {
	return n.Lazy || (n.Kind == syntax.Group || n.Kind == syntax.Concat) && len(n.Subs) == 1 && isLazy(n.Subs[0])
}

func longerWins(n *syntax.Node, a, b int) int {
	if isLazy(n) {
		a, b = b, a
	}
	return cmp.Compare(a, b)
}

// posixOrder is positive if a is the better of two parses of one span by one node.
func posixOrder(a, b *parse) int {
	if a.choice != b.choice {
		return cmp.Compare(b.choice, a.choice)
	}
	for i := range min(len(a.parts), len(b.parts)) {
		x, y := a.parts[i], b.parts[i]
		if x.end != y.end {
			return longerWins(x.node, x.end, y.end)
		}
		if order := posixOrder(x, y); order != 0 {
			return order
		}
	}
	return longerWins(a.node, len(a.parts), len(b.parts)) // an empty iteration against none
}

// record writes the span of each group in p over those of earlier iterations.
func (p *parse) record(groups []int, lastIterationOnly bool) {
	parts := p.parts
	if p.node.Kind == syntax.Group {
		groups[2*p.node.Index], groups[2*p.node.Index+1] = p.start, p.end
	}
	if p.node.Kind == syntax.Repeat && lastIterationOnly {
		parts = parts[max(len(parts)-1, 0):]
	}
	for _, part := range parts {
		part.record(groups, lastIterationOnly)
	}
}

// groupsInOrder lists groups as they open, or as they close.
func groupsInOrder(n *syntax.Node, asTheyClose bool) (groups []*syntax.Node) {
	if !hasParts(n) {
		return nil
	}
	for _, sub := range n.Subs {
		groups = append(groups, groupsInOrder(sub, asTheyClose)...)
	}
	switch {
	case n.Kind != syntax.Group:
		return groups
	case asTheyClose:
		return append(groups, n)
	}
	return slices.Insert(groups, 0, n)
}

// bankOrder is positive if a is the better by Definition 38, where unset loses.
func bankOrder(ranked []*syntax.Node, a, b []int) int {
	for _, group := range ranked {
		start, end := 2*group.Index, 2*group.Index+1
		order := cmp.Or(cmp.Compare(b[start], a[start]), longerWins(group, a[end], b[end]))
		if a[start] < 0 || b[start] < 0 {
			order = cmp.Compare(a[start], b[start])
		}
		if order != 0 {
			return order
		}
	}
	return 0
}
