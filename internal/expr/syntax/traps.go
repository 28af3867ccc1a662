package syntax

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rxalg/rxalg/internal/expr/term"
)

// Traps returns the Notes of tree, and one more if the pattern seems to be written in
// another syntax. A note on the whole pattern has no place: its End is 0.
func (tree *Tree) Traps() []Note {
	d, notes := tree.Dialect, slices.Clip(tree.Notes)
	if d.read == nil && !d.Delimited {
		if other := delimitedIn(tree.Pattern); other != nil {
			return append(notes, Note{Text: "in " + d.Name + " the slashes and what follows them are text; for /…/flags use --syntax " + other.Name})
		}
	}
	if d.Name == Ext.Name {
		if text := textbookAdvice(tree.Pattern); text != "" {
			return append(notes, Note{Text: text})
		}
	}
	return notes
}

// delimitedIn returns a dialect that reads pattern as /…/flags, or nil. A path such
// as /api/ has neither flags nor operators, and does not count.
func delimitedIn(pattern string) *Dialect {
	if !strings.HasPrefix(pattern, "/") || len(pattern) > maxSuggested {
		return nil
	}
	for _, d := range []*Dialect{JS, PCRE} {
		tree, err := Parse(nil, pattern, d, term.ASCIIWord)
		if err == nil && tree.Delimited && len(tree.Notes) == 0 && (tree.Flags != "" || strings.ContainsAny(pattern, operators)) {
			return d
		}
	}
	return nil
}

// textbookAdvice returns the note on a pattern of ext that looks like a textbook's, or "".
func textbookAdvice(pattern string) string {
	const useMath = "for textbook notation, where + is union, use --syntax math"
	plain := !strings.ContainsFunc(pattern, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("()+*|&~ ∅¬×∪∩", r)
	})
	switch {
	case plain && hasUnionAsU(pattern):
		return "here U and spaces are plain symbols; " + useMath + ", and write ∪ or + for U"
	case plain && slices.ContainsFunc(words(pattern), func(word string) bool { return word == "eps" || word == "epsilon" }):
		return "here eps is plain letters; write () for the empty word, or, " + useMath + " and write ε"
	case plain && (hasTextbookSigns(pattern) || hasOnlyInfixPlus(pattern)):
		return `here + means "one or more" and ε and ∅ are plain symbols; ` + useMath
	case isTypesetMath(pattern):
		return "here ^ is an anchor, and superscripts, sets and LaTeX are not read as such; " + useMath
	}
	return ""
}

func words(pattern string) []string {
	return strings.FieldsFunc(pattern, func(r rune) bool { return !unicode.IsLetter(r) })
}

// hasUnionAsU reports whether U is the only capital, and stands between two operands
// in a pattern that has a space, a group or a star.
func hasUnionAsU(pattern string) bool {
	before, after, found := strings.Cut(pattern, "U")
	before, after = strings.TrimSpace(before), strings.TrimSpace(after)
	if !found || before == "" || after == "" || strings.ContainsAny(before[len(before)-1:], "(|&") || strings.ContainsAny(after[:1], ")|&*+") {
		return false
	}
	isApart := strings.Contains(pattern, " U ") || !strings.Contains(pattern, " ") && strings.ContainsAny(pattern, "(*")
	return isApart && !strings.ContainsFunc(pattern, func(r rune) bool { return r != 'U' && 'A' <= r && r <= 'Z' })
}

func hasTextbookSigns(pattern string) bool {
	return strings.ContainsAny(pattern, "∅∪∩¬") || slices.ContainsFunc(words(pattern), func(word string) bool {
		return utf8.RuneCountInString(word) == 1 && strings.ContainsAny(word, "εϵλɛ𝜀𝜖Σ")
	})
}

// hasOnlyInfixPlus reports whether there is a +, and each stands before an operand.
func hasOnlyInfixPlus(pattern string) bool {
	operands := strings.Split(strings.ReplaceAll(pattern, " ", ""), "+")
	for _, after := range operands[1:] {
		if after == "" || strings.ContainsAny(after[:1], ")|&*") {
			return false
		}
	}
	return len(operands) > 1
}

// isTypesetMath reports whether math reads pattern without a note, and finds in it a
// command, a power, a starred set, or a sign that only textbooks use.
func isTypesetMath(pattern string) bool {
	mayBe := func(r rune) bool { return r == '^' || r == '\\' || r == '{' || r > unicode.MaxASCII }
	if len(pattern) > maxSuggested || strings.ContainsAny(pattern, ".?[") || !strings.ContainsFunc(pattern, mayBe) {
		return false
	}
	if hasNamedClass(pattern) { // it would earn a note, and is too common to parse twice
		return false
	}
	tree, err := Parse(nil, pattern, Math, term.ASCIIWord)
	return err == nil && len(tree.Notes) == 0 && tree.typeset
}

// hasNamedClass reports whether pattern has \d, \s or \w, and not as the start of a command.
func hasNamedClass(pattern string) bool {
	for _, rest := range strings.Split(pattern, `\`)[1:] {
		if rest != "" && strings.ContainsAny(rest[:1], "dsw") && (len(rest) == 1 || !unicode.IsLetter(rune(rest[1]))) {
			return true
		}
	}
	return false
}
