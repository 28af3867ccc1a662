package stored

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
)

// A Fault is an error in JSON that is read as an automaton.
type Fault struct {
	Line  int // from 1, or 0 if the fault is on no one line
	Cause string
	// Unsupported is set for a version that is newer than this reader.
	Unsupported bool
}

func (f *Fault) Error() string {
	if f.Line == 0 {
		return f.Cause
	}
	return fmt.Sprintf("line %d: %s", f.Line, f.Cause)
}

// What is charged for a class or a row, and for each byte of the longest line,
// which bounds the largest value at a guess.
const (
	entryBytes  = 64
	valueGrowth = 16
)

// A jsonReader takes one state at a time, so that it knows the line of a fault
// and can be stopped.
type jsonReader struct {
	automaton.NFA
	m       *meter.Meter
	text    string
	decoder *json.Decoder
	// at is where the value being read starts, but for spaces and punctuation.
	at  int
	key string // of the field being read

	format  string
	version *int
	start   numbers
	rows    []jsonRow
}

type jsonRow struct{ at, columns, highest int }

// ReadJSON returns the automaton that WriteJSON wrote, or one of that form. An
// error is a *Fault, or that of the meter.
func ReadJSON(m *meter.Meter, text string) (_ *automaton.Graph, err error) {
	defer meter.Catch(&err)
	j := &jsonReader{m: m, text: text, decoder: json.NewDecoder(strings.NewReader(text))}
	m.Charge(LongestLine(text) * valueGrowth)
	j.expect('{', "an object")
	seen := map[string]bool{}
	for j.decoder.More() {
		token, err := j.decoder.Token()
		j.check(err)
		key, _ := token.(string)
		key = strings.ToLower(key)
		if seen[key] {
			j.fail(j.lineAt(int(j.decoder.InputOffset())), "the field %s is given twice", Quoted(key))
		}
		seen[key] = true
		j.key = key
		j.field(key)
	}
	j.expect('}', "the end of the object")
	if end := int(j.decoder.InputOffset()); strings.TrimSpace(text[end:]) != "" {
		j.at = end
		j.failHere("there is more text after the automaton")
	}
	j.finish(seen)
	var ranges []symbols.Range
	for _, set := range j.Sets {
		ranges = slices.AppendSeq(ranges, set.Ranges())
	}
	return j.Graph(m, symbols.FromRanges(ranges...)), nil
}

func (j *jsonReader) fail(line int, format string, args ...any) {
	meter.Fail(&Fault{Line: line, Cause: fmt.Sprintf(format, args...)})
}

func (j *jsonReader) lineAt(offset int) int { return LineAt(j.text, offset) }

func (j *jsonReader) field(key string) {
	switch key {
	case "format":
		j.decode(&j.format)
	case "version":
		j.decode(&j.version)
		if j.version != nil && *j.version != jsonVersion && strings.Contains(j.text, JSONFormat) {
			meter.Fail(&Fault{j.line(), fmt.Sprintf("the file is of version %d, and this rxalg reads version %d", *j.version, jsonVersion), true})
		}
	case "start":
		j.decode(&j.start)
	case "classes":
		j.each(j.class)
	case "states":
		if !strings.EqualFold(j.format, JSONFormat) && !strings.Contains(j.text, JSONFormat) {
			j.failForeign()
		}
		j.each(j.state)
	default:
		j.decode(new(json.RawMessage))
	}
}

func (j *jsonReader) failForeign() {
	j.fail(0, `this JSON is not an automaton of rxalg, which has "format": %q and is written by --format json`, JSONFormat)
}

func (j *jsonReader) class() {
	var class struct{ Ranges []numbers }
	j.decode(&class)
	var ranges []symbols.Range
	for _, r := range class.Ranges {
		if len(r) != 2 || r[0] > r[1] || r[1] > unicode.MaxRune {
			j.failHere("a range is two code points from 0 to %d, the lower first", unicode.MaxRune)
		}
		ranges = append(ranges, symbols.Range{Lo: r[0], Hi: r[1]})
	}
	if ranges == nil {
		j.failHere(`a class needs "ranges", such as [[97, 122]]`)
	}
	j.m.Charge(entryBytes + 8*len(ranges))
	j.AddSet(j.m, symbols.FromRanges(ranges...))
}

func (j *jsonReader) state() {
	var state struct {
		Name      string
		Accepting *bool
		Next      []numbers
		Epsilon   numbers
	}
	j.decode(&state)
	if state.Accepting == nil {
		j.failHere(`a state needs "accepting": true or false`)
	}
	from, row := j.AddState(j.m, state.Name, *state.Accepting), jsonRow{j.at, len(state.Next), -1}
	add := func(set int, list numbers) {
		for _, to := range list {
			j.AddMove(j.m, from, uint32(to), int32(set))
			row.highest = max(row.highest, int(to))
		}
	}
	add(automaton.Epsilon, state.Epsilon)
	for class, list := range state.Next {
		add(class, list)
	}
	j.m.Charge(entryBytes)
	j.rows = append(j.rows, row)
}

// finish checks what needs every field, since those may come in any order.
func (j *jsonReader) finish(seen map[string]bool) {
	if !strings.EqualFold(j.format, JSONFormat) {
		j.failForeign()
	}
	for _, key := range []string{"version", "classes", "states"} {
		if !seen[key] || key == "version" && (j.version == nil || *j.version != jsonVersion) {
			j.fail(0, "the field %q is missing or wrong", key)
		}
	}
	for _, row := range j.rows {
		j.at = row.at
		if row.columns != len(j.Sets) {
			j.failHere(`"next" needs one entry for each class: %d, not %d`, len(j.Sets), row.columns)
		}
		if row.highest >= len(j.rows) {
			j.failHere("there is no state %d, as the last is %d", row.highest, len(j.rows)-1)
		}
	}
	for _, state := range j.start {
		if int(state) >= len(j.rows) {
			j.fail(0, "the start is %d, which is no state", state)
		}
		j.Starts = append(j.Starts, uint32(state))
	}
	if len(j.Starts) == 0 {
		j.fail(0, `there is no start state: give its number as "start"`)
	}
}

func (j *jsonReader) each(element func()) {
	j.expect('[', "a list")
	for j.decoder.More() {
		element()
	}
	j.expect(']', "the end of the list")
}

func (j *jsonReader) expect(delimiter json.Delim, what string) {
	j.at = int(j.decoder.InputOffset())
	token, err := j.decoder.Token()
	j.check(err)
	if token != delimiter {
		j.failHere("expected %s", what)
	}
}

func (j *jsonReader) decode(value any) {
	j.at = int(j.decoder.InputOffset())
	j.check(j.decoder.Decode(value))
	j.m.Work(int(j.decoder.InputOffset()) - j.at)
}

func (j *jsonReader) check(err error) {
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		j.failHere("%s cannot be a JSON %s", Quoted(cmp.Or(strings.ToLower(wrong.Field), j.key)), wrong.Value)
	}
	if _, ok := errors.AsType[*json.SyntaxError](err); ok {
		// A decoder's offsets leave out what it has read as tokens.
		if whole, ok := errors.AsType[*json.SyntaxError](json.Unmarshal([]byte(j.text), new(json.RawMessage))); ok {
			j.fail(j.lineAt(int(whole.Offset)-1), "%v", whole)
		}
	}
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		j.fail(j.lineAt(len(strings.TrimRight(j.text, "\n"))), "the file ends before the automaton does")
	}
	if err != nil {
		j.failHere("%v", err)
	}
}

func (j *jsonReader) line() int {
	return j.lineAt(len(j.text) - len(strings.TrimLeft(j.text[j.at:], ":, \t\n")))
}

func (j *jsonReader) failHere(format string, args ...any) { j.fail(j.line(), format, args...) }

// numbers is a whole number from 0, a list of them, or null.
type numbers []int32

// UnmarshalJSON implements json.Unmarshaler.
func (t *numbers) UnmarshalJSON(data []byte) error {
	text := string(data)
	if text == "null" {
		return nil
	}
	if text[0] == '[' {
		text = text[1 : len(text)-1]
	}
	for field := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' || unicode.IsSpace(r) }) {
		n, err := strconv.ParseUint(field, 10, 31)
		if err != nil {
			return errors.New("expected a whole number from 0, not " + Shortened(field, 40))
		}
		*t = append(*t, int32(n))
	}
	return nil
}
