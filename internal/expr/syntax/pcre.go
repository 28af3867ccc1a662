package syntax

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/syntax/ucd"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// PCRE is PCRE2 10.42 in UTF mode, with \n for its newline.
var PCRE = &Dialect{
	Name: "pcre", Engine: PCREEngine, Lookaround: true, FixedLookbehind: true, InlineFlags: true, Delimited: true, Escape: pcreEscape,
	Special: operators + "/", BracketSpecial: bracketOperators, OpenGroup: "(?:", MaxCount: 65535,
	grammar: grammar{
		quirks: possessiveRepeats | detachedSuffix | paddedCounts | cappedCounts | fixedAnchors | quoting | looseQuoting | comments |
			dollarBeforeNewline | noLastLine | uniqueNames | emptyFlags | resetFlags | lookbehindBranches | checkedPosix | strictRanges | forgetsWide,
		vocabulary: pcreVocabulary,
		atomEscapes: []rule{
			{"Z", (*parser).endOrLastNewline}, {"R", pcreLineBreak}, {"N", pcreNotNewline},
			{"g<", (*parser).recursion}, {"g'", (*parser).recursion}, {"g", (*parser).backreference}, {"k", (*parser).backreference},
			{"K", pcreRefuseEscape}, {"X", pcreRefuseEscape}, {"C", pcreRefuseEscape},
		},
		symbolEscapes: []symbolRule{{"abefnrt", control}, {decimalDigits, pcreNumber}, {"xoN", pcreCode}, {"c", pcreControl}},
		quotable:      func(r rune) bool { return !isASCIILetter(r) || r == 'g' },
		property:      pcreProperty,
		posixClass:    pcrePosixClass,
		groups: []rule{
			{"?P<", (*parser).namedGroup}, {"?<*", pcreVerb}, {"?<", (*parser).namedGroup}, {"?'", (*parser).namedGroup},
			{"?>", (*parser).atomicGroup}, {"?|", (*parser).branchReset},
			{"?P=", (*parser).backreference}, {"?(", (*parser).conditional},
			{"?R", (*parser).recursion}, {"?P>", (*parser).recursion}, {"?&", (*parser).recursion},
			{"?C", pcreVerb}, {"?*", pcreVerb}, {"*", pcreVerb},
		},
		isName: isPCREName,
		settings: []flag{
			{text: "(*UCP)", sets: unicodeClasses}, {text: "(*UTF)"}, {text: "(*UTF8)"}, {text: "(*LF)"}, {text: "(*BSR_UNICODE)"},
			{text: "(*NO_JIT)"}, {text: "(*NO_START_OPT)"}, {text: "(*NO_AUTO_POSSESS)"}, {text: "(*NO_DOTSTAR_ANCHOR)"},
		},
		flags: pcreFlags[:8], trailingFlags: pcreFlags,
		spaces: asciiWhiteSpace + "\u0085\u200E\u200F\u2028\u2029",
	},
}

// pcreFlags are first those of (?…), then the rest of PHP's, and g.
var pcreFlags = []flag{
	{text: "i", sets: foldCase}, {text: "m", sets: multiLine}, {text: "s", sets: dotAll},
	{text: "xx", sets: verbose | verboseBrackets}, {text: "x", sets: verbose, drops: verboseBrackets},
	{text: "n", sets: noCapture}, {text: "J", sets: duplicateNames}, {text: "U", sets: swapGreed},
	{text: "u", sets: unicodeClasses}, {text: "A", sets: anchored}, {text: "D", sets: dollarAtEndOnly}, {text: "S"}, {text: "X"}, {text: "g"},
}

const (
	horizontalSpaces = "\t \u00A0\u1680\u180E\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200A\u202F\u205F\u3000"
	verticalSpaces   = "\n\v\f\r\u0085\u2028\u2029"
)

var (
	pcreVocabularies variants
	pcreFolding      = engineFolding{table: ucd.PCRE, flags: "i"}
)

func pcreVocabulary(m modes) *vocabulary {
	return pcreVocabularies.get(m&unicodeClasses != 0, func(ucp bool) *vocabulary {
		digit, word, space := asciiDigits(), term.ASCIIWord, asciiSpaces()
		if ucp {
			digit, word, space = ucd.PCRE.Known("nd"), ucd.PCRE.Known("xwd"), ucd.PCRE.Known("xsp")
		}
		v := lineVocabulary(term.Newline, pcreFolding.fold,
			shorthands("dwshv", digit, word, space, symbols.Of(horizontalSpaces), symbols.Of(verticalSpaces)))
		v.anchors = []AnchorName{
			{Text: "^", Test: term.LineStart},
			{Text: `\A`, Test: term.LineStart},
			{Text: `\G`, Test: term.LineStart},
			{Text: `\z`, Test: term.LineEnd},
			{Text: "(?m:$)", Test: term.LineEnd, Set: term.Newline},
			{Text: `\b`, Test: term.WordBoundary, Set: word},
			{Text: `\B`, Test: term.NotWordBoundary, Set: word},
		}
		return v
	})
}

// pcreProperty matches names loosely. A bare script includes its extensions.
func pcreProperty(name string, negated bool, _ modes) (symbols.Set, bool) {
	name, caret := strings.CutPrefix(name, "^")
	name = strings.Map(func(r rune) rune {
		switch {
		case strings.ContainsRune(asciiWhiteSpace+"_-", r):
			return -1
		case r == ':':
			return '='
		case isASCIILetter(r):
			return unicode.ToLower(r)
		}
		return r
	}, name)
	prefixes := []string{"", "scx="}
	if key, value, keyed := strings.Cut(name, "="); keyed {
		switch name = value; key {
		case "sc", "script":
			prefixes = []string{"sc="}
		case "scx", "scriptextensions":
			prefixes = prefixes[1:]
		case "bc", "bidiclass":
			prefixes = []string{"bidi"}
		default:
			prefixes = nil
		}
	}
	for _, prefix := range prefixes {
		if set, ok := ucd.PCRE.Set(prefix + name); ok {
			return complementIf(negated != caret, set), true
		}
	}
	return symbols.Set{}, false
}

func pcrePosixClass(name string, m modes) symbols.Set {
	if m&unicodeClasses != 0 {
		return ucd.PCRE.Known("POSIX_" + name)
	}
	return goPosixClass(caseless(name, m), 0)
}

func isPCREName(name string) bool {
	const longest = 32
	first, _ := utf8.DecodeRuneInString(name)
	return len(name) <= longest && !unicode.IsDigit(first) &&
		!strings.ContainsFunc(name, func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// pcreLineBreak returns \R, which never parts \r from \n.
func pcreLineBreak(p *parser, start int) *Node {
	crlf := p.crlf(start)
	p.varies = true
	unless := p.negated(Lookahead, start, crlf)
	return p.node(Alternate, start, crlf, p.node(Concat, start, unless, p.class(start, symbols.Of(verticalSpaces)))).as(LineBreak)
}

// pcreNotNewline reads \N, unless it opens \N{U+41}.
func pcreNotNewline(p *parser, start int) *Node {
	if after := p.pos; p.lookingAt("{") {
		_, _, counted := p.counts()
		p.pos = after
		if !counted {
			p.pos--
			return p.symbol(start, p.symbolEscape(start))
		}
	}
	return p.class(start, p.vocabulary(p.modes).dot())
}

func pcreRefuseEscape(p *parser, start int) *Node {
	fix := `It matches a grapheme cluster; \P{M}\p{M}* comes close.`
	switch p.pattern[p.pos-1] {
	case 'K':
		fix = "It only moves the start of the match, so the same texts match without it."
	case 'C':
		fix = "It matches one byte of a symbol; write (?s:.) for a whole one."
	}
	p.unsupported(start, p.pattern[start:p.pos]+" is not supported", fix)
	return nil
}

// pcreVerb reads the groups that begin (*, and refuses those that steer the engine.
func pcreVerb(p *parser, start int) *Node {
	if p.pattern[start+1] == '*' {
		switch {
		case p.take("FAIL)"), p.take("F)"):
			return p.class(start, symbols.Set{})
		case p.take("atomic:"):
			return p.atomicGroup(start)
		case p.take("pla:"), p.take("positive_lookahead:"):
			return p.lookaroundBody(start, Lookahead, false)
		case p.take("nla:"), p.take("negative_lookahead:"):
			return p.lookaroundBody(start, Lookahead, true)
		case p.take("plb:"), p.take("positive_lookbehind:"):
			return p.lookaroundBody(start, Lookbehind, false)
		case p.take("nlb:"), p.take("negative_lookbehind:"):
			return p.lookaroundBody(start, Lookbehind, true)
		case !isASCIILetter(p.peek()) && !p.lookingAt(":"):
			p.requireOperand(nil, nothing, start+1)
		}
	}
	for isASCIILetter(p.peek()) || p.lookingAt("_") {
		p.pos++
	}
	p.unsupported(start, "verbs and callouts that steer the engine are not supported", "Take it out, or say the same with lookaround.")
	return nil
}

// pcreNumber reads a number as octal, unless it could be that of a group.
func pcreNumber(p *parser, start int, digit rune) (rune, bool) {
	if after := p.pos; digit != '0' && !p.inBracket {
		p.pos--
		if n := int(p.decimal(1 << 30)); n < 10 || !isOctal(digit) || n <= p.lastGroup {
			p.backreference(start)
		}
		p.pos = after
	}
	return p.octal(start, digit), isOctal(digit)
}

// pcreCode reads \x41, \x{41}, \o{101} and \N{U+41}.
func pcreCode(p *parser, start int, letter rune) (r rune, ok bool) {
	switch {
	case letter == 'x' && p.take("{"), letter == 'N' && p.take("{U+"):
		r, ok = p.codeUpToBrace(16)
	case letter == 'x':
		r, _ = p.hex(2) // fewer digits will do, even none
		ok = true
	case letter == 'o' && p.take("{"):
		r, ok = p.codeUpToBrace(8)
	}
	if !ok || !utf8.ValidRune(r) {
		p.fail(start, "invalid escape for a code point", `Write one up to 10FFFF that is no surrogate, as in \x{20AC}, \N{U+20AC} or \o{20254}.`)
	}
	return r, true
}

func pcreControl(p *parser, start int, _ rune) (rune, bool) {
	r := p.next()
	if r < ' ' || r > '~' {
		p.fail(start, `\c needs a printable ASCII symbol`, `Write \cA for control-A.`)
	}
	return unicode.ToUpper(r) ^ 0x40, true
}

func pcreEscape(r rune) string {
	if text, ok := spellControl(r, "aefnrt"); ok {
		return text
	}
	return fmt.Sprintf(`\x{%X}`, r)
}
