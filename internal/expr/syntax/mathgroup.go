package syntax

import (
	"slices"
	"strings"

	"github.com/rxalg/rxalg/algebra/symbols"
)

// group reads a group, which captures, or a lookaround, which the paper lacks
// but the derivative of an anchor can need.
func (p *mathParser) group(open token, closer rune) *Node {
	kind, negated, isLookaround := p.lookaround()
	for isLookaround && p.here() < p.pos {
		p.tokens[p.at].isOperator = true
		p.at++
	}
	index := 0
	if !isLookaround {
		kind, index = Group, len(p.tree.Groups)
		p.tree.Groups = append(p.tree.Groups, "")
	}
	n := p.node(kind, open.start, p.enclosed(open, closer))
	n.Negated, n.Index = negated, index
	return n
}

// enclosed reads up to and including the closer of open. In braces, commas part
// the operands of a union.
func (p *mathParser) enclosed(open token, closer rune) *Node {
	p.descend(open.start)
	outer, start := p.inSet, p.here()
	p.inSet = closer == '}'
	var subs []*Node
	for more := true; more; more = p.acceptComma() {
		if p.inSet && p.atOperandEnd() && !p.ahead(0).isOneOf("+×∖") {
			p.failOn(p.ahead(0), "expected a member of the set", `Write ε for the empty word, or \{2C} for a comma.`)
		}
		subs = append(subs, p.union())
	}
	n := p.joined(Alternate, start, subs)
	if !p.accept(closer) {
		p.failOn(open, "this "+p.source(open)+" is never closed", "Add a "+string(closer)+", or write "+p.asSymbol(open)+" for the symbol.")
	}
	p.inSet = outer
	p.depth--
	return n
}

func (p *mathParser) acceptComma() bool {
	found := p.atComma()
	if found {
		p.advanceAsOperator()
	}
	return found
}

// set reads what follows a {: the members of a set, or a group of LaTeX's.
func (p *mathParser) set(open token) *Node {
	p.hasSet = true
	if p.accept('}') {
		return p.class(open.start, symbols.Set{})
	}
	return p.node(Concat, open.start, p.enclosed(open, '}'))
}

// keepCountAsSymbols makes symbols of a programmer's {2} or {2,5}, if that is next.
// After another set {2,5} is a set. So are words of 0 and 1 there, or before a power.
func (p *mathParser) keepCountAsSymbols() {
	open := p.ahead(0)
	if !open.is('{') || open.meant || open.partner == p.at+1 {
		return
	}
	commas := 0
	for _, t := range p.tokens[p.at+1 : open.partner] {
		commas += bit(t.isSymbol(","))
		if commas > 1 || !t.isSymbol(decimalDigits+",") {
			return
		}
	}
	isBinary := !slices.ContainsFunc(p.tokens[p.at+1:open.partner], func(t token) bool { return !t.isSymbol("01,") })
	if p.hasSet && (commas == 1 || isBinary) || isBinary && p.tokenAt(open.partner+1).isPower() {
		return
	}
	for i := p.at; i <= open.partner; i++ {
		p.tokens[i].isOperator, p.tokens[i].meant = false, i > p.at // one note is enough
	}
}

// bracket reads a list of symbols and ranges, which as in the paper may also
// hold ε and anchors. A leading ^ takes the rest of the alphabet instead.
func (p *mathParser) bracket(open token) *Node {
	if strings.HasSuffix(p.pattern[:open.start], `\left`) {
		return p.group(open, ']')
	}
	if p.bracketsGroup(open) {
		p.note(open.start, open.end, `these brackets hold a group, and so are read as parentheses; in a class of symbols, write \( and \)`)
		return p.group(open, ']')
	}
	negated := p.here() == open.end && p.acceptText("^")
	if negated {
		p.tokens[p.at-1].isOperator = true // even if the alphabet names it
	}
	first := len(p.mentioned)
	var others []*Node
	for !p.accept(']') {
		start := p.here()
		if p.ahead(0).is(endOfPattern) {
			p.failUnclosedBracket(open.start)
		}
		if n := p.zeroWidth(); n != nil {
			if negated {
				p.fail(start, "a negated class holds only symbols", `Write \ before it for the symbol.`)
			}
			others = append(others, n)
			continue
		}
		lo := p.member()
		hi := lo
		if after := p.ahead(1); p.source(p.ahead(0)) == "-" && !after.is(']') && !after.is(endOfPattern) {
			p.advance()
			hi = p.member()
		}
		if hi < lo {
			p.fail(start, "this range runs backwards", `Swap its ends, or write \- for a hyphen.`)
		}
		if lo == hi && slices.Contains(p.mentioned[max(first, len(p.mentioned)-mostNamed):], symbols.Range{Lo: lo, Hi: hi}) {
			p.note(start, p.pos, "brackets list symbols, and this one is listed twice; use parentheses to group an expression")
		}
		p.mention(lo, hi)
	}
	for i := p.at - 1; p.tokens[i].start > open.start; i-- {
		p.tokens[i].meant = true // what a class lists has no other reading
	}
	set := complementIf(negated, symbols.FromRanges(p.mentioned[first:]...))
	return p.joined(Alternate, open.start, append(others, p.class(open.start, set)))
}

// bracketsGroup reports whether the brackets at open hold an expression in
// parentheses or brackets, as in [(a+b)c]*, or a union
// that is not in ASCII. No class is written that way.
func (p *mathParser) bracketsGroup(open token) bool {
	inner := -1
	p.meter.Work(max(open.partner-p.at, 0))
	for i := p.at; i < open.partner; i++ {
		switch t := p.tokens[i]; {
		case t.is('+') && t.end-t.start > 1 && p.tokens[i-1].endsOperand() && p.tokens[i+1].beginsOperand():
			return true
		case t.isOneOf("(["):
			inner = i
		case t.isOneOf(")]") && inner >= 0 && i > inner+1 && p.source(p.tokens[inner+1]) != "-":
			return true
		}
	}
	return false
}

// member reads a symbol of a class, where an operator stands for itself.
func (p *mathParser) member() rune {
	t := p.advance()
	written := []rune(p.source(t))
	switch {
	case t.isOneOf("{}"):
	case t.isOperator && len(written) > 1:
		p.failOn(t, "a class holds only symbols", "Use parentheses to group an expression.")
	case t.isOperator:
		if !p.tree.Dialect.named.Contains(written[0]) {
			p.note(t.start, t.end, "brackets list symbols, so this operator is a plain symbol; use parentheses to group an expression")
		}
		p.tokens[p.at-1].isOperator = false
		return written[0]
	case t.r == ',' && !t.meant && !p.ahead(0).is(']') && !p.ahead(-2).is('['):
		p.note(t.start, t.end, "in brackets this comma is one of the symbols; write [ab] or {a,b} for a choice of two")
	}
	return t.r
}
