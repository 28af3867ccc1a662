package dfafile

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/rxalg/rxalg/internal/base/meter"
)

// The two sections of Mata's format that are read.
const (
	mataExplicit = "@NFA-explicit"
	mataBits     = "@NFA-bits"
)

// A mataLine is a line with those that \ joins to it.
type mataLine struct {
	number int
	tokens []string // as written, with any quotes
}

type mataReader struct {
	*reader
	section        string
	states         map[string]uint32
	initial, final []mataLine
	epsilons       []string
	hasCodePoints  bool // a number stands for the symbol with that code
}

func (r *reader) mata() {
	m := &mataReader{reader: r, states: map[string]uint32{}}
	bits := &bitFormulas{reader: r}
	for line := range r.mataLines(r.text) {
		switch first := line.tokens[0]; {
		case first[0] == '@' || m.section == "":
			m.openSection(line)
		case first[0] == '%':
			m.key(line)
		case len(line.tokens) < 3:
			r.fail(line.number, "a transition is a state, a symbol and a state")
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
			r.addArc(from, m.state(line, last), number)
		}
	}
	r.Starts = m.listed(m.initial, true)
	for _, state := range m.listed(m.final, false) {
		r.Accept[state] = true
	}
	if len(r.Starts) == 0 && r.Start == "" {
		r.note("%%Initial names no state, so the language is empty")
		r.Starts = []uint32{r.AddState(r.m, "start", false)}
	}
	r.requireStart("list it after %Initial")
	if m.section == mataBits {
		bits.readLabels()
		return
	}
	m.readExplicitSymbols()
}

// mataLines yields the lines that are not blank or a comment. Each takes the place
// of the one before.
func (r *reader) mataLines(text string) iter.Seq[mataLine] {
	return func(yield func(mataLine) bool) {
		var line mataLine
		number := 0
		for part := range strings.SplitSeq(text+"\n", "\n") {
			number++
			r.m.Work(len(part))
			if len(line.tokens) == 0 {
				line.number = number
			}
			part, goesOn := strings.CutSuffix(strings.TrimSpace(part), `\`)
			line.tokens = r.appendMataTokens(line.tokens, part, number)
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

func (r *reader) appendMataTokens(tokens []string, text string, line int) []string {
	for text != "" && text[0] != '#' {
		end := 1
		switch {
		case text[0] == '"':
			end = dotStringLength(text)
			if end == 1 || text[end-1] != '"' {
				r.fail(line, "a quotation mark is never closed")
			}
		case !isMataOperator(text[0]):
			for end < len(text) && text[end] != ' ' && text[end] != '\t' && !isMataOperator(text[end]) {
				end++
			}
		}
		tokens = meter.Append(r.m, tokens, text[:end])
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

func (m *mataReader) openSection(line mataLine) {
	name := line.tokens[0]
	switch {
	case name[0] != '@':
		m.fail(line.number, "the file must start with %s or %s", mataExplicit, mataBits)
	case m.section != "":
		m.refuse(line.number, "%s starts a second section, and a file can hold only one automaton", quoted(name))
	case strings.EqualFold(name, mataExplicit):
		m.section = mataExplicit
	case strings.EqualFold(name, mataBits):
		m.section = mataBits
	default:
		m.refuse(line.number, "the section %s is not read; of Mata's format, only %s and %s are", quoted(name), mataExplicit, mataBits)
	}
	if len(line.tokens) > 1 {
		m.fail(line.number, "%s must have a line of its own", m.section)
	}
}

func (m *mataReader) key(line mataLine) {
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
	case key == "%alphabet-enum" && m.section == mataExplicit:
		for _, value := range values {
			m.label(mataText(value), line.number)
		}
	case key == "%epsilon" && m.section == mataExplicit:
		for _, value := range values {
			if value != "|" {
				m.epsilons = append(m.epsilons, mataText(value))
			}
		}
	case key == "%alphabet-numbers":
		m.hasCodePoints = true
	case key == "%epsilon" || key == "%alias" || strings.HasPrefix(key, "%tracks") || strings.HasPrefix(key, "%levels"):
		m.refuse(line.number, "%s is not read in %s", quoted(line.tokens[0]), m.section)
	case strings.HasPrefix(key, "%alphabet") || strings.HasPrefix(key, "%states") || strings.HasPrefix(key, "%nodes") || key == "%name":
	case len(m.notes) < mostDoubtsNoted:
		m.note("line %d: the key %s is passed over", line.number, quoted(line.tokens[0]))
	}
}

// state returns the state that a token of a line names.
func (m *mataReader) state(line mataLine, index int) uint32 {
	token := line.tokens[index]
	if isMataOperator(token[0]) || token[0] == '\\' {
		m.fail(line.number, "expected a state, not %s", quoted(token))
	}
	name := mataText(token)
	state, known := m.states[name]
	if !known {
		m.m.Charge(mapEntry)
		state = m.AddState(m.m, name, false)
		m.states[name] = state
	}
	return state
}

func (m *mataReader) symbolLabel(line int, tokens []string) int32 {
	if len(tokens) > 1 || tokens[0] == `\true` || tokens[0] == `\false` {
		m.fail(line, "in %s a transition has one symbol, not %s", mataExplicit, quoted(strings.Join(tokens, " ")))
	}
	return m.label(mataText(tokens[0]), line)
}

// listed returns the states that the formulas of %Initial or %Final stand for: a list
// of states, with or without |, or all but some, as in !p & !q.
func (m *mataReader) listed(lines []mataLine, isInitial bool) (states []uint32) {
	var excluded []uint32
	isAll := false
	for _, line := range lines {
		has := func(token string) bool { return slices.Contains(line.tokens, token) }
		for i, token := range line.tokens {
			switch {
			case token == `\true`:
				isAll = true
			case token == `\false` || isMataOperator(token[0]):
			case i > 0 && line.tokens[i-1] == "!":
				excluded, isAll = append(excluded, m.state(line, i)), true
			default:
				states = append(states, m.state(line, i))
			}
		}
		isMixed := isAll && (states != nil || has("|") || has(`\false`)) || has(`\false`) && has("&") || has("!") && (isInitial || excluded == nil)
		if isMixed || strings.Contains(strings.Join(line.tokens, " "), "! (") {
			m.refuse(line.number, "only a list of states is read here, or for %%Final all but some, as in !p & !q")
		}
		if has("&") && !isAll {
			m.note("& between states is read as a list of them, as it is in Mata")
		}
	}
	if !isAll {
		return states
	}
	isExcluded := meter.Make[bool](m.m, len(m.Accept))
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

func (m *mataReader) readExplicitSymbols() {
	hasLongNumber := false
	for i := range m.labels {
		l := &m.labels[i]
		if l.text == "" {
			m.fail(l.line, "a symbol cannot be empty; name the empty word after %%Epsilon")
		}
		if !isNumber(l.text) || slices.Contains(m.epsilons, l.text) {
			continue
		}
		hasLongNumber = hasLongNumber || len(l.text) > 1
		if m.hasCodePoints {
			code, err := strconv.ParseUint(l.text, 10, 31)
			if err != nil || !utf8.ValidRune(rune(code)) {
				m.refuse(l.line, "the number %s is the code of no symbol", quoted(l.text))
			}
			l.text = fmt.Sprintf(attCodePoint, code)
		}
	}
	if hasLongNumber && !m.hasCodePoints && m.Labels == Guess {
		m.note("the symbols are numbers, and are read as names; if they are codes, such as 97 for a, add the line %%Alphabet-numbers")
	}
	m.readSymbols(m.epsilons...)
}
