package rulefile

import (
	"encoding/json"
	"regexp"
	"slices"
	"strings"
	"sync"
)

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
	jsonOpening = shapeOf(`^\s*(?:` +
		`\[\s*\n\s*(?:"|[\[{]\s*"|[\[{]\s*\n)|` +
		`\[\s*"(?:[^"\\\n]|\\.)*"\s*(?:,\s*"(?:[^"\\\n]|\\.)*"\s*)+[,\]]|` +
		`(?:\[\s*)?\{\s*"(?:[^"\\\n]|\\.)*"\s*:)`)
	jsonMember = shapeOf(`^\s*"[^"]*"\s*:\s.*,$|^\s+".*",$`)
)

func likeJSON(text string, lines []string) likeness {
	trimmed := strings.TrimSpace(text)
	// On one line, ["a",] is likelier a class.
	if len(lines) > 1 && strings.ContainsAny(lines[0][:1], "[{/") {
		trimmed = strings.TrimSpace(strictJSON(text))
	}
	container := strings.ContainsAny(trimmed[:min(1, len(trimmed))], "[{")
	switch {
	case container && (lines[0] == "[]" || strings.Contains(trimmed, `"`)) && json.Valid([]byte(trimmed)):
		return certain
	case jsonOpening.fits(strictJSON(strings.Join(lines, "\n"))):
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

// patternKey is a key that says that its value is a pattern, or a list of them.
const patternKey = `(?i:[\w.-]*(?:regex|regexp|regexes|patterns?|rules))`

const tomlKey = `(?:[\w-]+|` + quotedString + `)(?:\s*\.\s*(?:[\w-]+|` + quotedString + `))*`

var (
	tomlTable       = shapeOf(`^\s*\[\[?\s*` + tomlKey + `\s*\]\]?\s*(?:#.*)?$`)
	tomlTableInList = shapeOf(`^\s*\[\[\s*` + tomlKey + `\s*\]\]\s*(?:#.*)?$`)
	tomlPair        = shapeOf(`^\s*` + tomlKey + `\s*=`)
	tomlSpacedPair  = shapeOf(`^\s*` + tomlKey + `\s+=\s+\S`)
	tomlString      = shapeOf(`^\s*` + tomlKey + `\s*=\s*(?:['"]|\[\s*(?:['"{#]|$)|\{\s*\w)`)
	// A pattern for name="value" seldom looks like one of these.
	tomlLiteralOrList = shapeOf(`^\s*` + tomlKey + `\s*=\s*(?:'''|"""|\[\s*(?:` + quotedString + `\s*[,\]]|\{|$))`)
	tomlPattern       = shapeOf(`^\s*(?:` + patternKey + `\s*=|` + tomlKey + `\s*=\s*(?:'[^']*\\|"[^"]*\\\\))`)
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
	case (typical || tables > 0 || tomlSpacedPair.count(lines) == pairs || tomlPattern.count(lines) > 0) && isTOML(text):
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
	// An item that is quoted, or opens a mapping or a block, is more than a pattern that starts with a dash.
	yamlRichItem = shapeOf(`^\s*-\s+(?:` + quotedString + `(?:\s+#.*)?$|[|>][+-]?$|\{?\s*` + yamlKey + `(?:\s|$))`)
	yamlPattern  = shapeOf(`^\s*(?:` + patternKey + `:\s|` + yamlKey + `\s+'[^']*'(?:\s+#.*)?$)`)
	yamlPair     = shapeOf(`^\s*` + yamlKey + `\s+\S`)
	// These values are no tail of a pattern such as Host: .*
	yamlValue       = shapeOf(`^\s*` + yamlKey + `\s+(?:[|>][+-]?$|[\[{]$|\[\s*` + quotedString + `\s*[,\]]|\[?\{\s*` + yamlKey + `\s)`)
	yamlQuotedValue = shapeOf(`^\s*` + yamlKey + `\s+` + quotedString + `(?:\s+#.*)?$`)
	yamlBareKey     = shapeOf(`^\s*(?:-|` + yamlKey + `)(?:\s+[&#!]\S*.*)?$`)
	yamlFlow        = shapeOf(`^(?:\[\s*` + quotedString + `\s*(?:,\s*` + quotedString + `\s*,?\s*)+\]|\[\n\s*(?:['{]|[ \t]\S)(?s:.*)\]|\[?\s*\{\s*` + yamlKey + `\s(?s:.*)[\]}])$`)
	yamlPlainFlow   = shapeOf(`^\[\s*(?:[^,\n]+(?:,\s+[^,\n]+)+|` + quotedString + `)\s*\]$`)
)

func likeYAML(_ string, lines []string) likeness {
	whole := strings.Join(lines, "\n")
	body := strings.TrimLeft(strings.TrimPrefix(whole, "---"), " \n")
	switch {
	case yamlFlow.fits(body) || body != whole && yamlPlainFlow.fits(body):
		return certain
	case yamlItem.count(lines) < len(lines) || yamlRichItem.count(lines) > 0:
	case isYAMLList(lines):
		return probable
	default:
		return possible
	}
	markers, pairs := yamlMarker.count(lines), yamlPair.count(lines)
	typical := yamlItem.count(lines) > 0 || yamlValue.count(lines) > 0 || opensBlock(lines) ||
		pairs > 0 && (markers > 0 || yamlQuotedValue.count(lines) == pairs || yamlPattern.count(lines) > 0 && yamlRoot(whole) != nil)
	switch fitting := markers + yamlLine.count(lines); {
	case fitting == len(lines) && typical:
		return certain
	case fitting == len(lines) && pairs > 0, 2*fitting > len(lines) && typical, yamlPlainFlow.fits(whole):
		return possible
	}
	return unlike
}

// opensBlock reports whether a key or a dash with no value has an indented line after it.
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
	whole := strings.Join(lines, "\n")
	isReferredTo := func(line string) bool {
		name := strings.Fields(line)[0]
		return name[0] > '9' && (strings.Contains(whole, "%{"+name+"}") || strings.Contains(whole, "%{"+name+":"))
	}
	switch {
	case 2*len(ofGrok) > len(lines) && (hasGrokReference(text) || slices.ContainsFunc(ofGrok, isReferredTo)):
		return certain
	case len(lines) > 1 && grokDefinition.count(lines) == len(lines):
		return possible
	}
	return unlike
}

var (
	xmlDeclaration = shapeOf(`^<\?xml\s+version=["']1\.\d["'][^>]*\?>`)
	xmlChild       = shapeOf(`^\s+<|^<\w.*(?:</.+|/)>$`)
	xmlOpening     = shapeOf(`^<([\w:.-]+)(?:\s[^<>]*)?>$`)
)

func likeXML(text string, lines []string) likeness {
	root := xmlOpening().FindStringSubmatch(lines[0])
	text = strings.TrimSpace(text)
	switch {
	case xmlDeclaration.fits(lines[0]) && strings.HasSuffix(text, ">"):
		return certain
	case root == nil || !strings.HasSuffix(text, "</"+root[1]+">"):
		return unlike
	case len(lines) > 1 && xmlChild.fits(lines[1]):
		return certain
	}
	return unlike // as are patterns for tags, such as <b>, <i>, </i> and </b>
}
