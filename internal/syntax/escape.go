package syntax

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
)

// escape reads what follows the \ at start, outside a class.
func (p *parser) escape(start int) *Node {
	for _, a := range p.dialect.Anchors {
		if a.Text[0] == '\\' && p.take(a.Text[1:]) {
			return p.anchor(start, a)
		}
	}
	if p.has(posixEscapes) {
		if r := p.peek(); r < utf8.RuneSelf && unicode.IsLetter(r) {
			p.failAt(start, p.pos+1, `unknown escape \`+string(r), "POSIX has no such escape; write the symbol itself, or a class such as [[:digit:]].")
		}
	} else if set, ok := p.classEscape(start); ok {
		return p.class(start, set)
	}
	r := p.symbolEscape(start)
	return p.symbol(start, r)
}

// appendQuoted reads the rest of \Q…\E, an item for each symbol.
func (p *parser) appendQuoted(items []*Node) []*Node {
	for !p.atEnd() && !p.take(`\E`) {
		start := p.pos
		items = append(items, p.symbol(start, p.next()))
	}
	return items
}

// classEscape reads an escape that names a set, such as \d or \pL, if one is next.
func (p *parser) classEscape(start int) (symbols.Set, bool) {
	if p.take("p") || p.take("P") {
		if !p.take("{") {
			p.next()
		} else if end := strings.IndexByte(p.rest(), '}'); end >= 0 {
			p.pos += end + 1
		}
		set, ok := goClass(p.pattern[start:p.pos], p.modes&foldCase != 0)
		if !ok {
			p.fail(start, "unknown Unicode class", `Name a category or a script, as in \pL, \p{Lu} or \p{Greek}.`)
		}
		return set, true
	}
	for _, c := range p.dialect.Classes {
		if c.Text[0] == '\\' && p.take(c.Text[1:]) {
			if p.modes&foldCase != 0 {
				return goClass(c.Text, true)
			}
			return c.Set, true
		}
	}
	return symbols.Set{}, false
}

// symbolEscape reads what follows the \ at start as one code point.
func (p *parser) symbolEscape(start int) rune {
	r := p.next()
	switch control := strings.IndexRune(controlLetters, r); {
	case r == endOfPattern:
		p.fail(start, `the pattern ends in \`, `Write \\ for the symbol.`)
	case control >= 0:
		return rune(controlSymbols[control])
	case r == '0' || isOctal(r) && isOctal(p.peek()):
		r -= '0'
		for p.pos < start+len(`\777`) && isOctal(p.peek()) {
			r = 8*r + p.next() - '0'
		}
		return r
	case isDigit(r), r == 'k' && strings.ContainsRune("<{'", p.peek()), r == 'g' && (isDigit(p.peek()) || p.lookingAt("{")):
		p.backreference(start)
	case r == 'x':
		return p.hexEscape(start)
	case r < utf8.RuneSelf && !unicode.IsLetter(r):
		return r
	case r == 'u':
		p.fail(start, `unknown escape \u`, `Write a code point as \x{20AC}.`)
	case r == 'Z':
		p.fail(start, `unknown escape \Z`, `Write \z for the end of the text, or \n?\z to allow a last newline.`)
	}
	p.fail(start, `unknown escape \`+string(r), `Drop the \ for the symbol itself, or write \\ for a backslash.`)
	return 0
}

func isOctal(r rune) bool { return '0' <= r && r <= '7' }

func (p *parser) hexEscape(start int) rune {
	var r rune
	ok := false
	if p.take("{") {
		r, ok = p.hexUpToBrace()
	} else {
		r, ok = parseHex(string([]rune{p.next(), p.next()}))
	}
	if !ok {
		p.fail(start, "invalid hexadecimal escape", `Write two digits, as in \x7F, or up to \x{10FFFF} in braces.`)
	}
	return r
}

// hexUpToBrace reads a code point in hexadecimal and the } after it.
func (s *scanner) hexUpToBrace() (rune, bool) {
	digits, _, closed := strings.Cut(s.rest(), "}")
	if !closed {
		return 0, false
	}
	s.pos += len(digits) + 1
	return parseHex(digits)
}

func parseHex(digits string) (rune, bool) {
	n, err := strconv.ParseUint(digits, 16, 31)
	return rune(n), err == nil && n <= unicode.MaxRune
}
