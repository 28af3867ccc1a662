package rules

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rxalg/rxalg/dfa/dfafile/internal/markup"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/reading"
	"github.com/rxalg/rxalg/dfa/internal/stored"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// A rightSide is that of a rule as a pattern, with an empty group for each unknown.
type rightSide struct {
	pattern  []byte
	unknowns []occurrence
	// anySymbols are the offsets in pattern of the classes that stand for Σ.
	anySymbols []int
}

// An occurrence is an unknown on a right side.
type occurrence struct {
	offset, unknown, line int
	isFirst               bool   // in its term
	text                  string // from the unknown on
}

// A ruleScanner turns a rule into a rightSide.
type ruleScanner struct {
	*reader
	rightSide
	line int
	text string // what is left of the line
	// atStart is set at the start of a term, and afterSpace after a space.
	atStart, afterSpace bool
	// afterGroup is set after quotes or brackets, where + and ? repeat even in a grammar.
	afterGroup bool
	hasQuotes  bool
	depth      int // of the parentheses that are operators
}

var (
	patternEscape = markup.Pattern{Source: `^\\(?:[xupPN]?\{[^}\s]*\}|x[[:xdigit:]]{2}|u[[:xdigit:]]{4}|U[[:xdigit:]]{8}|[pP].|.)?`}
	// wordSet is as in {a, b}, or \{a, b\} in LaTeX.
	wordSet = markup.Pattern{Source: `^(?:\{|\\\{)\s*((?:\\?[\pL\pN]+\s*,\s*)*\\?[\pL\pN]+)\s*(?:\}|\\\})`}
	// extendedBNF is an option or a repeat, as in [ "a" ] or { "a" }.
	extendedBNF = markup.Pattern{Source: `^[\[{]\s*(?:"[^"\]]+"|'[^'\]]+')`}
)

func (s *reader) scan(r rule) rightSide {
	c := &ruleScanner{reader: s, atStart: true}
	for _, part := range r.parts {
		c.line, c.text = part.Number, part.Text
		for c.text != "" {
			s.Meter.Work(len(s.nameLengths))
			c.step()
		}
	}
	c.endTerm()
	return c.rightSide
}

// operand writes one, and takes length bytes off the text.
func (c *ruleScanner) operand(pattern string, length int) {
	c.pattern, c.text = append(c.pattern, pattern...), c.text[length:]
	c.atStart, c.afterSpace, c.afterGroup = false, false, false
}

// spell returns the pattern for the notation.
func (c *ruleScanner) spell(textbook, regex string) string {
	if c.notation == inTextbook {
		return textbook
	}
	return regex
}

func (c *ruleScanner) emptyGroup() string { return c.spell("(ε)", "()") }

// endTerm takes an empty alternative of a grammar for ε.
func (c *ruleScanner) endTerm() {
	switch {
	case !c.atStart || c.depth > 0:
	case c.notation == inGrammar:
		c.doubt(c.line, "an empty alternative is read as the empty word")
		c.operand(c.emptyGroup(), 0)
	case c.text == "":
		c.Fail(c.line, "a term is missing; write ε for the empty word, and ∅ for the empty language")
	}
}

func (c *ruleScanner) step() {
	symbol, size := utf8.DecodeRuneInString(c.text)
	if c.notation == inGrammar && c.Mode != reading.Literal && strings.ContainsRune("∣│｜¦", symbol) {
		symbol = '|'
	}
	switch {
	case unicode.IsSpace(symbol) || markup.IsInvisible(symbol):
		c.pattern, c.text, c.afterSpace = append(c.pattern, c.spell(" ", "")...), c.text[size:], true
	case c.notation != inGrammar && c.atStart && c.takeWrittenCoefficient(), c.takeUnknown() || c.atStart && c.takeWholeTerm() || c.takeQuoted():
	case (symbol == '[' || symbol == '{') && extendedBNF.Get().MatchString(c.text):
		c.Refuse(c.line, `the [ ] and { } of extended BNF are not read; write "a"? for an option, and "a"* for a repeat`)
	case symbol == '\\':
		c.escape()
	case symbol == '|' || c.notation == inTextbook && (symbol == '∪' || symbol == '+' && !bytes.HasSuffix(c.pattern, []byte("^"))):
		c.endTerm()
		c.operand(string(symbol), size)
		c.atStart = true
	case symbol == '[' && c.takeClass():
	case markup.IsEpsilon(string(symbol)) && (c.notation != inRegex || symbol == 'ε' || !c.isLoneCoefficient(size)):
		if unicode.IsLetter(symbol) && markup.IsEpsilonLookAlike(string(symbol)) {
			c.doubt(c.line, stored.Quoted(string(symbol))+" is read as the empty word; put it in quotes if it is a letter")
		}
		c.operand(c.emptyGroup(), size)
	case symbol == 'Σ' && c.notation != inRegex:
		c.anySymbols = append(c.anySymbols, len(c.pattern))
		c.operand(c.spell("Σ", `[\s\S]`), size)
	case reading.IsEllipsis(c.text[:min(len(c.text), len("..."))]) || symbol == '…':
		c.Fail(c.line, "the rule leaves out symbols; list them, or write a class such as [0-9]")
	case c.isConcatenation(symbol, size):
		c.text = c.text[size:]
	case c.notation == inGrammar:
		c.requireDefined()
		c.terminal(symbol, size)
	case symbol == '/':
		c.operand("[/]", size) // so that it delimits no pattern
	default:
		c.requireDefined()
		c.depth += strings.Count(c.text[:size], "(") - strings.Count(c.text[:size], ")")
		c.operand(string(symbol), size)
	}
}

// endsTerm reports whether nothing of a term is left in rest.
func (c *ruleScanner) endsTerm(rest string) bool {
	rest = strings.TrimLeftFunc(rest, unicode.IsSpace)
	if rest == "" || rest[0] == '|' {
		return true
	}
	return c.notation == inTextbook && (rest[0] == '+' || strings.HasPrefix(rest, "∪"))
}

// isLoneCoefficient reports whether the next bytes are all that stands before a space and
// the term's unknown, as rxalg writes its equations.
func (c *ruleScanner) isLoneCoefficient(length int) bool {
	rest, isSpaced := strings.CutPrefix(c.text[length:], " ")
	name := c.nameAt(rest)
	return c.atStart && isSpaced && name != "" && c.endsTerm(rest[len(name):])
}

// takeUnknown reads a name, unless it is also a symbol and stands where a symbol does.
func (c *ruleScanner) takeUnknown() bool {
	name := c.nameAt(c.text)
	switch {
	case name == "":
		return false
	case markup.IsNumber(name) || name == "∅":
		if c.atStart || c.depth > 0 || !c.endsTerm(c.text[len(name):]) {
			return false
		}
	case c.notation != inGrammar && utf8.RuneCountInString(name) == 1 && !markup.IsCapital(name) && c.isLoneCoefficient(len(name)):
		c.doubt(c.line, "an unknown's letter before another unknown is read as a symbol")
		return false
	}
	c.unknowns = meter.Append(c.Meter, c.unknowns, occurrence{len(c.pattern), c.byName[name], c.line, c.atStart, c.text})
	c.operand(c.emptyGroup(), len(name))
	return true
}

// takeWholeTerm reads a term that is a word for the empty word or the empty language.
func (c *ruleScanner) takeWholeTerm() bool {
	end := strings.IndexAny(c.text, " \t|+∪")
	if end < 0 {
		end = len(c.text)
	}
	word := c.text[:end]
	switch {
	case !c.endsTerm(c.text[end:]):
		return false
	case markup.IsEpsilon(word) || word == "<empty>" || word == "%empty" || word == "<ε>":
		if markup.IsWord(word) && utf8.RuneCountInString(word) > 1 {
			c.doubt(c.line, stored.Quoted(word)+" is read as the empty word")
		}
		c.operand(c.emptyGroup(), end)
		return true
	case markup.Spells(word, '∅') || word == "{}":
		c.operand(c.spell("∅", `[^\s\S]`), end)
		return true
	case slices.Contains([]string{"null", "nil", "empty", "none", "'ε'"}, word):
		c.doubt(c.line, stored.Quoted(word)+" is read symbol by symbol; write ε for the empty word")
	case utf8.RuneCountInString(word) == 1 && strings.Contains(markup.StrayEpsilons+"#&!@", word), (word == "0" || word == "1") && c.notation != inGrammar && !c.hasDigitCoefficients:
		c.doubt(c.line, stored.Quoted(word)+" is read as a symbol; write ε for the empty word, and ∅ for the empty language")
	}
	return false
}
