package syntax

import (
	"strings"

	"github.com/rxalg/rxalg/algebra/symbols"
)

// In a class under JavaScript's flag v, the first of these must be quoted, the
// second must be when doubled, and both may be.
const (
	setOperators     = "()[]{}/-|"
	setReservedTwice = "&!#$%*+,.:;<=>?@^`~"
)

// setExpression reads what follows the [ at open, under the flag v: a union, or
// operands joined by one of && and --.
func (p *parser) setExpression(open int) symbols.Set {
	p.descend(open)
	negated := p.take("^")
	var set symbols.Set
	if !p.take("]") {
		var isRange bool
		switch set, isRange = p.setItem(open); {
		case !isRange && p.lookingAt("&&"):
			set = p.setChain(open, set, "&&", symbols.Set.Intersect)
		case !isRange && p.lookingAt("--"):
			set = p.setChain(open, set, "--", symbols.Set.Minus)
		default:
			set = p.setUnion(open, set)
		}
	}
	p.depth--
	return complementIf(negated, set)
}

func (p *parser) setUnion(open int, set symbols.Set) symbols.Set {
	var ranges []symbols.Range
	for ; ; set, _ = p.setItem(open) {
		p.chargeSet(set)
		for r := range set.Ranges() {
			ranges = append(ranges, r)
		}
		if p.take("]") {
			return symbols.FromRanges(ranges...)
		}
	}
}

func (p *parser) setChain(open int, set symbols.Set, operator string, apply func(a, b symbols.Set) symbols.Set) symbols.Set {
	for !p.take("]") {
		start := p.pos
		if p.atEnd() {
			p.failUnclosedBracket(open)
		}
		joined := p.take(operator) && (operator != "&&" || !p.lookingAt("&"))
		next, isRange := p.setItem(open)
		if !joined || isRange {
			p.fail(start, "expected "+operator+" and one operand", "Put each operand in brackets of its own.")
		}
		set = apply(set, next)
		p.chargeSet(set)
	}
	return set
}

// setItem reads an operand or a range, in every case under foldCase.
func (p *parser) setItem(open int) (set symbols.Set, isRange bool) {
	start := p.pos
	lo := p.setMember(open)
	if lo.isSet {
		return lo.set, false
	}
	hi := lo
	isRange = !p.lookingAt("--") && p.take("-")
	if isRange {
		hi = p.setMember(open)
		if hi.isSet || hi.symbol < lo.symbol {
			p.fail(start, "a range runs from one symbol up to another", p.hyphenAdvice())
		}
	}
	set = symbols.Between(lo.symbol, hi.symbol)
	if p.in(foldCase) {
		set = p.vocabulary(p.modes).fold(set)
	}
	return set, isRange
}

func (p *parser) setMember(open int) member {
	start, r := p.pos, p.peek()
	switch {
	case p.take("["):
		return member{set: p.setExpression(start), isSet: true}
	case p.take(`\q{`):
		p.unsupported(start, "strings in a class are not supported", "Write them as alternatives beside the class.")
	case strings.ContainsRune(setOperators, r), strings.ContainsRune(setReservedTwice, r) && p.lookingAt(string(r)+string(r)):
		p.failAt(start, start+1, "under the flag v this "+string(r)+" is an operator, and is out of place", `Write \`+string(r)+" for the symbol.")
	}
	return p.member(open)
}

// namesStrings reports whether a property is one that holds sequences of symbols.
func namesStrings(property string) bool {
	return property == "Basic_Emoji" || property == "Emoji_Keycap_Sequence" || strings.HasPrefix(property, "RGI_")
}
