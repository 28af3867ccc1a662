// Package steps watches the real algorithms and writes down their steps as the
// paper would, in a document that is written as text, JSON or LaTeX.
//
// A step is a format in which each %s stands for a Span: an expression, a word,
// a state's name. Spans keep their type, so LaTeX sets each in its own font and
// a program reading JSON finds the values without parsing prose. A format may
// use the paper's signs, such as ∂, ν and ≃, as they are.
//
// A Document is charged to a meter, and so fails as a meter does.
package steps

import (
	"strings"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// A Document is a list of steps.
type Document struct {
	meter   *meter.Meter
	dialect *syntax.Dialect
	steps   []step
	// restating counts the last steps, which only restate the answer.
	restating int
	concluded bool
}

type layout uint8

const (
	heading layout = iota
	line
	detail
	row
)

type step struct {
	layout layout
	kind   string
	spans  []Span
}

// stepBytes and spanBytes allow for the copies made in writing a document out.
const stepBytes, spanBytes = 256, 128

// New returns an empty document whose expressions are written in dialect.
func New(m *meter.Meter, dialect *syntax.Dialect) *Document {
	return &Document{meter: m, dialect: dialect}
}

// Textbook reports whether expressions are written in the paper's notation.
func (d *Document) Textbook() bool { return d.dialect.Textbook }

// Heading opens a section.
func (d *Document) Heading(format string, values ...Span) {
	d.add(heading, "heading", Phrase(format, values...).parts)
}

// Line adds a step. Its kind, such as "split", names it in JSON.
func (d *Document) Line(kind, format string, values ...Span) {
	d.add(line, kind, Phrase(format, values...).parts)
}

// Detail adds a step that is indented under the last Line.
func (d *Document) Detail(kind, format string, values ...Span) {
	d.add(detail, kind, Phrase(format, values...).parts)
}

// Row adds a row of a table. Rows that follow one another line up, and the
// first of them heads the columns.
func (d *Document) Row(cells ...Span) { d.add(row, "row", cells) }

// Conclude says that the steps from here on restate the answer. Only LaTeX has
// them, since text and JSON come with the answer itself.
func (d *Document) Conclude() { d.concluded = true }

func (d *Document) add(l layout, kind string, spans []Span) {
	size := stepBytes
	for leaf := range Join(spans, "").leaves() {
		size += spanBytes + 4*len(leaf.text)
	}
	d.meter.Work(size / 16)
	d.meter.Charge(size)
	d.steps = append(d.steps, step{l, kind, spans})
	if d.concluded {
		d.restating++
	}
}

// working returns the steps before the conclusion.
func (d *Document) working() []step { return d.steps[:len(d.steps)-d.restating] }

// tableAt returns the rows at the head of steps.
func tableAt(steps []step) []step {
	n := 0
	for n < len(steps) && steps[n].layout == row {
		n++
	}
	return steps[:n]
}

func (s step) text() string {
	if s.layout == row {
		return strings.TrimRight(Join(s.spans, "  ").String(), " ")
	}
	return Join(s.spans, "").String()
}
