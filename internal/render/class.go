package render

import (
	"strings"
	"unicode"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/syntax"
)

// Class returns the shortest atom that it finds for set, in a pattern of dialect
// d over alphabet. Outside textbook notation the atom is exactly the set under
// any alphabet, so that other engines read it the same.
func Class(set, alphabet symbols.Set, d *syntax.Dialect) string {
	if set.Len() == 1 {
		return symbol(set.Min(), d)
	}
	if d.Textbook {
		return textbookClass(set, alphabet, d)
	}
	for _, named := range d.Classes {
		if named.Set.Equal(set) {
			return named.Text
		}
	}
	switch rest := set.Complement(); {
	case set.IsEmpty():
		return `[^\s\S]`
	case rest.IsEmpty():
		return `[\s\S]`
	default:
		return shorter("["+members(set, d)+"]", "[^"+members(rest, d)+"]")
	}
}

func (p *printer) class(set symbols.Set) string { return Class(set, p.t.Alphabet(), p.dialect) }

// A textbook's alphabet is the symbols that occur, so Σ and [^…] would lose
// some on the way back in. They stand only for sets too large to list.
func textbookClass(set, alphabet symbols.Set, d *syntax.Dialect) string {
	const mostListed = 256
	listed := "[" + members(set, d) + "]"
	switch {
	case set.IsEmpty():
		return "∅"
	case set.Len() <= mostListed:
		return listed
	case set.Equal(alphabet):
		return "Σ"
	}
	return shorter(listed, "[^"+members(alphabet.Minus(set), d)+"]")
}

func shorter(a, b string) string {
	if len([]rune(b)) < len([]rune(a)) {
		return b
	}
	return a
}

func symbol(r rune, d *syntax.Dialect) string {
	special := `\.+*?()|[{^$`
	switch {
	case d.Textbook:
		special = syntax.MathOperators + " ?"
	case d.Boolean:
		special += "&~"
	}
	return quoted(r, special, d)
}

func quoted(r rune, special string, d *syntax.Dialect) string {
	switch {
	case !unicode.IsPrint(r):
		return d.Escape(r)
	case strings.ContainsRune(special, r):
		return `\` + string(r)
	}
	return string(r)
}

// members lists a set for use between brackets.
func members(set symbols.Set, d *syntax.Dialect) string {
	special := `\[]^-`
	if d.Textbook {
		special += syntax.MathOperators + " "
	}
	var b strings.Builder
	for _, r := range bridged(set) {
		b.WriteString(quoted(r.Lo, special, d))
		if r.Hi > r.Lo+2 {
			b.WriteByte('-')
		} else if r.Hi == r.Lo+2 {
			b.WriteString(quoted(r.Lo+1, special, d))
		}
		if r.Hi > r.Lo {
			b.WriteString(quoted(r.Hi, special, d))
		}
	}
	return b.String()
}

// bridged returns the ranges of set, with one across the surrogates as one.
func bridged(set symbols.Set) []symbols.Range {
	var ranges []symbols.Range
	for r := range set.Ranges() {
		if last := len(ranges) - 1; r.Lo == 0xE000 && last >= 0 && ranges[last].Hi == 0xD7FF {
			ranges[last].Hi = r.Hi
		} else {
			ranges = append(ranges, r)
		}
	}
	return ranges
}
