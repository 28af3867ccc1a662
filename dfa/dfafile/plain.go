package dfafile

import (
	"html"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rxalg/rxalg/dfa/internal/stored"
)

// Markup around a whole text: of Markdown, LaTeX and HTML, and quotation marks.
var wrappers = [...]struct{ open, close string }{
	{"``", "``"}, {"`", "`"}, {"**", "**"}, {"__", "__"}, {"$", "$"}, {`\(`, `\)`}, {"'", "'"}, {"‘", "’"}, {"“", "”"},
	{`\texttt{`, "}"}, {`\text{`, "}"}, {`\mathtt{`, "}"}, {`\mathrm{`, "}"},
	{"<code>", "</code>"}, {"<b>", "</b>"}, {"<strong>", "</strong>"}, {"<i>", "</i>"}, {"<em>", "</em>"},
}

// plain returns a label, a heading or a cell as it shows on a page. It takes off the
// markup around the text, and puts symbols for escapes, entities and LaTeX's
// commands. One symbol is always itself, and a class keeps its escapes.
func plain(text string) string {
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
	if strings.Contains(text, "&") && strings.Contains(text, ";") {
		text = html.UnescapeString(text)
	}
	if !strings.ContainsFunc(text, func(r rune) bool { return r == '\\' || isInvisible(r) }) {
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

// unfenced empties the lines of Markdown's fence around a whole file.
func unfenced(text string) string {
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

// isInvisible reports what editors leave beside a symbol: a space of no width, or a
// variation selector.
func isInvisible(r rune) bool {
	return r == '\u200B' || r == '\u2060' || r == '\uFEFF' || r == '\uFE0E' || r == '\uFE0F'
}

// plainSymbol returns what the start of text shows as, and its length.
func plainSymbol(text string) (shown string, length int) {
	first, size := utf8.DecodeRuneInString(text)
	if isInvisible(first) {
		return "", size
	}
	if first != '\\' || len(text) == size {
		return text[:size], size
	}
	if symbol, length := latexSymbol(text); length > 0 {
		return symbol, length
	}
	if strings.ContainsRune("\\`*_{}[]<>#|$&%~-", rune(text[1])) {
		return text[1:2], 2
	}
	return `\`, 1
}

// latexSymbol reads a command that starts text, if it is one that automata use.
func latexSymbol(text string) (symbol string, length int) {
	rest := strings.TrimLeftFunc(text[1:], func(r rune) bool { return r <= unicode.MaxASCII && unicode.IsLetter(r) })
	length = len(text) - len(rest)
	switch text[1:length] {
	case "epsilon", "varepsilon", "eps", "lambda", "Lambda":
		return "ε", length
	case "emptyset", "varnothing", "empty":
		return "∅", length
	case "to", "rightarrow", "Rightarrow", "longrightarrow":
		return "→", length
	case "dots", "ldots", "cdots":
		return "…", length
	case "Sigma":
		return "Σ", length
	case "delta":
		return "δ", length
	case "ast", "star":
		return "*", length
	case "cup":
		return "∪", length
	case "cdot":
		return "·", length
	case "mid":
		return "|", length
	}
	return "", 0
}

// epsilonLookAlikes are taken for ε in what people write. rxalg writes them bare,
// so in its own files they are symbols.
const epsilonLookAlikes = "ɛ∈∊𝜀𝛆𝜺𝝴𝞮𝜖𝛜𝝐𝞊𝟄𝜆𝛌𝝀Ɛℇ"

func isEpsilon(item string) bool {
	switch strings.Trim(strings.ToLower(item), `<>$\`) {
	case "eps", "epsilon", "varepsilon", "lambda":
		return true
	}
	return utf8.RuneCountInString(item) == 1 && strings.Contains(stored.EpsilonLetters+epsilonLookAlikes, item)
}

func isEpsilonLookAlike(item string) bool {
	return utf8.RuneCountInString(item) == 1 && strings.Contains(epsilonLookAlikes, item)
}
