package props

import (
	"strings"
	"unicode"
)

// A sign is what stands between two expressions of a conjecture.
type sign struct {
	spellings string // with spaces between
	role
	relation
	mirrored bool // the relation is of the right side to the left
}

type role int

const (
	compares role = iota
	and
	implies
	iff
)

func signs() []sign {
	within, notWithin := relation{inclusion: true}, relation{inclusion: true, denied: true}
	return []sign{
		{spellings: ", ∧", role: and},
		{spellings: "⇒ → => ->", role: implies},
		{spellings: "⇔ ↔ <=> <->", role: iff},
		{spellings: "= == ≡"},
		{spellings: "≠ !=", relation: relation{denied: true}},
		{spellings: "⊆ ≤ <=", relation: within},
		{spellings: "⊇ ≥ >=", relation: within, mirrored: true},
		{spellings: "⊈ !<=", relation: notWithin},
		{spellings: "⊉ !>=", relation: notWithin, mirrored: true},
	}
}

// longestSign returns the sign that text starts with, and its size, which is 0 for none.
func longestSign(among []sign, text string) (found sign, size int) {
	for _, s := range among {
		for spelling := range strings.FieldsSeq(s.spellings) {
			if len(spelling) > size && strings.HasPrefix(text, spelling) {
				found, size = s, len(spelling)
			}
		}
	}
	return found, size
}

// splitAtSigns returns the signs that are not quoted or in brackets, and the parts around them.
func splitAtSigns(text string) (parts []source, between []sign) {
	all, start, bracketed := signs(), 0, false
	for at := 0; at < len(text); at++ {
		switch text[at] {
		case '\\':
			at++
		case '[', ']':
			bracketed = text[at] == '['
		default:
			if s, size := longestSign(all, text[at:]); size > 0 && !bracketed {
				parts, between = append(parts, source{text, start, at}), append(between, s)
				start, at = at+size, at+size-1
			}
		}
	}
	return append(parts, source{text, start, len(text)}), between
}

// fixFor guesses what was meant by a symbol that is no variable and not in the alphabet.
func fixFor(symbol rune) string {
	switch {
	case strings.ContainsRune("⊂⊃⊊⊋<>", symbol):
		return "Write ⊆ or <= for inclusion, and ⊇ or >= for its converse."
	case strings.ContainsRune("{^²?", symbol):
		return "Spell counts out: rr for two of r, and r+ε for one or none."
	case symbol == '.':
		return "Write rs or r·s for concatenation, and Σ for any symbol."
	case unicode.IsNumber(symbol):
		return "A variable is one letter. Write ∅ for no word and ε for the empty word, or add the symbol to Space.Alphabet."
	}
	return "Add it to Space.Alphabet."
}
