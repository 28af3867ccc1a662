package syntax

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
)

// A symbolRule reads the escapes that begin with one of its letters as a code
// point. read is called just past the letter. If it declines, the escape is left
// to the rules after it.
type symbolRule struct {
	letters string
	read    func(p *parser, start int, letter rune) (r rune, ok bool)
}

const decimalDigits = "0123456789"

// escape reads what follows the \ at start, outside a class.
func (p *parser) escape(start int) *Node {
	if isASCIILetter(p.peek()) || p.has(posixBrackets) {
		for _, a := range p.vocabulary(p.modes).anchors {
			if a.Text[0] == '\\' && p.take(a.Text[1:]) {
				return p.anchor(start, a)
			}
		}
		if set, ok := p.classEscape(start); ok {
			return p.class(start, set)
		}
		if n, ok := applyRule(p, p.atomEscapes, start); ok {
			return n
		}
	}
	return p.symbol(start, p.symbolEscape(start))
}

// appendQuoted reads the rest of \Q…\E, an item for each symbol.
func (p *parser) appendQuoted(items []*Node) []*Node {
	for !p.atEnd() && !p.take(`\E`) {
		start := p.pos
		items = append(items, p.symbol(start, p.next()))
	}
	return items
}

// class returns the set that the escape with that letter names, if any.
func (v *vocabulary) class(letter rune) (symbols.Set, bool) {
	for _, c := range v.classes {
		if c.Text[0] == '\\' && rune(c.Text[1]) == letter {
			return c.Set, true
		}
	}
	return symbols.Set{}, false
}

// classEscape reads an escape that names a set, such as \d or \pL, if one is next.
func (p *parser) classEscape(start int) (symbols.Set, bool) {
	letter := p.peek()
	if p.property != nil && (letter == 'p' || letter == 'P') {
		p.pos++
		return p.named(start, p.propertyEscape(start, letter == 'P')), true
	}
	if !isASCIILetter(letter) {
		return symbols.Set{}, false
	}
	set, ok := p.vocabulary(p.modes).class(letter)
	if ok {
		p.pos++
		p.named(start, set)
	}
	return set, ok
}

func (p *parser) propertyEscape(start int, negated bool) symbols.Set {
	name, ok := "", false
	if p.take("{") {
		name, ok = p.upToBrace()
	} else {
		name, ok = string(p.next()), !p.has(bracedProperty)
	}
	if ok {
		if set, known := p.property(name, negated, p.modes); known {
			return set
		}
	}
	if p.in(setNotation) && namesStrings(name) {
		p.unsupported(start, "properties of strings are not supported", "Write the sequences that you need as alternatives.")
	}
	if p.has(bracedProperty) {
		p.fail(start, "unknown Unicode class", `Name a category or a script, as in \p{L}, \p{Lu} or \p{Script=Greek}.`)
	}
	p.fail(start, "unknown Unicode class", `Name a category or a script, as in \pL, \p{Lu} or \p{Greek}.`)
	return symbols.Set{}
}

// symbolEscape reads what follows the \ at start as one code point.
func (p *parser) symbolEscape(start int) rune {
	letter := p.nextUnit()
	if letter == endOfPattern {
		p.failOnLastBackslash()
	}
	after := p.pos
	for _, rule := range p.symbolEscapes {
		if strings.ContainsRune(rule.letters, letter) {
			if r, ok := rule.read(p, start, letter); ok {
				return r
			}
			p.pos = after
		}
	}
	if !p.quotable(letter) {
		p.fail(start, `unknown escape \`+string(letter), p.escapeAdvice(letter))
	}
	return letter
}

func (p *parser) escapeAdvice(letter rune) string {
	switch {
	case p.has(posixBrackets):
		return "POSIX has no such escape; write the symbol itself, or a class such as [[:digit:]]."
	case p.inBracket:
	case letter == 'u':
		return "Write a code point as " + p.dialect.Escape('€') + "."
	case letter == 'z' || letter == 'Z':
		for _, a := range p.dialect.NamedAnchors() {
			if a.Text == `\z` || a.Text == `\Z` {
				return "Write " + a.Text + ` for the end of the text, or \n?` + a.Text + " to allow a last newline."
			}
		}
	}
	return `Drop the \ for the symbol itself, or write \\ for a backslash.`
}

func (s *scanner) failOnLastBackslash() {
	s.fail(s.pos-1, `the pattern ends in \`, `Write \\ for the symbol.`)
}

// The control escapes, and the symbols that they stand for in the same order.
const (
	controlLetters = "afnrtveb"
	controlSymbols = "\a\f\n\r\t\v\x1B\b"
)

// control reads an escape such as \n. \b gets here only in a class.
func control(_ *parser, _ int, letter rune) (rune, bool) {
	return rune(controlSymbols[strings.IndexRune(controlLetters, letter)]), true
}

// spellControl returns the escape for r, if that is one of the given letters.
func spellControl(r rune, letters string) (string, bool) {
	if i := strings.IndexRune(controlSymbols, r); i >= 0 && strings.IndexByte(letters, controlLetters[i]) >= 0 {
		return `\` + controlLetters[i:i+1], true
	}
	if r <= 0xFF {
		return fmt.Sprintf(`\x%02X`, r), true
	}
	return "", false
}

// octal reads the rest of an octal escape, of three digits at most.
func (p *parser) octal(start int, first rune) rune {
	r := first - '0'
	for p.pos < start+len(`\777`) && isOctal(p.peek()) {
		r = 8*r + p.next() - '0'
	}
	return r
}

// hex reads exactly that many digits.
func (s *scanner) hex(digits int) (rune, bool) {
	start := s.pos
	for s.pos < start+digits && isHex(s.peek()) {
		s.pos++
	}
	r, ok := parseCode(s.pattern[start:s.pos], 16)
	return r, ok && s.pos == start+digits
}

// upToBrace reads up to and including a }, and returns what is before it.
func (s *scanner) upToBrace() (string, bool) {
	text, _, closed := strings.Cut(s.rest(), "}")
	if closed {
		s.pos += len(text) + 1
	}
	return text, closed
}

// codeUpToBrace reads a code point in that base, and the } after it.
func (s *scanner) codeUpToBrace(base int) (rune, bool) {
	start := s.pos
	for isHex(s.peek()) {
		s.pos++
	}
	r, ok := parseCode(s.pattern[start:s.pos], base)
	return r, s.take("}") && ok
}

func parseCode(digits string, base int) (rune, bool) {
	n, err := strconv.ParseUint(digits, base, 31)
	return rune(n), err == nil && n <= unicode.MaxRune
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isOctal(r rune) bool { return '0' <= r && r <= '7' }

func isHex(r rune) bool { return isDigit(r) || 'a' <= r|0x20 && r|0x20 <= 'f' }

func isASCIILetter(r rune) bool { return 'a' <= r|0x20 && r|0x20 <= 'z' }

func isNotAlphanumeric(r rune) bool { return !isASCIILetter(r) && !isDigit(r) }

func isASCIIPunctuation(r rune) bool { return r < utf8.RuneSelf && isNotAlphanumeric(r) }
