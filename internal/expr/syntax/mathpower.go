package syntax

import (
	"slices"
	"strings"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// powers applies to n the stars and exponents that follow it.
func (p *mathParser) powers(n *Node) *Node {
	depth, starred := p.depth, false
	for p.ahead(0).isPower() {
		start := p.here()
		lo, hi := p.power()
		isStar := lo == 0 && hi == term.Unbounded
		if isStar && starred { // r** is r*
			n.End = p.pos
			continue
		}
		if max(lo, hi%term.Unbounded) > limit.Count {
			p.failLimit(start, limit.OnCount, limit.Count)
		}
		if n.Kind == Repeat {
			p.descend(start)
		}
		n, starred = p.repeated(n, lo, hi), isStar
	}
	p.depth = depth
	return n
}

// power reads a star, a superscript, or a ^ and its exponent.
func (p *mathParser) power() (lo, hi uint32) {
	start := p.here()
	if !p.accept('^') {
		return p.exponent(start, false)
	}
	open := p.ahead(0)
	if !open.isOneOf("{(") && !open.isSymbol("{") {
		return p.exponent(start, false)
	}
	p.advanceAsOperator()
	lo, hi = p.exponent(start, true)
	if closer := p.ahead(0); open.r == '{' && closer.r != '}' || open.r == '(' && closer.r != ')' {
		p.failOnExponent(start)
	}
	p.advanceAsOperator()
	return lo, hi
}

// exponent reads *, + or a number. In brackets it also reads 2,5, ≥2 and ≤5.
func (p *mathParser) exponent(start int, inBrackets bool) (lo, hi uint32) {
	switch {
	case p.accept('*'):
		for inBrackets && p.accept('*') {
		}
		return 0, term.Unbounded
	case p.accept('+'), p.accept('⁺'):
		return 1, term.Unbounded
	case p.acceptSign("?"):
		return 0, 1
	case p.ahead(0).isOneOf(superscriptDigit):
		for p.ahead(0).isOneOf(superscriptDigit) {
			lo = withDigit(lo, slices.Index([]rune(superscriptDigit), p.advance().r))
		}
		return lo, lo
	case !inBrackets:
		lo = p.number(start, p.bareExponentDigits())
		return lo, lo
	case p.acceptSign("≥"):
		return p.number(start, p.digitsAhead()), term.Unbounded
	case p.acceptSign("≤"):
		return 0, p.number(start, p.digitsAhead())
	}
	lo = p.number(start, p.digitsAhead())
	switch {
	case !p.acceptSign(","):
		return lo, lo
	case p.digitsAhead() == 0:
		return lo, term.Unbounded
	}
	hi = p.number(start, p.digitsAhead())
	if hi < lo {
		p.fail(start, "the first count is larger than the second", "Swap them.")
	}
	return lo, hi
}

// acceptSign reads a symbol that is an operator in an exponent.
func (p *mathParser) acceptSign(sign string) bool {
	found := p.ahead(0).isSymbol(sign)
	if found {
		p.advanceAsOperator()
	}
	return found
}

// digitsAhead counts the digits that are next, up to a space.
func (p *mathParser) digitsAhead() (n int) {
	for p.ahead(n).isSymbol(decimalDigits) && (n == 0 || p.ahead(n).start == p.ahead(n-1).end) {
		n++
	}
	return n
}

// bareExponentDigits returns how many digits after a ^ are its exponent. That is all
// of them, but where digits are also symbols, not one with a power of its own.
func (p *mathParser) bareExponentDigits() int {
	n := p.digitsAhead()
	if n < 2 || !p.hasDigit && p.tree.Dialect.named.Intersect(asciiDigits()).IsEmpty() {
		return n
	}
	start, end := p.ahead(-1).start, p.ahead(n-1).end
	if p.ahead(n).isPower() {
		n--
	}
	exponent := p.pattern[p.here():p.ahead(n-1).end]
	p.note(start, end, "the exponent is read as "+exponent+"; braces show where one ends, as in ^{2}1")
	return n
}

func (p *mathParser) number(start, digits int) (n uint32) {
	if digits == 0 {
		p.failOnExponent(start)
	}
	for range digits {
		n = withDigit(n, int(p.advance().r-'0'))
	}
	return n
}

// withDigit appends a digit to a count, saturating just past the limit.
func withDigit(n uint32, digit int) uint32 { return min(10*n+uint32(digit), limit.Count+1) }

// failOnExponent reports the next token, in the power that began at start.
func (p *mathParser) failOnExponent(start int) {
	const otherwise = ` Write \^ for the symbol.`
	switch t := p.advance(); {
	case strings.ContainsRune("RᴿʳTᵀ", t.r):
		p.unsupported(start, "reversal is not supported in an expression", "Get the reverse with `rxalg apply reverse`.")
	case strings.ContainsRune("cCᶜ¬", t.r):
		p.unsupported(start, "a complement is not written as an exponent here", "Write ¬ before its operand, as in ¬(ab).")
	case isASCIILetter(t.r) || strings.ContainsRune("ⁿᵐᵏⁱʲω", t.r):
		p.unsupported(start, "an exponent that is a variable is not supported", "Write a number, or * for any number. Two counts that must be equal are not regular.")
	}
	p.fail(start, "expected *, + or a number as the exponent", "Write a^*, a^+, a^3 or a^{12}."+otherwise)
}
