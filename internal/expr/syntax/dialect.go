package syntax

import (
	"fmt"
	"strings"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// An Engine is a program whose choice of match and groups a dialect follows.
type Engine uint8

// The engines.
const (
	NoEngine Engine = iota // the dialect denotes only a language
	GoEngine
	PCREEngine
	JSEngine
	PythonEngine
	JavaEngine
	POSIXEngine
)

func (e Engine) String() string {
	return [...]string{"no engine", "Go", "PCRE2", "JavaScript", "Python", "Java", "POSIX"}[e]
}

// A Dialect is the table that tells the parser and the printer one syntax.
type Dialect struct {
	Name   string
	Engine Engine
	// Textbook marks the paper's notation, which has a grammar of its own.
	Textbook bool
	// Wildcards marks the patterns of shells, which are read and never written.
	Wildcards bool
	// Boolean allows & and ~( ).
	Boolean bool
	// Lookaround allows (?= (?! (?<= and (?<!.
	Lookaround bool
	// FixedLookbehind says that a lookbehind must match texts of one length.
	FixedLookbehind bool
	// BoundedLookbehind says that it must have a greatest length, and no group that
	// is repeated and has a choice.
	BoundedLookbehind bool
	// InlineFlags allows (?s:…) and (?i:…).
	InlineFlags bool
	// Delimited says that a pattern may be written as /…/flags.
	Delimited bool
	// CodeUnits says that a pattern matches UTF-16 code units, unless it is
	// written as /…/u.
	CodeUnits bool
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

	grammar
	// unicodeGrammar replaces grammar under the flag unicodeForm.
	unicodeGrammar *grammar
	modes          modes       // in force at the start of a pattern
	named          symbols.Set // see Over
}

// A grammar is the part of a Dialect that only the parser needs. In each list of
// rules the first that applies wins.
type grammar struct {
	// read parses a pattern, if the dialect does not descend from POSIX's.
	read func(*scanner) *Node

	quirks     quirks
	vocabulary func(modes) *vocabulary

	// An escape is tried as an anchor or a class of the vocabulary, then by
	// atomEscapes unless it is in a class, then by symbolEscapes. Failing all that,
	// it stands for the symbol after the \ if that is quotable.
	atomEscapes   []rule
	symbolEscapes []symbolRule
	quotable      func(rune) bool
	// property gives the set of \p{name}, or of \P{name} if negated.
	property func(name string, negated bool, m modes) (symbols.Set, bool)
	// posixClass gives the set of [:name:].
	posixClass func(name string, m modes) symbols.Set

	// ownWord gives the word symbols that replace the caller's default ones, if set.
	ownWord func() symbols.Set

	// groups are the kinds of group, apart from (…), lookaround and flags.
	groups []rule
	// isName reports whether a group may have that name.
	isName func(string) bool
	// settings may open a pattern, flags stand in (?…), and trailingFlags after /…/.
	settings, flags, trailingFlags []flag
	// spaces is what the verbose mode skips.
	spaces string
}

// A rule reads a construct that begins with opener. read is called just past the
// opener, and start is the place of the ( or \ before it.
type rule struct {
	opener string
	read   func(p *parser, start int) *Node
}

// WordSymbols returns what the anchors OfWords test, given the caller's word
// symbols. Where those are the default, term.ASCIIWord, a dialect may have its own.
func (d *Dialect) WordSymbols(given symbols.Set) symbols.Set {
	if d.ownWord != nil && given.Equal(term.ASCIIWord) {
		return d.ownWord()
	}
	return given
}

// WithGivenWordSymbols returns d without word symbols of its own.
func (d *Dialect) WithGivenWordSymbols() *Dialect {
	if d.ownWord == nil {
		return d
	}
	changed := *d
	changed.ownWord = nil
	return &changed
}

// Over returns d for patterns over a given alphabet. In textbook notation, a symbol
// of that stays a symbol where it could spell an operator. An alphabet that is
// given by what it leaves out names none.
func (d *Dialect) Over(alphabet symbols.Set) *Dialect {
	if !d.Textbook || 2*alphabet.Len() > symbols.All().Len() {
		return d
	}
	changed := *d
	changed.named = alphabet
	return &changed
}

// HasAtomicGroups reports whether d reads (?>…) and possessive repeats.
func (d *Dialect) HasAtomicGroups() bool { return d.quirks&possessiveRepeats != 0 }

// NamedClasses returns the ways to write a set without listing it, best first.
func (d *Dialect) NamedClasses() []ClassName { return d.vocabulary(d.modes).classes }

// NamedAnchors returns the ways to write an anchor, best first.
func (d *Dialect) NamedAnchors() []AnchorName { return d.vocabulary(d.modes).anchors }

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

// Dialects lists every dialect, the default first.
var Dialects = []*Dialect{Ext, RE2, Math, POSIX, PCRE, JS, Python, Java, Glob, Fnmatch}

// Names lists the name of every dialect.
func Names() []string {
	names := make([]string, len(Dialects))
	for i, d := range Dialects {
		names[i] = d.Name
	}
	return names
}

// WrittenNames lists the name of every dialect in which a pattern can be written.
func WrittenNames() []string {
	var names []string
	for _, d := range Dialects {
		if !d.Wildcards {
			names = append(names, d.Name)
		}
	}
	return names
}

// Written returns the dialect in which to answer a question that was asked in d.
// Wildcards cannot say every regular language, so for them it is RE2.
func (d *Dialect) Written() *Dialect {
	if d.Wildcards {
		return RE2
	}
	return d
}

// NamedForWriting is Named, but refuses a dialect that is only read.
func NamedForWriting(name string) (*Dialect, error) {
	d, err := Named(name)
	if err == nil && d.Wildcards {
		return nil, fmt.Errorf("%s patterns are only read, as they cannot say every regular language: write one of %s", d.Name, strings.Join(WrittenNames(), ", "))
	}
	return d, err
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

// What most dialects treat as special, outside a class and inside one.
const (
	operators        = `\.+*?()|[{^$`
	bracketOperators = `\[]^-`
)
