package foreign

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/rxalg/rxalg/dfa/dfafile/internal/reading"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// A jsonValue keeps what a map would lose: its place, the order of fields, and
// fields that repeat.
type jsonValue struct {
	end    int    // the offset past its first token
	key    string // if it is a field
	kind   jsonKind
	text   string // of a string, number or Boolean
	values []*jsonValue
}

type jsonKind int

const (
	jsonNull jsonKind = iota
	jsonScalar
	jsonList
	jsonObject
)

// jsonValueBytes is what a jsonValue costs a meter, with its place in its parent.
const jsonValueBytes = 96

func parseJSON(r *reading.Reader) *jsonValue {
	if fault, ok := errors.AsType[*json.SyntaxError](json.Unmarshal([]byte(r.Text), new(json.RawMessage))); ok {
		r.Fail(r.LineAt(int(fault.Offset)-1), "%v", fault)
	}
	decoder := json.NewDecoder(strings.NewReader(r.Text))
	decoder.UseNumber()
	return parseValue(r, decoder) // whose depth encoding/json has bounded
}

func parseValue(r *reading.Reader, decoder *json.Decoder) *jsonValue {
	r.Meter.Charge(jsonValueBytes)
	r.Meter.Work(jsonValueBytes)
	token := meter.Must(decoder.Token())
	v := &jsonValue{end: int(decoder.InputOffset())}
	switch token {
	case nil:
		return v
	case json.Delim('['):
		v.kind = jsonList
	case json.Delim('{'):
		v.kind = jsonObject
	default:
		v.kind, v.text = jsonScalar, fmt.Sprint(token)
		return v
	}
	for decoder.More() {
		key := ""
		if v.kind == jsonObject {
			key = parseValue(r, decoder).text
		}
		value := parseValue(r, decoder)
		value.key = key
		v.values = append(v.values, value)
	}
	meter.Must(decoder.Token())
	return v
}

// list returns the elements of a list, none for null, and any other value alone.
func (v *jsonValue) list() []*jsonValue {
	switch {
	case v == nil || v.kind == jsonNull:
		return nil
	case v.kind == jsonList:
		return v.values
	}
	return []*jsonValue{v}
}

// isNamed reports whether the key of a field is among the words of names, in any
// letter case, with or without _, - and spaces, and in the plural too.
func (v *jsonValue) isNamed(names string) bool {
	key := strings.Map(func(r rune) rune {
		if r == '_' || r == '-' || r == ' ' {
			return -1
		}
		return unicode.ToLower(r)
	}, v.key)
	for name := range strings.SplitSeq(names, " ") {
		if key == name || key == name+"s" {
			return true
		}
	}
	return false
}
