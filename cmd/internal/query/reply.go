package query

import (
	"bytes"
	"encoding/json"
	"fmt"
	"unicode"
	"unicode/utf8"
)

// A Reply is what comes back from a question: an Answer or an Err.
type Reply struct {
	ID     json.RawMessage
	Answer Answer
	Err    *Error
	Notes  []string

	outOfMemory bool
}

// JSON returns the reply as one line, with its newline.
func (r Reply) JSON() []byte {
	line := bytes.NewBufferString("{")
	encoder := json.NewEncoder(line)
	encoder.SetEscapeHTML(false)
	// member appends a member, or with no name all the members of an object.
	member := func(name string, value any) {
		line.WriteString(name)
		start := line.Len()
		if err := encoder.Encode(value); err != nil {
			panic(err) // answers are plain structs, and the ID has been parsed
		}
		encoded := bytes.TrimSuffix(line.Bytes()[start:], []byte("\n"))
		if name == "" {
			encoded = encoded[1 : len(encoded)-1]
		}
		line.Truncate(start + copy(line.Bytes()[start:], encoded))
		if len(encoded) > 0 {
			line.WriteByte(',')
		}
	}
	if r.ID != nil {
		member(`"id":`, r.ID)
	}
	if r.Err != nil {
		member(`"error":`, r.Err)
	} else {
		member("", r.Answer)
	}
	if r.Notes != nil {
		member(`"notes":`, r.Notes)
	}
	return escapeControls(append(bytes.TrimSuffix(line.Bytes(), []byte(",")), "}\n"...))
}

// escapeControls escapes the control characters that the encoder leaves raw, and
// that a terminal would act on.
func escapeControls(line []byte) []byte {
	isRaw := func(r rune) bool { return r >= 0x7F && unicode.IsControl(r) }
	if !bytes.ContainsFunc(line, isRaw) {
		return line
	}
	var escaped []byte
	for _, r := range string(line) {
		if isRaw(r) {
			escaped = fmt.Appendf(escaped, `\u%04x`, r)
		} else {
			escaped = utf8.AppendRune(escaped, r)
		}
	}
	return escaped
}

// RanOutOfMemory reports whether more memory might have given another reply.
func (r Reply) RanOutOfMemory() bool { return r.outOfMemory }
