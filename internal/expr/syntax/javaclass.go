package syntax

import (
	"github.com/rxalg/rxalg/algebra/symbols"
)

// nestedBracket reads what follows the [ at open in Java, where a class may hold
// classes, and && intersects. A leading ^ complements the whole.
func (p *parser) nestedBracket(open int) symbols.Set {
	p.descend(open)
	p.notePosixClass(open)
	for p.take(`\Q\E`) {
	}
	negated := p.take("^")
	set := p.bracketIntersection(open)
	p.take("]")
	p.depth--
	return complementIf(negated, set)
}

// beforeOperator passes over \Q, \E and ignored spaces, and reports whether the
// operator is next and not quoted.
func (p *parser) beforeOperator(operator string) bool {
	for {
		if !p.inQuote {
			p.skipComments()
		}
		if !p.take(either(p.inQuote, `\E`, `\Q`)) {
			return !p.inQuote && p.lookingAt(operator)
		}
		p.inQuote = !p.inQuote
	}
}

// bracketIntersection reads up to the ] of the class. A ] that comes first is text.
func (p *parser) bracketIntersection(open int) symbols.Set {
	set := symbols.All()
	if !p.beforeOperator("&&") {
		set = p.bracketUnion(open)
	}
	for p.beforeOperator("&&") {
		operator := p.pos
		p.pos += len("&&")
		set = set.Intersect(p.rightOperand(open, operator))
		p.chargeSet(set)
	}
	return set
}

// rightOperand reads what follows &&: any nested classes, and then, unless another
// && is next, all the rest of the class.
func (p *parser) rightOperand(open, operator int) symbols.Set {
	var set symbols.Set
	nested := false
	for p.beforeOperator("[") {
		p.pos++
		set, nested = set.Union(p.nestedBracket(p.pos-1)), true
		p.chargeSet(set)
	}
	if nested && (p.beforeOperator("]") || p.beforeOperator("&&")) {
		return set
	}
	if p.beforeOperator("]") || p.beforeOperator("&") {
		p.unsupported(operator, "&& with nothing after it, or before a single &, is not supported",
			`Its meaning depends on the version of Java; write \& for the symbol.`)
	}
	p.descend(operator)
	set = set.Union(p.bracketIntersection(open))
	p.depth--
	return set
}

// bracketUnion reads one item or more, up to a ] or &&.
func (p *parser) bracketUnion(open int) symbols.Set {
	var ranges []symbols.Range
	for more := true; more; more = !p.beforeOperator("]") && !p.beforeOperator("&&") {
		set := p.nestedItem(open)
		p.chargeSet(set)
		for r := range set.Ranges() {
			ranges = append(ranges, r)
		}
	}
	return symbols.FromRanges(ranges...)
}

// nestedItem reads a class, a named set, a range or a symbol.
func (p *parser) nestedItem(open int) symbols.Set {
	if p.beforeOperator("[") {
		p.pos++
		return p.nestedBracket(p.pos - 1)
	}
	start, ampersand := p.pos, p.beforeOperator("&")
	lo := p.nestedMember(open, p.lookingAt(`\v-`))
	if lo.isSet {
		return lo.set
	}
	end := p.pos
	if ampersand {
		p.refuseSpacesAfterAmpersand()
	}
	if !p.beforeOperator("-") || p.lookingAt("-]") || p.lookingAt("-[") {
		if p.in(foldCase) {
			return p.vocabulary(p.modes).cases(lo.symbol)
		}
		return symbols.Between(lo.symbol, lo.symbol)
	}
	p.pos++
	if p.beforeOperator("]") || p.beforeOperator("[") {
		p.unsupported(end, "a range that ends in a bracket after spaces is not supported", p.hyphenAdvice())
	}
	hi := p.nestedMember(open, true)
	if hi.isSet || hi.symbol < lo.symbol {
		p.fail(start, "a range runs from one symbol up to another", p.hyphenAdvice())
	}
	set := symbols.Between(lo.symbol, hi.symbol)
	if p.in(foldCase) {
		return p.vocabulary(p.modes).fold(set)
	}
	return set
}

// refuseSpacesAfterAmpersand is called after a single &. If spaces follow, Java
// loses the & or takes the next operator for text.
func (p *parser) refuseSpacesAfterAmpersand() {
	end := p.pos
	p.skipComments()
	if p.pos > end {
		p.unsupported(end-1, "a single & before ignored text is not supported", `Write \& for the symbol.`)
	}
}

// nestedMember reads a symbol or a named set. In a range, \v is the vertical tab.
func (p *parser) nestedMember(open int, inRange bool) member {
	if inRange && !p.inQuote && p.take(`\v`) {
		return member{symbol: '\v'}
	}
	return p.member(open)
}

func either(condition bool, ifTrue, ifFalse string) string {
	if condition {
		return ifTrue
	}
	return ifFalse
}
