package stored

import (
	"fmt"
	"strings"

	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// mostShown is how many states String lists: a few screens.
const mostShown = 100

// String lists the states, a line each, after a line that names the kind of automaton.
// As in a table, -> marks a start and * an accepting state.
func (v *View) String(kind string) string {
	var text strings.Builder
	fmt.Fprintf(&text, "%s of %d state", kind, v.Len())
	if v.Len() != 1 {
		text.WriteByte('s')
	}
	name := func(state uint32) string { return syntax.Visible(v.Labels.Name(state)) }
	for state := range min(v.Len(), mostShown) {
		start, accepting := "", ""
		if v.IsStart(state) {
			start = "->"
		}
		if v.Accept[state] {
			accepting = "*"
		}
		fmt.Fprintf(&text, "\n%2s%1s %s", start, accepting, name(state))
		separator := ":"
		for _, edge := range v.Edges(state) {
			label := "ε"
			if !edge.Symbols.IsEmpty() {
				label = ClassText(edge.Symbols)
			}
			fmt.Fprintf(&text, "%s %s %s", separator, label, name(edge.To))
			separator = ","
		}
	}
	if v.Len() > mostShown {
		fmt.Fprintf(&text, "\n    and %d more", v.Len()-mostShown)
	}
	return text.String()
}
