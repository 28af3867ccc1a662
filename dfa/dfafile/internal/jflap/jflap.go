// Package jflap reads JFLAP's automata, expressions and right-linear grammars.
package jflap

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/markup"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/reading"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/rules"
	"github.com/rxalg/rxalg/dfa/internal/stored"
	"github.com/rxalg/rxalg/internal/engine/antimirov"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Opening is how a file that rxalg wrote starts.
const Opening = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>fa</type>\n\t<automaton>\n"

type reader struct {
	*reading.Reader
	states map[string]uint32 // by id
}

// Read returns the automaton in the text, and its equations if it is a grammar.
func Read(r *reading.Reader) (*automaton.Graph, []rules.Equation) {
	r.Style.AsJFLAP = true
	j, root := reader{r, map[string]uint32{}}, parseXML(r)
	r.IsOwn = strings.HasPrefix(r.Text, Opening+"\t\t<state id=\"0\" name=")
	if root.name != "structure" {
		r.Fail(root.line, "this XML is not a JFLAP file: it starts with <%s>, not <structure>", stored.Shortened(root.name, 40))
	}
	machine, kind := root, root.child("type").word()
	var line int
	if kind != "" {
		line = root.child("type").line
	} else { // JFLAP 8 wraps the machine in the structures of its editor
		machine = root.find(func(e *element) bool {
			return e.name == "structure" && !slices.Contains([]string{"", "editor_panel", "transition_graph"}, typeOf(e))
		})
		if machine == nil {
			r.Fail(root.line, "the file does not say what it holds, as <type>fa</type> does")
		}
		kind, line = typeOf(machine), machine.line
	}
	switch kind = strings.ToLower(kind); kind {
	case "fa":
		j.version7(cmp.Or(machine.child("automaton"), machine))
	case "fsa":
		j.version8(machine)
	case "re", "regex":
		return r.StartingAsAsked(j.expression(machine)), nil
	case "grammar":
		return rules.ReadProductions(r, j.productions(machine))
	default:
		r.RefuseMachine(line, jflapKind(kind), "its type is "+stored.Quoted(kind))
	}
	r.RequireStart("in JFLAP, right-click a state and choose Initial")
	return r.Finish(), nil
}

func typeOf(e *element) string { return strings.ToLower(e.attribute("type")) }

func jflapKind(kind string) string {
	switch {
	case kind == "pda":
		return "a pushdown automaton"
	case strings.Contains(kind, "turing") || strings.HasSuffix(kind, "tm"):
		return "a Turing machine"
	case strings.HasPrefix(kind, "mealy"):
		return "a Mealy machine"
	case strings.HasPrefix(kind, "moore"):
		return "a Moore machine"
	}
	return "another kind of JFLAP file"
}

func (j reader) version7(automaton *element) {
	isSet := func(flag *element) bool { return flag != nil && !strings.EqualFold(flag.word(), "false") }
	for _, e := range automaton.all("state") {
		state := j.addState(e, strings.TrimSpace(e.attribute("id")), e.attribute("name"))
		j.Accept[state] = isSet(e.child("final"))
		if isSet(e.child("initial")) {
			j.Starts = append(j.Starts, state)
		}
	}
	for _, e := range automaton.all("transition") {
		for _, c := range e.children {
			if slices.Contains([]string{"pop", "push", "write", "move", "transout"}, c.name) {
				j.RefuseMachine(c.line, "a machine with a stack, a tape or an output", "a transition has <"+c.name+">")
			}
		}
		from, to := j.state(e, e.child("from").word()), j.state(e, e.child("to").word())
		reads := e.all("read")
		if reads == nil {
			j.Fail(e.line, "the transition has no <read>; an empty one stands for the empty word")
		}
		for _, read := range reads {
			j.AddArc(from, to, j.LabelNumber(read.content(), read.line))
		}
	}
}

func (j reader) version8(machine *element) {
	parts := map[string]*element{}
	for _, part := range machine.all("structure") {
		parts[typeOf(part)] = part
	}
	state := func(at, e *element) uint32 { return j.state(at, e.child("id").word()) }
	for _, e := range parts["state_set"].all("state") {
		j.addState(e, e.child("id").word(), e.child("name").word())
	}
	for _, e := range parts["final_states"].all("state") {
		j.Accept[state(e, e)] = true
	}
	for _, e := range parts["start_state"].all("state") {
		if len(e.children) > 0 {
			j.Starts = append(j.Starts, state(e, e))
		}
	}
	var inLabels strings.Builder
	for _, e := range parts["transition_set"].all("fsa_trans") {
		input := cmp.Or(e.child("input"), &element{line: e.line})
		j.AddArc(state(e, e.child("from")), state(e, e.child("to")), j.LabelNumber(input.content(), input.line))
		inLabels.WriteString(input.content())
	}
	// JFLAP lists even the comma of a,b in its alphabet, so labels speak for themselves.
	var declared strings.Builder
	for _, e := range parts["input_alph"].all("symbol") {
		if utf8.RuneCountInString(e.content()) == 1 {
			declared.WriteString(e.content())
		}
	}
	j.Alphabet = symbols.Of(declared.String()).Minus(symbols.Of(inLabels.String()))
}

func (j reader) addState(e *element, id, name string) uint32 {
	if _, repeated := j.states[id]; repeated || id == "" {
		j.Fail(e.line, "a state needs an id of its own, and this has %s", stored.Quoted(id))
	}
	j.states[id] = j.AddState(j.Meter, cmp.Or(name, "q"+id), false)
	return j.states[id]
}

func (j reader) state(at *element, id string) uint32 {
	state, ok := j.states[id]
	if !ok {
		j.Fail(at.line, "no state has the id %s", stored.Quoted(id))
	}
	return state
}

// productions returns the rules of a grammar, in which a capital is a nonterminal and any
// other symbol a terminal.
func (j reader) productions(grammar *element) (productions []rules.Production) {
	for _, e := range grammar.all("production") {
		left := e.child("left").word()
		if len(left) != 1 || !markup.IsCapital(left) {
			j.Refuse(e.line, "the rule is not right-linear: its left side, %s, is not one nonterminal", stored.Quoted(left))
		}
		var right strings.Builder
		for _, c := range cmp.Or(e.child("right").content(), "ε") {
			if text := string(c); markup.IsCapital(text) || markup.IsEpsilon(text) && j.Mode != reading.Literal || e.child("right").content() == "" {
				right.WriteString(text)
			} else {
				right.WriteString(strconv.Quote(text))
			}
		}
		productions = append(productions, rules.Production{Line: e.line, Left: left, Right: right.String()})
	}
	return productions
}

// expression reads JFLAP's notation, whose only operators are + * ( ) and the
// empty word. People also type spaces and |, which it takes for symbols.
func (j reader) expression(machine *element) *automaton.Graph {
	e := machine.find(func(e *element) bool { return e.name == "expression" || typeOf(e) == "expression" })
	if e.word() == "" {
		j.Fail(machine.line, "the file has no expression; JFLAP writes ! for the empty word")
	}
	var pattern strings.Builder
	for _, c := range e.content() {
		isDoubtful := c == '|' || c == '∪' || unicode.IsSpace(c)
		switch {
		case c == '!' || c == 'λ' || c == 'ε' || markup.IsEpsilonLookAlike(string(c)) && j.Mode != reading.Literal:
			pattern.WriteRune('ε')
		case c == 'ø' || c == '∅':
			pattern.WriteRune('∅')
		case isDoubtful && j.Mode != reading.Literal:
			pattern.WriteRune(c)
			if j.Mode == reading.Guess {
				j.Note("line %d: spaces in the expression are passed over, and | is union; --labels literal reads them as symbols, as JFLAP does", e.line)
			}
		case strings.ContainsRune("+*()", c):
			pattern.WriteRune(c)
		default:
			pattern.WriteString(syntax.MathSymbol(c))
		}
	}
	tree, cause := j.ParseIn(syntax.Math, pattern.String())
	if tree == nil {
		j.Fail(e.line, "the expression %s is faulty: %s", stored.Quoted(e.word()), cause)
	}
	t := term.NewTable(tree.Mentioned, j.Meter)
	n, _, _ := antimirov.PartialDerivatives(j.Meter, t.Ref(j.Lower(t, tree, tree.Root, e.line)))
	return n.Graph(j.Meter, tree.Mentioned)
}
