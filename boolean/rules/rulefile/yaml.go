package rulefile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"
)

// yamlBytes is about what the library's tree takes for each byte of dense text.
const yamlBytes = 24

type yamlParser struct {
	*document
	// trueLines is by the library's line less one. The library also ends a line at
	// U+0085, U+2028 and U+2029, and editors do not.
	trueLines []int
}

// parseYAML reads every document of a stream.
func (d *document) parseYAML(text string) error {
	d.meter.Charge(yamlBytes * len(text))
	p := yamlParser{document: d, trueLines: []int{1}}
	line := 1
	for _, r := range text {
		if r == '\n' {
			line++
		}
		if strings.ContainsRune("\n\u0085\u2028\u2029", r) {
			p.trueLines = append(p.trueLines, line)
		}
	}
	for decoder := yaml.NewDecoder(strings.NewReader(withoutVersion(text))); ; {
		var root yaml.Node
		err := decoder.Decode(&root)
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return explainYAML(err)
		}
		for _, n := range root.Content {
			if emptyDocument := n.Tag == "!!null" && n.Value == ""; !emptyDocument {
				p.value(n, place{}, nil)
			}
		}
	}
}

// withoutVersion makes a comment of a directive for YAML 1.2, which the library refuses.
func withoutVersion(text string) string {
	if found := yamlVersion().FindStringSubmatchIndex(text); found != nil {
		return text[:found[2]] + "#" + text[found[3]:]
	}
	return text
}

var yamlVersion = shapeOf(`^(?:\s|#.*\n)*(%)YAML 1\.2`)

// yamlRoot returns the first document of text, or nil if that is malformed.
func yamlRoot(text string) *yaml.Node {
	var root yaml.Node
	if yaml.Unmarshal([]byte(text), &root) != nil || len(root.Content) == 0 {
		return nil
	}
	return root.Content[0]
}

// isYAMLList reports whether lines are a list with one string on each.
func isYAMLList(lines []string) bool {
	root := yamlRoot(strings.Join(lines, "\n"))
	return root != nil && len(root.Content) == len(lines) &&
		!slices.ContainsFunc(root.Content, func(item *yaml.Node) bool { return item.Kind != yaml.ScalarNode })
}

func explainYAML(err error) error {
	message := strings.TrimPrefix(err.Error(), "yaml: ")
	advice := "a pattern is safest in single quotes"
	switch {
	case strings.Contains(message, "escape"):
		advice = `a pattern with \ belongs in single quotes`
	case strings.Contains(message, "cannot start any token"):
		advice = "YAML is indented with spaces and not tabs, and " + advice
	case strings.Contains(message, "did not find expected"):
		// The library names no line, or the one before the construct that is open.
		message = strings.Replace(message, "line ", "after line ", 1)
	}
	return errors.New(message + "; " + advice)
}

// value adds the leaves of n. If alias is not nil, they are placed there.
func (p yamlParser) value(n *yaml.Node, at place, alias *yaml.Node) {
	p.meter.Work(1)
	switch n.Kind {
	case yaml.AliasNode:
		if alias == nil {
			alias = n
		}
		// Only strings and lists of them are read again, which bounds the expansion.
		if n.Alias.Kind == yaml.ScalarNode || n.Alias.Kind == yaml.SequenceNode && alias == n {
			p.value(n.Alias, at, alias)
		} else {
			p.mappingAlias = cmp.Or(p.mappingAlias, p.lineOf(alias))
		}
	case yaml.SequenceNode:
		for _, item := range n.Content {
			p.value(item, at.item(), alias)
			if n.Style == yaml.FlowStyle && at.keys != "" && item.Kind == yaml.ScalarNode && item.Style == 0 {
				p.leaves[len(p.leaves)-1].advice = "has a YAML list in brackets, whose items are read as patterns; if that is one pattern, quote it"
			}
		}
	case yaml.MappingNode:
		for i := 0; i+1 < len(n.Content) && alias == nil; i += 2 {
			p.value(n.Content[i+1], p.under(at, n.Content[i].Value), nil)
		}
	default:
		p.scalar(n, at, alias)
	}
}

// scalar takes a number, a date or a truth value as it is written, as a program
// that wants a string does.
func (p yamlParser) scalar(n *yaml.Node, at place, alias *yaml.Node) {
	written := n
	if alias != nil {
		written = alias
	}
	rule := Rule{Pattern: n.Value, Line: p.lineOf(written), Column: written.Column}
	switch {
	case n.Tag == "!!null":
		rule.Err = errors.New("the value is null in YAML; if it is a pattern, quote it")
	case n.Style&yaml.TaggedStyle != 0 && n.Tag != "!!str":
		rule.Err = fmt.Errorf("the value has the YAML tag %q; if that is part of a pattern, quote it", n.Tag)
	}
	l := leaf{Rule: rule, place: at}
	if n.Style&(yaml.LiteralStyle|yaml.FoldedStyle) != 0 && strings.HasSuffix(n.Value, "\n") && !strings.HasPrefix(n.Value, "(?x") {
		l.advice = "starts a YAML block, whose last line break is part of the pattern; if it is not meant to be, write |- or >-"
	}
	p.add(l)
}

func (p yamlParser) lineOf(n *yaml.Node) int { return p.trueLines[min(n.Line, len(p.trueLines))-1] }
