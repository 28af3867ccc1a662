package reading

import (
	"strings"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// ParseClass reads what stored.ClassText writes.
func ParseClass(m *meter.Meter, text string) (set symbols.Set, ok bool) {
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
