package printer

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// Class returns the shortest atom that it finds for set, in a pattern of dialect
// d over alphabet. Outside textbook notation the atom is exactly the set under
// any alphabet, so that other engines read it the same; but see posixClass.
func Class(set, alphabet symbols.Set, d *syntax.Dialect) string {
	return speller{Dialect: d.Written(), alphabet: alphabet}.class(set)
}

// A speller writes sets of symbols.
type speller struct {
	*syntax.Dialect
	alphabet symbols.Set
	// dotAll says that (?s) is in force.
	dotAll bool
	// byCodeUnit says that the pattern will match UTF-16 code units, so that a
	// class without astral symbols must have no surrogates either.
	byCodeUnit bool
}

func (s speller) findClass(set symbols.Set) string {
	if s.Engine == syntax.POSIXEngine {
		if text := s.posixClass(set); text != "" {
			return text
		}
	}
	if set.Len() == 1 {
		return s.loneSymbol(set.Min())
	}
	if s.Textbook {
		return s.textbookClass(set)
	}
	rest := set.Complement()
	if s.dotAll && rest.IsEmpty() {
		return "."
	}
	for _, named := range s.NamedClasses() {
		if named.Set.Equal(set) && (named.Text != "." || !s.dotAll) {
			return named.Text
		}
	}
	switch {
	case set.IsEmpty():
		return `[^\s\S]`
	case rest.IsEmpty():
		return `[\s\S]`
	case s.BracketSpecial == "" && set.Contains(0):
		return s.bracket(rest, true) // a NUL that cannot be escaped would end a C string
	case s.BracketSpecial == "", s.byCodeUnit && !hasAstral(set):
		return s.bracket(set, false)
	case s.byCodeUnit:
		return s.bracket(rest, true)
	}
	return s.eitherBracket(set, rest)
}

// eitherBracket lists set or negates rest, whichever is less effort. Each range takes
// a symbol at least, so a long list need not be written to be ruled out.
func (s speller) eitherBracket(set, rest symbols.Set) string {
	in, out := s.namesFor(set), s.namesFor(rest)
	if in.rangesLeft > manyRanges && out.rangesLeft < in.rangesLeft {
		if negated := s.bracketOf(out, true); effort(negated) < in.rangesLeft {
			return negated
		}
	}
	listed := s.bracketOf(in, false)
	if listed[0] != '[' || effort(listed) <= out.rangesLeft {
		return listed
	}
	if negated := s.bracketOf(out, true); effort(negated) < effort(listed) {
		return negated
	}
	return listed
}

func (s speller) loneSymbol(r rune) string {
	if r == 0 && s.BracketSpecial == "" {
		return s.bracket(symbols.Between(1, unicode.MaxRune), true)
	}
	return s.quoted(r, s.Special)
}

// A textbook's alphabet is the symbols that occur, so Σ and [^…] would lose
// some on the way back in. They stand only for sets too large to list.
func (s speller) textbookClass(set symbols.Set) string {
	const mostListed = 256
	switch {
	case set.IsEmpty():
		return "∅"
	case set.Len() <= mostListed:
		return s.bracket(set, false)
	case set.Equal(s.alphabet):
		return "Σ"
	}
	return shorter(s.bracket(set, false), s.bracket(s.alphabet.Minus(set), true))
}

// manyRanges is where listing gets slow, so that a name is tried only if it
// leaves fewer ranges.
const manyRanges = 32

// A namedPart is a set, and the named classes that stand for some of it.
type namedPart struct {
	set, covered symbols.Set
	names        string
	rangesLeft   int
}

// namesFor takes each named class that makes the list of set shorter, largest first.
func (s speller) namesFor(set symbols.Set) namedPart {
	part := namedPart{set: set, rangesLeft: rangesLeft(set, symbols.Set{})}
	listed := -1 // the width of the list, if known
	for _, named := range s.namesWithin(set) {
		if named.Set.SubsetOf(part.covered) {
			continue
		}
		wider := part.covered.Union(named.Set)
		left, rest := rangesLeft(set, wider), -1
		if left > manyRanges && left >= part.rangesLeft {
			continue
		}
		if part.rangesLeft-left <= max(manyRanges, effort(named.Text)) {
			if listed < 0 {
				listed = width(s.members(set, part.covered))
			}
			rest = width(s.members(set, wider))
			if effort(named.Text)+rest >= listed {
				continue
			}
		}
		part, listed = namedPart{set, wider, part.names + named.Text, left}, rest
	}
	return part
}

// bracket writes the class that lists set, or its negation.
func (s speller) bracket(set symbols.Set, negated bool) string {
	return s.bracketOf(s.namesFor(set), negated)
}

func (s speller) bracketOf(part namedPart, negated bool) string {
	names, listed := part.names, s.members(part.set, part.covered)
	if s.Engine == syntax.JavaEngine && strings.HasSuffix(names, `\v`) && strings.HasPrefix(listed, "-") {
		listed = `\` + listed // before a hyphen, \v is the vertical tab alone
	}
	switch {
	case listed == "" && isProperty(names) && negated:
		return opposite(names)
	case listed == "" && isProperty(names):
		return names
	case negated:
		return "[^" + names + listed + "]"
	case names == "" && listed == "^-" && s.BracketSpecial == "":
		return "[-^]"
	case names == "" && strings.HasPrefix(listed, "^"):
		return `[\` + listed + "]"
	}
	return "[" + names + listed + "]"
}

// rangesLeft counts the ranges of set that are not wholly covered.
func rangesLeft(set, covered symbols.Set) (count int) {
	needed := slices.Collect(set.Minus(covered).Ranges())
	for r := range set.Ranges() {
		if len(needed) > 0 && needed[0].Lo <= r.Hi {
			count++
		}
		for len(needed) > 0 && needed[0].Lo <= r.Hi {
			needed = needed[1:]
		}
	}
	return count
}

func (s speller) quoted(r rune, special string) string {
	switch {
	case s.Textbook, !unicode.IsPrint(r), unicode.IsMark(r):
		return s.Escape(r)
	case strings.ContainsRune(special, r):
		return `\` + string(r)
	}
	return string(r)
}

const firstAstral = 0x10000

func hasAstral(set symbols.Set) bool {
	for r := range set.Ranges() {
		if r.Hi >= firstAstral {
			return true
		}
	}
	return false
}

func width(text string) int { return utf8.RuneCountInString(text) }

// effort is the width of a class, and more if it is a puzzle such as [^\D45].
func effort(class string) int {
	const puzzle, idiom = 3, len(`[^\W_]`)
	for _, negative := range []string{`\D`, `\W`, `\S`} {
		if strings.Contains(strings.ReplaceAll(class, `\\`, ""), negative) {
			return width(class) + puzzle + max(width(class)-idiom, 0)
		}
	}
	return width(class)
}

// shorter prefers a on a tie.
func shorter(a, b string) string {
	if width(b) < width(a) {
		return b
	}
	return a
}

// Width returns the width of the atom for set. If folded, that is under (?i),
// for a set that has an atom there.
func Width(set, alphabet symbols.Set, d *syntax.Dialect, folded bool) int {
	s := speller{Dialect: d.Written(), alphabet: alphabet}
	if folded && d.InlineFlags && !oneCase(set).Equal(set) {
		if text := s.folded(set); text != "" {
			return width(text)
		}
	}
	return width(s.class(set))
}
