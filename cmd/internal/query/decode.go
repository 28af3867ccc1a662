package query

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode/utf16"
	"unicode/utf8"
)

// Decode reads a question from JSON, over a copy of defaults. Even with an error,
// the question has its ID if that could be read.
func Decode(line []byte, defaults Question) (*Question, error) {
	q := &defaults
	// The decoder writes through a pointer that is already set.
	for _, field := range []**string{&q.Alphabet, &q.WordSymbols} {
		if *field != nil {
			*field = new(**field)
		}
	}
	err := json.Unmarshal(line, q)
	if !utf8.Valid(q.ID) {
		q.ID = nil
	}
	// The decoder would turn either fault into U+FFFD without a word.
	if !utf8.Valid(line) {
		return q, errors.New("the question is not valid UTF-8")
	}
	if wrongType, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return q, describeWrongType(wrongType)
	}
	if err != nil {
		return q, fmt.Errorf("the question is not valid JSON: %w", err)
	}
	if hasLoneSurrogate(line) && hasReplacementCharacter(*q) {
		return q, errors.New(`the question has half of a surrogate pair, such as \ud800, which is no symbol`)
	}
	return q, nil
}

func describeWrongType(err *json.UnmarshalTypeError) error {
	if err.Field == "" {
		return fmt.Errorf("a question is a JSON object, not a JSON %s", err.Value)
	}
	field := err.Field[strings.LastIndexByte(err.Field, '.')+1:]
	return fmt.Errorf("the field %q cannot be a JSON %s", field, err.Value)
}

var jsonEscapes = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)\\ud[89ab]..\\ud[c-f]..|\\u....|\\.`)
})

// hasReplacementCharacter looks in every field that is read, so not in the ID.
func hasReplacementCharacter(q Question) bool {
	q.ID = nil
	fields, err := json.Marshal(q)
	return err != nil || bytes.ContainsRune(fields, utf8.RuneError)
}

func hasLoneSurrogate(line []byte) bool {
	if !bytes.Contains(line, []byte(`\ud`)) && !bytes.Contains(line, []byte(`\uD`)) {
		return false
	}
	for _, escape := range jsonEscapes().FindAll(line, -1) {
		if code, err := strconv.ParseUint(string(escape[2:]), 16, 16); err == nil && utf16.IsSurrogate(rune(code)) {
			return true
		}
	}
	return false
}
