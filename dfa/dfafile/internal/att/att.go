// Package att reads AT&T text, as foma, HFST and OpenFst write it.
package att

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/rxalg/rxalg/dfa/dfafile/internal/markup"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/reading"
	"github.com/rxalg/rxalg/dfa/internal/stored"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
)

// A reader allocates nothing for a line: names and labels are parts of the text.
type reader struct {
	*reading.Reader
	line int
	// States go by their numbers in the file: in a list, plus one, if the number is
	// low enough to keep the list in proportion to the file, and else in a map.
	lowStates  []uint32
	highStates map[uint64]uint32
	// asciiLabels has the number of each label of one byte, plus one.
	asciiLabels [utf8.RuneSelf]int32

	// A fourth field that differs from the third is an output or a weight, and the
	// whole file shows which.
	doubtfulLine              int
	doubtfulIn, doubtfulOut   string
	hasWeights, hasTwoSymbols bool // the signs of each
}

const (
	attFewestFields, attMostFields = 3, 5 // of an arc
	// attLowStates is how many numbers count as low in even the smallest file.
	attLowStates = 1 << 10
	// attSafeDigits cannot overflow 64 bits.
	attSafeDigits = 18
)

// Read returns the automaton in the text.
func Read(r *reading.Reader) *automaton.Graph {
	lines := strings.Count(r.Text, "\n") + 1
	a := &reader{Reader: r, highStates: map[uint64]uint32{}}
	r.Moves = meter.Grow(r.Meter, r.Moves, min(lines, len(r.Text)/len("0 0 a\n")+1))
	// Room that is never filled costs no memory, and saves copying.
	r.Names, r.Accept = meter.Grow(r.Meter, r.Names, lines), meter.Grow(r.Meter, r.Accept, lines)
	a.lowStates = meter.Make[uint32](r.Meter, 2*lines+attLowStates)
	var fields []string
	for text := r.Text; text != ""; {
		a.line++
		rest, isPlain := a.plainLine(text)
		if !isPlain {
			var line string
			line, rest, _ = strings.Cut(text, "\n")
			fields = attFields(fields[:0], line)
			a.anyLine(fields)
		}
		r.Meter.Work(len(text) - len(rest))
		text = rest
	}
	if len(r.Accept) > 0 {
		r.Starts = []uint32{0}
	}
	r.RequireStart("it is the source of the first line")
	r.NamesDiffer = true
	a.settleFourthField()
	r.ReadCodesOrSymbols()
	return r.Finish()
}

// plainLine reads the first line of text if it is as programs write it: an accepting
// state, or two states and a symbol, once or twice, with one tab or space between.
func (a *reader) plainLine(text string) (rest string, ok bool) {
	from, fromEnd := leadingNumber(text, 0)
	if fromEnd == 0 || fromEnd == len(text) {
		return "", false
	}
	gap := text[fromEnd]
	if gap == '\n' {
		state := a.state(from, text[:fromEnd])
		a.Accept[state] = true
		return text[fromEnd+1:], true
	}
	to, toEnd := leadingNumber(text, fromEnd+1)
	if gap != '\t' && gap != ' ' || toEnd == fromEnd+1 || toEnd == len(text) || text[toEnd] != gap {
		return "", false
	}
	end := toEnd + 1
	for end < len(text) && text[end] > ' ' {
		end++
	}
	symbol, repeat := text[toEnd+1:end], text[toEnd:end]
	isRepeated := strings.HasPrefix(text[end:], repeat)
	if isRepeated {
		end += len(repeat)
	}
	if symbol == "" || end == len(text) || text[end] != '\n' {
		return "", false
	}
	a.hasWeights = a.hasWeights || !isRepeated
	a.AddArc(a.state(from, text[:fromEnd]), a.state(to, text[fromEnd+1:toEnd]), a.symbolLabel(symbol))
	return text[end+1:], true
}

// leadingNumber reads the digits of text from start on, as far as they are safe.
func leadingNumber(text string, start int) (number uint64, end int) {
	text = text[:min(len(text), start+attSafeDigits)]
	for end = start; end < len(text) && text[end]-'0' <= 9; end++ {
		number = 10*number + uint64(text[end]-'0')
	}
	return number, end
}

// attFields splits a line, as far as one field too many. Between tabs, a space is
// a symbol.
func attFields(fields []string, line string) []string {
	for part := range strings.SplitSeq(line, "\t") {
		if part == " " && (len(fields) == 2 || len(fields) == 3 && fields[2] == " ") {
			fields = append(fields, part)
		}
		for field := range strings.SplitSeq(part, " ") {
			if field != "" {
				fields = append(fields, field)
			}
			if len(fields) > attMostFields {
				return fields
			}
		}
	}
	return fields
}

func (a *reader) anyLine(fields []string) {
	if len(fields) == 0 || strings.HasPrefix(fields[0], "#") {
		return
	}
	if fields[0] == "--" {
		a.Refuse(a.line, "-- starts a second automaton, and a file can hold only one")
	}
	from, weight := a.stateNamed(fields[0]), ""
	switch len(fields) {
	case 1:
		a.Accept[from] = true
		return
	case 2:
		a.Accept[from] = a.IsPassable(a.line, fields[1])
		return
	case attFewestFields:
		a.hasWeights = true
	case 4:
		weight = a.fourthField(fields[2], fields[3])
	case attMostFields:
		a.RequireAcceptor(a.line, fields[2], fields[3])
		a.hasTwoSymbols, weight = true, fields[4]
	default:
		a.Fail(a.line, "a line has at most five fields: source, target, symbol, the symbol again, and weight")
	}
	to := a.stateNamed(fields[1])
	if weight == "" || a.IsPassable(a.line, weight) {
		a.AddArc(from, to, a.symbolLabel(fields[2]))
	}
}

// fourthField returns the last field of a line of four if it may be a weight, as
// fstprint --acceptor writes, and "" if it is the symbol again.
func (a *reader) fourthField(symbol, fourth string) (weight string) {
	if fourth == symbol || !reading.IsWeight(fourth) {
		a.RequireAcceptor(a.line, symbol, fourth)
		return ""
	}
	if a.doubtfulLine == 0 {
		a.doubtfulLine, a.doubtfulIn, a.doubtfulOut = a.line, symbol, fourth
	}
	// Codes are whole numbers, and fstprint leaves out a weight of 0.
	a.hasWeights = a.hasWeights || !markup.IsNumber(fourth)
	a.hasTwoSymbols = a.hasTwoSymbols || fourth == "0"
	return fourth
}

func (a *reader) settleFourthField() {
	switch {
	case a.doubtfulLine == 0 || a.hasWeights:
	case a.hasTwoSymbols || markup.IsNumber(a.doubtfulIn):
		a.RequireAcceptor(a.doubtfulLine, a.doubtfulIn, a.doubtfulOut)
	default:
		a.Note("line %d: %s is taken for a weight, as fstprint --acceptor writes it, and not for an output", a.doubtfulLine, stored.Quoted(a.doubtfulOut))
	}
}

func (a *reader) stateNamed(field string) uint32 {
	number, err := strconv.ParseUint(field, 10, 64)
	if err != nil {
		a.Fail(a.line, "expected the number of a state, not %s", stored.Quoted(field))
	}
	return a.state(number, field)
}

func (a *reader) state(number uint64, name string) uint32 {
	if number < uint64(len(a.lowStates)) && a.lowStates[number] != 0 {
		return a.lowStates[number] - 1
	}
	return a.newOrHighState(number, name)
}

func (a *reader) newOrHighState(number uint64, name string) uint32 {
	if number < uint64(len(a.lowStates)) {
		a.lowStates[number] = a.AddState(a.Meter, name, false) + 1
		return a.lowStates[number] - 1
	}
	state, known := a.highStates[number]
	if !known {
		a.Meter.Charge(reading.MapEntry)
		state = a.AddState(a.Meter, name, false)
		a.highStates[number] = state
	}
	return state
}

func (a *reader) symbolLabel(symbol string) int32 {
	if len(symbol) > 1 {
		return a.LabelNumber(symbol, a.line)
	}
	if a.asciiLabels[symbol[0]] == 0 {
		a.asciiLabels[symbol[0]] = a.LabelNumber(symbol, a.line) + 1
	}
	return a.asciiLabels[symbol[0]] - 1
}

// IsPlain knows AT&T text as programs write it without compiling a pattern, which
// would take longer than reading a small file.
func IsPlain(head string) bool {
	lines := 0
	var fields []string
	for line := range strings.SplitSeq(head, "\n") {
		fields = attFields(fields[:0], line)
		if len(fields) == 0 || !markup.IsNumber(fields[0]) || len(fields) > 1 && !markup.IsNumber(fields[1]) || lines == 0 && len(fields) < attFewestFields {
			return false
		}
		lines++
		if lines == reading.SniffedLines {
			break
		}
	}
	return lines > 1
}
