package steps

import (
	"bufio"
	"strings"
	"unicode/utf8"

	"github.com/rxalg/rxalg/internal/base/latex"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// TeX holds a line of source, and then a paragraph, in memory of a fixed size.
const (
	longestSourceLine = 100  // in bytes
	longestParagraph  = 4000 // in symbols
)

// breakEvery is how many symbols of an expression stay together on a line.
const breakEvery = 12

type texWriter struct {
	*bufio.Writer
	column, symbols int
}

func (out *texWriter) put(tex string) {
	// TeX drops a space that starts a line of source.
	out.column += len(tex)
	if out.column > longestSourceLine && tex != " " {
		out.WriteString("%\n")
		out.column = len(tex)
	}
	out.WriteString(tex)
}

func (out *texWriter) span(s Span) {
	switch {
	case s.font == subscript && s.texWidth() <= longestSubscript:
		before := out.symbols
		out.symbols = 0 // a paragraph cannot end in here
		out.put(`$_{\text{`)
		out.span(s.parts[0])
		out.put(`}}$`)
		out.symbols += before
	case s.font == subscript:
		out.span(Phrase("[%s]", s.parts[0]))
	case s.parts != nil:
		for _, part := range s.parts {
			out.span(part)
		}
	case s.text == "":
	case s.font == name:
		out.name(s.text)
	case s.font == math && (s.text == "+" || s.text == "×"): // spaced as if its operands were here
		out.run("${}", `{}$\allowbreak{}`, s.text, new(mathSetter).symbol)
	case s.font == math:
		out.run("$", "$", s.text, new(mathSetter).symbol)
	case s.font == code:
		out.run(`\texttt{`, "}", s.text, latex.CodeSymbol)
	default:
		out.run("", "", s.text, proseSymbol)
	}
}

// run writes text a symbol at a time, with places to break a long one.
func (out *texWriter) run(open, end, text string, symbol func(rune) string) {
	out.put(open)
	n := 0
	for _, r := range syntax.Visible(text) {
		out.symbols++
		if out.symbols > longestParagraph {
			out.put(end + `\step{5em}` + open)
			out.symbols = 0
		}
		n++
		if n > breakEvery && open != "" && r != '*' {
			out.put(`\penalty100\relax `)
			n = 0
		}
		out.put(symbol(r))
	}
	out.put(end)
}

// name sets a name, or each one in a set of them, which breaks only after a comma.
func (out *texWriter) name(text string) {
	for isSet := strings.HasPrefix(text, "{"); isSet && strings.ContainsAny(text, "{,}"); {
		i := strings.IndexAny(text, "{,}")
		if i > 0 {
			out.plainName(text[:i])
		}
		out.put(proseSymbol(rune(text[i])))
		if text[i] == ',' {
			out.put(`\,\allowbreak{}`)
		}
		text = text[i+1:]
	}
	if text != "" {
		out.plainName(text)
	}
}

func (out *texWriter) plainName(text string) {
	stem := strings.TrimRightFunc(text, isDigit)
	switch digits := text[len(stem):]; {
	case len(stem) != 1 || !isLetter(rune(stem[0])) || len(digits) > longestSubscript:
		out.run(`\textit{`, "}", text, proseSymbol)
	case digits == "":
		out.put("$" + stem + "$")
	default:
		out.put("$" + stem + "_{" + digits + "}$")
	}
	out.symbols++
	if out.symbols > longestParagraph {
		out.put(`\step{5em}`)
		out.symbols = 0
	}
}

// texWidth estimates the room that a span takes, in symbols.
func (s Span) texWidth() int {
	const codePointWidth = 5
	width := 0
	for _, r := range s.String() {
		width++
		if r >= utf8.RuneSelf && latex.Sign(r) == "" && !latex.IsAccented(r) {
			width += codePointWidth
		}
	}
	if s.font == name { // the commas and subscripts of a set are narrow
		width -= strings.Count(s.text, ",")
	}
	return width
}

// A mathSetter sets a symbol that a backslash quotes as text, not as an operator.
type mathSetter struct{ quoting bool }

func (m *mathSetter) symbol(r rune) string {
	quoted := m.quoting
	m.quoting = r == '\\' && !quoted
	switch {
	case quoted:
	case r == '*':
		return `{}^{*}`
	case r == ' ':
		return "{}"
	case isLetter(r) || isDigit(r) || strings.ContainsRune("+=()[]<>,|/", r):
		return string(r)
	case latex.Sign(r) != "":
		return latex.Sign(r) + " "
	}
	return `\text{\texttt{` + latex.CodeSymbol(r) + "}}"
}

func proseSymbol(r rune) string {
	switch {
	case r == ' ' || r == '\'':
		return string(r)
	case strings.ContainsRune("<>|=+*", r):
		return `\ensuremath{` + string(r) + "}"
	case strings.ContainsRune(`{}$&#%`, r):
		return `\` + string(r)
	case r == '-':
		return "-{}"
	case strings.ContainsRune("\\^_~\"`", r):
		return `\textup{\texttt{` + latex.CodeSymbol(r) + "}}"
	}
	return latex.CodeSymbol(r)
}
