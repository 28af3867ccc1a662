package rules

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rxalg/rxalg/dfa/dfafile/internal/markup"
	"github.com/rxalg/rxalg/dfa/internal/stored"
)

// ruleNames are the unknowns or nonterminals, which the left sides define.
type ruleNames struct {
	byName      map[string]int // by spelling
	nameLengths []int          // falling
	// stems are the names without their indexes, as q for q0.
	stems                           map[string]bool
	hasCapitals, hasWords, hasAngle bool
}

func (n *ruleNames) define(name string) (unknown int, isNew bool) {
	if unknown, known := n.byName[name]; known {
		return unknown, false
	}
	n.byName[name] = len(n.byName)
	if at, found := slices.BinarySearchFunc(n.nameLengths, len(name), func(a, b int) int { return b - a }); !found {
		n.nameLengths = slices.Insert(n.nameLengths, at, len(name))
	}
	stem := strings.TrimRightFunc(name, isIndex)
	if stem != name && stem != "" {
		n.stems[stem] = true
	}
	n.hasCapitals = n.hasCapitals || markup.IsCapital(name)
	n.hasWords = n.hasWords || stem == name && markup.IsWord(name) && markup.HasWord(name)
	n.hasAngle = n.hasAngle || isAngled(name)
	return n.byName[name], true
}

// isIndex reports a part of what follows the letter in q0, X_{1} and A'.
func isIndex(r rune) bool { return unicode.IsNumber(r) || strings.ContainsRune("_'′’{}", r) }

func isAngled(name string) bool {
	return strings.HasPrefix(name, "<") || strings.HasPrefix(name, "⟨")
}

// stateName takes the brackets or quotes off a name.
func stateName(name string) string {
	if isAngled(name) {
		return strings.Trim(name, "<>⟨⟩")
	}
	return markup.Unquoted(name)
}

// nameAt returns the longest name that starts text, or "".
func (n *ruleNames) nameAt(text string) string {
	for _, length := range n.nameLengths {
		if _, known := n.byName[text[:min(length, len(text))]]; known {
			return text[:min(length, len(text))]
		}
	}
	return ""
}

func (n *ruleNames) hasName(text string) bool {
	for i := range text {
		if n.nameAt(text[i:]) != "" {
			return true
		}
	}
	return false
}

var angledName = markup.Pattern{Source: `^(?:<\pL[^<>|]*>|<\pN+>|⟨\pL[^⟨⟩|]*⟩)`}

// requireDefined fails at what looks like a name and is none, which would otherwise pass
// for symbols.
func (c *ruleScanner) requireDefined() {
	first, size := utf8.DecodeRuneInString(c.text)
	if (c.hasAngle || c.notation == inGrammar) && (first == '<' || first == '⟨') {
		c.failUndefined(angledName.Get().FindString(c.text))
	}
	if !unicode.IsLetter(first) {
		return
	}
	const reach = 64 // further would make a long word quadratic
	text := c.text[:min(len(c.text), reach)]
	letters := len(text) - len(strings.TrimLeftFunc(text, unicode.IsLetter))
	word := text[:len(text)-len(strings.TrimLeftFunc(text[letters:], isIndex))]
	indexed := text[:len(text)-len(strings.TrimLeftFunc(text[size:], isIndex))]
	isLast := c.endsTerm(c.text[len(word):])
	switch {
	case c.hasCapitals && markup.IsCapital(text) && (c.notation == inGrammar || c.endsTerm(c.text[len(indexed):])):
		c.failUndefined(indexed)
	case isLast && len(word) > letters && (c.stems[word[:letters]] || c.stems[strings.ToLower(word[:letters])]):
		c.failUndefined(word)
	case isLast && c.hasWords && c.afterSpace && !c.atStart && markup.HasWord(word):
		c.failUndefined(word)
	case isLast && c.afterSpace && !c.atStart && len(word) == size && !c.hasCapitals && !c.hasAngle,
		c.hasCapitals && markup.IsCapital(text) && !c.isLoneCoefficient(size):
		c.doubt(c.line, stored.Quoted(string(first))+" is read as a symbol, since nothing defines it")
	}
}

func (c *ruleScanner) failUndefined(name string) {
	if name != "" {
		c.Fail(c.line, `%s is not defined; give it the right side ∅ if it stands for no word, or put it in quotes if it is symbols`, stored.Quoted(name))
	}
}
