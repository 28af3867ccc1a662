// Package markup takes a label, a cell or a rule as people write it, in Markdown, LaTeX
// or HTML and with look-alike signs, to what it shows on a page. Every reader goes through
// it, so a spelling that one format knows is known to all.
package markup

import (
	"html"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rxalg/rxalg/dfa/internal/stored"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// Markup around a whole text: of Markdown, LaTeX and HTML, and quotation marks.
var wrappers = [...]struct{ open, close string }{
	{"``", "``"}, {"`", "`"}, {"**", "**"}, {"__", "__"}, {"$", "$"}, {`\(`, `\)`}, {"'", "'"}, {"‘", "’"}, {"“", "”"}, {`"`, `"`},
}

var (
	// WrappedPart is markup around a part of a text, with what shows in a group.
	WrappedPart = Pattern{Source: "[`'‘]([\\pL\\pN])[`'’]" + `|\$([^$]*[\\_][^$]*|[\pL\pN*])\$|\\(?:text|math)(?:tt|bf|it|rm|sf)?\{([^{}]*)\}|` +
		`</?(?:code|strong|em|sub|sup)>|<[biu]>([^<]+)</[biu]>`}
	// LaTeXLayout only places what is around it.
	LaTeXLayout = Pattern{Source: `\\(?:begin|end|tag|label|cline)\{[^{}]*\}(?:\{[lcr| ]*\})?|\\left\\\{\s*(?:$|\\begin\{\w*\}(?:\{\w*\})?)|\\right\.|` +
		`\\(?:left|right|q?quad|no(?:number|tag)|hline|(?:top|mid|bottom)rule|centering)\b|\\[,;:! \[\]()]|(\\\\)\[\w+\]|(\\.)|[$~]`}
)

// Plain returns a label, a heading or a cell as it shows on a page. It takes off the
// markup around the text, and puts symbols for escapes, entities and LaTeX's
// commands. One symbol is always itself, and a class keeps its escapes.
func Plain(text string) string {
	for {
		inner := unwrapped(text)
		if inner == text {
			break
		}
		text = inner
	}
	if strings.HasPrefix(text, "[") || utf8.RuneCountInString(text) == 1 {
		return text
	}
	if strings.ContainsAny(text, "`'‘$\\<") {
		text = Without(&WrappedPart, Without(&WrappedPart, text)) // a font may be within $ $
	}
	if strings.Contains(text, "&") && strings.Contains(text, ";") {
		text = html.UnescapeString(text)
	}
	if !strings.ContainsFunc(text, func(r rune) bool { return r == '\\' || IsInvisible(r) }) {
		return text
	}
	var b strings.Builder
	for text != "" {
		shown, length := plainSymbol(text)
		b.WriteString(shown)
		text = text[length:]
	}
	return b.String()
}

// unwrapped takes off one wrapper. Two in a row, as in `a`,`b`, are not one.
func unwrapped(text string) string {
	for _, w := range wrappers {
		inner, isOpened := strings.CutPrefix(text, w.open)
		inner, isClosed := strings.CutSuffix(inner, w.close)
		if !isOpened || !isClosed || strings.TrimSpace(inner) == "" {
			continue
		}
		if !strings.Contains(inner, w.close) || utf8.RuneCountInString(inner) == 1 {
			return strings.TrimSpace(inner)
		}
	}
	return text
}

// Unfenced empties the lines of Markdown's fence around a whole file.
func Unfenced(text string) string {
	const fence = "```"
	if !strings.HasPrefix(text, fence) {
		return text
	}
	_, rest, _ := strings.Cut(text, "\n")
	if inner, isClosed := strings.CutSuffix(strings.TrimRight(rest, " \n"), "\n"+fence); isClosed {
		return "\n" + inner
	}
	return text
}

// IsInvisible reports what editors leave beside a symbol: a space of no width, or a
// variation selector.
func IsInvisible(r rune) bool {
	return r == '\u200B' || r == '\u2060' || r == '\uFEFF' || r == '\uFE0E' || r == '\uFE0F'
}

// plainSymbol returns what the start of text shows as, and its length.
func plainSymbol(text string) (shown string, length int) {
	first, size := utf8.DecodeRuneInString(text)
	if IsInvisible(first) {
		return "", size
	}
	if first != '\\' || len(text) == size {
		return text[:size], size
	}
	if symbol, length := LaTeXSymbol(text); length > 0 {
		return symbol, length
	}
	if strings.ContainsRune("\\`*_{}[]<>#|$&%~-", rune(text[1])) {
		return text[1:2], 2
	}
	return `\`, 1
}

// LaTeXSymbol reads a command that starts text, if it is one that automata use.
func LaTeXSymbol(text string) (symbol string, length int) {
	rest := strings.TrimLeftFunc(text[1:], func(r rune) bool { return r <= unicode.MaxASCII && unicode.IsLetter(r) })
	length = len(text) - len(rest)
	switch text[1:length] {
	case "to", "rightarrow", "Rightarrow", "longrightarrow", "mapsto":
		return "→", length
	case "cup":
		return "∪", length
	case "mid", "vert":
		return "|", length
	}
	if meaning, known := syntax.LaTeXSymbol(text[1:length]); known {
		return string(meaning), length
	}
	return "", 0
}

// AnyArrow matches the ways to write one. Word turns --> into a symbol for private use.
const AnyArrow = `[-–—−]+ ?>|=>|[→⟶⇒⟹↦⇾➝➔➡\x{F0AE}\x{F0E0}]`

// Spells reports whether text is one symbol that textbooks use for an operator.
func Spells(text string, operator rune) bool {
	symbol, size := utf8.DecodeRuneInString(text)
	return size == len(text) && syntax.MathMeaning(symbol) == operator
}

// IsEpsilon reports a sign or a name for the empty word.
func IsEpsilon(item string) bool {
	switch strings.Trim(strings.ToLower(item), `<>$\@`) {
	case "eps", "epsilon", "varepsilon", "lambda":
		return true
	}
	return Spells(item, 'ε')
}

// IsEpsilonLookAlike reports a symbol that is taken for ε in what people write. rxalg writes
// it bare, so in its own files it is a symbol.
func IsEpsilonLookAlike(item string) bool {
	return Spells(item, 'ε') && !strings.Contains(stored.EpsilonLetters, item)
}

// StrayEpsilons are symbols that some people and programs write for the empty word.
const StrayEpsilons = "eE$^€_ξ"
