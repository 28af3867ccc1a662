package stored

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/printer"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// The letters that a label never has alone for their own sake, since people write
// them for the empty word and for any symbol.
const (
	EpsilonLetters = "εϵλΛ"
	AnyLetter      = "Σ"
)

// ClassText spells a set as a label: one symbol as itself, and anything else as a
// class or escape of Go's regexp. It has no space and no control character.
func ClassText(set symbols.Set) string {
	if r := set.Min(); set.Len() == 1 {
		switch {
		case strings.ContainsRune(EpsilonLetters+AnyLetter, r):
			return "[" + string(r) + "]"
		case unicode.IsMark(r):
			return fmt.Sprintf(`\x{%X}`, r)
		case r != ' ' && unicode.IsPrint(r):
			return string(r)
		}
	}
	text := printer.Class(set, symbols.All(), syntax.RE2)
	if text == "." { // alone it is a full stop
		return `[^\n]`
	}
	return strings.ReplaceAll(text, " ", `\x20`)
}

// Shortened returns text, or its first symbols and "…" if it has more than most.
func Shortened(text string, most int) string {
	n := 0
	for i := range text {
		n++
		if n > most {
			return text[:i] + "…"
		}
	}
	return text
}

// Quoted shows a piece of a file in a message.
func Quoted(text string) string {
	const longest = 60
	return `"` + syntax.Visible(Shortened(text, longest)) + `"`
}

// LineAt returns the line of a byte of text.
func LineAt(text string, offset int) int {
	return 1 + strings.Count(text[:max(0, min(offset, len(text)))], "\n")
}

// LongestLine returns the length in bytes of the longest line of text.
func LongestLine(text string) (longest int) {
	for line := range strings.Lines(text) {
		longest = max(longest, len(line))
	}
	return longest
}
