package corpus

import (
	"bytes"
	"encoding/json"
	"slices"
	"testing"
)

// chosenKeys are the objects whose keys come from the question, and so are no fields.
var chosenKeys = []string{"model", "tokens"}

// Fields returns a line for each field of a JSON value, with its path and its type,
// as in ".rules[].line number". A null says nothing of its type, and is left out.
func Fields(t *testing.T, value json.RawMessage) (lines []string) {
	t.Helper()
	decode := func(err error) {
		if err != nil {
			t.Fatalf("%s: %v", value, err)
		}
	}
	var walk func(path, name string, value json.RawMessage)
	walk = func(path, name string, value json.RawMessage) {
		switch value[0] {
		case '{':
			var object map[string]json.RawMessage
			decode(json.Unmarshal(value, &object))
			for key, field := range object {
				if slices.Contains(chosenKeys, name) {
					key = "*"
				}
				walk(path+"."+key, key, field)
			}
		case '[':
			var list []json.RawMessage
			decode(json.Unmarshal(value, &list))
			for _, item := range list {
				walk(path+"[]", "", item)
			}
		case '"':
			lines = append(lines, path+" string")
		case 't', 'f':
			lines = append(lines, path+" boolean")
		case 'n':
		default:
			lines = append(lines, path+" number")
		}
	}
	walk("", "", bytes.TrimSpace(value))
	slices.Sort(lines)
	return slices.Compact(lines)
}
