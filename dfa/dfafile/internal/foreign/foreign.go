// Package foreign reads the shape that most other tools give an automaton in JSON.
package foreign

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/rxalg/rxalg/dfa/dfafile/internal/markup"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/reading"
	"github.com/rxalg/rxalg/dfa/internal/stored"
	"github.com/rxalg/rxalg/internal/engine/automaton"
)

// The usual names of the fields in other tools' JSON, as isNamed takes them.
const (
	jsonStates      = "state node q"
	jsonAlphabet    = "alphabet inputalphabet inputsymbol symbol letter sigma σ"
	jsonTransitions = "transition transitionfunction transitiontable transitionmap delta δ edge"
	jsonInitial     = "initial initialstate init start startstate starting startingstate isinitial isstart q0"
	jsonAccepting   = "accepting acceptingstate accept acceptstate accepted acceptedstate final finalstate isfinal isaccepting isaccept f"
	jsonName        = "id name state label"
	jsonSource      = "from fromstate source sourcestate src state currentstate start"
	jsonSymbol      = "symbol input inputsymbol label letter char character on read"
	jsonTarget      = "to tostate target targetstate dst dest destination next nextstate end"
	// jsonRemarks have no bearing on the language.
	jsonRemarks = "id name label type kind title description comment version x y position allowpartial"
)

// otherMachines are words that name, or are a part of, another kind of machine.
var otherMachines = markup.Pattern{
	Source: `(?i)stack|tape|output|blank|^(?:pop|push|write|direction|guard|[dn]?pda|[dn]?tm|afw|afa|[dn]b[aw])$|pushdown|turing|mealy|moore|transducer|b(?:ü|ue?)chi`,
}

// A reader reads the shape that most tools give an automaton in JSON.
type reader struct {
	*reading.Reader
	states map[string]uint32
	// hasStates is set once the file has listed its states, so that no other may occur.
	hasStates bool
	declared  map[string]bool // the alphabet
	// hasAlphabet is set once the file has listed its symbols.
	hasAlphabet bool
}

// Read returns the automaton in the text, and refuses any other shape.
func Read(r *reading.Reader) *automaton.Graph {
	f := &reader{Reader: r, states: map[string]uint32{}, declared: map[string]bool{}}
	parts := f.fields(f.machineIn(parseJSON(r)), jsonStates, jsonAlphabet, jsonTransitions, jsonInitial, jsonAccepting)
	states, alphabet, transitions, initial, accepting := parts[0], parts[1], parts[2], parts[3], parts[4]
	hasMarks := f.readStates(states)
	if accepting == nil && !hasMarks {
		f.refuseShape("it does not say which states accept")
	}
	for _, symbol := range alphabet.list() {
		f.declared[f.scalar(symbol, "a symbol")] = true
		f.symbolLabel(symbol.text, symbol)
	}
	f.hasAlphabet = alphabet != nil && alphabet.kind == jsonList && len(alphabet.values) > 0
	for _, state := range initial.list() {
		r.Starts = append(r.Starts, f.state(f.scalar(state, "a state"), state))
	}
	f.readTransitions(transitions)
	for _, state := range accepting.list() {
		number := f.state(f.scalar(state, "a state"), state)
		r.Accept[number] = true
	}
	r.RequireStart(`give its name as "initial"`)
	if !f.hasStates {
		f.noteStrayNames()
	}
	return r.Finish()
}

// noteStrayNames is for a file that lists no states, in which any text passes for one. It
// points out what another shape would leave behind.
func (f *reader) noteStrayNames() {
	isLeft, isEntered := make([]bool, len(f.Names)), make([]bool, len(f.Names))
	for _, move := range f.Moves {
		isLeft[move.From], isEntered[move.To] = true, true
	}
	for state, name := range f.Names {
		_, isSymbol := f.LabelNumbers[name]
		switch {
		case len(f.List) >= reading.MostDoubtsNoted:
		case isSymbol && !markup.IsNumber(name) && !f.declared[name]:
			f.Note("%s is read as both a state and a symbol; transitions go by state, and then by symbol", stored.Quoted(name))
		case !isLeft[state] && strings.Contains(name, ","):
			f.Note("%s is read as one state; write several as a list", stored.Quoted(name))
		case !isLeft[state] && !isEntered[state] && len(f.Moves) > 0:
			f.Note("the state %s is in no transition", stored.Quoted(name))
		}
	}
}

func (f *reader) refuseShape(why string) {
	f.Fail(0, "this JSON is not an automaton of rxalg, nor of the common shape, with states, transitions, initial and accepting: %s", why)
}

// machineIn returns the object that has the transitions: the root, or one field of it.
func (f *reader) machineIn(root *jsonValue) *jsonValue {
	isMachine := func(v *jsonValue) bool {
		return v.kind == jsonObject && slices.ContainsFunc(v.values, func(field *jsonValue) bool { return field.isNamed(jsonTransitions) })
	}
	if isMachine(root) {
		return root
	}
	inner := slices.DeleteFunc(slices.Clone(root.values), func(v *jsonValue) bool { return !isMachine(v) })
	if len(inner) == 0 {
		f.refuseShape("it has no transitions (--from pattern reads it as a pattern)")
	}
	if len(inner) > 1 {
		f.Refuse(0, "the file has %d automata, and can hold only one", len(inner))
	}
	for _, field := range root.values {
		if field != inner[0] {
			f.passOver(field)
		}
	}
	return inner[0]
}

// fields returns the field of an object with each of the names, or nil.
func (f *reader) fields(object *jsonValue, names ...string) []*jsonValue {
	found := make([]*jsonValue, len(names))
	for _, field := range object.values {
		i := slices.IndexFunc(names, field.isNamed)
		switch {
		case i < 0:
			f.passOver(field)
		case found[i] == nil || found[i].isNamed("label") && !field.isNamed("label"):
			found[i] = field
		case !field.isNamed(jsonRemarks):
			f.Fail(f.LineAt(field.end), "the fields %s and %s say the same thing; keep one", stored.Quoted(found[i].key), stored.Quoted(field.key))
		}
	}
	return found
}

// passOver refuses a field that shows another kind of machine, and notes one that is
// unknown.
func (f *reader) passOver(field *jsonValue) {
	isEmpty := field.text == "" && len(field.values) == 0
	switch {
	case field.isNamed("type kind") && otherMachines.Get().MatchString(field.text):
		f.RefuseMachine(f.LineAt(field.end), "another kind of machine", "its type is "+stored.Quoted(field.text))
	case isEmpty || field.isNamed(jsonRemarks):
	case otherMachines.Get().MatchString(field.key):
		f.RefuseMachine(f.LineAt(field.end), "a machine with a stack, a tape, a guard or an output", "it has the field "+stored.Quoted(field.key))
	case field.kind != jsonScalar && (markup.IsEpsilon(field.key) || strings.Contains(strings.ToLower(field.key), "transition")):
		f.refuseShape("it has moves in the field " + stored.Quoted(field.key))
	case len(f.List) < reading.MostDoubtsNoted:
		f.Note("the field %s is passed over", stored.Quoted(field.key))
	}
}

func (f *reader) scalar(v *jsonValue, what string) string {
	if v.kind != jsonScalar {
		f.Fail(f.LineAt(v.end), "expected %s, as a string or a number", what)
	}
	return v.text
}

// readStates takes a list of names or of objects, or how many states there are. It
// reports whether any says if it accepts.
func (f *reader) readStates(states *jsonValue) (hasMarks bool) {
	if states == nil || states.kind == jsonScalar && markup.IsNumber(states.text) {
		return false
	}
	if states.kind != jsonList {
		f.refuseShape("its states are not a list")
	}
	for _, v := range states.values {
		if v.kind != jsonObject {
			f.state(f.scalar(v, "a state"), v)
			continue
		}
		parts := f.fields(v, "id", jsonName, jsonInitial, jsonAccepting, "type kind")
		name := cmp.Or(parts[0], parts[1])
		if name == nil {
			f.Fail(f.LineAt(v.end), `a state needs a "name"`)
		}
		state := f.state(f.scalar(name, "a state"), v)
		kind := &jsonValue{key: cmp.Or(parts[4], &jsonValue{}).text}
		if f.isSet(parts[2]) || kind.isNamed(jsonInitial) {
			f.Starts = append(f.Starts, state)
		}
		f.Accept[state], hasMarks = f.isSet(parts[3]) || kind.isNamed(jsonAccepting), hasMarks || parts[3] != nil || kind.isNamed(jsonAccepting)
	}
	f.hasStates = true
	return hasMarks
}

func (f *reader) isSet(flag *jsonValue) bool {
	if flag == nil || flag.kind == jsonNull {
		return false
	}
	isSet, err := strconv.ParseBool(flag.text)
	if err != nil {
		f.Fail(f.LineAt(flag.end), "%s must be true or false", stored.Quoted(flag.key))
	}
	return isSet
}

func (f *reader) state(name string, at *jsonValue) uint32 {
	state, known := f.states[name]
	if !known {
		if f.hasStates {
			f.Fail(f.LineAt(at.end), "%s is not among the states", stored.Quoted(name))
		}
		f.Meter.Charge(reading.MapEntry)
		state = f.AddState(f.Meter, name, false)
		f.states[name] = state
	}
	return state
}

// symbolLabel takes a word that the alphabet lists for a token.
func (f *reader) symbolLabel(text string, at *jsonValue) int32 {
	if number, known := f.LabelNumbers[text]; known {
		return number
	}
	number := f.LabelNumber(text, 0)
	f.Labels[number].Offset = at.end
	if f.declared[text] && f.Mode == reading.Guess && utf8.RuneCountInString(text) > 1 && markup.IsWord(text) && !markup.IsEpsilon(text) {
		f.Labels[number].Known, f.Labels[number].Tokens = true, []string{text}
	}
	switch isOne := utf8.RuneCountInString(text) == 1; {
	case !f.hasAlphabet || f.Mode != reading.Guess || text == "" || markup.IsEpsilon(text):
	case isOne && strings.Contains(markup.StrayEpsilons+"#&", text):
		f.Labels[number].Known, f.Labels[number].Empty = true, true
		f.Note("%s is not in the alphabet, and is read as the empty word; --labels lists reads it as a symbol", stored.Quoted(text))
	case isOne && markup.IsWord(text) || markup.IsNumber(text):
		f.Fail(f.LineAt(at.end), "%s is not in the alphabet; --labels lists reads it all the same", stored.Quoted(text))
	}
	return number
}

func (f *reader) addArcs(from, symbol string, targets *jsonValue) {
	source, number := f.state(from, targets), f.symbolLabel(symbol, targets)
	for _, to := range targets.list() {
		f.AddArc(source, f.state(f.scalar(to, "a state"), to), number)
	}
}

// readTransitions takes a list of them, a map by state and then symbol, or a map whose
// keys are as in "p,a".
func (f *reader) readTransitions(transitions *jsonValue) {
	if transitions.kind == jsonList {
		f.readList(transitions.values)
		return
	}
	if transitions.kind != jsonObject {
		f.refuseShape("its transitions are no list or object")
	}
	for _, row := range transitions.values {
		from, symbol, isPair := strings.Cut(strings.TrimSuffix(strings.TrimPrefix(row.key, "("), ")"), ",")
		switch {
		case row.kind == jsonObject:
			f.state(row.key, row)
			for _, cell := range row.values {
				f.addArcs(row.key, cell.key, cell)
			}
		case isPair:
			f.addArcs(markup.Plain(strings.TrimSpace(from)), markup.Plain(cmp.Or(strings.TrimSpace(symbol), symbol)), row)
		default:
			f.Fail(f.LineAt(row.end), `the transitions of %s must be an object, such as {"a": "q1"}`, stored.Quoted(row.key))
		}
	}
}

// readList takes objects and triples.
func (f *reader) readList(transitions []*jsonValue) {
	symbolAt := f.placeOfSymbol(transitions)
	for _, t := range transitions {
		var parts []*jsonValue
		switch {
		case t.kind == jsonObject:
			parts = f.fields(t, jsonSource, jsonSymbol, jsonTarget)
		case isTriple(t):
			parts = []*jsonValue{t.values[0], t.values[symbolAt], t.values[len(t.values)-symbolAt]}
		}
		if parts == nil || slices.Contains(parts, nil) {
			f.Fail(f.LineAt(t.end), `a transition is a state, a symbol and a state, in a list or as "from", "symbol" and "to"`)
		}
		from := f.scalar(parts[0], "a state")
		if parts[1].kind == jsonNull {
			f.addArcs(from, "", parts[2])
		}
		for _, symbol := range parts[1].list() {
			f.addArcs(from, f.scalar(symbol, "a symbol"), parts[2])
		}
	}
}

func isTriple(v *jsonValue) bool { return v.kind == jsonList && len(v.values) == 3 }

// placeOfSymbol returns 1 if triples are as in [p, a, q], and 2 for [p, q, a].
func (f *reader) placeOfSymbol(transitions []*jsonValue) int {
	triples := slices.DeleteFunc(slices.Clone(transitions), func(t *jsonValue) bool { return !isTriple(t) })
	sources := map[string]bool{}
	for _, t := range triples {
		sources[t.values[0].text] = true
	}
	var evidence [3]int // for each place, that it has the targets
	for _, t := range triples {
		for place, v := range t.values {
			if _, isState := f.states[v.text]; isState || sources[v.text] || v.kind == jsonList && place == 2 {
				evidence[place]++
			}
			if f.declared[v.text] {
				evidence[place]--
			}
		}
	}
	if len(triples) > 0 && evidence[1] == evidence[2] {
		f.Note("a transition is read as a state, a symbol and a state, in that order")
	}
	if evidence[1] > evidence[2] {
		f.Note("a transition is read as a state, a state and a symbol, in that order")
		return 2
	}
	return 1
}
