package markup

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// Marks are what may stand before the name of a row.
type Marks struct{ Start, Accepting bool }

// With returns the marks of both.
func (m Marks) With(more Marks) Marks {
	return Marks{m.Start || more.Start, m.Accepting || more.Accepting}
}

// leadingMark has a group for both marks, for a start, and for an accepting state.
var leadingMark = Pattern{Source: `^(?:(<->|↔)|(` + AnyArrow + `|[>▶►]\b)|(<-|←))`}

// CutMarks takes the arrows and stars off the front of a text.
func CutMarks(text string) (rest string, m Marks) {
	for {
		text = strings.TrimLeftFunc(text, unicode.IsSpace)
		first, size := utf8.DecodeRuneInString(text)
		switch {
		case text == "" || IsWord(text[:size]):
			return text, m
		case strings.HasPrefix(text, "->"):
			m.Start, size = true, len("->")
		case syntax.MathMeaning(first) == '*':
			m.Accepting = true
		default:
			found := leadingMark.Get().FindStringSubmatch(text)
			if found == nil {
				return text, m
			}
			m, size = m.With(Marks{Start: found[3] == "", Accepting: found[2] == ""}), len(found[0])
		}
		text = text[size:]
	}
}

// MarksStart reports a line that opens as the row of a start state does.
func MarksStart(line string) bool {
	rest, m := CutMarks(Plain(strings.TrimLeft(line, "|│;,\" \t`$*")))
	return m.Start && rest != ""
}
