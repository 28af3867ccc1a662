package syntax

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/term"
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
	if p.in(setNotation) {
		set = p.setExpression(start)
	} else {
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
	// For forgetsWide: one member is the complement of an ASCII set, one is a
	// property, and a POSIX class follows the first.
	wide, property, posixAfterWide bool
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

// watch records what kind of set was written as text.
func (all *members) watch(text string, set symbols.Set) {
	switch beyondASCII := symbols.Between(utf8.RuneSelf, unicode.MaxRune); {
	case text[1] == 'p' || text[1] == 'P':
		all.property = true
	case beyondASCII.SubsetOf(set):
		all.wide, all.posixAfterWide = true, false
	case text[0] == '[':
		all.posixAfterWide = all.wide
	}
}

func (p *parser) bracket(open int) symbols.Set {
	p.skipInBracket()
	negated := p.takeInBracket("^")
	var all members
	for first := !p.has(emptyBrackets); first || !p.takeInBracket("]"); first = false {
		p.bracketItem(open, &all)
	}
	if all.posixAfterWide || negated && all.wide && all.property {
		p.unsupported(open, `a class that mixes \D, \W, \S or [:^name:] with these other classes is not supported`,
			"Its meaning above U+00FF depends on the version of the engine; write the parts as alternatives.")
	}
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
		all.watch(p.pattern[start:end], lo.set)
	}
	if lo.isSet && p.has(strictRanges) && p.lookingAt("-") && !p.lookingAt("-]") && p.rest() != "-" {
		p.failAt(start, end+1, "a range cannot begin with a class", p.hyphenAdvice())
	}
	p.skipInBracket()
	if lo.isSet && !p.has(looseRanges) || !p.takeInBracket("-") {
		p.requireLowerCase(start, end, lo)
		p.add(all, lo)
		return
	}
	hyphen := member{symbol: '-'}
	if p.lookingAt("]") && !p.inQuote {
		p.requireLowerCase(start, end, lo)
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

// requireLowerCase refuses a member whose meaning is a fault of some versions of
// the engine: they never match it, unless it is alone in its class.
func (p *parser) requireLowerCase(start, end int, m member) {
	if p.has(lowersText) && p.in(foldCase) && m.symbol >= firstAstral && unicode.ToLower(m.symbol) != m.symbol {
		p.pos = end
		p.unsupported(start, "a capital above U+FFFF in a class that ignores case is not supported",
			"Its meaning depends on the version of the engine; write the small letter.")
	}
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
		if r == '[' && p.posixClass == nil {
			p.notePosixClass(start)
		}
		return member{symbol: r}
	}
}

func (s *scanner) failUnclosedBracket(open int) {
	s.failAt(open, open+1, "this [ is never closed", `Add a ], or write \[ for the symbol.`)
}

// takePosixItem reads what follows the [ of [:alpha:], [.x.] or [=x=], if the
// dialect sees one of them there.
func (p *parser) takePosixItem() bool {
	mark := p.peek()
	if p.posixClass == nil || mark != ':' && (mark != '.' && mark != '=' || !p.has(checkedPosix|posixBrackets)) {
		return false
	}
	closer, inside := string(mark)+"]", p.rest()[1:]
	end := -1
	switch {
	case p.has(checkedPosix):
		end = checkedPosixEnd(inside, closer)
	case !p.noPosixClass:
		end = strings.Index(inside, closer)
		p.noPosixClass = end < 0
	}
	if end >= 0 {
		p.pos += 1 + end + len(closer)
	} else if p.has(posixBrackets) {
		p.failAt(p.pos-1, p.pos+1, "this ["+string(mark)+" is never closed", "Add "+closer+", or put the [ last.")
	}
	return end >= 0
}

// checkedPosixEnd returns the place of closer, unless a ] or a second item is first.
func checkedPosixEnd(inside, closer string) int {
	for i := 0; i+1 < len(inside); i++ {
		switch pair := inside[i : i+2]; {
		case pair == `\]` || pair == `\\`:
			i++
		case pair == closer:
			return i
		case pair[0] == ']' || pair[0] == '[' && pair[1] == closer[0]:
			return -1
		}
	}
	return -1
}

var posixClassNames = []string{
	"alnum", "alpha", "ascii", "blank", "cntrl", "digit", "graph", "lower", "print", "punct", "space", "upper", "word", "xdigit",
}

// posixItem returns the member that takePosixItem read from start.
func (p *parser) posixItem(start int) member {
	inside := p.pattern[start+len("[:") : p.pos-len(":]")]
	if p.pattern[start+1] != ':' {
		r, size := utf8.DecodeRuneInString(inside)
		if !p.has(posixBrackets) || size == 0 || size < len(inside) {
			p.fail(start, "unknown collating element", "Write the symbol itself.")
		}
		return member{symbol: r}
	}
	name, negated := strings.CutPrefix(inside, "^")
	if !slices.Contains(posixClassNames, name) || negated && p.has(posixBrackets) {
		p.fail(start, "unknown class name", "The names are "+inWords(posixClassNames, "and")+".")
	}
	return member{set: complementIf(negated, p.posixClass(name, p.modes)), isSet: true}
}

// notePosixClass points out [:alpha:] in a dialect that takes it letter by letter.
func (p *parser) notePosixClass(start int) {
	if !p.lookingAt(":") {
		return
	}
	for _, name := range posixClassNames {
		if item := ":" + name + ":]"; p.lookingAt(item) {
			p.note(start, p.pos+len(item), p.dialect.Name+" has no POSIX classes, so these are plain symbols and the first ] ends the class")
		}
	}
}

func complementIf(negated bool, set symbols.Set) symbols.Set {
	if negated {
		return set.Complement()
	}
	return set
}
