package syntax

import (
	"strings"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
)

// A parser reads the syntaxes that descend from POSIX's, each by its grammar.
type parser struct {
	scanner
	*grammar
	dialect *Dialect

	begun     bool // something other than flags and comments has been read
	inBracket bool
	inQuote   bool // between \Q and \E, in a class
	midSymbol bool // the first code unit of the next symbol has been read
	// noPosixClass is set once the rest of the pattern is known to have no :].
	noPosixClass bool
	// varies says that the innermost lookaround has a part that the engine takes to
	// vary in length, whatever its nodes show.
	varies        bool
	listed        []symbols.Range // scratch for a class
	leadingChoice flag            // the exclusive flag that is set for the whole pattern
	astralPlace   lazy[int]       // see lastAstral
	// guardBudget is what rewriting atomic groups may still spend.
	guardBudget int
	measured    map[*Node]span
	numbering
}

// fewItems is room on the stack for the parts of most sequences, choices and classes.
const fewItems = 16

func (p *parser) parse() *Node {
	if p.dialect.Delimited {
		p.undelimit()
	}
	for f, ok := p.takeFlag(p.settings); ok; f, ok = p.takeFlag(p.settings) {
		p.modes = f.apply(p.modes)
	}
	p.guardBudget = guardAllowance + guardsPerByte*len(p.pattern)
	start := p.pos
	root := p.alternation(false)
	p.requireEnd()
	p.refuseLateBackreferences()
	if p.in(anchored) {
		atStart := p.textStart(start).as(SearchStart)
		atStart.End = start
		root = p.node(Concat, start, atStart, root)
	}
	p.tree.ByCodeUnit = p.readsUnits()
	p.tree.Units = p.readsUnits() && maySplitSymbol(root)
	return root
}

// alternation numbers the groups of every branch alike if resetGroups is set.
func (p *parser) alternation(resetGroups bool) *Node {
	start, before := p.pos, p.lastGroup
	first := p.intersection()
	if !p.lookingAt("|") {
		return first
	}
	subs, most := append(make([]*Node, 0, fewItems), first), p.lastGroup
	p.begun = true
	for p.take("|") {
		if resetGroups {
			p.lastGroup = before
		}
		subs = append(subs, p.intersection())
		most = max(most, p.lastGroup)
	}
	p.lastGroup = most
	if p.has(lowersText) {
		p.requireStableBranches(subs)
	}
	return p.joined(Alternate, start, subs)
}

func (p *parser) intersection() *Node {
	start := p.pos
	side, empty := p.concatenation()
	if !p.lookingAt("&") {
		return side
	}
	subs := []*Node{side}
	for p.take("&") {
		operator := p.pos - 1
		if !empty {
			side, empty = p.concatenation()
		}
		if empty {
			p.failAt(operator, operator+1, "& is intersection, and this one has an empty side",
				`Write \& for the symbol, or use --syntax re2, where & is text.`)
		}
		subs = append(subs, side)
	}
	return p.joined(Intersect, start, subs)
}

// concatenation also reports whether it found no item at all.
func (p *parser) concatenation() (n *Node, empty bool) {
	start := p.pos
	items := make([]*Node, 0, fewItems)
	for last := nothing; !p.atBranchEnd(); {
		at := p.pos
		if lo, hi, ok := p.quantifier(); ok {
			items, last = p.repeatLast(items, last, at, lo, hi), repetition
		} else if p.has(quoting) && p.take(`\Q`) {
			items, last = p.appendQuoted(items), operand
		} else if item := p.atom(); item != nil {
			items, last, p.begun = append(items, item), p.roleOf(item, at), true
		} else if p.has(fixedAnchors | javaRepeats) {
			last = nothing
		} else {
			last = operand // Go alone lets a repeat reach back over (?i)
		}
	}
	if p.dialect.Engine == JavaEngine {
		p.foldSharpS(items)
	}
	return p.joined(Concat, start, items), len(items) == 0
}

func (p *parser) atBranchEnd() bool {
	if p.has(comments | spacesAnywhere) {
		p.skipComments()
	}
	if p.atEnd() {
		return true
	}
	c := p.pattern[p.pos]
	return c == '|' || c == ')' && (p.depth > 0 || !p.has(looseParen)) || c == '&' && p.dialect.Boolean
}

// skipComments passes over all that is as if it were not there.
func (p *parser) skipComments() {
	for {
		switch start := p.pos; {
		case p.has(comments) && p.take("(?#"):
			if !p.skipPast(')') {
				p.failAt(start, start+len("(?#"), "this comment is never closed", "Add a ).")
			}
		case p.has(looseQuoting) && (p.take(`\E`) || p.take(`\Q\E`)):
		case p.has(spacesAnywhere) && p.take(`\Q\E`):
		case !p.in(verbose):
			return
		case p.has(spacesAnywhere) && p.take("#"):
			p.skipJavaComment(start)
		case p.take("#"):
			p.skipPast('\n')
		case strings.ContainsRune(p.spaces, p.peek()):
			p.next()
		default:
			return
		}
	}
}

// skipSpacesWithin passes over what some dialects ignore even inside a construct.
func (p *parser) skipSpacesWithin() {
	if p.has(spacesAnywhere) {
		p.skipComments()
	}
}

func (p *parser) skipPast(end rune) (found bool) {
	for !p.atEnd() {
		r := p.next()
		if r == end {
			return true
		}
		if r == '\\' && p.has(escapedEnds) && p.next() == endOfPattern {
			p.failOnLastBackslash()
		}
	}
	return false
}

// atom returns nil for an item that only sets flags.
func (p *parser) atom() *Node {
	start, c := p.pos, p.pattern[p.pos]
	if !mayBeOperator(c) {
		return p.text()
	}
	switch {
	case p.take("("):
		return p.group(start)
	case p.take("["):
		return p.bracketAtom(start)
	case p.take(`\`):
		return p.escape(start)
	case p.take("."):
		if p.in(dotAll) {
			return p.class(start, symbols.All())
		}
		return p.class(start, p.vocabulary(p.modes).dot())
	case p.take("^"):
		return p.caret(start)
	case p.take("$"):
		return p.dollar(start)
	case p.dialect.Boolean && p.take("~("):
		sub := p.groupBody(start+1, p.modes, false)
		return p.node(Complement, start, sub)
	case p.has(strictClosers) && (c == ']' || c == '}'):
		p.failAt(start, start+1, "this "+string(c)+" closes nothing", `Write \`+string(c)+" for the symbol.")
	}
	return p.text()
}

// text reads a symbol that stands for itself, and where it can a run of them.
func (p *parser) text() *Node {
	start := p.pos
	first := p.nextUnit()
	if p.in(foldCase|verbose) || !utf8.ValidRune(first) {
		return p.symbol(start, first)
	}
	for !p.atEnd() && !mayBeOperator(p.pattern[p.pos]) {
		p.pos++
	}
	return p.literal(start, p.pattern[start:p.pos])
}

// symbol returns the node for r written alone, under the flags in force.
func (p *parser) symbol(start int, r rune) *Node {
	if !utf8.ValidRune(r) {
		return p.class(start, symbols.FromRanges(p.appendRange(nil, r, r)...))
	}
	if p.in(foldCase) {
		if orbit := p.vocabulary(p.modes).cases(r); orbit.Len() > 1 {
			return p.class(start, orbit)
		}
	}
	return p.literal(start, string(r))
}

// mayBeOperator reports whether c ends a run of text in some dialect. So does
// the first byte of an astral symbol, which may count as two.
func mayBeOperator(c byte) bool {
	switch c {
	case '\\', '.', '+', '*', '?', '(', ')', '|', '[', ']', '{', '}', '^', '$', '&', '~':
		return true
	}
	return c >= 0xF0
}
