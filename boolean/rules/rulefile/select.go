package rulefile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// A leaf is a value of YAML, TOML or JSON that holds no others.
type leaf struct {
	Rule
	place
	// advice, unless empty, says how the value may differ from what was meant.
	advice string
}

// A place is where a value lies in a document.
type place struct {
	keys  string // that lead to it, each after a separator
	lists int    // around it, within the last key
	depth int
}

// separator is no UTF-8, and so in no key.
const separator = "\xFF"

var errNoString = errors.New("this value is no string, and so no pattern")

// A document gathers leaves in the order of the text.
type document struct {
	meter  *meter.Meter
	leaves []leaf
	// mappingAlias, unless 0, is the line of the first YAML alias that is left out.
	mappingAlias int
}

func (d *document) add(l leaf) {
	d.meter.Work(1)
	d.leaves = meter.Append(d.meter, d.leaves, l)
}

func (d *document) under(p place, key string) place {
	d.meter.Charge(len(p.keys) + len(key))
	return deeper(place{keys: p.keys + separator + key, depth: p.depth})
}

func (p place) item() place {
	p.lists++
	return deeper(p)
}

func deeper(p place) place {
	p.depth++
	if p.depth > limit.Nesting {
		meter.Fail(&limit.Error{Kind: limit.OnNesting, Limit: limit.Nesting})
	}
	return p
}

func (p place) dotted() string {
	return strings.ReplaceAll(strings.TrimPrefix(p.keys, separator), separator, ".")
}

// A cursor finds the lines and columns of offsets that do not fall.
type cursor struct {
	text                 string
	offset, line, column int
}

func newCursor(text string) *cursor { return &cursor{text: text, line: 1, column: 1} }

// ruleAt returns a rule that starts at offset.
func (c *cursor) ruleAt(offset int, pattern string) Rule {
	passed := c.text[c.offset:max(c.offset, min(offset, len(c.text)))]
	c.offset += len(passed)
	if end := strings.LastIndexByte(passed, '\n'); end >= 0 {
		c.line, c.column, passed = c.line+strings.Count(passed, "\n"), 1, passed[end+1:]
	}
	c.column += utf8.RuneCountInString(passed)
	return Rule{Pattern: pattern, Line: c.line, Column: c.column}
}

func (r *reader) readStructured(text string, format Format) {
	d := &document{meter: r.meter}
	parse := map[Format]func(string) error{YAML: d.parseYAML, TOML: d.parseTOML, JSON: d.parseJSON}[format]
	if err := parse(text); err != nil {
		fail("this is not valid %s: %w%s", format.title(), err, r.orLines())
	}
	leaves := d.leaves
	if r.Key != "" {
		leaves = r.withKey(leaves, format)
	} else {
		r.requireOneList(leaves, format)
	}
	if d.mappingAlias > 0 {
		r.noteOnce(d.mappingAlias, "has an alias that is not followed: the rules in a mapping count only where they are written")
	}
	ofGrok := 0
	for _, l := range leaves {
		if hasGrokReference(l.Pattern) {
			ofGrok++
		}
		if l.lists > 1 {
			fail("line %d has a list within a list, and no pattern; if that is a pattern, quote it", l.Line)
		}
		if l.advice != "" {
			r.noteOnce(l.Line, l.advice)
		}
		r.add(l.Rule)
	}
	if r.Format == "" && 2*ofGrok > len(leaves) {
		meter.Fail(grokRefusal(format))
	}
}

// orLines is advice for the end of an error, unless the asker has named a format or a key.
func (r *reader) orLines() string {
	if r.Format != "" || r.Key != "" {
		return ""
	}
	return "; if each line is a pattern, use --from lines"
}

func (r *reader) requireOneList(leaves []leaf, format Format) {
	for _, l := range leaves {
		switch {
		case l.lists > 0 && l.keys == leaves[0].keys:
		case l.keys == "" && l.lists == 0:
			fail("this is read as %s, and line %d is no list of strings%s", format.title(), l.Line, r.orLines())
		case leaves[0].keys == "" && leaves[0].lists > 0:
			fail("line %d is a mapping in a %s list of strings; if it is a pattern, quote it, or else name the key of the patterns with --key%s",
				l.Line, format.title(), r.orLines())
		default:
			fail("this is %s, and not just a list of strings; name the key of the patterns with --key (%s)%s", format.title(), keysOf(leaves), r.orLines())
		}
	}
}

func (r *reader) withKey(leaves []leaf, format Format) []leaf {
	plain, dotted := separator+r.Key, separator+strings.ReplaceAll(r.Key, ".", separator)
	var chosen []leaf
	var places []string // the keys that lead to more than one rule
	counts := map[string]int{}
	for _, l := range leaves {
		if !strings.HasSuffix(l.keys, plain) && !strings.HasSuffix(l.keys, dotted) {
			if strings.Contains(l.keys, plain+separator) {
				r.noteOnce(l.Line, fmt.Sprintf("is in a mapping under the key %q, which is no pattern and is left out", r.Key))
			}
			continue
		}
		chosen = append(chosen, l)
		counts[l.keys]++
		if counts[l.keys] == 2 {
			places = append(places, l.dotted())
		}
	}
	if len(chosen) == 0 {
		fail("read as %s, this has no key %q with a string or a list of strings (%s)", format.title(), r.Key, keysOf(leaves))
	}
	if len(places) > 1 {
		r.Notes = append(r.Notes, fmt.Sprintf("the rules under %q and %q are judged as one list; to judge one alone, give that as --key", places[0], places[1]))
	}
	return chosen
}

// keysOf names the keys that hold the most strings.
func keysOf(leaves []leaf) string {
	const mostNamed = 8
	var keys []string
	counts := map[string]int{}
	for _, l := range leaves {
		if l.keys == "" || l.Err != nil {
			continue
		}
		key := fmt.Sprintf("%.40q", l.keys[strings.LastIndex(l.keys, separator)+1:])
		if counts[key] == 0 {
			keys = append(keys, key)
		}
		counts[key]++
	}
	if keys == nil {
		return "no key here holds a string"
	}
	slices.SortStableFunc(keys, func(a, b string) int { return cmp.Compare(counts[b], counts[a]) })
	if len(keys) > mostNamed {
		keys = append(keys[:mostNamed], "…")
	}
	return "the keys here: " + strings.Join(keys, ", ")
}
