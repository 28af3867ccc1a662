package syntax

import (
	"strings"

	"github.com/rxalg/rxalg/algebra/symbols"
)

// Fnmatch is the wildcards of Python's fnmatch.fnmatchcase. Nothing quotes in it,
// and no pattern is an error.
var Fnmatch = &Dialect{Name: "fnmatch", Wildcards: true, grammar: grammar{read: readFnmatch}}

func readFnmatch(s *scanner) *Node {
	var subs []*Node
	lastCloser := strings.LastIndexByte(s.pattern, ']')
	if open := strings.IndexByte(s.pattern, '{'); open >= 0 {
		if inside, _, closed := strings.Cut(s.pattern[open:], "}"); closed && strings.Contains(inside, ",") {
			s.note(open, open+len(inside)+1, "in fnmatch braces are text; for a choice use --syntax glob")
		}
	}
	for !s.atEnd() {
		start := s.pos
		s.noteExtendedGlob()
		switch r := s.next(); {
		case r == '*':
			for s.take("*") {
			}
			subs = append(subs, s.anyNumber(start, symbols.All()))
		case r == '?':
			subs = append(subs, s.class(start, symbols.All()))
		case r == '[' && lastCloser > s.pos+bit(s.lookingAt("!")):
			subs = append(subs, s.class(start, s.fnmatchBracket()))
		default:
			if r == '\\' && strings.ContainsRune("*?[", s.peek()) {
				s.note(start, s.pos+1, `in fnmatch a \ is text and quotes nothing; write [*], [?] or [[] for those symbols`)
			}
			subs = append(subs, s.literal(start, string(r)))
		}
	}
	return s.joined(Concat, 0, subs)
}

// fnmatchBracket reads what follows a [ that is known to be closed. A ] that comes
// first is text.
func (s *scanner) fnmatchBracket() symbols.Set {
	if s.lookingAt("^") {
		s.note(s.pos, s.pos+1, "in fnmatch this ^ is text; write [!…] for the other symbols")
	}
	negated := s.take("!")
	var ranges []symbols.Range
	for more := true; more; more = !s.take("]") {
		start := s.pos
		s.noteBracketedClassName()
		lo := s.next()
		hi := lo
		if !s.lookingAt("-]") && s.take("-") {
			hi = s.next()
		}
		switch {
		case hi < lo:
			s.note(start, s.pos, "this range runs backwards, so it holds nothing")
		case lo == '!' && !negated && ranges == nil:
			// Python drops the backward ranges before it looks for a leading !.
			negated = true
			if s.pos > start+len("!") {
				ranges = append(ranges, symbols.Range{Lo: '-', Hi: '-'}, symbols.Range{Lo: hi, Hi: hi})
			}
		default:
			ranges = append(ranges, symbols.Range{Lo: lo, Hi: hi})
		}
	}
	return complementIf(negated, symbols.FromRanges(ranges...))
}
