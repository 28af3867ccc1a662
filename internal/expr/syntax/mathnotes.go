package syntax

import (
	"slices"
	"strings"
	"unicode"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// What has two readings is read as symbols, with a note on how to get the other.

const forProgrammers = "; for a programmer's pattern use --syntax ext"

// otherReadings has the note on each symbol that is an operator elsewhere.
var otherReadings = []struct{ symbols, note string }{
	{"?", "in math ? is a plain symbol, and an optional a is written (ε+a)" + forProgrammers},
	{".", "in math . is a plain symbol: any symbol is written Σ, and concatenation · or nothing" + forProgrammers},
	{"{}", `in math these braces are plain symbols: a count is written a^2, and a set \{0,1\}` + forProgrammers},
	{"^$", "in math ^ with nothing before it, and $, are plain symbols, and a pattern matches whole words" + forProgrammers},
	{",", "outside braces a comma is a plain symbol; write + for union"},
	{"!", "! is a plain symbol; write ε for the empty word, or ¬ for a complement"},
	{"'′’\u0304\u0305¯", "this mark is a plain symbol; for a complement write ¬ before its operand"},
	{"€", "€ is a plain symbol; write ε for the empty word"},
	{"=", "= is a plain symbol; give the expression alone, without a name for it"},
	{"_₀₁₂₃₄₅₆₇₈₉", "a subscript is read as symbols of its own; give each symbol a letter to itself"},
	{"/", "in math / is a plain symbol, and union is written +" + forProgrammers},
	{"`\"“”;", "this is a plain symbol; leave it out if it is not part of the words"},
}

// spelledOut has the operator that each word may have been typed for.
var spelledOut = []struct{ words, operator string }{
	{"eps lambda lamda", "ε for the empty word"},
	{"empty emptyset null nil phi", "∅ for no word, or ε for the empty word"},
	{"sigma", "Σ for any symbol"},
	{"or union cup", "+ or ∪ for union"},
	{"and cap", "∩ or & for intersection"},
	{"not", "¬ or ~ for a complement"},
	{"star sup", "* for a star"},
}

// mostNamed is the largest alphabet whose symbols were surely each meant. A class
// such as [ -~] names operators only by the way.
const mostNamed = 64

// fewSymbols is the most that an exercise has, with one that was meant as an operator.
const fewSymbols = 4

func (p *mathParser) noteOtherReadings() {
	hasWideLetters := false
	for r := range p.tree.Mentioned.Minus(symbols.Between(0, unicode.MaxASCII)).Ranges() {
		hasWideLetters = hasWideLetters || unicode.IsLetter(r.Lo)
	}
	hasStar := slices.ContainsFunc(p.tokens, func(t token) bool { return t.is('*') })
	hasUnion := slices.ContainsFunc(p.tokens, func(t token) bool { return t.is('+') })
	p.hasASCIIWord = !p.tree.Mentioned.Intersect(term.ASCIIWord).IsEmpty()
	namesByTheWay := p.tree.Dialect.named.Len() > mostNamed
	for i, t := range p.tokens[:len(p.tokens)-1] {
		p.at = i
		isQuoted := p.pattern[t.start] == '\\'
		switch {
		case isQuoted && (p.tree.Dialect.named.Contains(t.r) || !p.ahead(-1).endsOperand()):
		case isQuoted && (t.isSymbol("*") && !hasStar || t.isSymbol("|") && !hasUnion):
			p.note(t.start, t.end, "this "+string(t.r)+` is quoted, and so a plain symbol; leave out the \ if it is Markdown's`)
		case isQuoted:
			p.noteBackslashAsDifference(t)
		case t.isOperator:
			p.noteOperator(t, hasWideLetters)
		case t.meant && namesByTheWay && t.r == '^' && i > 0:
			p.note(t.start, t.end, "^ is in the alphabet, so it is a plain symbol and not a power")
		case !t.meant:
			p.noteSymbol(t)
		}
	}
}

// noteBackslashAsDifference points out a \ after an operand that quotes what needs no
// quoting, as in Σ* \ a, Σ*\a and Σ*\{a}. The printer writes none of those.
func (p *mathParser) noteBackslashAsDifference(t token) {
	written := p.source(t)
	isSpaced := written == `\ ` && p.ahead(-1).end < t.start && p.ahead(1).beginsOperand()
	isSet := t.is('{') && !p.tokenAt(t.partner).meant || strings.HasPrefix(written, `\{`) && strings.ContainsAny(written, "abcdef")
	isLetter := len(written) == len(`\a`) && (isASCIILetter(t.r) || isDigit(t.r)) && len(p.tree.Notes) == 0
	if isSpaced || isSet || isLetter && !t.isOperator {
		p.note(t.start, t.start+1, `this \ quotes what follows it; write ∖ or \setminus for a difference`)
	}
}

// noteOperator points out an operator that may have been meant as a letter or a space.
func (p *mathParser) noteOperator(t token, hasWideLetters bool) {
	const letters = "ΛɛƐԑєЄØøφϕΦɸƩ∈"
	written := p.source(t)
	amidLetters := unicode.IsLetter(p.ahead(-1).r) && !p.ahead(-1).isOperator && unicode.IsLetter(p.ahead(1).r)
	if strings.Contains(letters, written) && (hasWideLetters || amidLetters) ||
		t.isOneOf("ε∅Σ") && written == string(t.r) && p.tree.Dialect.named.Contains(t.r) {
		p.note(t.start, t.end, "this is read as the operator "+string(t.r)+"; write "+p.asSymbol(t)+" for the symbol")
	}
	if written == "~" && p.isLaTeX {
		p.note(t.start, t.end, "this ~ is read as a complement; leave it out if it is LaTeX's space")
	}
}

func (p *mathParser) noteSymbol(t token) {
	before, after := p.ahead(-1), p.ahead(1)
	isInfix := (before.endsOperand() || before.is('+') && p.ahead(-2).is('^')) && after.beginsOperand()
	isAlone := (before.isOneOf("+({") || before.is(endOfPattern)) && (after.isOneOf("+)}") || after.is(endOfPattern))
	isApart := (before.isOperator || before.end < t.start) && (after.isOperator || t.end < after.start)
	switch {
	case isInfix && (t.r == 'U' || t.isSymbol("uvV") && (isApart || p.tree.Mentioned.Len() <= fewSymbols) && !p.hasNeighbour(t.r)):
		p.note(t.start, t.end, string(t.r)+" is a plain symbol; write + or ∪ for union")
	case isInfix && t.isSymbol("-−–"):
		p.note(t.start, t.end, `this dash is a plain symbol; write ∖ or \setminus for a difference, and [a-z] for a range`)
	case isAlone && t.isSymbol("eE") && (before.is('+') || after.is('+')) && !p.hasNeighbour(t.r):
		p.note(t.start, t.end, string(t.r)+" is a plain symbol; write ε for the empty word")
	case t.r == 'L' && p.at == 0 && after.is('(') && p.tokenAt(len(p.tokens)-2).is(')'):
		p.note(t.start, t.end, "L is a plain symbol; give the expression alone, without L(…)")
	case t.isSymbol("Oo") && p.tree.Mentioned.Len() < fewSymbols && p.tree.Mentioned.Contains('1'):
		p.note(t.start, t.end, "this is the letter "+string(t.r)+", and not the digit 0")
	case isASCIILetter(t.r):
		p.noteWord(t)
	case !isDigit(t.r):
		p.noteSign(t)
	}
}

// hasNeighbour reports whether a letter is one of a run, as in d+e+f, and so surely a symbol.
func (p *mathParser) hasNeighbour(letter rune) bool {
	return p.tree.Mentioned.Contains(letter-1) || p.tree.Mentioned.Contains(letter+1)
}

// IsRare reports a symbol that is neither in ASCII nor a usual Latin letter, such as é.
func IsRare(r rune) bool {
	const lastUsualLetter = 'ſ'
	return r > lastUsualLetter || r > unicode.MaxASCII && !unicode.IsLetter(r)
}

// noteSign points out a symbol that is an operator elsewhere. No list has every look-alike
// of an operator or of a letter, so it also points out any rare symbol amid ASCII ones.
func (p *mathParser) noteSign(t token) {
	for _, reading := range otherReadings {
		if t.isSymbol(reading.symbols) {
			p.note(t.start, t.end, reading.note)
			return
		}
	}
	if p.hasASCIIWord && IsRare(t.r) {
		p.note(t.start, t.end, "this is no operator and no ASCII letter, and is read as a symbol of its own; --alphabet says that it is meant so")
	}
}

// isTypeset reports whether the pattern has an operator that a programmer would not type.
func (p *mathParser) isTypeset() bool {
	for i, t := range p.tokens {
		isSign := t.isOperator && t.end-t.start > 1 && p.pattern[t.start] != '\\' && !strings.ContainsFunc(p.source(t), unicode.IsLetter)
		if isSign && !t.is('·') || t.is('^') || t.is('}') && p.tokenAt(i+1).is('*') {
			return true
		}
	}
	return p.isLaTeX
}

// noteWord points out a word that spells an operator, if one begins at t.
func (p *mathParser) noteWord(t token) {
	if before := p.ahead(-1); before.end == t.start && !before.isOperator && isASCIILetter(before.r) {
		return
	}
	rest := p.pattern[t.start:]
	word := rest[:len(rest)-len(strings.TrimLeftFunc(rest, isASCIILetter))]
	if operator := operatorSpelledBy(word); operator != "" {
		p.note(t.start, t.start+len(word), "the letters of "+word+" are plain symbols; write "+operator)
	}
}

// operatorSpelledBy returns the advice for a word that names an operator, or "". The
// names of ε count even amid other letters, as in aeps.
func operatorSpelledBy(word string) string {
	if len(word) == 1 {
		return ""
	}
	word = strings.ToLower(word)
	for i, entry := range spelledOut {
		for name := range strings.FieldsSeq(entry.words) {
			if word == name || i == 0 && strings.Contains(word, name) {
				return entry.operator
			}
		}
	}
	return ""
}

// noteQuotedLetter points out the letter just quoted, which begins word.
func (p *mathParser) noteQuotedLetter(word string) {
	const shortestCommand = 3
	start := p.pos - len(`\d`)
	switch {
	case strings.Contains("dDwWsSbBAzZnrtpPxu", word[:1]) && len(word) < shortestCommand:
		p.note(start, p.pos, `in math \`+word[:1]+" is the plain letter "+word[:1]+forProgrammers)
	case len(word) > 1 || word == "e" || word == "O":
		p.note(start, start+1+len(word), `\`+word+" is no command that math knows, so these are plain letters"+forProgrammers)
	}
}
