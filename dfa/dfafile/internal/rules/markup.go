package rules

import (
	"html"
	"iter"
	"slices"
	"strings"

	"github.com/rxalg/rxalg/dfa/dfafile/internal/markup"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/reading"
)

// latexRule shows that rules are in LaTeX. rxalg's own equations never match: their classes
// are sorted, so they spell no command, and a name has any \ doubled.
var latexRule = markup.Pattern{Source: `(?m)(?:^|[^\\])\\(?:\w*[rR]ightarrow|mid|cup|cdot|(?:var)?epsilon|lambda|begin|text|math|left|alpha)|^[^=\n]*(?:[^\\]\\to\b|&\s*=)`}

// ruleLines yields the lines that are not blank or a comment, without the markup of
// Markdown, HTML and LaTeX.
func ruleLines(text string) iter.Seq[markup.Line] {
	head := reading.Head(text)
	isLaTeX := strings.ContainsAny(head, `\&`) && latexRule.Get().MatchString(head)
	isHTML := strings.Contains(head, "&gt;") || strings.Contains(head, "&rarr;") || strings.Contains(head, "&epsilon;")
	return func(yield func(markup.Line) bool) {
		number := 0
		for line := range strings.SplitSeq(text, "\n") {
			number++
			line = strings.TrimSuffix(strings.TrimPrefix(strings.TrimSpace(line), "> "), "<br>")
			if isHTML {
				line = html.UnescapeString(line)
			}
			if slices.ContainsFunc([]string{"#", "//", "%", "```"}, func(opening string) bool { return strings.HasPrefix(line, opening) }) {
				continue
			}
			if strings.HasPrefix(line, "$") && !isLaTeX || strings.HasPrefix(line, "`") {
				line = strings.Trim(line, line[:1]+" ")
			}
			parts := []string{strings.TrimSuffix(line, ` \\`)}
			if isLaTeX {
				parts = latexRules(line)
			}
			for _, part := range parts {
				if part != "" && !yield(markup.Line{Number: number, Text: part}) {
					return
				}
			}
		}
	}
}

var latexToken = markup.Pattern{Source: `\\(?:text|math)\w*\{[^{}]*\}|\\[a-zA-Z]+|\\.|&`}

// latexRules splits a line at each \\, and puts symbols for its commands.
func latexRules(line string) []string {
	line = latexToken.Get().ReplaceAllStringFunc(markup.Without(&markup.LaTeXLayout, line), func(token string) string {
		symbol, length := markup.LaTeXSymbol(token)
		switch {
		case token == "&":
			return ""
		case token == `\\`:
			return "\n"
		case length > 0:
			return symbol
		}
		return markup.Without(&markup.WrappedPart, token)
	})
	parts := strings.Split(line, "\n")
	for i, part := range parts {
		parts[i] = strings.TrimSpace(part)
	}
	return parts
}
