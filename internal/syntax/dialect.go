package syntax

import (
	"fmt"
	"strings"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/term"
)

// A Dialect is the table that tells the parser and the printer one syntax.
type Dialect struct {
	Name string
	// Textbook marks the paper's notation, which has a grammar of its own.
	Textbook bool
	// Boolean allows & and ~( ).
	Boolean bool
	// Lookaround allows (?= (?! (?<= and (?<!.
	Lookaround bool
	// Classes are the ways to write a set without listing it. The parser reads
	// those that are escapes from here.
	Classes []ClassName
	// Anchors are the ways to write an anchor, likewise.
	Anchors []AnchorName
	// Escape spells a symbol that cannot be shown.
	Escape func(rune) string

	// Special is the symbols that need a \ to stand for themselves, and
	// BracketSpecial those that need one in a class. If it is empty, a class has
	// no escapes: ] must come first, - last, ^ not first, and [ not before . : or =.
	Special, BracketSpecial string
	// OpenGroup opens a group that only groups, or failing that one that captures.
	OpenGroup string
	// MaxCount is the largest count of a repeat that the engine reads.
	MaxCount uint32
	// InlineFlags allows (?s:…) and (?i:…).
	InlineFlags bool
	// FixedLookbehind says that a lookbehind must match texts of one length.
	FixedLookbehind bool
	// Delimited says that a pattern may be written as /…/flags.
	Delimited bool
	// CodeUnits says that a pattern matches UTF-16 code units, unless it is
	// written as /…/u.
	CodeUnits bool

	quirks quirks
	modes  modes // in force at the start of a pattern
}

// NamedClasses returns the ways to write a set without listing it.
func (d *Dialect) NamedClasses() []ClassName { return d.Classes }

// NamedAnchors returns the ways to write an anchor.
func (d *Dialect) NamedAnchors() []AnchorName { return d.Anchors }

// With returns d with POSIX's REG_ICASE and REG_NEWLINE, if asked for. Under the
// second, ^ and $ hold at every line, and neither . nor [^…] matches a newline.
func (d *Dialect) With(ignoreCase, newlineSensitive bool) *Dialect {
	changed := *d
	if ignoreCase {
		changed.modes |= foldCase
	}
	if newlineSensitive {
		changed.modes = changed.modes&^dotAll | multiLine | bracketsStopAtNewline
	}
	return &changed
}

// A ClassName is a spelling of a set, such as \d.
type ClassName struct {
	Text string
	Set  symbols.Set
}

// An AnchorName is a spelling of an anchor, such as \b.
type AnchorName struct {
	Text string
	Test term.Test
	Set  symbols.Set
	// OfWords says that the anchor tests the caller's word symbols, not Set.
	OfWords bool
}

// Symbols returns the set that the anchor tests, given the word symbols.
func (a AnchorName) Symbols(word symbols.Set) symbols.Set {
	if a.OfWords {
		return word
	}
	return a.Set
}

var (
	digits     = symbols.Between('0', '9')
	goSpace    = symbols.Of("\t\n\f\r ")
	notNewline = term.Newline.Complement()

	goClasses = []ClassName{
		{".", notNewline},
		{`\d`, digits}, {`\D`, digits.Complement()},
		{`\w`, term.ASCIIWord}, {`\W`, term.ASCIIWord.Complement()},
		{`\s`, goSpace}, {`\S`, goSpace.Complement()},
	}
	goAnchors = []AnchorName{
		{Text: "^", Test: term.LineStart},
		{Text: "$", Test: term.LineEnd},
		{Text: `\A`, Test: term.LineStart},
		{Text: `\z`, Test: term.LineEnd},
		{Text: "(?m:^)", Test: term.LineStart, Set: term.Newline},
		{Text: "(?m:$)", Test: term.LineEnd, Set: term.Newline},
		{Text: `\b`, Test: term.WordBoundary, OfWords: true},
		{Text: `\B`, Test: term.NotWordBoundary, OfWords: true},
	}
)

const (
	operators        = `\.+*?()|[{^$`
	bracketOperators = `\[]^-`
)

// The dialects.
var (
	RE2 = &Dialect{
		Name: "re2", Classes: goClasses, Anchors: goAnchors, Escape: escapeWithBraces,
		Special: operators, BracketSpecial: bracketOperators, OpenGroup: "(?:", MaxCount: 1000, InlineFlags: true,
	}
	POSIX = &Dialect{
		Name: "posix", Escape: func(r rune) string { return string(r) },
		Special: operators, OpenGroup: "(", MaxCount: 255,
		Classes: []ClassName{{".", symbols.All()}},
		Anchors: []AnchorName{
			{Text: "^", Test: term.LineStart},
			{Text: "$", Test: term.LineEnd},
			{Text: `\<`, Test: term.WordStart, OfWords: true},
			{Text: `\>`, Test: term.WordEnd, OfWords: true},
			{Text: `\b`, Test: term.WordBoundary, OfWords: true},
			{Text: `\B`, Test: term.NotWordBoundary, OfWords: true},
		},
		modes:  dotAll,
		quirks: stackedRepeats | openMinimum | paddedCounts | strictBraces | plainGroups | looseParen | posixBrackets | posixEscapes,
	}
	Ext = &Dialect{
		Name: "ext", Boolean: true, Lookaround: true, Classes: goClasses, Escape: escapeWithBraces,
		Special: operators + "&~", BracketSpecial: bracketOperators, OpenGroup: "(?:", MaxCount: limit.Count, InlineFlags: true,
		Anchors: append([]AnchorName{
			{Text: `\b{start}`, Test: term.WordStart, OfWords: true},
			{Text: `\b{end}`, Test: term.WordEnd, OfWords: true},
		}, goAnchors...),
	}
	Math = &Dialect{
		Name: "math", Textbook: true, Boolean: true, Lookaround: true,
		Special: MathOperators + " ?", BracketSpecial: bracketOperators + MathOperators + " ", OpenGroup: "(",
		Escape: func(r rune) string { return fmt.Sprintf(`\{%X}`, r) },
		Anchors: []AnchorName{
			{Text: "⊣", Test: term.LineStart},
			{Text: "⊢", Test: term.LineEnd},
			{Text: "≺", Test: term.LineStart, Set: term.Newline},
			{Text: "≻", Test: term.LineEnd, Set: term.Newline},
			{Text: "⟨", Test: term.WordStart, OfWords: true},
			{Text: "⟩", Test: term.WordEnd, OfWords: true},
			{Text: "[⟨⟩]", Test: term.WordBoundary, OfWords: true},
		},
	}
)

// Dialects lists every dialect, the default first.
var Dialects = []*Dialect{Ext, RE2, Math, POSIX}

// Names lists the name of every dialect.
func Names() []string {
	names := make([]string, len(Dialects))
	for i, d := range Dialects {
		names[i] = d.Name
	}
	return names
}

// Named returns the dialect with that name; "" names the default.
func Named(name string) (*Dialect, error) {
	for _, d := range Dialects {
		if name == "" || strings.EqualFold(name, d.Name) {
			return d, nil
		}
	}
	return nil, fmt.Errorf("unknown syntax %q: choose one of %s", name, strings.Join(Names(), ", "))
}

// Control escapes, and the symbols that they stand for in the same order.
const (
	controlLetters = "afnrtv"
	controlSymbols = "\a\f\n\r\t\v"
)

func escapeWithBraces(r rune) string {
	if i := strings.IndexRune(controlSymbols, r); i >= 0 {
		return `\` + controlLetters[i:i+1]
	}
	if r <= 0xFF {
		return fmt.Sprintf(`\x%02X`, r)
	}
	return fmt.Sprintf(`\x{%X}`, r)
}
