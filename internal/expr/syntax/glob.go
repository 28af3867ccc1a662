package syntax

import (
	"slices"
	"strings"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Glob is patterns of paths, as bmatcuk/doublestar reads them.
var Glob = &Dialect{Name: "glob", Wildcards: true, grammar: grammar{read: readGlob}}

// Braces around or beside a ** are multiplied out, since what adjoins a ** decides
// its meaning. maxGlobExpansions bounds that, far above any real pattern's need.
const maxGlobExpansions = 10_000

// A globItem is a part of a glob: a pair of braces, a **, or a node that needs no context.
type globItem struct {
	node       *Node // for a **, what it means within a name
	doubleStar bool
	choices    [][]globItem
}

func (item globItem) isSlash() bool { return item.node != nil && item.node.Text == "/" }

func (item globItem) hasDoubleStar() bool {
	return item.doubleStar || slices.ContainsFunc(item.choices, func(choice []globItem) bool {
		return slices.ContainsFunc(choice, globItem.hasDoubleStar)
	})
}

type globParser struct {
	*scanner
	expansions int
}

func readGlob(s *scanner) *Node {
	p := globParser{scanner: s}
	if p.lookingAt("!") {
		p.note(0, 1, "in glob this ! is text, and does not negate the pattern")
	}
	return p.sequence(p.items())
}

// items reads up to the end of the pattern, or of a choice in braces.
func (p *globParser) items() (items []globItem) {
	for !p.atEnd() && (p.depth == 0 || !p.lookingAt(",") && !p.lookingAt("}")) {
		items = append(items, p.item())
	}
	return items
}

func (p *globParser) item() globItem {
	start := p.pos
	p.noteExtendedGlob()
	switch r := p.next(); r {
	case '*':
		for p.take("*") {
		}
		return globItem{node: p.anyNumber(start, withinName()), doubleStar: p.pos == start+len("**")}
	case '?':
		return globItem{node: p.class(start, withinName())}
	case '[':
		return globItem{node: p.class(start, p.bracket(start).Intersect(withinName()))}
	case '{':
		return globItem{choices: p.choices(start)}
	case '}':
		p.fail(start, "this } closes nothing", `Remove it, or write \} for the symbol.`)
	}
	p.pos = start
	return globItem{node: p.literal(start, string(p.symbol()))}
}

func withinName() symbols.Set { return symbols.Of("/").Complement() }

// symbol reads a symbol, which may be quoted.
func (p *globParser) symbol() rune {
	if p.take(`\`) && p.atEnd() {
		p.failOnLastBackslash()
	}
	return p.next()
}

func (p *globParser) choices(open int) (choices [][]globItem) {
	p.descend(open)
	for more := true; more; more = p.take(",") {
		choices = append(choices, p.items())
	}
	if !p.take("}") {
		p.failAt(open, open+1, "this { is never closed", `Add a }, or write \{ for the symbol.`)
	}
	p.depth--
	if len(choices) == 1 && strings.Contains(p.pattern[open:p.pos], "..") {
		p.note(open, p.pos, "glob has no sequences in braces, so this .. is text; list the values, as in {1,2,3}")
	}
	return choices
}

// bracket reads what follows the [ at open. A ] that comes first is text.
func (p *globParser) bracket(open int) symbols.Set {
	negated := p.take("!") || p.take("^")
	var ranges []symbols.Range
	if p.take("]") {
		ranges = append(ranges, symbols.Range{Lo: ']', Hi: ']'})
	}
	for !p.take("]") {
		start := p.pos
		if p.atEnd() {
			p.failUnclosedBracket(open)
		}
		p.noteBracketedClassName()
		lo := p.symbol()
		hi := lo
		if !p.lookingAt("-]") && p.take("-") {
			hi = p.symbol()
		}
		if hi < lo {
			p.note(start, p.pos, "this range runs backwards, so it holds only its first symbol")
		}
		ranges = append(ranges, symbols.Range{Lo: lo, Hi: max(lo, hi)})
	}
	return complementIf(negated, symbols.FromRanges(ranges...))
}

// sequence returns the node for a whole pattern, or for a choice without a **.
func (p *globParser) sequence(items []globItem) *Node {
	p.meter.Work(len(items))
	for i, item := range items {
		beside := i > 0 && items[i-1].doubleStar || i+1 < len(items) && items[i+1].doubleStar
		if item.choices != nil && (beside || item.hasDoubleStar()) {
			return p.eachChoice(items[:i], item, items[i+1:])
		}
	}
	var subs []*Node
	for i := 0; i < len(items); {
		n, used := p.folders(items, i)
		if used == 0 {
			n, used = p.withinName(items[i]), 1
		}
		subs, i = append(subs, n), i+used
	}
	return p.joined(Concat, 0, subs)
}

func (p *globParser) eachChoice(before []globItem, braces globItem, after []globItem) *Node {
	subs := make([]*Node, len(braces.choices))
	for i, choice := range braces.choices {
		if len(before)+len(after) > 0 {
			p.expansions++
		}
		if p.expansions > maxGlobExpansions {
			p.unsupported(0, "so many braces around or beside a ** are not supported", "Split the pattern into several.")
		}
		p.meter.Charge(nodeBytes * (len(before) + len(after)))
		subs[i] = p.sequence(slices.Concat(before, choice, after))
	}
	return p.joined(Alternate, 0, subs)
}

func (p *globParser) withinName(item globItem) *Node {
	if item.choices != nil {
		return p.eachChoice(nil, item, nil)
	}
	if item.doubleStar {
		p.note(item.node.Start, item.node.End, "this ** is not a whole part of the path, so it means *; for any folders write **/*")
	}
	return item.node
}

// folders returns the node for the ** of whole folders that begins at i, and how
// many items it takes, or else 0. One that ends the pattern takes the / before it,
// since a/** matches the folder a itself.
func (p *globParser) folders(items []globItem, i int) (n *Node, used int) {
	first := i
	if items[i].isSlash() {
		first++
	} else if i > 0 && !items[i-1].isSlash() {
		return nil, 0
	}
	end := first
	for end+1 < len(items) && items[end].doubleStar && items[end+1].isSlash() {
		end += 2
	}
	switch last := end == len(items)-1 && items[end].doubleStar; {
	case last:
		n, end = p.anyNumber(items[first].node.Start, symbols.All()), end+1
	case end == first:
		return nil, 0
	default:
		start := items[first].node.Start
		n = p.optional(p.node(Concat, start, p.anyNumber(start, symbols.All()), items[end-1].node))
	}
	if first > i {
		n = p.node(Concat, items[i].node.Start, items[i].node, n)
		if end == len(items) {
			n = p.optional(n)
		}
	}
	return n, end - i
}

// anyNumber returns the node for any number of the symbols in set.
func (s *scanner) anyNumber(start int, set symbols.Set) *Node {
	return s.repeated(s.class(start, set), 0, term.Unbounded)
}

func (s *scanner) optional(n *Node) *Node { return s.repeated(n, 0, 1) }

func (s *scanner) repeated(body *Node, lo, hi uint32) *Node {
	n := s.node(Repeat, body.Start, body)
	n.Min, n.Max = lo, hi
	return n
}

// noteExtendedGlob points out bash's @(a|b) and its kin, if one is next.
func (s *scanner) noteExtendedGlob() {
	if rest := s.rest(); len(rest) > 1 && rest[1] == '(' && strings.IndexByte("@+!?*", rest[0]) >= 0 {
		s.note(s.pos, s.pos+len("@("), s.tree.Dialect.Name+" has no extended patterns such as @(a|b), so the parentheses are text")
	}
}

// noteBracketedClassName points out [:alpha:] in a class, if that is next.
func (s *scanner) noteBracketedClassName() {
	if start := s.pos; s.take("[") {
		s.notePosixClass(start)
		s.pos = start
	}
}
