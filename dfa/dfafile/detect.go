package dfafile

import (
	"bytes"
	"encoding/json"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/rxalg/rxalg/dfa/internal/stored"
)

// A file shows its format within this many bytes and lines.
const (
	sniffedBytes = 64 << 10
	sniffedLines = 1000
)

// A lazyPattern is compiled when a file first needs it.
type lazyPattern struct {
	source string
	once   sync.Once
	re     *regexp.Regexp
}

func (p *lazyPattern) get() *regexp.Regexp {
	p.once.Do(func() { p.re = regexp.MustCompile(p.source) })
	return p.re
}

const dotGap = `(?:\s|/\*(?s:.*?)\*/|(?://|#).*\n)`

// The openings of the formats. Each leaves out the patterns that come nearest,
// such as graph{2}, <structure>.*</structure> and {"id":\d+}.
var (
	xmlEncoding = lazyPattern{source: `(?i)^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)`}
	dotCharset  = lazyPattern{source: `(?i)\bcharset\s*=\s*"?((?:latin|iso|big)[\w-]+)`}

	svgOpening      = lazyPattern{source: `(?is)^(?:<[?!][^>]*>\s*)*<svg\s+[\w:]+=".*\n`}
	xmlOpening      = lazyPattern{source: `(?is)^(?:<\?xml\s[^\\]*?(?:\?>|$)|(?:<!--.*?-->\s*)*(?:<!doctype\s+structure|<structure(?:\s+\w+=|>?\s*(?:<|$)))|<[\w!].*\n.*>$)`}
	jsonOpening     = lazyPattern{source: `^\{\s*(?:\n|"format"\s*:\s*"rxalg|['"]?(?:states|transitions|alphabet)['"]?\s*:\s*[\[{]\s*['"\[{]|['"]?\w+['"]?\s*:.*\b(?:transitions|delta|edges)['"]?\s*:\s*[\[{]\s*[\w'"\[{]|"(?s:.*)(?:\n|rxalg-automaton|"(?:states|classes)"\s*:\s*\[\s*(?:[\[{"]|$)))`}
	jsonListOpening = lazyPattern{source: `^\[\s*(?:\n|\{\s*"|\[.*,|"[^"]*"\s*,\s*"|"[^"]{2,}"\s*\]$)`}
	mataOpening     = lazyPattern{source: `^(?:\s*#.*\n)*\s*@(?i:(?:NF[AT]|DFA|AFA|NTA|CntNfa|LVLFA)(?:-\w+)?\s*(?:$|\n|#)|[\w-]+\s*\n\s*%)`}
	dotOpening      = lazyPattern{source: `(?i)^` + dotGap + `*(?:strict\s+)?(?:di)?graph(?:` + dotGap + `+(?:"[^"]*"|[^\s{]+))?(?:` + dotGap + `*\{(?:$|[^\d]|\d+[^\d,}])|\s*\n)`}
	tableTitle      = lazyPattern{source: `^# \d+ states?(?:$|\n|, of which)`}
	attLine         = lazyPattern{source: `^\d+(?:\s+\d+\s+\S.*|\s+[\d.]+)?$`}
	attTabLine      = lazyPattern{source: `^\d+\t\d+(?:\t[^\t]+){0,3}$`}
)

func declaredEncoding(data []byte) string {
	head := data[:min(len(data), sniffedBytes)]
	if bytes.Contains(head, []byte("<?")) {
		// One that declares UTF-16 and can be read byte by byte has been converted since.
		if found := xmlEncoding.get().FindSubmatch(head); found != nil && !bytes.HasPrefix(bytes.ToLower(found[1]), []byte("utf")) {
			return string(found[1])
		}
	}
	if bytes.Contains(head, []byte("charset")) && dotOpening.get().Match(head) {
		if found := dotCharset.get().FindSubmatch(head); found != nil {
			return string(found[1])
		}
	}
	return ""
}

// detect returns the format that text is in or was meant to be in, or "".
func detect(text string) Format {
	text = strings.TrimSpace(text)
	head := text[:min(len(text), sniffedBytes)]
	switch {
	case text == "" || strings.HasPrefix(text, "(?"):
		return ""
	case isPlainATT(head):
		return ATT
	case text[0] == '<' && svgOpening.get().MatchString(head):
		return SVG
	case text[0] == '<' && xmlOpening.get().MatchString(head) && detectRules(head) == "":
		return JFLAP
	case text[0] == '{' && (jsonOpening.get().MatchString(head) || strings.Contains(head, ":") && json.Valid([]byte(text))):
		return JSON
	case text[0] == '[' && jsonListOpening.get().MatchString(head) && json.Valid([]byte(text)):
		return JSON
	case (text[0] == '@' || text[0] == '#') && mataOpening.get().MatchString(head):
		return Mata
	case strings.Contains(strings.ToLower(head), "graph") && dotOpening.get().MatchString(head):
		return DOT
	case text[0] == '#' && tableTitle.get().MatchString(head):
		return Table
	case strings.Contains(text, "\n") && (strings.HasPrefix(text, "flowchart ") || strings.HasPrefix(text, "stateDiagram")):
		return Mermaid
	}
	if format := detectRules(head); format != "" {
		return format
	}
	switch {
	case strings.Contains(text, "\n"):
		return detectByLines(text)
	case strings.Contains(head, "\t") && attTabLine.get().MatchString(text):
		return ATT
	}
	return ""
}

// isPlainATT knows AT&T text as programs write it without compiling a pattern, which
// would take longer than reading a small file.
func isPlainATT(head string) bool {
	lines := 0
	var fields []string
	for line := range strings.SplitSeq(head, "\n") {
		fields = attFields(fields[:0], line)
		if len(fields) == 0 || !isNumber(fields[0]) || len(fields) > 1 && !isNumber(fields[1]) || lines == 0 && len(fields) < attFewestFields {
			return false
		}
		lines++
		if lines == sniffedLines {
			break
		}
	}
	return lines > 1
}

func detectByLines(text string) Format {
	switch {
	case strings.Contains(text, `"`+stored.JSONFormat+`"`):
		return JSON
	case strings.Contains(text, `\begin{tikzpicture}`):
		return TikZ
	}
	var lines []string
	for _, line := range tableLines(text) {
		lines = append(lines, strings.TrimSpace(line))
		if len(lines) == sniffedLines {
			break
		}
	}
	arcs, hasStart := 0, false
	for _, line := range lines {
		if attLine.get().MatchString(line) {
			arcs++
		}
		hasStart = hasStart || marksStart(line)
	}
	switch {
	case hasStart:
		return Table
	case len(lines) > 0 && attLine.get().MatchString(lines[0]) && (len(strings.Fields(lines[0])) > 2 || arcs == len(lines)):
		return ATT
	case len(lines) > 1 && looksLikeRows(lines):
		return Table
	case 2*arcs > len(lines):
		return ATT
	}
	return ""
}

// looksLikeRows knows a table with no start by its corner, or by rows that name
// each other.
func looksLikeRows(lines []string) bool {
	fieldsOf := func(line string) []string {
		return strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune("*|,;{} \t", r) })
	}
	header := fieldsOf(lines[0])
	if len(header) > 1 && isCorner(header[0]) {
		return true
	}
	if len(strings.Fields(lines[1])) > len(header)+1 && attLine.get().MatchString(lines[1]) {
		return false
	}
	names, linked := map[string]bool{}, 0
	for _, line := range lines[1:] {
		if fields := fieldsOf(line); len(fields) > 0 && !strings.ContainsAny(line, "()+") {
			names[fields[0]] = true
		}
	}
	for _, line := range lines[1:] {
		if fields := fieldsOf(line); len(fields) > 1 && slices.ContainsFunc(fields[1:], func(name string) bool { return names[name] }) {
			linked++
		}
	}
	return 2*linked >= len(lines)
}

// marksStart reports a line that opens as the row of a start state does.
func marksStart(line string) bool {
	rest, m := cutMarks(plain(strings.TrimLeft(line, "|│;,\" \t`$*")))
	return m.start && rest != ""
}
