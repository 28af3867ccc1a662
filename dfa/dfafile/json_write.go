package dfafile

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
)

// What a JSON file says that it is.
const (
	jsonFormat  = "rxalg-automaton"
	jsonVersion = 1
)

// json writes a line for each class and each state, so that files diff well.
func (w *writer) json() {
	w.printf("{\n  \"format\": %q,\n  \"version\": %d,\n  \"classes\": [", jsonFormat, jsonVersion)
	columns := w.columns()
	for i, c := range columns {
		var ranges []string
		for r := range c.set.Ranges() {
			ranges = append(ranges, fmt.Sprintf("[%d, %d]", r.Lo, r.Hi))
		}
		w.printf("%s\n    {\"label\": %s, \"ranges\": [%s]}", ","[:min(i, 1)], jsonString(classText(c.set)), strings.Join(ranges, ", "))
	}
	w.printf("\n  ],\n  \"start\": 0,\n  \"states\": [")
	var line []byte
	for state := range uint32(w.t.Len()) {
		line = append(append(line[:0], ","[:min(state, 1)]...), "\n    {\"name\": \""...)
		line = append(w.appendName(line, state, jsonText), `", "accepting": `...)
		line = append(strconv.AppendBool(line, w.t.Accept()[state]), `, "next": [`...)
		row := w.t.Row(state)
		for i, c := range columns {
			line = strconv.AppendUint(append(line, ", "[:2*min(i, 1)]...), uint64(row[c.class]), 10)
		}
		line = append(line, ']')
		if e := w.expression(int(state)); e != "" {
			line = append(append(line, `, "expression": `...), jsonString(e)...)
		}
		line = append(line, '}')
		w.put(line)
	}
	w.printf("\n  ]\n}\n")
}

func jsonString(text string) string { return `"` + jsonText(text) + `"` }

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
