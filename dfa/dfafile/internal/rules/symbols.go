package rules

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/markup"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/reading"
	"github.com/rxalg/rxalg/dfa/internal/stored"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// unionOfSymbols is a short class as rxalg writes it in textbook notation.
var unionOfSymbols = markup.Pattern{Source: `^\((?:(?:\\\{\w+\}|\\\W|[^+\\Σ])\+)+(?:\\\{\w+\}|\\\W|[^+\\Σ])\)`}

// takeWrittenCoefficient reads one as rxalg writes it, if its symbols would otherwise pass
// for quotes, operators or unknowns.
func (c *ruleScanner) takeWrittenCoefficient() bool {
	symbol, size := utf8.DecodeRuneInString(c.text)
	meaning := syntax.MathMeaning(symbol)
	isOperator := symbol > unicode.MaxASCII && strings.ContainsRune(syntax.MathOperators, meaning) && !strings.ContainsRune("ε∅Σ", meaning)
	isSign := strings.ContainsRune(`"']`, symbol) || isOperator
	if isSign && c.isLoneCoefficient(size) {
		c.operand(c.spell(syntax.MathSymbol(symbol), string(symbol)), size)
		return true
	}
	if symbol != '(' || c.notation != inTextbook {
		return false
	}
	union := unionOfSymbols.Get().FindString(c.text)
	if union == "" || !c.isLoneCoefficient(len(union)) {
		return false
	}
	members := strings.Split(union[1:len(union)-1], "+")
	if slices.ContainsFunc(members, func(member string) bool { return markup.IsCapital(member) && c.nameAt(member) != "" }) {
		return false
	}
	if slices.ContainsFunc(members, func(member string) bool {
		return markup.IsCapital(member) || c.nameAt(member) != "" && !markup.IsNumber(member)
	}) {
		c.doubt(c.line, "the letters in "+stored.Quoted(union)+" are read as symbols")
	}
	c.operand(union, len(union))
	return true
}

// takeQuoted reads symbols in quotes. A mark before a space and more is itself a symbol.
func (c *ruleScanner) takeQuoted() bool {
	mark := c.text[:1]
	if mark != `"` && mark != "'" {
		return false
	}
	word, _, isClosed := strings.Cut(c.text[1:], mark)
	length := len(word) + 2*len(mark)
	if written, err := strconv.QuotedPrefix(c.text); err == nil {
		word, length = meter.Must(strconv.Unquote(written)), len(written)
	}
	if !isClosed || c.text[1] == ' ' && strings.TrimSpace(word) != "" || !utf8.ValidString(word) {
		return false
	}
	pattern := "(" + c.spell("ε", "")
	for _, symbol := range word {
		pattern += c.spell(syntax.MathSymbol(symbol), regexp.QuoteMeta(string(symbol)))
		c.Meter.Work(len(pattern))
	}
	c.operand(pattern+")", length)
	c.afterGroup, c.hasQuotes = true, true
	return true
}

func (c *ruleScanner) escape() {
	if symbol, length := markup.LaTeXSymbol(c.text); length > 0 {
		c.Meter.Work(len(c.text))
		c.text = symbol + c.text[length:]
		return
	}
	escape := patternEscape.Get().FindString(c.text)
	if c.notation == inGrammar && escape == `\|` {
		c.doubt(c.line, `\| is read as a terminal; leave out the \ if it is Markdown's`)
	}
	c.operand(escape, len(escape))
}

// takeClass leaves brackets around a nonterminal to be read as symbols.
func (c *ruleScanner) takeClass() bool {
	class := c.text[:c.classEnd()]
	c.Meter.Work(len(c.text))
	isList := !strings.ContainsAny(class, `-\^`)
	if class == "" || c.notation == inGrammar && (c.Mode == reading.Literal || isList && c.hasName(class) || class == "[]") {
		return false
	}
	if c.notation == inGrammar && isList && strings.ContainsAny(class, ",|. ") {
		c.doubt(c.line, "brackets list symbols, so the signs in "+stored.Quoted(class)+" are terminals too")
	}
	c.operand(class, len(class))
	c.afterGroup = true
	return true
}

var posixClass = markup.Pattern{Source: `^\[:\^?[a-z]+:\]`}

// classEnd returns the length of the class that starts the text, or 0.
func (c *ruleScanner) classEnd() int {
	isPOSIX := c.dialect == syntax.POSIX
	first := 1 + len(c.text[1:]) - len(strings.TrimPrefix(c.text[1:], "^"))
	for i, opened := first, 0; i < len(c.text) && opened < limit.Nesting; i++ {
		switch rest := c.text[i:]; {
		case rest[0] == '\\' && !isPOSIX:
			i++
		case strings.HasPrefix(rest, "[:"):
			opened, i = opened+1, i+max(0, len(posixClass.Get().FindString(rest))-1)
		case rest[0] == '[':
			opened++
		case rest[0] == ']' && (i > first || strings.HasPrefix(rest, "] ") && !isPOSIX):
			return i + 1
		}
	}
	return 0
}

// isConcatenation reports a sign between two factors that only joins them.
func (c *ruleScanner) isConcatenation(symbol rune, size int) bool {
	rest := c.text[size:]
	if c.atStart || c.endsTerm(rest) {
		return false
	}
	if symbol == '.' && c.notation != inGrammar && !strings.Contains("*+?{)", rest[:1]) && !bytes.HasSuffix(c.pattern, []byte("(")) {
		c.doubt(c.line, `a full stop between two factors is read as concatenation; write \. for the symbol`)
		return true
	}
	return symbol == '·' || symbol == '⋅' || symbol == ',' && c.hasQuotes
}

// IsBareTerminal reports a symbol that cannot have been meant as an operator.
func IsBareTerminal(symbol rune) bool {
	return !syntax.IsRare(symbol) && (unicode.IsLetter(symbol) || unicode.IsDigit(symbol))
}

// terminal reads a symbol of a grammar, which is an operator only where it looks like one.
func (c *ruleScanner) terminal(symbol rune, size int) {
	const asExpression = "( ) and * are read as in an expression; --labels literal reads them as terminals"
	mayBeOperator := c.Mode != reading.Literal
	if meaning := syntax.MathMeaning(symbol); mayBeOperator && (symbol >= reading.FirstStyled || meaning == '*') {
		symbol = meaning
	}
	text := string(symbol)
	switch {
	case mayBeOperator && symbol == '(' && (c.depth > 0 || c.opensExpression()):
		c.doubt(c.line, asExpression)
		c.depth++
		c.operand(text, size)
	case c.depth > 0 && symbol == ')':
		c.depth--
		c.operand(text, size)
		c.afterGroup = true
	case c.depth > 0 && symbol == '+' && !c.endsTerm(c.text[size:]) && !strings.HasPrefix(c.text[size:], ")"):
		c.operand("|", size)
	case mayBeOperator && !c.atStart && !c.afterSpace && (symbol == '*' || (symbol == '+' || symbol == '?') && (c.afterGroup || c.depth > 0)):
		if !c.hasQuotes {
			c.doubt(c.line, asExpression)
		}
		c.operand(text, size)
	default:
		isAlone := c.atStart && symbol <= unicode.MaxASCII && (c.endsTerm(c.text[size:]) || c.nameAt(strings.TrimSpace(c.text[size:])) != "")
		if !IsBareTerminal(symbol) && !isAlone {
			c.doubt(c.line, stored.Quoted(text)+" is read as a terminal, as it is in quotes; | stands between alternatives")
		}
		c.operand(regexp.QuoteMeta(text), size)
	}
}

// opensExpression reports parentheses with no nonterminal in them that hold a choice, or
// that a star follows.
func (c *ruleScanner) opensExpression() bool {
	c.Meter.Work(len(c.text))
	depth := 0
	for i, symbol := range c.text {
		switch symbol {
		case '(':
			depth++
		case ')':
			depth--
		}
		if depth > limit.Nesting {
			break
		}
		if depth == 0 {
			inner := strings.TrimSpace(c.text[1:i])
			isChoice := strings.ContainsAny(inner, "|+") && strings.Trim(inner, "|+") == inner
			return !c.hasName(inner) && inner != "" && (isChoice || strings.HasPrefix(c.text[i+1:], "*") || strings.ContainsAny(inner[:1], `"'`))
		}
	}
	return false
}
