package syntax

import (
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/term"
)

// A parser reads the syntaxes that descend from Perl's.
type parser struct {
	scanner
	dialect *Dialect
	modes   modes
}

// modes are the flags in force, set by (?imsU).
type modes uint8

const (
	foldCase modes = 1 << iota
	multiLine
	dotAll
	swapGreed
	bracketsStopAtNewline
)

func (p *parser) parse() *Node {
	root := p.alternation()
	p.requireEnd()
	return root
}

func (p *parser) alternation() *Node {
	start := p.pos
	first := p.intersection()
	if !p.lookingAt("|") {
		return first
	}
	subs := []*Node{first}
	for p.take("|") {
		subs = append(subs, p.intersection())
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
	var items []*Node
	for repeated := false; !p.atEnd(); {
		if c := p.pattern[p.pos]; c == '|' || c == ')' && (p.depth > 0 || !p.has(looseParen)) || c == '&' && p.dialect.Boolean {
			break
		}
		operator := p.pos
		lo, hi, ok := p.quantifier()
		if ok {
			items = p.repeatLast(items, operator, lo, hi, repeated)
		} else if !p.has(posixEscapes) && p.take(`\Q`) {
			items = p.appendQuoted(items)
		} else if item := p.atom(); item != nil {
			items = append(items, item)
		}
		repeated = ok
	}
	return p.joined(Concat, start, items), len(items) == 0
}

// repeatLast applies the quantifier just read to the last item.
func (p *parser) repeatLast(items []*Node, operator int, lo, hi uint32, repeated bool) []*Node {
	lazy := !p.has(stackedRepeats) && p.take("?")
	switch text := p.pattern[operator:p.pos]; {
	case repeated && p.has(stackedRepeats):
		depth := p.depth
		for n := items[len(items)-1]; n.Kind == Repeat; n = n.Subs[0] {
			p.descend(operator)
		}
		p.depth = depth
	case repeated && text == "+":
		p.unsupported(operator, "possessive repeats are not supported",
			"Drop the + if the repeat never has to give symbols back, or group it to repeat it: (?:a*)+.")
	case repeated:
		p.fail(operator, "a repeat cannot follow a repeat", "Group the first one, as in (?:a*)"+text+".")
	case len(items) == 0:
		p.fail(operator, text+" has nothing to repeat", `Put something before it, or write \`+text[:1]+" for the symbol.")
	}
	last := items[len(items)-1]
	if _, size := utf8.DecodeLastRuneInString(last.Text); last.Kind == Literal && size < len(last.Text) {
		// A run of symbols gives up only its last one.
		run, cut := last, len(last.Text)-size
		last = p.literal(run.End-size, run.Text[cut:])
		last.End, run.End, run.Text = run.End, run.End-size, run.Text[:cut]
		items = append(items, last)
	}
	repeat := p.node(Repeat, last.Start, last)
	repeat.Min, repeat.Max, repeat.Lazy = lo, hi, lazy != (p.modes&swapGreed != 0)
	items[len(items)-1] = repeat
	return items
}

func (p *parser) quantifier() (lo, hi uint32, ok bool) {
	switch p.pattern[p.pos] {
	case '*':
		lo, hi = 0, term.Unbounded
	case '+':
		lo, hi = 1, term.Unbounded
	case '?':
		lo, hi = 0, 1
	case '{':
		return p.counts()
	default:
		return 0, 0, false
	}
	p.pos++
	return lo, hi, true
}

// counts reads {n}, {n,} or {n,m}. Any other { is text.
func (p *parser) counts() (lo, hi uint32, ok bool) {
	start := p.pos
	p.pos++
	if ok = p.has(openMinimum) && p.lookingAt(","); !ok {
		lo, ok = p.count()
	}
	hi = lo
	if ok && p.take(",") {
		if hi = term.Unbounded; !p.lookingAt("}") {
			hi, ok = p.count()
		}
	}
	switch {
	case !ok || !p.take("}"):
		if p.has(strictBraces) {
			p.failAt(start, start+1, "this { opens no count", `Write {2}, {2,} or {2,5}, or \{ for the symbol.`)
		}
		p.pos = start
		return 0, 0, false
	case lo > limit.Count || hi > limit.Count && hi != term.Unbounded:
		p.failLimit(start, limit.OnCount, limit.Count)
	case lo > hi:
		p.fail(start, "the first count is larger than the second", "Swap them.")
	}
	return lo, hi, true
}

// count reads a number without leading zeros, saturating just past the limit.
func (p *parser) count() (n uint32, ok bool) {
	start := p.pos
	for isDigit(p.peek()) {
		n = min(10*n+uint32(p.next()-'0'), limit.Count+1)
	}
	return n, p.pos == start+1 || p.pos > start && (p.pattern[start] != '0' || p.has(paddedCounts))
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

// atom returns nil for an item that only sets flags.
func (p *parser) atom() *Node {
	start := p.pos
	switch {
	case p.take("("):
		return p.group(start)
	case p.take("["):
		return p.class(start, p.bracket(start))
	case p.take(`\`):
		return p.escape(start)
	case p.take("."):
		if p.modes&dotAll != 0 {
			return p.class(start, symbols.All())
		}
		return p.class(start, notNewline)
	case p.take("^"):
		return p.lineAnchor(start, term.LineStart)
	case p.take("$"):
		return p.lineAnchor(start, term.LineEnd)
	case p.dialect.Boolean && p.take("~("):
		sub := p.groupBody(start+1, p.modes)
		return p.node(Complement, start, sub)
	}
	first := p.next()
	if p.modes&foldCase != 0 {
		return p.symbol(start, first)
	}
	for !p.atEnd() && !mayBeOperator(p.pattern[p.pos]) {
		p.pos++
	}
	return p.literal(start, p.pattern[start:p.pos])
}

func (p *parser) lineAnchor(start int, test term.Test) *Node {
	anchor := AnchorName{Test: test}
	if p.modes&multiLine != 0 {
		anchor.Set = term.Newline
	}
	return p.anchor(start, anchor)
}

// symbol returns the node for r written alone, under the flags in force.
func (p *parser) symbol(start int, r rune) *Node {
	if !utf8.ValidRune(r) {
		return p.class(start, symbols.Set{}) // no text holds a surrogate
	}
	if p.modes&foldCase != 0 {
		if orbit := foldSymbol(r); orbit.Len() > 1 {
			return p.class(start, orbit)
		}
	}
	return p.literal(start, string(r))
}

func mayBeOperator(c byte) bool {
	switch c {
	case '\\', '.', '+', '*', '?', '(', ')', '|', '[', '{', '^', '$', '&', '~':
		return true
	}
	return false
}
