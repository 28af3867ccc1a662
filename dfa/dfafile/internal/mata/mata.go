// Package mata reads the sections @NFA-explicit and @NFA-bits of Mata's format.
package mata

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/rxalg/rxalg/dfa/dfafile/internal/markup"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/reading"
	"github.com/rxalg/rxalg/dfa/internal/stored"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
)

// The two sections of Mata's format that are read.
const (
	Explicit = "@NFA-explicit"
	mataBits = "@NFA-bits"
)

// The constant formulas.
const (
	always = `\` + "true"
	never  = `\` + "false"
)

// A mataLine is a line with those that \ joins to it.
type mataLine struct {
	number int
	tokens []string // as written, with any quotes
}

type reader struct {
	*reading.Reader
	section        string
	states         map[string]uint32
	initial, final []mataLine
	epsilons       []string
	hasCodePoints  bool // a number stands for the symbol with that code
}

// Read returns the automaton in the text. beside is the file that it is compared with, if any.
func Read(r *reading.Reader, beside []byte) *automaton.Graph {
	r.Style.Declared = true
	m := &reader{Reader: r, states: map[string]uint32{}}
	bits := &bitFormulas{Reader: r, beside: beside}
	for line := range mataLines(r, r.Text) {
		switch first := line.tokens[0]; {
		case first[0] == '@' || m.section == "":
			m.openSection(line)
		case first[0] == '%':
			m.key(line)
		case len(line.tokens) < 3:
			r.Fail(line.number, "a transition is a state, a symbol and a state")
		default:
			from, last := m.state(line, 0), len(line.tokens)-1
			between := line.tokens[1:last]
			if between[len(between)-1] == "&" && len(between) > 1 {
				between = between[:len(between)-1]
			}
			var number int32
			if m.section == mataBits {
				number = bits.label(line.number, between)
			} else {
				number = m.symbolLabel(line.number, between)
			}
			r.AddArc(from, m.state(line, last), number)
		}
	}
	r.Starts = m.listed(m.initial, true)
	for _, state := range m.listed(m.final, false) {
		r.Accept[state] = true
	}
	if len(r.Starts) == 0 && r.Start == "" {
		r.Note("%%Initial names no state, so the language is empty")
		r.Starts = []uint32{r.AddState(r.Meter, "start", false)}
	}
	r.RequireStart("list it after %Initial")
	if m.section == mataBits {
		bits.readLabels()
	} else {
		m.readExplicitSymbols()
	}
	return r.Finish()
}

// mataLines yields the lines that are not blank or a comment. Each takes the place
// of the one before.
func mataLines(r *reading.Reader, text string) iter.Seq[mataLine] {
	return func(yield func(mataLine) bool) {
		var line mataLine
		number := 0
		for part := range strings.SplitSeq(text+"\n", "\n") {
			number++
			r.Meter.Work(len(part))
			if len(line.tokens) == 0 {
				line.number = number
			}
			part, goesOn := strings.CutSuffix(strings.TrimSpace(part), `\`)
			line.tokens = appendMataTokens(r, line.tokens, part, number)
			if goesOn || len(line.tokens) == 0 {
				continue
			}
			if !yield(line) {
				return
			}
			line.tokens = line.tokens[:0]
		}
	}
}

func isMataOperator(c byte) bool { return c == '&' || c == '|' || c == '!' || c == '(' || c == ')' }

func appendMataTokens(r *reading.Reader, tokens []string, text string, line int) []string {
	for text != "" && text[0] != '#' {
		end := 1
		switch {
		case text[0] == '"':
			end = markup.StringLength(text)
			if end == 1 || text[end-1] != '"' {
				r.Fail(line, "a quotation mark is never closed")
			}
		case !isMataOperator(text[0]):
			for end < len(text) && text[end] != ' ' && text[end] != '\t' && !isMataOperator(text[end]) {
				end++
			}
		}
		tokens = meter.Append(r.Meter, tokens, text[:end])
		for end < len(text) && (text[end] == ' ' || text[end] == '\t') {
			end++
		}
		text = text[end:]
	}
	return tokens
}

// mataText takes the quotes off a token.
func mataText(token string) string {
	if token[0] != '"' {
		return token
	}
	token = token[1 : len(token)-1]
	if strings.Contains(token, `\`) {
		return strings.NewReplacer(`\\`, `\`, `\"`, `"`).Replace(token)
	}
	return token
}

func (m *reader) openSection(line mataLine) {
	name := line.tokens[0]
	switch {
	case name[0] != '@':
		m.Fail(line.number, "the file must start with %s or %s", Explicit, mataBits)
	case m.section != "":
		m.Refuse(line.number, "%s starts a second section, and a file can hold only one automaton", stored.Quoted(name))
	case strings.EqualFold(name, Explicit):
		m.section = Explicit
	case strings.EqualFold(name, mataBits):
		m.section = mataBits
	default:
		m.Refuse(line.number, "the section %s is not read; of Mata's format, only %s and %s are", stored.Quoted(name), Explicit, mataBits)
	}
	if len(line.tokens) > 1 {
		m.Fail(line.number, "%s must have a line of its own", m.section)
	}
}

func (m *reader) key(line mataLine) {
	key, values := strings.ToLower(line.tokens[0]), line.tokens[1:]
	switch {
	case key == "%initial":
		m.initial = append(m.initial, mataLine{line.number, slices.Clone(values)})
	case key == "%final":
		m.final = append(m.final, mataLine{line.number, slices.Clone(values)})
	case key == "%states-enum":
		for i := range values {
			m.state(line, i+1)
		}
	case key == "%alphabet-enum" && m.section == Explicit:
		for _, value := range values {
			m.LabelNumber(mataText(value), line.number)
		}
	case key == "%epsilon" && m.section == Explicit:
		for _, value := range values {
			if value != "|" {
				m.epsilons = append(m.epsilons, mataText(value))
			}
		}
	case key == "%alphabet-numbers":
		m.hasCodePoints = true
	case key == "%epsilon" || key == "%alias" || strings.HasPrefix(key, "%tracks") || strings.HasPrefix(key, "%levels"):
		m.Refuse(line.number, "%s is not read in %s", stored.Quoted(line.tokens[0]), m.section)
	case strings.HasPrefix(key, "%alphabet") || strings.HasPrefix(key, "%states") || strings.HasPrefix(key, "%nodes") || key == "%name":
	case len(m.List) < reading.MostDoubtsNoted:
		m.Note("line %d: the key %s is passed over", line.number, stored.Quoted(line.tokens[0]))
	}
}

// state returns the state that a token of a line names.
func (m *reader) state(line mataLine, index int) uint32 {
	token := line.tokens[index]
	if isMataOperator(token[0]) || token[0] == '\\' {
		m.Fail(line.number, "expected a state, not %s", stored.Quoted(token))
	}
	name := mataText(token)
	state, known := m.states[name]
	if !known {
		m.Meter.Charge(reading.MapEntry)
		state = m.AddState(m.Meter, name, false)
		m.states[name] = state
	}
	return state
}

func (m *reader) symbolLabel(line int, tokens []string) int32 {
	if len(tokens) > 1 || tokens[0] == always || tokens[0] == never {
		m.Fail(line, "in %s a transition has one symbol, not %s", Explicit, stored.Quoted(strings.Join(tokens, " ")))
	}
	return m.LabelNumber(mataText(tokens[0]), line)
}

// listed returns the states that the formulas of %Initial or %Final stand for: a list
// of states, with or without |, or all but some, as in !p & !q.
func (m *reader) listed(lines []mataLine, isInitial bool) (states []uint32) {
	var excluded []uint32
	isAll := false
	for _, line := range lines {
		has := func(token string) bool { return slices.Contains(line.tokens, token) }
		for i, token := range line.tokens {
			switch {
			case token == always:
				isAll = true
			case token == never || isMataOperator(token[0]):
			case i > 0 && line.tokens[i-1] == "!":
				excluded, isAll = append(excluded, m.state(line, i)), true
			default:
				states = append(states, m.state(line, i))
			}
		}
		isMixed := isAll && (states != nil || has("|") || has(never)) || has(never) && has("&") || has("!") && (isInitial || excluded == nil)
		if isMixed || strings.Contains(strings.Join(line.tokens, " "), "! (") {
			m.Refuse(line.number, "only a list of states is read here, or for %%Final all but some, as in !p & !q")
		}
		if has("&") && !isAll {
			m.Note("& between states is read as a list of them, as it is in Mata")
		}
	}
	if !isAll {
		return states
	}
	isExcluded := meter.Make[bool](m.Meter, len(m.Accept))
	for _, state := range excluded {
		isExcluded[state] = true
	}
	for state := range uint32(len(m.Accept)) {
		if !isExcluded[state] {
			states = append(states, state)
		}
	}
	return states
}

func (m *reader) readExplicitSymbols() {
	hasLongNumber := false
	for i := range m.Labels {
		l := &m.Labels[i]
		if l.Text == "" {
			m.Fail(l.Line, "a symbol cannot be empty; name the empty word after %%Epsilon")
		}
		if !markup.IsNumber(l.Text) || slices.Contains(m.epsilons, l.Text) {
			continue
		}
		hasLongNumber = hasLongNumber || len(l.Text) > 1
		if m.hasCodePoints {
			code, err := strconv.ParseUint(l.Text, 10, 31)
			if err != nil || !utf8.ValidRune(rune(code)) {
				m.Refuse(l.Line, "the number %s is the code of no symbol", stored.Quoted(l.Text))
			}
			l.Text = fmt.Sprintf(reading.CodePointName, code)
		}
	}
	if hasLongNumber && !m.hasCodePoints && m.Mode == reading.Guess {
		m.Note("the symbols are numbers, and are read as names; if they are codes, such as 97 for a, add the line %%Alphabet-numbers")
	}
	m.ReadSymbols(m.epsilons...)
}
