package rulefile

import (
	"encoding/json"
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/rxalg/rxalg/internal/base/meter"
)

// A likeness is how much a text looks like a format.
type likeness uint8

const (
	unlike   likeness = iota
	possible          // it is as likely to be plain lines
	certain           // even if it is malformed
)

// grok is the format that is only recognised.
const grok Format = "grok"

func formatOfName(name string) Format {
	switch strings.ToLower(path.Ext(name)) {
	case ".yaml", ".yml":
		return YAML
	case ".toml":
		return TOML
	case ".json", ".jsonl", ".ndjson", ".jsonc":
		return JSON
	case ".grok":
		return grok
	}
	return ""
}

func (r *reader) chooseFormat(text string) Format {
	switch r.Format {
	case "":
	case Lines:
		if r.Key != "" {
			fail("plain lines have no keys: leave out --key or --from")
		}
		return Lines
	case YAML, TOML, JSON:
		return r.Format
	default:
		fail("unknown format %q for a list of rules: choose one of lines, yaml, toml, json", r.Format)
	}
	format := formatOfName(r.Name)
	if format == "" {
		format = r.formatOfContent(text)
	}
	if format == grok {
		meter.Fail(grokError{})
	}
	return format
}

func (r *reader) formatOfContent(text string) Format {
	lines := r.tellingLines(text)
	likely := Lines
	for _, candidate := range []struct {
		format Format
		like   func(text string, lines []string) likeness
	}{{JSON, likeJSON}, {TOML, likeTOML}, {YAML, likeYAML}, {grok, likeGrok}} {
		if len(lines) == 0 {
			break
		}
		like := candidate.like(text, lines)
		if like == certain {
			return candidate.format
		}
		if like == possible && likely == Lines {
			likely = candidate.format
		}
	}
	switch {
	case r.Key != "" && likely == Lines:
		return YAML // whose error, or lack of the key, will say what is wrong
	case r.Key != "":
		return likely
	case likely == grok:
		r.Notes = append(r.Notes, "each line is read as one pattern; if this is a grok file, take out the name that starts each")
	case likely != Lines:
		r.Notes = append(r.Notes, "each line is read as one pattern; if this is "+likely.title()+", use --key NAME or --from "+string(likely))
	}
	return Lines
}

func (f Format) title() string { return strings.ToUpper(string(f)) }

// maxTellingLines is enough of a file to tell its format by.
const maxTellingLines = 200

// tellingLines returns the first lines that are neither blank nor comments, without
// the indentation of the first.
func (r *reader) tellingLines(text string) []string {
	var lines []string
	indent := ""
	for line := range strings.SplitSeq(text, "\n") {
		line = strings.TrimRight(line, " \t")
		content := strings.TrimLeft(line, " \t")
		if content == "" || content[0] == '#' || r.isComment(line) {
			continue
		}
		if lines == nil {
			indent = line[:len(line)-len(content)]
		}
		lines = append(lines, strings.TrimPrefix(line, indent))
		if len(lines) == maxTellingLines {
			break
		}
	}
	return lines
}

// A shape is a kind of line. It is compiled on first use, to keep start-up quick.
type shape func() *regexp.Regexp

func shapeOf(pattern string) shape {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

func (s shape) fits(line string) bool { return s().MatchString(line) }

func (s shape) count(lines []string) (n int) {
	for _, line := range lines {
		if s.fits(line) {
			n++
		}
	}
	return n
}

const quotedString = `(?:"(?:[^"\\]|\\.)*"|'[^']*')`

var (
	// A class such as ["',] has no such opening.
	jsonOpening = shapeOf(`^(?://.*\n|/\*(?s:.*?)\*/|\s)*(?:` +
		`\[\s*\n\s*(?:"|[\[{]\s*"|[\[{]\s*\n|/[/*])|` +
		`\[\s*"(?:[^"\\\n]|\\.)*"\s*(?:,\s*"(?:[^"\\\n]|\\.)*"\s*)+[,\]]|` +
		`(?:\[\s*)?\{(?://.*\n|\s)*"(?:[^"\\\n]|\\.)*"\s*:)`)
	jsonMember = shapeOf(`^\s*"[^"]*"\s*:\s.*,$|^\s+".*",$`)
)

func likeJSON(text string, lines []string) likeness {
	trimmed := strings.TrimSpace(text)
	container := strings.ContainsAny(trimmed[:min(1, len(trimmed))], "[{")
	switch {
	case container && (trimmed == "[]" || strings.Contains(trimmed, `"`)) && json.Valid([]byte(trimmed)):
		return certain
	case jsonOpening.fits(strings.Join(lines, "\n")):
		// A plain list may open with a pattern for JSON, and then goes on unlike it.
		first := json.NewDecoder(strings.NewReader(trimmed))
		if first.Decode(new(json.RawMessage)) == nil && isJSONEnd(trimmed) || jsonLine.count(lines) == len(lines) {
			return certain
		}
		return possible
	case 2*jsonMember.count(lines) >= len(lines):
		return possible
	}
	return unlike
}

func isJSONEnd(text string) bool { return strings.HasSuffix(text, "}") || strings.HasSuffix(text, "]") }

var jsonLine = shapeOf(`^(?:\s|["\[\]{}]|//|/\*)`)

const tomlKey = `(?:[\w-]+|` + quotedString + `)(?:\s*\.\s*(?:[\w-]+|` + quotedString + `))*`

var (
	tomlTable       = shapeOf(`^\s*\[\[?\s*` + tomlKey + `\s*\]\]?\s*(?:#.*)?$`)
	tomlTableInList = shapeOf(`^\s*\[\[\s*` + tomlKey + `\s*\]\]\s*(?:#.*)?$`)
	tomlPair        = shapeOf(`^\s*` + tomlKey + `\s*=`)
	tomlSpacedPair  = shapeOf(`^\s*` + tomlKey + `\s+=\s+\S`)
	tomlString      = shapeOf(`^\s*` + tomlKey + `\s*=\s*(?:['"]|\[\s*(?:['"{#]|$)|\{\s*\w)`)
	// No pattern for name="value" has one of these.
	tomlLiteralOrList = shapeOf(`^\s*` + tomlKey + `\s*=\s*(?:'''|"""|\[\s*(?:` + quotedString + `\s*[,\]]|\{|$))`)
)

func likeTOML(text string, lines []string) likeness {
	if !tomlTable.fits(lines[0]) && !tomlPair.fits(lines[0]) {
		return unlike
	}
	tables, pairs := tomlTable.count(lines), tomlPair.count(lines)
	if tomlString.count(lines) == 0 {
		if tables > 0 && pairs > 0 && tables+pairs == len(lines) {
			return possible
		}
		return unlike
	}
	typical := tomlTableInList.count(lines) > 0 || tomlLiteralOrList.count(lines) > 0
	switch {
	case (typical || tables > 0 || tomlSpacedPair.count(lines) == pairs) && isTOML(text):
		return certain
	case typical && (tomlSpacedPair.count(lines) > 0 || tables+pairs == len(lines)):
		return certain
	case 2*(tables+pairs) > len(lines) || typical:
		return possible
	}
	return unlike
}

const yamlKey = `(?:[\pL\pN_$@/.][\pL\pN_ $@/.-]*|<<|` + quotedString + `) ?:`

var (
	yamlMarker = shapeOf(`^(?:---|\.\.\.|%YAML|%TAG)(?:\s|$)`)
	yamlLine   = shapeOf(`^(?:\s|-(?:\s|$)|[\]}]$|` + yamlKey + `(?:\s|$))`)
	yamlItem   = shapeOf(`^\s*-\s+\S`)
	yamlPair   = shapeOf(`^\s*` + yamlKey + `\s+\S`)
	// These values are no tail of a pattern such as Host: .*
	yamlValue       = shapeOf(`^\s*` + yamlKey + `\s+(?:[|>][+-]?$|[\[{]$|\[\s*` + quotedString + `\s*[,\]]|\[?\{\s*` + yamlKey + `\s)`)
	yamlQuotedValue = shapeOf(`^\s*` + yamlKey + `\s+` + quotedString + `(?:\s+#.*)?$`)
	yamlBareKey     = shapeOf(`^\s*` + yamlKey + `(?:\s+[&#!]\S*.*)?$`)
	yamlFlow        = shapeOf(`^(?:\[\s*` + quotedString + `\s*(?:,\s*` + quotedString + `\s*,?\s*)+\]|\[\n\s*['{](?s:.*)\]|\[?\s*\{\s*` + yamlKey + `\s(?s:.*)[\]}])$`)
	yamlPlainFlow   = shapeOf(`^\[\s*(?:[^,\n]+(?:,\s+[^,\n]+)+|` + quotedString + `)\s*\]$`)
)

func likeYAML(_ string, lines []string) likeness {
	whole := strings.Join(lines, "\n")
	if yamlFlow.fits(strings.TrimLeft(strings.TrimPrefix(whole, "---"), " \n")) {
		return certain
	}
	markers, pairs := yamlMarker.count(lines), yamlPair.count(lines)
	typical := yamlItem.count(lines) > 0 || yamlValue.count(lines) > 0 || opensBlock(lines) ||
		pairs > 0 && (markers > 0 || yamlQuotedValue.count(lines) == pairs)
	switch fitting := markers + yamlLine.count(lines); {
	case fitting == len(lines) && typical:
		return certain
	case fitting == len(lines) && pairs > 0, 2*fitting > len(lines) && typical, yamlPlainFlow.fits(whole):
		return possible
	}
	return unlike
}

// opensBlock reports whether a key with no value has an indented line after it.
func opensBlock(lines []string) bool {
	for i, next := range lines[1:] {
		if next[0] == ' ' && yamlBareKey.fits(lines[i]) {
			return true
		}
	}
	return false
}

var (
	grokReference = shapeOf(`%\{[A-Z][A-Z0-9_]*(?::[^{}]+)?\}`)
	grokNamed     = shapeOf(`^\w+\s+\S`)
	// The slash leaves out a route, such as GET /users.
	grokDefinition = shapeOf(`^[A-Z][A-Z0-9_]+\s+[^/\s]`)
)

func hasGrokReference(pattern string) bool {
	return strings.Contains(pattern, "%{") && grokReference.fits(pattern)
}

func likeGrok(text string, lines []string) likeness {
	ofGrok := slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return !grokNamed.fits(line) && !hasGrokReference(line) })
	switch {
	case hasGrokReference(text) && 2*len(ofGrok) > len(lines):
		return certain
	case len(lines) > 1 && grokDefinition.count(lines) == len(lines):
		return possible
	}
	return unlike
}
