package syntax

import (
	"fmt"
	"strings"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// RE2 is the syntax of Go's regexp.
var RE2 = &Dialect{
	Name: "re2", Engine: GoEngine, InlineFlags: true, Escape: escapeWithBraces,
	Special: operators, BracketSpecial: bracketOperators, OpenGroup: "(?:", MaxCount: 1000,
	grammar: goGrammar(re2Vocabulary),
}

// Ext is RE2 with Boolean operators, lookaround, and anchors for each end of a word.
var Ext = &Dialect{
	Name: "ext", Engine: GoEngine, Boolean: true, Lookaround: true, InlineFlags: true, Escape: escapeWithBraces,
	Special: operators + "&~", BracketSpecial: bracketOperators, OpenGroup: "(?:", MaxCount: limit.Count,
	grammar: goGrammar(extVocabulary),
}

func goGrammar(vocabulary func(modes) *vocabulary) grammar {
	return grammar{
		quirks: quoting, vocabulary: vocabulary,
		symbolEscapes: goEscapes, quotable: isASCIIPunctuation, property: goProperty, posixClass: goPosixClass,
		groups: goGroups, isName: isASCIIName, flags: goFlags,
	}
}

var (
	goEscapes = []symbolRule{{"afnrtv", control}, {decimalDigits, goNumber}, {"x", goHex}, {"gk", goReference}}
	goFlags   = []flag{{text: "i", sets: foldCase}, {text: "m", sets: multiLine}, {text: "s", sets: dotAll}, {text: "U", sets: swapGreed}}
	goGroups  = []rule{
		{"?P<", (*parser).namedGroup}, {"?<", (*parser).namedGroup},
		{"?P=", (*parser).backreference}, {"?>", (*parser).foreignAtomicGroup}, {"?(", (*parser).conditional},
		{"?R", (*parser).recursion}, {"?P>", (*parser).recursion}, {"?&", (*parser).recursion},
	}
	re2Vocabularies, extVocabularies variants
)

func re2Vocabulary(m modes) *vocabulary { return re2Vocabularies.get(m&foldCase != 0, newGoVocabulary) }

func extVocabulary(m modes) *vocabulary {
	return extVocabularies.get(m&foldCase != 0, func(folded bool) *vocabulary {
		v := newGoVocabulary(folded)
		v.anchors = append([]AnchorName{
			{Text: `\b{start}`, Test: term.WordStart, OfWords: true},
			{Text: `\b{end}`, Test: term.WordEnd, OfWords: true},
		}, v.anchors...)
		return v
	})
}

func newGoVocabulary(folded bool) *vocabulary {
	word := term.ASCIIWord
	if folded {
		word = Fold(word)
	}
	v := lineVocabulary(term.Newline, Fold, shorthands("dws", asciiDigits(), word, symbols.Of("\t\n\f\r ")))
	v.anchors = []AnchorName{
		{Text: "^", Test: term.LineStart},
		{Text: "$", Test: term.LineEnd},
		{Text: `\A`, Test: term.LineStart},
		{Text: `\z`, Test: term.LineEnd},
		{Text: "(?m:^)", Test: term.LineStart, Set: term.Newline},
		{Text: "(?m:$)", Test: term.LineEnd, Set: term.Newline},
		{Text: `\b`, Test: term.WordBoundary, OfWords: true},
		{Text: `\B`, Test: term.NotWordBoundary, OfWords: true},
	}
	return v
}

func goProperty(name string, negated bool, m modes) (symbols.Set, bool) {
	if negated {
		return goClass(`\P{`+name+"}", m&foldCase != 0)
	}
	return goClass(`\p{`+name+"}", m&foldCase != 0)
}

func goPosixClass(name string, m modes) symbols.Set {
	set, _ := goClass("[[:"+name+":]]", m&foldCase != 0) // the parser has checked the name
	return set
}

func isASCIIName(name string) bool {
	return !strings.ContainsFunc(name, func(r rune) bool { return r != '_' && isNotAlphanumeric(r) })
}

func goNumber(p *parser, start int, digit rune) (rune, bool) {
	if digit != '0' && (!isOctal(digit) || !isOctal(p.peek())) {
		p.backreference(start)
	}
	return p.octal(start, digit), true
}

// goReference knows Perl's \k<name> and \g1, so as to say why they fail.
func goReference(p *parser, start int, letter rune) (rune, bool) {
	if next := p.peek(); next == '{' || letter == 'k' && (next == '<' || next == '\'') || letter == 'g' && isDigit(next) {
		p.backreference(start)
	}
	return 0, false
}

func goHex(p *parser, start int, _ rune) (r rune, ok bool) {
	if p.take("{") {
		r, ok = p.codeUpToBrace(16)
	} else {
		r, ok = p.hex(2)
	}
	if !ok {
		p.fail(start, "invalid hexadecimal escape", `Write two digits, as in \x7F, or up to \x{10FFFF} in braces.`)
	}
	return r, true
}

func escapeWithBraces(r rune) string {
	if text, ok := spellControl(r, "afnrtv"); ok {
		return text
	}
	return fmt.Sprintf(`\x{%X}`, r)
}
