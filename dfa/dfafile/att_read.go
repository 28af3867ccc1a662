package dfafile

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/textfile"
)

type attReader struct {
	*reader
	states map[uint64]uint32
}

func (r *reader) att() {
	a := attReader{r, map[uint64]uint32{}}
	number := 0
	var fields []string
	for line := range strings.SplitSeq(r.text, "\n") {
		number++
		r.m.Work(len(line))
		if fields = attFields(fields[:0], line); len(fields) > 0 && !strings.HasPrefix(fields[0], "#") {
			a.line(number, fields)
		}
	}
	if len(a.states) > 0 {
		r.Starts = []uint32{0}
	}
	r.requireStart("it is the source of the first line")
	a.readSymbols()
}

// attFields splits a line, as far as one field too many. Between tabs, a space is
// a symbol.
func attFields(fields []string, line string) []string {
	const most = 6
	for part := range strings.SplitSeq(line, "\t") {
		if part == " " && (len(fields) == 2 || len(fields) == 3 && fields[2] == " ") {
			fields = append(fields, part)
		}
		for field := range strings.FieldsFuncSeq(part, func(r rune) bool { return r == ' ' }) {
			if fields = append(fields, field); len(fields) == most {
				return fields
			}
		}
	}
	return fields
}

func (a attReader) line(number int, fields []string) {
	if fields[0] == "--" {
		a.refuse(number, "-- starts a second automaton, and a file can hold only one")
	}
	from := a.state(number, fields[0])
	switch len(fields) {
	case 1, 2:
		a.Accept[from] = a.isPassable(number, fields[1:])
		return
	case 3:
	case 4, 5:
		if in, out := fields[2], fields[3]; in != out && (!isATTEpsilon(in) || !isATTEpsilon(out)) {
			a.refuseMachine(number, "a transducer or a weighted automaton", fmt.Sprintf("the arc reads %s and writes %s", quoted(in), quoted(out)))
		}
	default:
		a.fail(number, "a line has at most five fields: source, target, symbol, the symbol again, and weight")
	}
	if to := a.state(number, fields[1]); a.isPassable(number, fields[min(4, len(fields)):]) {
		a.addArc(from, to, a.label(fields[2], number))
	}
}

func (a attReader) state(line int, field string) uint32 {
	id, err := strconv.ParseUint(field, 10, 64)
	if err != nil {
		a.fail(line, "expected the number of a state, not %s", quoted(field))
	}
	state, known := a.states[id]
	if !known {
		a.m.Charge(mapEntry)
		state = a.AddState(a.m, field, false)
		a.states[id] = state
	}
	return state
}

// isPassable reads a weight, if there is one. OpenFst's Infinity means "never".
func (a attReader) isPassable(line int, weight []string) bool {
	if len(weight) == 0 {
		return true
	}
	value, err := strconv.ParseFloat(weight[0], 64)
	if err != nil || math.IsNaN(value) {
		a.fail(line, "expected a weight, not %s", quoted(weight[0]))
	}
	if value != 0 && !math.IsInf(value, 1) {
		a.note("the weights are passed over: the language is the words that have a path")
	}
	return !math.IsInf(value, 1)
}

func isATTEpsilon(name string) bool {
	return slices.Contains([]string{attEpsilon, "@_epsilon_symbol_@", "<eps>", "<epsilon>"}, strings.ToLower(name))
}

// readSymbols reads every label, since in this format each is one symbol.
func (a attReader) readSymbols() {
	epsilon := ""
	if a.SymbolTable != nil {
		epsilon = a.applySymbolTable()
	} else if a.Labels == Guess && !slices.ContainsFunc(a.labels, func(l label) bool { return !isNumber(l.text) }) && len(a.labels) > 0 {
		a.note("the labels are numbers, and are read as written, so 0 is a digit and not the empty word; " +
			"if they are codes, give their table with --symbols")
	}
	other := -1
	for i := range a.labels {
		switch l := &a.labels[i]; {
		case l.text == epsilon || isATTEpsilon(l.text):
			l.known, l.empty = true, true
		case strings.EqualFold(l.text, attOther):
			l.known, other = true, i
		default:
			a.readSymbol(l)
		}
	}
	if other >= 0 {
		if a.Labels == Guess && a.SymbolTable == nil {
			a.note("%s is read as every symbol that the file does not name; foma leaves out a symbol that is on no arc, "+
				"so give any such with --symbols", attOther)
		}
		a.alphabet = a.mentioned()
		a.readTokens()
		a.labels[other].set = a.mentioned().Complement()
	}
}

func (a attReader) readSymbol(l *label) {
	text := l.text
	var code rune
	if _, err := fmt.Sscanf(strings.ToUpper(text), "@_U+%X_@", &code); err == nil && utf8.ValidRune(code) {
		text = string(code)
	}
	switch upper := strings.ToUpper(text); {
	case upper == attSpace || upper == "<SPACE>":
		text = " "
	case upper == attTab:
		text = "\t"
	case upper == "@_UNKNOWN_SYMBOL_@":
		a.refuseMachine(l.line, "a transducer", quoted(text)+" maps a symbol to any other")
	case len(text) > 4 && text[0] == '@' && text[2] == '.' && strings.HasSuffix(text, "@"):
		a.refuse(l.line, "%s is a flag diacritic; remove those first, as foma's \"eliminate flags\" does", quoted(text))
	}
	_, isGiven := a.Tokens[text]
	isOne := utf8.RuneCountInString(text) == 1
	switch {
	case a.Labels == Guess && isOne && !isGiven && isEpsilon(text) && a.SymbolTable == nil:
		a.note("line %d: %s is read as a symbol, since the empty word is %s or <eps> here; --labels lists reads it as the empty word",
			l.line, text, attEpsilon)
		fallthrough
	case a.Labels == Literal || isOne && !isGiven && (!isEpsilon(text) || a.SymbolTable != nil):
		l.known = true
		l.addWord(text)
	case isGiven || !isEpsilon(text) && (a.Labels == Guess || a.Labels == Tokens):
		l.known, l.tokens = true, []string{text}
	}
}

func isNumber(text string) bool { return strings.Trim(text, "0123456789") == "" }

// applySymbolTable turns labels that are codes into names, adds the names that no
// arc has, and returns that of code 0, the empty word.
func (a attReader) applySymbolTable() (epsilon string) {
	names, byCode := a.symbolTable()
	missing := slices.IndexFunc(a.labels, func(l label) bool { return !names[l.text] && !isATTEpsilon(l.text) })
	used := map[string]bool{}
	for i := range a.labels {
		l := &a.labels[i]
		if missing >= 0 {
			code, err := strconv.ParseUint(l.text, 10, 64)
			name, known := byCode[code]
			if err != nil {
				l = &a.labels[missing]
			}
			if code == 0 && !known {
				name, known = attEpsilon, true
			}
			if err != nil || !known {
				a.fail(l.line, "%s is not in the symbol table", quoted(l.text))
			}
			l.text = name
		}
		used[l.text] = true
	}
	var unused []rune
	for name := range names {
		if utf8.RuneCountInString(name) == 1 && !used[name] && name != byCode[0] {
			unused = append(unused, []rune(name)...)
		}
	}
	a.alphabet = symbols.Of(string(unused))
	return byCode[0]
}

func (a attReader) symbolTable() (names map[string]bool, byCode map[uint64]string) {
	text, err := textfile.Decode(a.SymbolTable, a.Encoding)
	if err != nil {
		a.fail(0, "in the symbol table, %v", err)
	}
	names, byCode = map[string]bool{}, map[uint64]string{}
	number := 0
	for line := range strings.SplitSeq(text, "\n") {
		number++
		a.m.Work(len(line))
		if line = strings.TrimRight(line, " \t"); line == "" {
			continue
		}
		gap := strings.LastIndexAny(line, " \t")
		code, err := strconv.ParseUint(line[gap+1:], 10, 64)
		if err != nil || gap < 1 {
			a.fail(0, "line %d of the symbol table is not a symbol and its number", number)
		}
		name := cmp.Or(strings.Trim(line[:gap], " \t"), " ")
		if old, repeated := byCode[code]; repeated && old != name {
			a.fail(0, "line %d of the symbol table gives the number %d to a second symbol", number, code)
		}
		a.m.Charge(2 * mapEntry)
		names[name], byCode[code] = true, name
	}
	return names, byCode
}
