package dfafile

import (
	"strings"

	"github.com/rxalg/rxalg/dfa/dfafile/internal/dot"
	"github.com/rxalg/rxalg/dfa/internal/stored"
)

// dot has no limit on size, since other programs read it as data.
func (w *writer) dot() {
	v := w.view()
	w.printf("digraph {\n\trankdir=LR\n\t%s=%s\n", dot.AlphabetAttribute, dotString(stored.ClassText(w.Alphabet())))
	w.printf("\tnode [shape=circle fontname=Helvetica]\n\tedge [fontname=Helvetica arrowsize=0.8]\n")
	for i := range w.Starts {
		w.printf("\t__start%d [shape=none label=\"\" width=0 height=0]\n", i)
	}
	for state := range v.states {
		label, boxed := w.stateLabel(state)
		w.printf("\ts%d [label=%s", state, dotString(label))
		if name := w.Labels.Name(state); name != label {
			w.printf(" %s=%s", dot.NameAttribute, dotString(stored.JSONString(name)))
		}
		if boxed {
			w.printf(" shape=box style=rounded")
		}
		if accepting := w.Accept[state]; accepting && boxed {
			w.printf(" peripheries=2")
		} else if accepting {
			w.printf(" shape=doublecircle")
		}
		w.printf("]\n")
	}
	for i, start := range w.Starts {
		w.printf("\t__start%d -> s%d [weight=5]\n", i, start)
	}
	entered := make(spine, w.Len())
	for state := range v.states {
		for _, edge := range v.edges(state) {
			label, whole := w.edgeLabel(edge)
			if whole != "" {
				whole = " " + dot.SymbolsAttribute + "=" + dotString(whole)
			}
			w.printf("\ts%d -> s%d [label=%s%s%s]\n", state, edge.To, dotString(label), whole, entered.weight(int(state), int(edge.To)))
		}
	}
	w.printf("}\n")
}

// A spine says which states an edge has entered. The first edge into each weighs
// more, so that Graphviz keeps the ways out from the start straight.
type spine []bool

func (entered spine) weight(from, to int) string {
	if to <= from || entered[to] {
		return ""
	}
	entered[to] = true
	return " weight=5"
}

// dotString quotes printable text. Graphviz reads entities even here, and its
// scanner takes at most 16 KiB between two escapes.
func dotString(text string) string {
	const longestRun = 4000
	var b strings.Builder
	b.WriteByte('"')
	lineStart := 0
	for _, r := range text {
		if b.Len()-lineStart > longestRun {
			b.WriteString("\\\n")
			lineStart = b.Len()
		}
		switch r {
		case '"', '\\':
			b.WriteString(`\` + string(r))
		case '&':
			b.WriteString("&amp;")
		default:
			b.WriteRune(r)
		}
	}
	return b.String() + `"`
}
