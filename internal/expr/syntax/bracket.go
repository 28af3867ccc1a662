package syntax

import (
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// bracketAtom reads what follows the [ at start.
func (p *parser) bracketAtom(start int) *Node {
	if p.has(checkedPosix) {
		switch {
		case p.take("[:<:]]"):
			return p.wordAnchor(start, term.WordStart)
		case p.take("[:>:]]"):
			return p.wordAnchor(start, term.WordEnd)
		case p.takePosixItem():
			p.fail(start, "a POSIX class stands only inside brackets", "Write ["+p.pattern[start:p.pos]+"].")
		}
	}
	p.inBracket = true
	var set symbols.Set
	switch {
	case p.in(setNotation):
		set = p.setExpression(start)
	case p.has(nestedBrackets):
		set = p.nestedBracket(start)
	default:
		set = p.bracket(start)
	}
	p.inBracket = false
	p.chargeSet(set)
	return p.class(start, set)
}

func (p *parser) chargeSet(set symbols.Set) {
	ranges := 0
	for range set.Ranges() {
		ranges++
	}
	p.meter.Charge(8 * ranges)
	p.meter.Work(ranges)
}

// members are those of a class. Only the listed ones are subject to foldCase.
type members struct {
	listed []symbols.Range
	named  symbols.Set
	kinds  setKinds
}

// A member is a symbol or a named set.
type member struct {
	symbol rune
	set    symbols.Set
	isSet  bool
}

func (p *parser) add(to *members, m member) {
	switch {
	case !m.isSet:
		to.listed = p.appendRange(to.listed, m.symbol, m.symbol)
	case to.named.IsEmpty():
		to.named = m.set
	default:
		to.named = to.named.Union(m.set)
		p.meter.Work(64)
	}
}

func (p *parser) bracket(open int) symbols.Set {
	p.skipInBracket()
	negated := p.takeInBracket("^")
	all := members{listed: meter.Grow(p.meter, p.listed[:0], fewItems)}
	for first := !p.has(emptyBrackets); first || !p.takeInBracket("]"); first = false {
		p.bracketItem(open, &all)
	}
	p.requireStableMix(open, all.kinds, negated)
	p.listed = all.listed
	set := symbols.FromRanges(all.listed...)
	if p.in(foldCase) {
		set = p.vocabulary(p.modes).fold(set)
		p.chargeSet(set)
	}
	if !all.named.IsEmpty() {
		set = set.Union(all.named)
	}
	if negated {
		if p.in(bracketsStopAtNewline) {
			set = set.Union(term.Newline)
		}
		return set.Complement()
	}
	return set
}

// bracketItem reads a member or a range.
func (p *parser) bracketItem(open int, all *members) {
	start := p.pos
	lo := p.member(open)
	end := p.pos
	if lo.isSet && p.has(forgetsWide) {
		all.kinds.add(p.pattern[start:end], lo.set)
	}
	if lo.isSet && p.has(strictRanges) && p.lookingAt("-") && !p.lookingAt("-]") && p.rest() != "-" {
		p.failAt(start, end+1, "a range cannot begin with a class", p.hyphenAdvice())
	}
	p.skipInBracket()
	if lo.isSet && !p.has(looseRanges) || !p.takeInBracket("-") {
		p.requireStableSymbol(start, end, lo.symbol)
		p.add(all, lo)
		return
	}
	hyphen := member{symbol: '-'}
	if p.lookingAt("]") && !p.inQuote {
		p.requireStableSymbol(start, end, lo.symbol)
		p.add(all, lo)
		p.add(all, hyphen)
		return
	}
	switch hi := p.rangeEnd(open); {
	case hi.isSet && !p.has(looseRanges):
		p.fail(start, "a range cannot end in a class", p.hyphenAdvice())
	case lo.isSet || hi.isSet:
		p.add(all, lo)
		p.add(all, hyphen)
		p.add(all, hi)
	case hi.symbol < lo.symbol:
		p.fail(start, "this range runs backwards", "Swap its ends. "+p.hyphenAdvice())
	default:
		p.requireStableRange(start, lo.symbol, hi.symbol)
		all.listed = p.appendRange(all.listed, lo.symbol, hi.symbol)
		if p.has(posixBrackets) && p.lookingAt("-") && !p.lookingAt("-]") {
			p.failAt(start, p.pos+1, "two ranges cannot share an end", p.hyphenAdvice())
		}
	}
	p.skipInBracket()
}

func (p *parser) rangeEnd(open int) member {
	if !p.has(checkedPosix|posixBrackets) && p.take("[") {
		return member{symbol: '['} // even before :alpha:]
	}
	return p.member(open)
}

func (p *parser) hyphenAdvice() string {
	if p.has(posixBrackets) {
		return "Put a hyphen last."
	}
	return `Write \- for a hyphen.`
}

// takeInBracket reads an operator of a class, if it is next and not quoted.
func (p *parser) takeInBracket(operator string) bool {
	if p.inQuote || !p.take(operator) {
		return false
	}
	if operator != "]" {
		p.skipInBracket()
	}
	return true
}

// skipInBracket passes over \Q, \E, and the spaces that the flags ignore.
func (p *parser) skipInBracket() {
	for p.has(looseQuoting) {
		switch {
		case p.take(`\E`):
			p.inQuote = false
		case p.inQuote:
			return
		case p.take(`\Q`):
			p.inQuote = true
		case !p.in(verboseBrackets) || !p.take(" ") && !p.take("\t"):
			return
		}
	}
}

// member reads one member of the class that opened at open.
func (p *parser) member(open int) member {
	p.meter.Work(1)
	start := p.pos
	switch r := p.nextUnit(); {
	case r == endOfPattern:
		p.failUnclosedBracket(open)
		return member{}
	case r == '\\' && !p.inQuote && !p.has(posixBrackets):
		if set, ok := p.classEscape(start); ok {
			return member{set: set, isSet: true}
		}
		return member{symbol: p.symbolEscape(start)}
	case r == '[' && !p.inQuote && p.takePosixItem():
		return p.posixItem(start)
	default:
		if r == '[' && p.posixClass == nil && !p.inQuote {
			p.notePosixClass(start)
		}
		return member{symbol: r}
	}
}

func (s *scanner) failUnclosedBracket(open int) {
	s.failAt(open, open+1, "this [ is never closed", `Add a ], or write \[ for the symbol.`)
}

func complementIf(negated bool, set symbols.Set) symbols.Set {
	if negated {
		return set.Complement()
	}
	return set
}
