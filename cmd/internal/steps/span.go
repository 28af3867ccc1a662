package steps

import (
	"iter"
	"strconv"
	"strings"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/printer"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A Span is a piece of a step. The zero Span is nothing.
type Span struct {
	font font
	text string
	// role and value are what JSON reports. Prose has no role.
	role, value string
	parts       []Span
}

type font uint8

const (
	prose font = iota
	math
	code
	name
	subscript // of its parts
)

// Phrase returns format with each %s replaced by the next value.
func Phrase(format string, values ...Span) Span {
	var parts []Span
	for _, value := range values {
		before, after, _ := strings.Cut(format, "%s")
		parts, format = append(parts, Text(before), value), after
	}
	return Span{parts: append(parts, Text(format))}
}

// Join returns the spans with separator between them.
func Join(spans []Span, separator string) Span {
	if separator == "" {
		return Span{parts: spans}
	}
	var parts []Span
	for i, span := range spans {
		if i > 0 {
			parts = append(parts, Text(separator))
		}
		parts = append(parts, span)
	}
	return Span{parts: parts}
}

// Text returns prose.
func Text(text string) Span { return Span{text: text} }

// Number returns a count or a position.
func Number(n int) Span { return Span{text: strconv.Itoa(n), role: "number", value: strconv.Itoa(n)} }

// Math returns a formula in the paper's notation, such as ∅+r ≃ r.
func Math(formula string) Span {
	return Span{font: math, text: formula, role: "formula", value: formula}
}

// Rule is Math for a similarity rule, which JSON reports as one.
func Rule(rule string) Span { return Math(rule).as("rule", rule) }

// Name returns the name of a state or an unknown. LaTeX lowers the digits of
// one like q12.
func Name(text string) Span { return Span{font: name, text: text, role: "name", value: text} }

// Sub returns a subscript, which text marks with _.
func Sub(s Span) Span { return Span{font: subscript, parts: []Span{s}} }

// Notation returns text that is already written in the document's dialect: an
// operator, or an expression that is no term.
func (d *Document) Notation(text string) Span {
	if d.Textbook() {
		return Span{font: math, text: text}
	}
	return Span{font: code, text: text}
}

// Pattern is Notation for a whole expression, which JSON reports as one.
func (d *Document) Pattern(text string) Span { return d.Notation(text).as("expr", text) }

func (s Span) as(role, value string) Span {
	s.role, s.value = role, value
	return s
}

// Expr returns an expression. It fails if the dialect cannot write it, or not
// within the length limit.
func (d *Document) Expr(t *term.Table, e term.ID) Span {
	text, err := printer.Pattern(t, e, d.dialect, d.meter.Budget().Length)
	if err != nil {
		meter.Fail(err)
	}
	d.meter.Work(len(text))
	d.meter.Charge(len(text)) // one step can hold many
	return d.Pattern(text)
}

// Sign returns term.Empty or term.Epsilon as ∅ or ε, which only the paper's
// notation reads but which are clearer in any. JSON has the dialect's spelling.
func (d *Document) Sign(t *term.Table, e term.ID) Span {
	spelled := d.Expr(t, e)
	return Span{font: math, text: [...]string{term.Empty: "∅", term.Epsilon: "ε"}[e]}.as(spelled.role, spelled.value)
}

// Symbols returns a symbol or a class of them.
func (d *Document) Symbols(set, alphabet symbols.Set) Span {
	text := printer.Class(set, alphabet, d.dialect)
	if text == " " {
		text = "[ ]"
	}
	return d.Notation(text).as("symbols", text)
}

// Word returns a word: bare in the paper's notation if that is clear, or else quoted.
func (d *Document) Word(word string) Span {
	unclear := func(r rune) bool { return !isLetter(r) && !isDigit(r) }
	switch {
	case !d.Textbook() || strings.ContainsFunc(word, unclear):
		return Span{font: code, text: strconv.Quote(word)}.as("word", word)
	case word == "":
		return d.Notation("ε").as("word", word)
	}
	return d.Notation(word).as("word", word)
}

// Derivative returns ∂ of an expression or a name, by some Symbols or a Word.
func Derivative(by, of Span) Span { return Phrase("∂%s(%s)", Sub(by), of) }

func isLetter(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }
func isDigit(r rune) bool  { return '0' <= r && r <= '9' }

// leaves yields the pieces of text in order.
func (s Span) leaves() iter.Seq[Span] { return func(yield func(Span) bool) { s.walk(yield) } }

func (s Span) walk(yield func(Span) bool) bool {
	switch {
	case s.parts == nil:
		return yield(s)
	case s.font == subscript && !yield(Text("_")):
		return false
	}
	for _, part := range s.parts {
		if !part.walk(yield) {
			return false
		}
	}
	return true
}

// Value returns the expression, word or name that a span shows, as JSON has it.
func (s Span) Value() string { return s.value }

// String returns the span as text that is safe for a terminal.
func (s Span) String() string {
	var b strings.Builder
	for leaf := range s.leaves() {
		b.WriteString(leaf.text)
	}
	return syntax.Visible(b.String())
}
