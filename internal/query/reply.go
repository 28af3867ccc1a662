package query

import (
	"bytes"
	"encoding/json"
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
	return append(bytes.TrimSuffix(line.Bytes(), []byte(",")), "}\n"...)
}

// RanOutOfMemory reports whether more memory might have given another reply.
func (r Reply) RanOutOfMemory() bool { return r.outOfMemory }
