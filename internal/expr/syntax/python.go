package syntax

import (
	"fmt"
	"unicode"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/syntax/ucd"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Python is the re module of Python 3.11, on str.
var Python = &Dialect{
	Name: "python", Engine: PythonEngine, Lookaround: true, FixedLookbehind: true, InlineFlags: true, Escape: pythonEscape,
	// Python warns of doubled &, ~ and | in a class, which a set never has.
	Special: operators, BracketSpecial: bracketOperators, OpenGroup: "(?:", MaxCount: limit.Count,
	modes: unicodeClasses,
	grammar: grammar{
		quirks: possessiveRepeats | atomicIterations | openMinimum | paddedCounts | fixedAnchors | comments | escapedEnds |
			dollarBeforeNewline | uniqueNames | leadingFlags | strictRanges | lowersText,
		vocabulary:    pythonVocabulary,
		atomEscapes:   []rule{{"B", pythonNotBoundary}},
		symbolEscapes: []symbolRule{{"abfnrtv", control}, {decimalDigits, pythonNumber}, {"xuU", pythonHex}, {"N", refuseNamedSymbol}},
		quotable:      isNotAlphanumeric,
		groups: []rule{
			{"?P<", (*parser).namedGroup}, {"?>", (*parser).atomicGroup},
			{"?P=", (*parser).backreference}, {"?(", (*parser).conditional},
		},
		isName: func(name string) bool { return isIdentifier(name, "XID", "_") },
		flags: []flag{
			{text: "i", sets: foldCase}, {text: "m", sets: multiLine}, {text: "s", sets: dotAll}, {text: "x", sets: verbose},
			{text: "a", drops: unicodeClasses, exclusive: true}, {text: "u", sets: unicodeClasses, exclusive: true},
		},
		spaces: asciiWhiteSpace,
	},
}

var (
	pythonVocabularies variants
	pythonFolding      = engineFolding{table: ucd.Python, flags: "i"}
)

func pythonVocabulary(m modes) *vocabulary {
	return pythonVocabularies.get(m&unicodeClasses != 0, func(wide bool) *vocabulary {
		digit, word, space, fold := asciiDigits(), term.ASCIIWord, asciiSpaces(), foldASCII
		if wide {
			digit, word, space, fold = ucd.Python.Known("d"), ucd.Python.Known("w"), ucd.Python.Known("s"), pythonFolding.fold
		}
		v := lineVocabulary(term.Newline, fold, shorthands("dws", digit, word, space))
		v.anchors = []AnchorName{
			{Text: "^", Test: term.LineStart},
			{Text: `\A`, Test: term.LineStart},
			{Text: `\Z`, Test: term.LineEnd},
			{Text: "(?m:^)", Test: term.LineStart, Set: term.Newline},
			{Text: "(?m:$)", Test: term.LineEnd, Set: term.Newline},
			{Text: `\b`, Test: term.WordBoundary, Set: word},
			{Text: `(?!\b)`, Test: term.NotWordBoundary, Set: word},
			{Text: `(?a:\b)`, Test: term.WordBoundary, Set: term.ASCIIWord},
			{Text: `(?!(?a:\b))`, Test: term.NotWordBoundary, Set: term.ASCIIWord},
		}
		return v
	})
}

// pythonNotBoundary returns \B, which fails on the empty text.
func pythonNotBoundary(p *parser, start int) *Node {
	inText := p.anchor(start, AnchorName{Test: besideSymbol, Set: symbols.All()})
	return p.node(Concat, start, p.wordAnchor(start, term.NotWordBoundary), inText).as(NotWordBoundary)
}

// pythonNumber reads a number as octal if it begins with 0, has three octal
// digits, or is in a class.
func pythonNumber(p *parser, start int, digit rune) (rune, bool) {
	r := p.octal(start, digit)
	if digit != '0' && !p.inBracket && (!isOctal(digit) || p.pos < start+len(`\777`)) {
		p.backreference(start)
	}
	if isOctal(digit) && r > unicode.MaxLatin1 {
		p.fail(start, `an octal escape goes only up to \377`, `Write a code point as \u20AC.`)
	}
	return r, isOctal(digit)
}

func pythonHex(p *parser, start int, letter rune) (rune, bool) {
	digits := 2
	switch letter {
	case 'u':
		digits = 4
	case 'U':
		digits = 8
	}
	r, ok := p.hex(digits)
	if !ok {
		p.fail(start, "invalid hexadecimal escape", `Write every digit, as in \x7F, \u20AC or \U0001F600.`)
	}
	return r, true
}

func refuseNamedSymbol(p *parser, start int, _ rune) (rune, bool) {
	if p.take("{") {
		if _, closed := p.upToBrace(); closed {
			p.unsupported(start, "symbols by name are not supported", `Write the symbol, or its code point as \u20AC.`)
		}
	}
	return 0, false
}

func pythonEscape(r rune) string {
	if text, ok := spellControl(r, "afnrtv"); ok {
		return text
	}
	if r < firstAstral {
		return fmt.Sprintf(`\u%04X`, r)
	}
	return fmt.Sprintf(`\U%08X`, r)
}
