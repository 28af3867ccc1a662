package dfafile

import (
	"fmt"
	"strings"
	"unicode"
)

// mermaidEdges is the most that Mermaid draws unless a page configures it.
const mermaidEdges = 500

// mermaid writes a flowchart, since a state diagram has no double circle.
func (w *writer) mermaid() {
	p := w.mustPicture()
	if edges := len(p.arrows) + len(w.Starts); edges > mermaidEdges {
		w.Note("Mermaid draws at most %d edges unless its maxEdges is raised, and this has %d", mermaidEdges, edges)
	}
	w.printf("flowchart LR\n")
	for i := range w.Starts {
		w.printf("    %s[\" \"]\n    style %[1]s fill:none,stroke:none\n", startMarker(i))
	}
	for i, n := range p.nodes {
		shape := `(("%s"))`
		if n.isAccepting {
			shape = `((("%s")))`
		} else if n.boxed {
			shape = `(["%s"])`
		}
		w.printf("    s%d"+shape+"\n", i, mermaidText(n.label))
	}
	for i, start := range p.starts() {
		w.printf("    %s --> s%d\n", startMarker(i), start)
	}
	for _, a := range p.arrows {
		if a.whole != "" {
			w.printf("    %%%% in full: %s\n", strings.ReplaceAll(a.whole, "%", `\x25`))
		}
		w.printf("    s%d -->|\"%s\"| s%d\n", a.from, mermaidText(a.label), a.to)
	}
}

// mermaidText writes punctuation as entity codes, since a label is read as
// Markdown, as HTML and for icons and formulas even within quotes.
func mermaidText(label string) string {
	var b strings.Builder
	for i, r := range label {
		if r > unicode.MaxASCII || unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("[]^,{}", r) || r == '-' && i > 0 {
			b.WriteRune(r)
		} else {
			fmt.Fprintf(&b, "#%d;", r)
		}
	}
	return b.String()
}
