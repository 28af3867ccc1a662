package dfafile

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/printer"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// What people write for the empty word, and for any symbol.
const (
	epsilonLetters = "εϵλΛ"
	anyLetter      = "Σ"
)

// classText spells a set as a label: one symbol as itself, and anything else as a
// class or escape of Go's regexp. It has no space and no control character.
func classText(set symbols.Set) string {
	if r := set.Min(); set.Len() == 1 {
		switch {
		case strings.ContainsRune(epsilonLetters+anyLetter, r):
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

// parseClass reads what classText writes.
func parseClass(m *meter.Meter, text string) (set symbols.Set, ok bool) {
	if utf8.RuneCountInString(text) == 1 {
		return symbols.Of(text), true
	}
	if isBracketed := strings.HasPrefix(text, "[") && strings.HasSuffix(text, "]"); !isBracketed && !strings.HasPrefix(text, `\`) {
		return set, false
	}
	tree, err := syntax.Parse(m, text, syntax.RE2, term.ASCIIWord)
	if err != nil {
		m.Charge(0) // fails again if the fault was the budget's
		return set, false
	}
	t := term.NewTable(symbols.All(), nil)
	e, err := tree.Lower(t, tree.Root)
	if err != nil || t.Op(e) != term.OpSet && (t.Op(e) != term.OpEmpty || tree.Root.Kind != syntax.Class) {
		return set, false
	}
	return t.Symbols(e), true
}

// shortened returns text, or its first symbols and "…" if it has more than most.
func shortened(text string, most int) string {
	n := 0
	for i := range text {
		if n++; n > most {
			return text[:i] + "…"
		}
	}
	return text
}
