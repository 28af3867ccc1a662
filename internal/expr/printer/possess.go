package printer

import (
	"maps"
	"slices"
	"strings"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// PCRE2 makes a repeat of one symbol possessive if it finds that nothing which can
// follow begins with such a symbol. Version 10.42 wrongly finds that:
//
//   - of \h, \v or \R against ., \N, \s or \S, as in \S+\h;
//   - of many pairs of properties that overlap, as in \P{Greek}+\P{Latin};
//   - where an atomic group that can be empty follows, as in a+(?:b)?+a.
//
// It also takes a possessive group that begins with .* to match only at the start of
// a line. None of this happens to a name in brackets, or to an operand in a group.

// avoidPCREShortcuts returns the pattern of tree with the operand of each such
// repeat respelled.
func avoidPCREShortcuts(tree *syntax.Tree) string {
	c := possessCheck{pattern: tree.Pattern, beginnings: map[*syntax.Node]beginning{}, respelled: map[int]respelling{}}
	c.check(tree.Root, beginning{})
	var b strings.Builder
	done := 0
	for _, start := range slices.Sorted(maps.Keys(c.respelled)) {
		b.WriteString(c.pattern[done:start] + c.respelled[start].text)
		done = c.respelled[start].end
	}
	return b.String() + c.pattern[done:]
}

type possessCheck struct {
	pattern    string
	beginnings map[*syntax.Node]beginning
	respelled  map[int]respelling // by where the operand starts
}

type respelling struct {
	text string
	end  int
}

// A beginning is what a match of part of a pattern can begin with.
type beginning struct {
	names       []*syntax.Node // each spelling once
	emptyAtomic bool           // an atomic group that can be empty
	canBeEmpty  bool
}

func (c possessCheck) source(n *syntax.Node) string { return c.pattern[n.Start:n.End] }

// isName reports whether n is written as ., or as an escape that names a set.
func (c possessCheck) isName(n *syntax.Node) bool {
	text := c.source(n)
	return n.Form == syntax.LineBreak || n.Kind == syntax.Class && (text == "." || len(text) > 1 && text[0] == '\\' && strings.Contains("dDsSwWhHvVNpP", text[1:2]))
}

func isOneSymbol(n *syntax.Node) bool {
	return len(n.Subs) == 0 && n.Kind <= syntax.Class || n.Form == syntax.LineBreak
}

// either returns what one part or the other begins with.
func (c possessCheck) either(a, b beginning) beginning {
	names := slices.Clip(a.names)
	for _, n := range b.names {
		if !slices.ContainsFunc(names, func(m *syntax.Node) bool { return c.source(m) == c.source(n) && m.Set.Equal(n.Set) }) {
			names = append(names, n)
		}
	}
	return beginning{names, a.emptyAtomic || b.emptyAtomic, a.canBeEmpty || b.canBeEmpty}
}

// then returns what one part followed by another begins with.
func (c possessCheck) then(a, b beginning) beginning {
	if !a.canBeEmpty {
		return a
	}
	a.canBeEmpty = false
	return c.either(a, b)
}

func (c possessCheck) beginning(n *syntax.Node) beginning {
	switch {
	case c.isName(n):
		return beginning{names: []*syntax.Node{n}}
	case isOneSymbol(n):
		return beginning{}
	}
	result, known := c.beginnings[n]
	if known {
		return result
	}
	switch {
	case n.Written != nil:
		result = c.beginning(n.Written)
		isGroup := n.Form == syntax.AtomicGroup || !isOneSymbol(n.Written.Subs[0])
		result.emptyAtomic = result.emptyAtomic || isGroup && result.canBeEmpty
	case n.Kind == syntax.Alternate:
		for _, sub := range n.Subs {
			result = c.either(result, c.beginning(sub))
		}
	default:
		result.canBeEmpty = true
		for _, sub := range n.Subs {
			result = c.then(result, c.beginning(sub))
		}
		result.canBeEmpty = result.canBeEmpty || n.Kind != syntax.Concat && n.Kind != syntax.Group && n.Min == 0
	}
	c.beginnings[n] = result
	return result
}

// check looks at each repeat in n, which next follows.
func (c possessCheck) check(n *syntax.Node, next beginning) {
	switch {
	case isOneSymbol(n):
	case n.Form == syntax.PossessiveRepeat:
		if body := n.Written.Subs[0]; !isOneSymbol(body) {
			c.hideLeadingDotStar(body)
			c.check(n.Written, next)
		}
	case n.Written != nil:
		c.check(n.Written, next)
	case n.Kind == syntax.Repeat && isOneSymbol(n.Subs[0]):
		c.checkRepeat(n, next)
	case n.Kind == syntax.Repeat && n.Max > 1:
		c.check(n.Subs[0], c.either(next, c.beginning(n.Subs[0])))
	case n.Kind == syntax.Alternate:
		for _, sub := range n.Subs {
			c.check(sub, next)
		}
	default:
		for _, sub := range slices.Backward(n.Subs) {
			c.check(sub, next)
			next = c.then(c.beginning(sub), next)
		}
	}
}

func (c possessCheck) checkRepeat(n *syntax.Node, next beginning) {
	operand := n.Subs[0]
	switch text := c.source(operand); {
	case n.Min == n.Max:
	case next.emptyAtomic:
		c.enclose(operand, "(?:", ")")
	case !c.isName(operand) || !slices.ContainsFunc(next.names, func(m *syntax.Node) bool { return c.mistaken(operand, m) }):
	case text == "." || text == `\N` || text == `\R`:
		c.enclose(operand, "(?:", ")")
	default:
		c.enclose(operand, "[", "]")
	}
}

func (c possessCheck) enclose(operand *syntax.Node, before, after string) {
	if strings.HasPrefix(c.pattern[operand.End:], `\E`) && strings.Contains(c.pattern[:operand.Start], `\Q`) {
		before, after = `\E`+before+`\Q`, `\E`+after
	}
	c.respelled[operand.Start] = respelling{before + c.source(operand) + after, operand.End}
}

func (c possessCheck) hideLeadingDotStar(n *syntax.Node) {
	switch {
	case n.Kind == syntax.Repeat && n.Min == 0 && n.Max == term.Unbounded && c.source(n.Subs[0]) == ".":
		c.enclose(n.Subs[0], "(?:", ")")
	case n.Kind == syntax.Alternate && n.Form == syntax.AsItsKind:
		for _, sub := range n.Subs {
			c.hideLeadingDotStar(sub)
		}
	case n.Written == nil && len(n.Subs) > 0:
		c.hideLeadingDotStar(n.Subs[0])
	}
}

// mistaken reports whether PCRE2 may take two names to have no symbol in common,
// though they have. It never does where one set holds the other.
func (c possessCheck) mistaken(a, b *syntax.Node) bool {
	isSpace := func(n *syntax.Node) bool { return slices.Contains([]string{`\h`, `\v`, `\R`}, c.source(n)) }
	isBroad := func(n *syntax.Node) bool { return slices.Contains([]string{".", `\N`, `\s`, `\S`}, c.source(n)) }
	isProperty := func(n *syntax.Node) bool {
		letters := "pP"
		if n.UnicodeClasses() {
			letters += "dDsSwW"
		}
		return c.source(n) != "." && strings.Contains(letters, c.source(n)[1:2])
	}
	x, y := firstSymbols(a), firstSymbols(b)
	suspect := isSpace(a) && isBroad(b) || isBroad(a) && isSpace(b) || isProperty(a) && isProperty(b)
	return suspect && !x.SubsetOf(y) && !y.SubsetOf(x) && !x.Intersect(y).IsEmpty()
}

func firstSymbols(name *syntax.Node) symbols.Set {
	if name.Form == syntax.LineBreak {
		return symbols.Of("\n\v\f\r\u0085\u2028\u2029")
	}
	return name.Set
}
