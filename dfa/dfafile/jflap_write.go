package dfafile

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/jflap"
	"github.com/rxalg/rxalg/dfa/internal/stored"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// JFLAP's measures, in pixels.
const (
	jflapSymbolWidth = 8
	jflapMargin      = 80
	jflapStep        = 130
)

// jflapShortRange is the most symbols in a row that get a transition each, which
// suits JFLAP's own algorithms better than a range.
const jflapShortRange = 4

func (w *writer) jflap() {
	w.joinStarts()
	v := w.view()
	places := v.jflapPlaces()
	w.printf(jflap.Opening)
	for state := range v.states {
		w.printf("\t\t<state id=\"%d\" name=\"%s\">\n", state, xmlText(syntax.Visible(w.Labels.Name(state))))
		w.printf("\t\t\t<x>%.1f</x>\n\t\t\t<y>%.1f</y>\n", places[state].x, places[state].y)
		if label, isExpression := w.stateLabel(state); isExpression {
			w.printf("\t\t\t<label>%s</label>\n", xmlText(label))
		}
		if w.IsStart(state) {
			w.printf("\t\t\t<initial/>\n")
		}
		if w.Accept[state] {
			w.printf("\t\t\t<final/>\n")
		}
		w.printf("\t\t</state>\n")
	}
	for state := range v.states {
		for _, edge := range v.edges(state) {
			for _, label := range w.jflapLabels(edge.Symbols) {
				w.printf("\t\t<transition>\n\t\t\t<from>%d</from>\n\t\t\t<to>%d</to>\n\t\t\t<read>%s</read>\n\t\t</transition>\n",
					state, edge.To, xmlText(label))
			}
		}
	}
	w.printf("\t</automaton>\n</structure>\n")
}

// jflapPlaces returns places by state, with y falling as on a screen.
func (v view) jflapPlaces() []point {
	places := v.layers()
	for state := range v.states {
		places[state] = point{places[state].x * jflapStep, places[state].y * jflapStep}
	}
	// The picture is only measured, so what it cuts short is no news.
	notes := v.List
	p := v.picture()
	v.List = notes
	if p != nil && v.placeByGraphviz(p, jflapSymbolWidth) {
		for _, n := range p.nodes {
			places[n.state] = point{n.at.x * 1.3, n.at.y * 1.5} // JFLAP stacks labels, and routes nothing
		}
	}
	corner := places[0]
	for state := range v.states {
		corner = point{min(corner.x, places[state].x), max(corner.y, places[state].y)}
	}
	for state := range v.states {
		places[state] = point{places[state].x - corner.x + jflapMargin, corner.y - places[state].y + jflapMargin}
	}
	return places
}

// jflapLabels splits a set into the symbols and ranges that JFLAP reads, and a
// class for what it cannot: XML has no way to write most controls, and JFLAP's
// symbols are 16 bits wide.
func (w *writer) jflapLabels(set symbols.Set) []string {
	if set.IsEmpty() {
		return []string{""} // an ε-move
	}
	held := symbols.FromRanges(symbols.Range{Lo: '\t', Hi: '\n'}, symbols.Range{Lo: '\r', Hi: '\r'}, symbols.Range{Lo: ' ', Hi: 0xFFFD})
	var labels []string
	for r := range set.Intersect(held).Ranges() {
		if r.Hi-r.Lo >= jflapShortRange {
			labels = append(labels, fmt.Sprintf("[%c-%c]", r.Lo, r.Hi))
			continue
		}
		for c := r.Lo; c <= r.Hi; c++ {
			// A range of one keeps these from being taken for ε, Σ or the start of a range.
			if unicode.IsSpace(c) || strings.ContainsRune(stored.EpsilonLetters+stored.AnyLetter+"[", c) {
				labels = append(labels, fmt.Sprintf("[%c-%c]", c, c))
			} else {
				labels = append(labels, string(c))
			}
		}
	}
	if rest := set.Minus(held); !rest.IsEmpty() {
		w.Note(`JFLAP has no label for control symbols or those past U+FFFD: they are written as classes such as [\x{0}-\x{8}], ` +
			"which rxalg reads back and JFLAP does not; --alphabet leaves them out")
		class := ""
		for r := range rest.Ranges() {
			class += fmt.Sprintf(`\x{%X}-\x{%X}`, r.Lo, r.Hi)
		}
		labels = append(labels, "["+class+"]")
	}
	return labels
}

func xmlText(text string) string {
	var b strings.Builder
	for _, r := range text {
		if i := strings.IndexRune(`<>&"`, r); i >= 0 {
			b.WriteString([]string{"&lt;", "&gt;", "&amp;", "&quot;"}[i])
		} else if unicode.IsPrint(r) {
			b.WriteRune(r)
		} else {
			fmt.Fprintf(&b, "&#%d;", r)
		}
	}
	return b.String()
}
