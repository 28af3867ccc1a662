package stored

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/rxalg/rxalg/internal/engine/automaton"
)

// What a JSON file says that it is.
const (
	JSONFormat  = "rxalg-automaton"
	jsonVersion = 1
)

// WriteJSON gives put a line for each class and each state, so that files diff
// well. expression returns the text of a state's expression, or "".
func (v *View) WriteJSON(put func(text []byte), expression func(state uint32) string) {
	line := fmt.Appendf(nil, "{\n  \"format\": %q,\n  \"version\": %d,\n  \"classes\": [", JSONFormat, jsonVersion)
	put(line)
	columns := v.Columns()
	for i, c := range columns {
		var ranges []string
		for r := range c.Set.Ranges() {
			ranges = append(ranges, fmt.Sprintf("[%d, %d]", r.Lo, r.Hi))
		}
		put(fmt.Appendf(line[:0], "%s\n    {\"label\": %s, \"ranges\": [%s]}", ","[:min(i, 1)], JSONString(ClassText(c.Set)), strings.Join(ranges, ", ")))
	}
	var steps []automaton.Step
	for _, start := range v.Starts {
		steps = append(steps, automaton.Step{To: start})
	}
	line = v.appendTargets(append(line[:0], "\n  ],\n  \"start\": "...), steps)
	put(append(line, ",\n  \"states\": ["...))
	for state := range v.Len() {
		line = append(append(line[:0], ","[:min(state, 1)]...), "\n    {\"name\": \""...)
		line = append(v.AppendName(line, state, jsonText), `", "accepting": `...)
		line = append(strconv.AppendBool(line, v.Accept[state]), `, "next": [`...)
		steps = v.Steps(steps, state, automaton.None)
		for i, c := range columns {
			line = v.appendTargets(append(line, comma(i)...), OnClass(steps, c.Class))
		}
		line = append(line, ']')
		if epsilon := OnClass(steps, automaton.Epsilon); len(epsilon) > 0 {
			line = v.appendTargets(append(line, `, "epsilon": `...), epsilon)
		}
		if e := expression(state); e != "" {
			line = append(append(line, `, "expression": `...), JSONString(e)...)
		}
		line = append(line, '}')
		put(line)
	}
	put([]byte("\n  ]\n}\n"))
}

// JSON returns all that WriteJSON writes, without expressions.
func (v *View) JSON() []byte {
	var data []byte
	v.WriteJSON(func(text []byte) { data = append(data, text...) }, func(uint32) string { return "" })
	return data
}

// appendTargets appends a number for a DFA, and a list for an NFA.
func (v *View) appendTargets(line []byte, steps []automaton.Step) []byte {
	if v.DFA != nil {
		return strconv.AppendUint(line, uint64(steps[0].To), 10)
	}
	line = append(line, '[')
	for i, step := range steps {
		line = strconv.AppendUint(append(line, comma(i)...), uint64(step.To), 10)
	}
	return append(line, ']')
}

// comma returns what stands before the element of a list at an index.
func comma(index int) string {
	if index == 0 {
		return ""
	}
	return ", "
}

// JSONString quotes text for JSON.
func JSONString(text string) string { return `"` + jsonText(text) + `"` }

// jsonText escapes all that is not printable, where encoding/json would let the
// controls from U+007F on reach a terminal.
func jsonText(text string) string {
	var b strings.Builder
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			b.WriteString(`\` + string(r))
		case unicode.IsPrint(r):
			b.WriteRune(r)
		default:
			for _, unit := range utf16.AppendRune(nil, r) {
				fmt.Fprintf(&b, `\u%04x`, unit)
			}
		}
	}
	return b.String()
}
