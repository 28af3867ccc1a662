package rulefile

import (
	"path"
	"strings"

	"github.com/rxalg/rxalg/internal/base/meter"
)

// A likeness is how much a text looks like a format.
type likeness uint8

const (
	unlike   likeness = iota
	possible          // it is as likely to be plain lines
	probable          // it is taken for that, with a note, unless it is named as plain text
	certain           // even if it is malformed
)

// The formats that are only recognised.
const (
	grok Format = "grok"
	xml  Format = "xml"
)

func (r *reader) extension() string { return strings.ToLower(path.Ext(r.Name)) }

// formatOfName returns "" if the name does not tell.
func (r *reader) formatOfName() Format {
	switch r.extension() {
	case ".yaml", ".yml":
		return YAML
	case ".toml":
		return TOML
	case ".json", ".jsonl", ".ndjson", ".jsonc":
		return JSON
	case ".grok":
		return grok
	case ".xml":
		return xml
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
	format := r.formatOfName()
	if format == "" {
		format = r.formatOfContent(text)
	}
	switch format {
	case grok:
		meter.Fail(grokRefusal(Lines))
	case xml:
		meter.Fail(meter.Refusal("this is XML, and rules are read from plain lines, YAML, TOML or JSON" + r.orLines()))
	}
	return format
}

func (r *reader) formatOfContent(text string) Format {
	lines := r.tellingLines(text)
	likely := Lines
	for _, candidate := range []struct {
		format Format
		like   func(text string, lines []string) likeness
	}{{JSON, likeJSON}, {TOML, likeTOML}, {YAML, likeYAML}, {grok, likeGrok}, {xml, likeXML}} {
		if len(lines) == 0 {
			break
		}
		like := candidate.like(text, lines)
		switch {
		case like == certain:
			return candidate.format
		case like == probable && r.extension() != ".txt":
			r.Notes = append(r.Notes, "this is read as "+candidate.format.title()+r.orLines())
			return candidate.format
		case like != unlike && likely == Lines:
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
	case r.extension() == ".csv" || r.extension() == ".tsv":
		r.Notes = append(r.Notes, "each line is read as one pattern; if this is a table, save the column of patterns alone, without quotes")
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
