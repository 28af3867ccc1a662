package oracle

import (
	"slices"

	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Backtrack returns what the engine of tree's dialect reports on text: the start
// and end of each group in bytes, or nil. It tries each choice in turn, as those
// engines are defined. ok is false if that took too long. A tree of code units
// must not be given a symbol above U+FFFF.
func Backtrack(tree *syntax.Tree, text string, search bool) (spans []int, ok bool) {
	if tree.Dialect.Engine == syntax.POSIXEngine {
		return Submatch(tree, text, "posix", search)
	}
	b := backtracker{engine: tree.Dialect.Engine, text: []rune(text), onPath: map[choicePoint]bool{}}
	for start := 0; start <= len(b.text) && (search || start == 0); start++ {
		unset := slices.Repeat([]int{-1}, 2*len(tree.Groups))
		matched := b.match(tree.Root, cursor{at: start, groups: unset}, func(c cursor) bool {
			spans = c.with(0, start, c.at).groups
			return search || c.at == len(b.text)
		})
		if matched {
			for i, at := range spans {
				if at >= 0 {
					spans[i] = len(string(b.text[:at]))
				}
			}
			return spans, b.steps <= mostSteps
		}
	}
	return nil, b.steps <= mostSteps
}

// mostSteps keeps one match to some milliseconds.
const mostSteps = 50_000

type backtracker struct {
	engine syntax.Engine
	text   []rune
	steps  int
	// onPath holds the choices that the path under way has made, which Go never makes twice.
	onPath map[choicePoint]bool
}

// A choicePoint is an instruction of Go's compiled program at a position.
type choicePoint struct {
	node *syntax.Node
	copy string
	at   int
}

type cursor struct {
	at        int
	groups    []int
	backwards bool
	// copy names the iteration of each repeat around, as Go writes counts out.
	copy string
}

func (c cursor) with(group, start, end int) cursor {
	c.groups = slices.Clone(c.groups)
	c.groups[2*group], c.groups[2*group+1] = min(start, end), max(start, end)
	return c
}

// A sequel matches the rest of the pattern.
type sequel func(cursor) bool

func (b *backtracker) match(n *syntax.Node, c cursor, then sequel) bool {
	b.steps++
	if b.steps > mostSteps {
		return false
	}
	switch {
	case n.Written != nil:
		return b.once(n.Written, c, func(cursor) bool { return true }, then)
	case n.Kind == syntax.Concat:
		return b.sequence(n.Subs, c, then)
	case n.Kind == syntax.Alternate:
		return b.choose(n, c.copy, c.at, func() bool {
			return slices.ContainsFunc(n.Subs, func(sub *syntax.Node) bool { return b.match(sub, c, then) })
		})
	case n.Kind == syntax.Group:
		return b.match(n.Subs[0], c, func(end cursor) bool { return then(end.with(n.Index, c.at, end.at)) })
	case n.Kind == syntax.Repeat:
		return b.repeat(n, 0, c, then)
	case n.Kind == syntax.Lookahead, n.Kind == syntax.Lookbehind:
		return b.lookaround(n, c, then)
	case n.Kind == syntax.Anchor:
		return anchorHolds(n, b.text, c.at) && then(c)
	}
	length := max(len([]rune(n.Text)), 1)
	from, to := c.at, c.at+length
	c.at = to
	if c.backwards {
		from, to, c.at = from-length, from, from-length
	}
	if from < 0 || to > len(b.text) {
		return false
	}
	return (string(b.text[from:to]) == n.Text || n.Kind == syntax.Class && n.Set.Contains(b.text[from])) && then(c)
}

// once goes on from the first match of n that is wanted, and tries no other.
func (b *backtracker) once(n *syntax.Node, c cursor, wanted, then sequel) bool {
	var first cursor
	return b.match(n, c, func(end cursor) bool {
		first = end
		return wanted(end)
	}) && then(first)
}

func (b *backtracker) sequence(factors []*syntax.Node, c cursor, then sequel) bool {
	if len(factors) == 0 {
		return then(c)
	}
	first, rest := factors[0], factors[1:]
	if c.backwards {
		first, rest = factors[len(rest)], factors[:len(rest)]
	}
	return b.match(first, c, func(next cursor) bool { return b.sequence(rest, next, then) })
}

func (b *backtracker) choose(n *syntax.Node, copyName string, at int, try func() bool) bool {
	point := choicePoint{n, copyName, at}
	if b.engine != syntax.GoEngine {
		return try()
	}
	if b.onPath[point] {
		return false
	}
	b.onPath[point] = true
	defer delete(b.onPath, point)
	return try()
}

// repeat matches what is left of n after count iterations.
func (b *backtracker) repeat(n *syntax.Node, count uint32, c cursor, then sequel) bool {
	body, optional, endless := n.Subs[0], count >= n.Min, n.Max == term.Unbounded
	// Go's x{2,} is xx+, and its x* is (?:x+)? if x may be empty.
	bodyCopy, choiceCopy := count, count
	if endless {
		bodyCopy, choiceCopy = min(count, max(n.Min, 1)-1), min(count, n.Min)
		if count > 0 && mayBeEmpty(body) {
			choiceCopy = n.Min + 1
		}
	}
	iterate := func() bool {
		inner := c
		inner.copy += string(rune(bodyCopy))
		if b.engine == syntax.JSEngine {
			for _, group := range groupsWithin(body) {
				inner = inner.with(group, -1, -1)
			}
		}
		return b.match(body, inner, func(next cursor) bool {
			next.copy = c.copy
			switch empty := next.at == c.at; {
			case empty && b.engine == syntax.JSEngine && optional:
				return false
			case empty && b.engine == syntax.JavaEngine && optional && n.Max > 1 && body.Kind == syntax.Group && !body.HasChoice():
				return then(next.with(body.Index, c.groups[2*body.Index], c.groups[2*body.Index+1]))
			case empty && (b.engine == syntax.JavaEngine || b.engine == syntax.PythonEngine && optional),
				empty && b.engine == syntax.PCREEngine && endless && count+1 >= n.Min:
				return then(next)
			}
			return b.repeat(n, count+1, next, then)
		})
	}
	switch {
	case count == n.Max:
		return then(c)
	case !optional:
		return iterate()
	}
	return b.choose(n, c.copy+string(rune(choiceCopy)), c.at, func() bool {
		return n.Lazy && then(c) || iterate() || !n.Lazy && then(c)
	})
}

func (b *backtracker) lookaround(n *syntax.Node, c cursor, then sequel) bool {
	// The body is a program of its own.
	outer := b.onPath
	b.onPath = map[choicePoint]bool{}
	groups := b.lookaroundGroups(n, c)
	b.onPath = outer
	if n.Negated || groups == nil {
		return n.Negated && groups == nil && then(c)
	}
	c.groups = groups
	return then(c)
}

// lookaroundGroups returns the groups after the first match of n's body, or nil.
func (b *backtracker) lookaroundGroups(n *syntax.Node, c cursor) (groups []int) {
	keep := func(end cursor) bool {
		groups = end.groups
		return true
	}
	inner, branches := c, n.Subs
	inner.backwards = n.Kind == syntax.Lookbehind && (b.engine == syntax.JSEngine || b.engine == syntax.GoEngine)
	if n.Kind == syntax.Lookahead || inner.backwards {
		b.match(n.Subs[0], inner, keep)
		return groups
	}
	if b.engine == syntax.PCREEngine && n.Subs[0].Kind == syntax.Alternate {
		branches = n.Subs[0].Subs
	}
	for _, branch := range branches {
		for inner.at = c.at; inner.at >= 0; inner.at-- {
			if b.once(branch, inner, func(end cursor) bool { return end.at == c.at }, keep) {
				return groups
			}
		}
	}
	return nil
}

// mayBeEmpty takes every assertion to hold.
func mayBeEmpty(n *syntax.Node) bool {
	switch n.Kind {
	case syntax.Literal, syntax.Class:
		return false
	case syntax.Alternate:
		return slices.ContainsFunc(n.Subs, mayBeEmpty)
	case syntax.Concat, syntax.Group, syntax.Repeat:
		return n.Kind == syntax.Repeat && n.Min == 0 || !slices.ContainsFunc(n.Subs, func(sub *syntax.Node) bool { return !mayBeEmpty(sub) })
	}
	return true
}

func groupsWithin(n *syntax.Node) (groups []int) {
	if n.Kind == syntax.Group {
		groups = append(groups, n.Index)
	}
	for _, sub := range n.Subs {
		groups = append(groups, groupsWithin(sub)...)
	}
	return groups
}
