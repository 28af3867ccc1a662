package syntax

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/syntax/ucd"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// JS is the RegExp of ECMAScript 2024, with the web's additions of its Annex B.
var JS = &Dialect{
	Name: "js", Engine: JSEngine, Lookaround: true, Delimited: true, CodeUnits: true, Escape: jsEscape,
	Special: jsOperators, BracketSpecial: bracketOperators, OpenGroup: "(?:", MaxCount: limit.Count,
	grammar: grammar{
		quirks:     jsQuirks | looseRanges,
		vocabulary: jsVocabulary,
		symbolEscapes: []symbolRule{
			{"bfnrtv", control}, {decimalDigits, jsLegacyNumber}, {"xu", jsHex}, {"c", jsControl}, {"c", jsLegacyControl},
			{"k", jsLegacyReference}, {"AaEeGHhKNPpQRUuXxZz", jsPlainLetter},
		},
		quotable: func(rune) bool { return true },
		groups:   jsGroups, isName: isJSName,
		trailingFlags: []flag{
			{text: "i", sets: foldCase}, {text: "m", sets: multiLine}, {text: "s", sets: dotAll}, {text: "y", sets: anchored},
			{text: "u", sets: unicodeForm, exclusive: true}, {text: "v", sets: unicodeForm | setNotation, exclusive: true},
			{text: "g"}, {text: "d"},
		},
	},
	unicodeGrammar: &grammar{
		quirks:      jsQuirks | strictBraces | strictClosers | fixedLookahead | strictRanges | bracedProperty,
		vocabulary:  jsUnicodeVocabulary,
		atomEscapes: []rule{{"k<", (*parser).backreference}},
		symbolEscapes: []symbolRule{
			{"bfnrtv", control}, {decimalDigits, jsNumber}, {"x", jsHex}, {"u", jsCodePoint}, {"c", jsControl},
			{"-" + setReservedTwice, jsClassPunctuation},
		},
		quotable: func(r rune) bool { return strings.ContainsRune(jsOperators, r) },
		property: jsProperty,
		groups:   jsGroups, isName: isJSName,
	},
}

const (
	jsOperators = operators + "]}/"
	jsQuirks    = paddedCounts | fixedAnchors | fixedLookbehind | uniqueNames | emptyBrackets
	jsLineEnds  = "\n\r\u2028\u2029"
	jsSpaces    = jsLineEnds + "\t\v\f \u00A0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200A\u202F\u205F\u3000\uFEFF"
)

var (
	jsGroups              = []rule{{"?<", (*parser).namedGroup}, {"?>", (*parser).foreignAtomicGroup}}
	jsFolding             = engineFolding{table: ucd.JS, flags: "i"}
	jsUnicodeFolding      = engineFolding{table: ucd.JS, flags: "iu"}
	jsLegacyVocabulary    lazy[*vocabulary]
	jsUnicodeVocabularies variants
)

func jsVocabulary(modes) *vocabulary {
	return jsLegacyVocabulary.get(func() *vocabulary { return newJSVocabulary(term.ASCIIWord, jsFolding.fold) })
}

func jsUnicodeVocabulary(m modes) *vocabulary {
	return jsUnicodeVocabularies.get(m&foldCase != 0, func(folded bool) *vocabulary {
		if folded {
			return newJSVocabulary(jsUnicodeFolding.fold(term.ASCIIWord), jsUnicodeFolding.fold)
		}
		return newJSVocabulary(term.ASCIIWord, jsUnicodeFolding.fold)
	})
}

func newJSVocabulary(word symbols.Set, fold func(symbols.Set) symbols.Set) *vocabulary {
	v := lineVocabulary(symbols.Of(jsLineEnds), fold, shorthands("dws", asciiDigits(), word, symbols.Of(jsSpaces)))
	v.anchors = []AnchorName{
		{Text: "^", Test: term.LineStart},
		{Text: "$", Test: term.LineEnd},
		{Text: `\b`, Test: term.WordBoundary, Set: word},
		{Text: `\B`, Test: term.NotWordBoundary, Set: word},
	}
	return v
}

// jsProperty matches names exactly. Ignoring case, the flag u folds the
// complement of a property, where v takes the complement of the folded one.
func jsProperty(name string, negated bool, m modes) (symbols.Set, bool) {
	switch key, value, _ := strings.Cut(name, "="); key {
	case "General_Category":
		name = "gc=" + value
	case "Script":
		name = "sc=" + value
	case "Script_Extensions":
		name = "scx=" + value
	}
	set, ok := ucd.JS.Set(name)
	if !ok {
		set, ok = ucd.JS.Set("gc=" + name)
	}
	switch {
	case m&foldCase == 0:
		return complementIf(negated, set), ok
	case m&setNotation != 0:
		return complementIf(negated, jsUnicodeFolding.fold(set)), ok
	}
	return jsUnicodeFolding.fold(complementIf(negated, set)), ok
}

func isJSName(name string) bool { return isIdentifier(name, "ID", "$_") }

// isIdentifier reports whether name is made of the extra symbols and those that
// Unicode allows under the properties of that kind: ID or XID.
func isIdentifier(name, kind, extra string) bool {
	for i, r := range name {
		property := "_Continue"
		if i == 0 {
			property = "_Start"
		}
		if r >= utf8.RuneSelf && ucd.JS.Known(kind+property).Contains(r) {
			continue
		}
		if !isASCIILetter(r) && !strings.ContainsRune(extra, r) && (i == 0 || !isDigit(r)) {
			return false
		}
	}
	return true
}

// unescapeName reads the \u escapes in a group's name, and leaves any faulty one.
func unescapeName(name string) string {
	var b strings.Builder
	for s := (scanner{pattern: name}); !s.atEnd(); {
		if !s.take(`\u`) {
			b.WriteRune(s.next())
		} else if r, ok := s.jsCodePoint(); ok {
			b.WriteRune(r)
		} else {
			return name
		}
	}
	return b.String()
}

func jsNumber(p *parser, start int, digit rune) (rune, bool) {
	if digit != '0' && !p.inBracket {
		p.decimal(1)
		p.backreference(start)
	}
	return 0, digit == '0' && !isDigit(p.peek())
}

// jsLegacyNumber reads a number as octal, in case the pattern has too few groups.
func jsLegacyNumber(p *parser, start int, digit rune) (rune, bool) {
	if after := p.pos; digit != '0' && !p.inBracket {
		p.pos--
		if n := int(p.decimal(1 << 30)); p.byNumber == nil || n < p.leastNumber {
			p.byNumber, p.leastNumber = &place{start, p.pos}, n
		}
		p.pos = after
	}
	r := p.octal(start, digit)
	if r > unicode.MaxLatin1 {
		r, p.pos = r/8, p.pos-1
	}
	return r, isOctal(digit)
}

func jsLegacyReference(p *parser, start int, _ rune) (rune, bool) {
	if p.byName == nil {
		p.byName = &place{start, p.pos}
	}
	return 0, false
}

func jsHex(p *parser, _ int, letter rune) (rune, bool) {
	if letter == 'x' {
		return p.hex(2)
	}
	return p.hex(4)
}

func jsCodePoint(p *parser, _ int, _ rune) (rune, bool) { return p.scanner.jsCodePoint() }

// jsCodePoint reads what follows \u: digits in braces, four digits, or a pair of
// surrogates.
func (s *scanner) jsCodePoint() (rune, bool) {
	if s.take("{") {
		return s.codeUpToBrace(16)
	}
	r, ok := s.hex(4)
	if after := s.pos; ok && s.take(`\u`) {
		if low, ok := s.hex(4); ok && utf16.DecodeRune(r, low) != utf8.RuneError {
			return utf16.DecodeRune(r, low), true
		}
		s.pos = after
	}
	return r, ok
}

func jsControl(p *parser, _ int, _ rune) (rune, bool) {
	r := p.next()
	return r % 32, isASCIILetter(r)
}

// jsLegacyControl takes more after \c in a class. Failing that, the \ is text.
func jsLegacyControl(p *parser, start int, _ rune) (rune, bool) {
	if r := p.next(); p.inBracket && (isDigit(r) || r == '_') {
		return r % 32, true
	}
	p.pos = start + 1
	return '\\', true
}

// jsPlainLetter notes an escape that means more in other engines.
func jsPlainLetter(p *parser, start int, letter rune) (rune, bool) {
	text := "js has no such escape, so this is a plain letter"
	if strings.ContainsRune("pPu", letter) && p.lookingAt("{") {
		text = "in js this is plain text unless the pattern has the flag u, as in /…/u"
	}
	p.note(start, p.pos, text)
	return letter, true
}

func jsClassPunctuation(p *parser, _ int, r rune) (rune, bool) {
	return r, p.inBracket && (r == '-' || p.in(setNotation))
}

func jsEscape(r rune) string {
	if text, ok := spellControl(r, "fnrtv"); ok {
		return text
	}
	if r < firstAstral {
		return fmt.Sprintf(`\u%04X`, r)
	}
	return fmt.Sprintf(`\u{%X}`, r)
}
