package dfafile

import (
	"bytes"
	"encoding/json"
	"strings"

	"github.com/rxalg/rxalg/dfa/dfafile/internal/att"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/markup"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/reading"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/rules"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/table"
	"github.com/rxalg/rxalg/dfa/internal/stored"
)

const dotGap = `(?:\s|/\*(?s:.*?)\*/|(?://|#).*\n)`

// The openings of the formats. Each leaves out the patterns that come nearest,
// such as graph{2}, <structure>.*</structure> and {"id":\d+}.
var (
	xmlEncoding = markup.Pattern{Source: `(?i)^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)`}
	dotCharset  = markup.Pattern{Source: `(?i)\bcharset\s*=\s*"?((?:latin|iso|big)[\w-]+)`}

	svgOpening      = markup.Pattern{Source: `(?is)^(?:<[?!][^>]*>\s*)*<svg\s+[\w:]+=".*\n`}
	xmlOpening      = markup.Pattern{Source: `(?is)^(?:<\?xml\s[^\\]*?(?:\?>|$)|(?:<!--.*?-->\s*)*(?:<!doctype\s+structure|<structure(?:\s+\w+=|>?\s*(?:<|$)))|<[\w!].*\n.*>$)`}
	jsonOpening     = markup.Pattern{Source: `^\{\s*(?:\n|"format"\s*:\s*"rxalg|['"]?(?:states|transitions|alphabet)['"]?\s*:\s*[\[{]\s*['"\[{]|['"]?\w+['"]?\s*:.*\b(?:transitions|delta|edges)['"]?\s*:\s*[\[{]\s*[\w'"\[{]|"(?s:.*)(?:\n|rxalg-automaton|"(?:states|classes)"\s*:\s*\[\s*(?:[\[{"]|$)))`}
	jsonListOpening = markup.Pattern{Source: `^\[\s*(?:\n|\{\s*"|\[.*,|"[^"]*"\s*,\s*"|"[^"]{2,}"\s*\]$)`}
	mataOpening     = markup.Pattern{Source: `^(?:\s*#.*\n)*\s*@(?i:(?:NF[AT]|DFA|AFA|NTA|CntNfa|LVLFA)(?:-\w+)?\s*(?:$|\n|#)|[\w-]+\s*\n\s*%)`}
	dotOpening      = markup.Pattern{Source: `(?i)^` + dotGap + `*(?:strict\s+)?(?:di)?graph(?:` + dotGap + `+(?:"[^"]*"|[^\s{]+))?(?:` + dotGap + `*\{(?:$|[^\d]|\d+[^\d,}])|\s*\n)`}
	tableTitle      = markup.Pattern{Source: `^# \d+ states?(?:$|\n|, of which)`}
	attLine         = markup.Pattern{Source: `^\d+(?:\s+\d+\s+\S.*|\s+[\d.]+)?$`}
	attTabLine      = markup.Pattern{Source: `^\d+\t\d+(?:\t[^\t]+){0,3}$`}
)

func declaredEncoding(data []byte) string {
	head := data[:min(len(data), reading.SniffedBytes)]
	if bytes.Contains(head, []byte("<?")) {
		// One that declares UTF-16 and can be read byte by byte has been converted since.
		if found := xmlEncoding.Get().FindSubmatch(head); found != nil && !bytes.HasPrefix(bytes.ToLower(found[1]), []byte("utf")) {
			return string(found[1])
		}
	}
	if bytes.Contains(head, []byte("charset")) && dotOpening.Get().Match(head) {
		if found := dotCharset.Get().FindSubmatch(head); found != nil {
			return string(found[1])
		}
	}
	return ""
}

// detect returns the format that text is in or was meant to be in, or "".
func detect(text string) Format {
	text = strings.TrimSpace(text)
	head := reading.Head(text)
	switch {
	case text == "" || strings.HasPrefix(text, "(?"):
		return ""
	case att.IsPlain(head):
		return ATT
	case text[0] == '<' && svgOpening.Get().MatchString(head):
		return SVG
	case text[0] == '<' && xmlOpening.Get().MatchString(head) && rulesFormat(head) == "":
		return JFLAP
	case text[0] == '{' && (jsonOpening.Get().MatchString(head) || strings.Contains(head, ":") && json.Valid([]byte(text))):
		return JSON
	case text[0] == '[' && jsonListOpening.Get().MatchString(head) && json.Valid([]byte(text)):
		return JSON
	case (text[0] == '@' || text[0] == '#') && mataOpening.Get().MatchString(head):
		return Mata
	case strings.Contains(strings.ToLower(head), "graph") && dotOpening.Get().MatchString(head):
		return DOT
	case text[0] == '#' && tableTitle.Get().MatchString(head):
		return Table
	case strings.Contains(text, "\n") && (strings.HasPrefix(text, "flowchart ") || strings.HasPrefix(text, "stateDiagram")):
		return Mermaid
	}
	if format := rulesFormat(head); format != "" {
		return format
	}
	switch {
	case strings.Contains(text, "\n"):
		return detectByLines(text)
	case strings.Contains(head, "\t") && attTabLine.Get().MatchString(text):
		return ATT
	}
	return ""
}

// rulesFormat returns Equations or Grammar if the lines are mostly such, or else "".
func rulesFormat(head string) Format {
	switch found, isGrammar := rules.Detect(head); {
	case !found:
		return ""
	case isGrammar:
		return Grammar
	}
	return Equations
}

func detectByLines(text string) Format {
	switch {
	case strings.Contains(text, `"`+stored.JSONFormat+`"`):
		return JSON
	case strings.Contains(text, `\begin{tikzpicture}`):
		return TikZ
	}
	var lines []string
	for _, line := range table.Lines(text) {
		lines = append(lines, strings.TrimSpace(line))
		if len(lines) == reading.SniffedLines {
			break
		}
	}
	arcs, hasStart := 0, false
	for _, line := range lines {
		if attLine.Get().MatchString(line) {
			arcs++
		}
		hasStart = hasStart || markup.MarksStart(line)
	}
	switch {
	case hasStart:
		return Table
	case len(lines) > 0 && attLine.Get().MatchString(lines[0]) && (len(strings.Fields(lines[0])) > 2 || arcs == len(lines)):
		return ATT
	case len(lines) > 1 && table.LooksLikeRows(lines, attLine.Get().MatchString(lines[1])):
		return Table
	case 2*arcs > len(lines):
		return ATT
	}
	return ""
}
