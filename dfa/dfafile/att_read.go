package dfafile

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/rxalg/rxalg/internal/base/meter"
)

// An attReader allocates nothing for a line: names and labels are parts of the text.
type attReader struct {
	*reader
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

func (r *reader) att() {
	lines := strings.Count(r.text, "\n") + 1
	a := &attReader{reader: r, highStates: map[uint64]uint32{}}
	r.Moves = meter.Grow(r.m, r.Moves, min(lines, len(r.text)/len("0 0 a\n")+1))
	// Room that is never filled costs no memory, and saves copying.
	r.Names, r.Accept = meter.Grow(r.m, r.Names, lines), meter.Grow(r.m, r.Accept, lines)
	a.lowStates = meter.Make[uint32](r.m, 2*lines+attLowStates)
	var fields []string
	for text := r.text; text != ""; {
		a.line++
		rest, isPlain := a.plainLine(text)
		if !isPlain {
			var line string
			line, rest, _ = strings.Cut(text, "\n")
			fields = attFields(fields[:0], line)
			a.anyLine(fields)
		}
		r.m.Work(len(text) - len(rest))
		text = rest
	}
	if len(r.Accept) > 0 {
		r.Starts = []uint32{0}
	}
	r.requireStart("it is the source of the first line")
	r.NamesDiffer = true
	a.settleFourthField()
	r.readCodesOrSymbols()
}

// plainLine reads the first line of text if it is as programs write it: an accepting
// state, or two states and a symbol, once or twice, with one tab or space between.
func (a *attReader) plainLine(text string) (rest string, ok bool) {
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
	a.addArc(a.state(from, text[:fromEnd]), a.state(to, text[fromEnd+1:toEnd]), a.symbolLabel(symbol))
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

func (a *attReader) anyLine(fields []string) {
	if len(fields) == 0 || strings.HasPrefix(fields[0], "#") {
		return
	}
	if fields[0] == "--" {
		a.refuse(a.line, "-- starts a second automaton, and a file can hold only one")
	}
	from, weight := a.stateNamed(fields[0]), ""
	switch len(fields) {
	case 1:
		a.Accept[from] = true
		return
	case 2:
		a.Accept[from] = a.isPassable(a.line, fields[1])
		return
	case attFewestFields:
		a.hasWeights = true
	case 4:
		weight = a.fourthField(fields[2], fields[3])
	case attMostFields:
		a.requireAcceptor(a.line, fields[2], fields[3])
		a.hasTwoSymbols, weight = true, fields[4]
	default:
		a.fail(a.line, "a line has at most five fields: source, target, symbol, the symbol again, and weight")
	}
	to := a.stateNamed(fields[1])
	if weight == "" || a.isPassable(a.line, weight) {
		a.addArc(from, to, a.symbolLabel(fields[2]))
	}
}

// fourthField returns the last field of a line of four if it may be a weight, as
// fstprint --acceptor writes, and "" if it is the symbol again.
func (a *attReader) fourthField(symbol, fourth string) (weight string) {
	if fourth == symbol || !isWeight(fourth) {
		a.requireAcceptor(a.line, symbol, fourth)
		return ""
	}
	if a.doubtfulLine == 0 {
		a.doubtfulLine, a.doubtfulIn, a.doubtfulOut = a.line, symbol, fourth
	}
	// Codes are whole numbers, and fstprint leaves out a weight of 0.
	a.hasWeights = a.hasWeights || !isNumber(fourth)
	a.hasTwoSymbols = a.hasTwoSymbols || fourth == "0"
	return fourth
}

func (a *attReader) settleFourthField() {
	switch {
	case a.doubtfulLine == 0 || a.hasWeights:
	case a.hasTwoSymbols || isNumber(a.doubtfulIn):
		a.requireAcceptor(a.doubtfulLine, a.doubtfulIn, a.doubtfulOut)
	default:
		a.note("line %d: %s is taken for a weight, as fstprint --acceptor writes it, and not for an output", a.doubtfulLine, quoted(a.doubtfulOut))
	}
}

func (r *reader) requireAcceptor(line int, in, out string) {
	if in != out && (!isATTEpsilon(in) || !isATTEpsilon(out)) {
		r.refuseMachine(line, "a transducer", fmt.Sprintf("the arc reads %s and writes %s", quoted(in), quoted(out)))
	}
}

func (a *attReader) stateNamed(field string) uint32 {
	number, err := strconv.ParseUint(field, 10, 64)
	if err != nil {
		a.fail(a.line, "expected the number of a state, not %s", quoted(field))
	}
	return a.state(number, field)
}

func (a *attReader) state(number uint64, name string) uint32 {
	if number < uint64(len(a.lowStates)) && a.lowStates[number] != 0 {
		return a.lowStates[number] - 1
	}
	return a.newOrHighState(number, name)
}

func (a *attReader) newOrHighState(number uint64, name string) uint32 {
	if number < uint64(len(a.lowStates)) {
		a.lowStates[number] = a.AddState(a.m, name, false) + 1
		return a.lowStates[number] - 1
	}
	state, known := a.highStates[number]
	if !known {
		a.m.Charge(mapEntry)
		state = a.AddState(a.m, name, false)
		a.highStates[number] = state
	}
	return state
}

func (a *attReader) symbolLabel(symbol string) int32 {
	if len(symbol) > 1 {
		return a.label(symbol, a.line)
	}
	if a.asciiLabels[symbol[0]] == 0 {
		a.asciiLabels[symbol[0]] = a.label(symbol, a.line) + 1
	}
	return a.asciiLabels[symbol[0]] - 1
}

func isWeight(text string) bool {
	value, err := strconv.ParseFloat(text, 64)
	return err == nil && !math.IsNaN(value)
}

// isPassable reads a weight. OpenFst's Infinity means "never".
func (r *reader) isPassable(line int, weight string) bool {
	value, err := strconv.ParseFloat(weight, 64)
	if err != nil || math.IsNaN(value) {
		r.fail(line, "expected a weight, not %s", quoted(weight))
	}
	if value != 0 && !math.IsInf(value, 1) && !r.hasNotedWeights {
		r.hasNotedWeights = true
		r.note("the weights are passed over: the language is the words that have a path")
	}
	return !math.IsInf(value, 1)
}
