package syntax

import (
	"slices"
	"strings"

	"github.com/rxalg/rxalg/algebra/symbols"
)

// bracket reads what follows the [ at start.
func (p *parser) bracket(start int) symbols.Set {
	negated := p.take("^")
	var listed []symbols.Range
	var named symbols.Set
	for first := true; first || !p.take("]"); first = false {
		if set, ok := p.namedClass(); ok {
			named = named.Union(set)
			continue
		}
		item := p.pos
		lo := p.bracketSymbol(start)
		hi := lo
		if !p.lookingAt("-]") && p.take("-") {
			if hi = p.bracketSymbol(start); hi < lo {
				p.fail(item, "this range runs backwards", `Swap its ends, or write \- for a hyphen.`)
			}
		}
		listed = append(listed, symbols.Range{Lo: lo, Hi: hi})
	}
	set := symbols.FromRanges(listed...)
	if p.modes&foldCase != 0 {
		set = Fold(set)
	}
	if !named.IsEmpty() {
		set = set.Union(named)
	}
	if negated {
		if set = set.Complement(); p.modes&bracketsStopAtNewline != 0 {
			set = set.Intersect(notNewline)
		}
	}
	for range set.Ranges() {
		p.meter.Charge(8)
	}
	return set
}

// namedClass reads [:alpha:], \d or the like, if one is next.
func (p *parser) namedClass() (symbols.Set, bool) {
	start := p.pos
	p.meter.Work(1)
	if !p.has(posixBrackets) && p.take(`\`) {
		if set, ok := p.classEscape(start); ok {
			return set, true
		}
	} else if p.take("[:") {
		if end := strings.Index(p.rest(), ":]"); end >= 0 {
			p.pos += end + len(":]")
			name := strings.TrimPrefix(p.pattern[start+2:p.pos-2], "^")
			if !slices.Contains(posixClassNames, name) {
				p.fail(start, "unknown class name", "The names are "+strings.Join(posixClassNames, ", ")+".")
			}
			return goClass("["+p.pattern[start:p.pos]+"]", p.modes&foldCase != 0)
		}
		p.meter.Work(len(p.rest()) / 16)
	}
	p.pos = start
	return symbols.Set{}, false
}

var posixClassNames = []string{
	"alnum", "alpha", "ascii", "blank", "cntrl", "digit", "graph", "lower", "print", "punct", "space", "upper", "word", "xdigit",
}

// bracketSymbol reads one symbol of the class that opened at open.
func (p *parser) bracketSymbol(open int) rune {
	start := p.pos
	r := p.next()
	switch {
	case r == endOfPattern:
		p.failUnclosedBracket(open)
	case p.has(posixBrackets):
		if r == '[' && (p.lookingAt(".") || p.lookingAt("=")) {
			mark := p.next()
			if r = p.next(); !p.take(string(mark) + "]") {
				p.fail(start, "unknown collating element", "Write one symbol, as in [[.-.]] or [[=a=]].")
			}
		}
	case r == '\\' && strings.ContainsRune("dDwWsSpP", p.peek()):
		p.failAt(start-1, p.pos+1, "a range cannot end in a class", `Write \- for a hyphen.`)
	case r == '\\':
		return p.symbolEscape(start)
	}
	return r
}

func (s *scanner) failUnclosedBracket(open int) {
	s.failAt(open, open+1, "this [ is never closed", `Add a ], or write \[ for the symbol.`)
}
