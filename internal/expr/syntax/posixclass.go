package syntax

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
)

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

var (
	posixClassNames = append([]string{
		"alnum", "alpha", "blank", "cntrl", "digit", "graph", "lower", "print", "punct", "space", "upper", "xdigit",
	}, perlClassNames...)
	// perlClassNames are those that POSIX itself lacks.
	perlClassNames = []string{"ascii", "word"}
)

// posixItem returns the member that takePosixItem read from start.
func (p *parser) posixItem(start int) member {
	inside := p.pattern[start+len("[:") : p.pos-len(":]")]
	if p.pattern[start+1] != ':' {
		r, size := utf8.DecodeRuneInString(inside)
		if !p.has(posixBrackets) || size == 0 || size < len(inside) {
			p.fail(start, "unknown collating element", "Write the symbol itself.")
		}
		if p.pattern[start+1] == '=' { // a class of equivalents, so no end of a range
			return member{set: symbols.Between(r, r), isSet: true}
		}
		return member{symbol: r}
	}
	name, negated := strings.CutPrefix(inside, "^")
	names := posixClassNames
	if p.has(posixBrackets) {
		names = names[:len(names)-len(perlClassNames)]
	}
	if !slices.Contains(names, name) || negated && p.has(posixBrackets) {
		p.fail(start, "unknown class name", "The names are "+inWords(names, "and")+".")
	}
	return member{set: p.named(start, complementIf(negated, p.posixClass(name, p.modes))), isSet: true}
}

// notePosixClass points out [:alpha:] in a dialect that takes it letter by letter.
func (s *scanner) notePosixClass(start int) {
	if !s.lookingAt(":") {
		return
	}
	reading := "these are plain symbols and the first ] ends the class"
	if s.tree.Dialect.quirks&nestedBrackets != 0 {
		reading = `this is a class of plain symbols; write a name as in \p{Alpha}`
	}
	for _, name := range posixClassNames {
		if item := ":" + name + ":]"; s.lookingAt(item) {
			s.note(start, s.pos+len(item), s.tree.Dialect.Name+" has no POSIX classes, so "+reading)
		}
	}
}
