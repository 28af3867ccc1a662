package syntax

import (
	"fmt"
	"strings"
	"unicode/utf16"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/syntax/ucd"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Java is java.util.regex of the JDK 17.
var Java = &Dialect{
	Name: "java", Engine: JavaEngine, Lookaround: true, BoundedLookbehind: true, InlineFlags: true, Escape: javaEscape,
	Special: operators, BracketSpecial: bracketOperators, OpenGroup: "(?:", MaxCount: limit.Count,
	grammar: grammar{
		quirks: possessiveRepeats | atomicIterations | detachedSuffix | paddedCounts | strictBraces | javaRepeats | quoting | spacesAnywhere |
			dollarBeforeNewline | wholeCRLF | uniqueNames | emptyFlags | nestedBrackets,
		vocabulary: javaVocabulary,
		atomEscapes: []rule{
			{"b{g}", javaGrapheme}, {"X", javaGrapheme}, {"b", javaWordBoundary}, {"B", javaWordBoundary},
			{"Z", (*parser).endOrLastNewline}, {"R", javaLineBreak}, {"k<", (*parser).backreference},
		},
		symbolEscapes: []symbolRule{
			{"aefnrtv", control}, {decimalDigits, javaNumber}, {"x", goHex}, {"u", javaCodeUnit}, {"c", javaControl}, {"N", refuseNamedSymbol},
		},
		quotable: isNotAlphanumeric,
		property: javaProperty,
		groups:   []rule{{"?<", (*parser).namedGroup}, {"?>", (*parser).atomicGroup}},
		isName: func(name string) bool {
			return isASCIILetter(rune(name[0])) && !strings.ContainsFunc(name, isNotAlphanumeric)
		},
		flags: []flag{
			{text: "i", sets: foldCase}, {text: "m", sets: multiLine}, {text: "s", sets: dotAll}, {text: "x", sets: verbose},
			{text: "d", sets: unixLines}, {text: "u", sets: unicodeCase}, {text: "U", sets: unicodeClasses | unicodeCase},
			{text: "c", refusal: "It matches canonically equivalent texts; normalise the text instead."},
		},
		spaces: asciiWhiteSpace,
	},
}

const javaLineEnds = "\n\r\u0085\u2028\u2029"

// javaVocabularies is indexed by whether unixLines is set, and then unicodeCase.
var javaVocabularies [2][2]variants

func javaVocabulary(m modes) *vocabulary {
	unix, allCases := m&unixLines != 0, m&unicodeCase != 0
	return javaVocabularies[bit(unix)][bit(allCases)].get(m&unicodeClasses != 0, func(wide bool) *vocabulary {
		digit, word, space, lineEnds := asciiDigits(), term.ASCIIWord, asciiSpaces(), symbols.Of(javaLineEnds)
		if wide {
			digit, word, space = ucd.Java.Known("Nd"), ucd.Java.Known("is=WORD"), ucd.Java.Known("is=WHITE_SPACE")
		}
		if unix {
			lineEnds = term.Newline
		}
		v := lineVocabulary(lineEnds, foldASCII,
			shorthands("dwshv", digit, word, space, symbols.Of(horizontalSpaces), symbols.Of(verticalSpaces)))
		if allCases {
			v.fold, v.foldSymbol = javaFoldRanges, javaFoldSymbol
		}
		v.anchors = []AnchorName{
			{Text: "^", Test: term.LineStart},
			{Text: `\A`, Test: term.LineStart},
			{Text: `\G`, Test: term.LineStart},
			{Text: `\z`, Test: term.LineEnd},
			{Text: "(?dm:$)", Test: term.LineEnd, Set: term.Newline},
			{Text: `(?U:\b)`, Test: term.WordBoundary, Set: ucd.Java.Known("is=WORD")},
			{Text: `(?U:\B)`, Test: term.NotWordBoundary, Set: ucd.Java.Known("is=WORD")},
		}
		return v
	})
}

// javaProperty tries a name in each of the tables in which Java looks for it.
func javaProperty(name string, negated bool, m modes) (symbols.Set, bool) {
	if strings.ContainsAny(name, "+:") { // the tables' own marks
		return symbols.Set{}, false
	}
	for _, key := range javaPropertyKeys(name, m) {
		set, ok := ucd.Java.Set(key)
		if folded, differs := ucd.Java.Set("i:" + key); differs && m&foldCase != 0 {
			set = folded
		}
		if ok {
			return complementIf(negated, set), true
		}
	}
	return symbols.Set{}, false
}

func javaPropertyKeys(name string, m modes) []string {
	loose := func(s string) string { return strings.ReplaceAll(strings.ToUpper(s), " ", "+") }
	if key, value, keyed := strings.Cut(name, "="); keyed {
		switch strings.ToLower(key) {
		case "sc", "script":
			return []string{"sc=" + loose(value)}
		case "blk", "block":
			return []string{"blk=" + loose(value)}
		case "gc", "general_category":
			if !strings.Contains(value, "=") {
				return []string{value}
			}
		}
		return nil
	}
	if block, ok := strings.CutPrefix(name, "In"); ok {
		return []string{"blk=" + loose(block)}
	}
	if short, ok := strings.CutPrefix(name, "Is"); ok {
		return []string{"is=" + loose(short), "posix=" + loose(short), short, "sc=" + loose(short)}
	}
	if m&unicodeClasses != 0 {
		return []string{"posix=" + loose(name), name}
	}
	return []string{name}
}

// javaWordBoundary returns the \b or \B just read. Without the flag U, its words
// are not those of \w: they are made of _, every letter and digit, and the
// combining marks after a letter or digit. The look back for that letter goes by
// code unit, and so stops at any symbol above U+FFFF.
func javaWordBoundary(p *parser, start int) *Node {
	test, form := term.WordBoundary, WordBoundary
	if p.pattern[p.pos-1] == 'B' {
		test, form = term.NotWordBoundary, NotWordBoundary
	}
	if p.in(unicodeClasses) {
		return p.wordAnchor(start, test)
	}
	sets := javaWordSets.get(newJavaWordSets)
	afterBase := func() *Node {
		return p.node(Concat, start, p.class(start, sets.narrowBases), p.anyNumber(start, sets.narrowMarks))
	}
	next := p.node(Lookahead, start, p.class(start, sets.wordOrMark))
	next.Negated = form == WordBoundary
	return p.node(Alternate, start,
		p.node(Concat, start, p.node(Lookbehind, start, afterBase()), next),
		p.node(Concat, start, p.negated(Lookbehind, start, afterBase()), p.anchor(start, AnchorName{Test: test, Set: sets.word})),
	).as(form)
}

// boundarySets are the sets that Java's \b tests. The narrow ones end at U+FFFF.
type boundarySets struct{ word, wordOrMark, narrowBases, narrowMarks symbols.Set }

var javaWordSets lazy[boundarySets]

func newJavaWordSets() boundarySets {
	bases, marks := ucd.Java.Known("LD"), ucd.Java.Known("Mn")
	word := bases.Union(symbols.Of("_"))
	return boundarySets{word, word.Union(marks), bases.Minus(astral(bases)), marks.Minus(astral(marks))}
}

// javaLineBreak returns \R, which may give back the \n of \r\n.
func javaLineBreak(p *parser, start int) *Node {
	return p.node(Alternate, start, p.crlf(start), p.class(start, symbols.Of(verticalSpaces))).as(LineBreak)
}

func javaGrapheme(p *parser, start int) *Node {
	p.unsupported(start, p.pattern[start:p.pos]+" is not supported", `It needs grapheme clusters; \P{M}\p{M}* comes close to one.`)
	return nil
}

// javaNumber reads \0 and an octal number up to 377. Any other number is a group's.
func javaNumber(p *parser, start int, digit rune) (r rune, ok bool) {
	const mostDigits, largest = 3, 0o377
	if digit != '0' {
		if !p.inBracket {
			p.backreference(start)
		}
		return 0, false
	}
	for range mostDigits {
		end := p.pos
		p.skipSpacesWithin()
		if !isOctal(p.peek()) || 8*r > largest {
			p.pos = end
			break
		}
		r, ok = 8*r+p.next()-'0', true
	}
	return r, ok
}

// javaCodeUnit reads four digits, or the two escapes of a surrogate pair.
func javaCodeUnit(p *parser, _ int, _ rune) (rune, bool) {
	if p.lookingAt("{") {
		return 0, false
	}
	return p.scanner.jsCodePoint()
}

func javaControl(p *parser, start int, _ rune) (rune, bool) {
	p.skipSpacesWithin()
	if p.lookingAt(`\Q`) {
		p.unsupported(start, `\c before \Q is not supported`, `Write the symbol as in \x1C.`)
	}
	r := p.next()
	return r ^ 0x40, r != endOfPattern
}

// skipJavaComment reads the rest of the comment at start, but not its line end.
func (p *parser) skipJavaComment(start int) {
	lineEnds := p.vocabulary(p.modes).lineEnds
	for !p.atEnd() && p.peek() != 0 && !lineEnds.Contains(p.peek()) {
		p.next()
	}
	if comment := p.pattern[start:p.pos]; !p.atEnd() && strings.LastIndex(comment, `\Q`) > strings.LastIndex(comment, `\E`) {
		p.unsupported(start, `a \Q left open in a comment is not supported`, "In java it quotes the next lines too; take it out.")
	}
}

func javaEscape(r rune) string {
	if text, ok := spellControl(r, "aefnrt"); ok {
		return text
	}
	if utf16.RuneLen(r) == 1 {
		return fmt.Sprintf(`\u%04X`, r)
	}
	return fmt.Sprintf(`\x{%X}`, r)
}
