package syntax

import (
	"slices"
	"strings"
)

// modes are the flags in force.
type modes uint16

const (
	foldCase modes = 1 << iota
	multiLine
	dotAll
	swapGreed
	verbose         // spaces and # comments are skipped
	verboseBrackets // so are spaces in a class
	noCapture       // only named groups capture
	duplicateNames
	unicodeClasses // \d, \w, \s and \b reach beyond ASCII
	unicodeForm    // JavaScript's u: code points, and a strict grammar
	setNotation    // JavaScript's v: classes nest, and take -- and &&
	dollarAtEndOnly
	anchored // a match begins at the start of the text
	bracketsStopAtNewline
	unixLines   // only \n ends a line
	unicodeCase // foldCase reaches beyond ASCII
)

func (p *parser) in(m modes) bool { return p.modes&m != 0 }

// A flag is a spelling of a change of modes.
type flag struct {
	text        string
	sets, drops modes
	// exclusive flags cannot be cleared, and rule each other out.
	exclusive bool
	// refusal says why a flag cannot be set, if it cannot.
	refusal string
}

func (f flag) apply(m modes) modes { return m&^f.drops | f.sets }

func (s *scanner) takeFlag(flags []flag) (flag, bool) {
	for _, f := range flags {
		if s.take(f.text) {
			return f, true
		}
	}
	return flag{}, false
}

func listFlags(flags []flag) string {
	texts := make([]string, len(flags))
	for i, f := range flags {
		texts[i] = f.text
	}
	return inWords(texts, "and")
}

// flagGroup reads what follows the (? at start as (?flags:…), or as (?flags), for
// which it returns nil.
func (p *parser) flagGroup(start int) *Node {
	if len(p.flags) == 0 {
		p.next()
		p.fail(start, "unknown kind of group", "Flags go after the pattern, as in /abc/i.")
	}
	inner := p.inlineFlags(start)
	if p.pattern[p.pos-1] == ':' {
		return p.plainGroup(start, inner)
	}
	if p.has(leadingFlags) {
		if text := p.pattern[start:p.pos]; p.begun || strings.Contains(text, "-") || text == "(?)" {
			p.fail(start, "flags for the whole pattern must come first, and only set", "Move them there, or give them a scope, as in (?i:…).")
		}
		p.requireNoRivals(start)
	}
	p.modes = inner
	return nil
}

// requireNoRivals fails if the leading flags just read from start rule out an
// earlier one, as in (?a)(?u).
func (p *parser) requireNoRivals(start int) {
	for _, f := range p.flags {
		if !f.exclusive || !strings.Contains(p.pattern[start:p.pos], f.text) {
			continue
		}
		if p.leadingChoice.exclusive && p.leadingChoice != f {
			p.failOnRivals(start, p.leadingChoice, f)
		}
		p.leadingChoice = f
	}
}

// inlineFlags reads up to and including a : or ), and returns the new modes.
func (p *parser) inlineFlags(start int) modes {
	result, mayClear := p.modes, true
	if p.has(resetFlags) && p.take("^") {
		result, mayClear = result&^(foldCase|multiLine|dotAll|verbose|verboseBrackets|noCapture), false
	}
	var set modes
	var chosen flag
	for f, ok := p.takeFlag(p.flags); ok; f, ok = p.takeFlag(p.flags) {
		if f.refusal != "" {
			p.unsupported(start, "the flag "+f.text+" is not supported", f.refusal)
		}
		if f.exclusive {
			if chosen.exclusive && chosen != f {
				p.failOnRivals(start, chosen, f)
			}
			chosen = f
		}
		result, set = f.apply(result)|set, set|f.sets
	}
	if mayClear && p.take("-") {
		result &^= p.clearedFlags(start, set)
	}
	if !p.take(":") && !p.take(")") {
		p.failOnFlag(start)
	}
	return result
}

// clearedFlags reads the flags after a -, in a group that has just set those in set.
func (p *parser) clearedFlags(start int, set modes) (cleared modes) {
	for f, ok := p.takeFlag(p.flags); ok; f, ok = p.takeFlag(p.flags) {
		if f.exclusive || p.has(leadingFlags) && f.sets&set != 0 {
			p.fail(start, "the flag "+f.text+" cannot be cleared here", "Take it out.")
		}
		cleared |= f.sets | f.drops
	}
	if cleared == 0 && !p.has(emptyFlags) {
		p.failOnFlag(start)
	}
	return cleared
}

func (p *parser) failOnFlag(start int) {
	p.next()
	p.fail(start, "unknown flag or kind of group", "The flags are "+listFlags(p.flags)+", as in (?i) or (?i-s:…).")
}

func (p *parser) failOnRivals(start int, a, b flag) {
	p.fail(start, "the flags "+a.text+" and "+b.text+" rule each other out", "Keep one of them.")
}

// undelimit narrows the pattern to the body of /…/flags, if it has that form, and
// applies the flags. A pattern such as /usr/local is left as it is.
func (p *parser) undelimit() {
	last := strings.LastIndexByte(p.pattern, '/')
	if last < len("/a") || p.pattern[0] != '/' {
		return
	}
	unknown := 0
	for _, r := range p.pattern[last+1:] {
		if !isASCIILetter(r) {
			return
		}
		if !slices.ContainsFunc(p.trailingFlags, func(f flag) bool { return f.text == string(r) }) {
			unknown++
		}
	}
	if unknown > 1 || p.closingSlash() != last {
		p.note(0, 1, `this / is text, as the pattern is not one /…/flags with known flags and \/ for each inner slash`)
		return
	}
	p.pos = last + 1
	p.tree.Delimited, p.tree.Flags = true, p.rest()
	p.readTrailingFlags()
	p.pattern, p.pos = p.pattern[:last], 1
	if p.in(unicodeForm) {
		p.grammar = p.dialect.unicodeGrammar
	}
}

// closingSlash returns the place of the next / that is neither quoted nor in a
// class. If a class is left open, the parser is the one to say so.
func (p *parser) closingSlash() int {
	inClass := false
	for i := 1; i < len(p.pattern); i++ {
		switch c := p.pattern[i]; {
		case c == '\\':
			i++
		case c == '[' || c == ']':
			inClass = c == '['
		case c == '/' && !inClass:
			return i
		}
	}
	if inClass {
		return strings.LastIndexByte(p.pattern, '/')
	}
	return -1
}

func (p *parser) readTrailingFlags() {
	const otherwise = ` If the slashes are text, begin with \/.`
	var seen []flag
	for !p.atEnd() {
		start := p.pos
		f, ok := p.takeFlag(p.trailingFlags)
		if !ok {
			p.failAt(start, start+1, "unknown flag", "The flags are "+listFlags(p.trailingFlags)+"."+otherwise)
		}
		for _, earlier := range seen {
			if earlier == f {
				p.fail(start, "this flag is given twice", "Drop one."+otherwise)
			}
			if earlier.exclusive && f.exclusive {
				p.failOnRivals(start, earlier, f)
			}
		}
		seen, p.modes = append(seen, f), f.apply(p.modes)
	}
}
