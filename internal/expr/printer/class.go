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
	listed := s.bracket(set, false)
	if listed[0] != '[' {
		return listed
	}
	if negated := s.bracket(rest, true); effort(negated) < effort(listed) {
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

// bracket writes the class that lists set, or its negation. It takes each named
// class that makes the list shorter, largest first.
func (s speller) bracket(set symbols.Set, negated bool) string {
	var names string
	var covered symbols.Set
	listed := s.members(set, covered)
	for _, named := range s.namesWithin(set) {
		if named.Set.SubsetOf(covered) {
			continue
		}
		wider := covered.Union(named.Set)
		if left := rangesLeft(set, wider); left > manyRanges && left >= rangesLeft(set, covered) {
			continue
		}
		if rest := s.members(set, wider); effort(named.Text)+width(rest) < width(listed) {
			names, covered, listed = names+named.Text, wider, rest
		}
	}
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
