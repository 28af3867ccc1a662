package markup

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Line is one of a file, with its number from 1.
type Line struct {
	Number int
	Text   string
}

// IsWord reports whether text has only letters, digits and _.
func IsWord(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' })
}

// HasWord reports two letters in a row.
func HasWord(text string) bool {
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return !unicode.IsLetter(r) }) {
		if utf8.RuneCountInString(word) > 1 {
			return true
		}
	}
	return false
}

// IsNumber reports whether text has only digits.
func IsNumber(text string) bool { return strings.Trim(text, "0123456789") == "" }

// Unquoted takes the double quotes and Go's escapes off a name that has them.
func Unquoted(name string) string {
	if strings.HasPrefix(name, `"`) {
		if text, err := strconv.Unquote(name); err == nil && utf8.ValidString(text) {
			return text
		}
	}
	return name
}

// IsCapital reports whether a name starts with one of A to Z.
func IsCapital(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return 'A' <= first && first <= 'Z'
}

// Counted returns a number and its noun, in the plural if need be.
func Counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// StringLength returns that of the "string" or <HTML string> that starts text, or that of
// text if it is never closed.
func StringLength(text string) int {
	isHTML, open := text[0] == '<', 1
	for i := 1; i < len(text); i++ {
		switch c := text[i]; {
		case !isHTML && c == '\\':
			i++
		case isHTML && c == '<':
			open++
		case isHTML && c == '>' || !isHTML && c == '"':
			open--
			if open == 0 {
				return i + 1
			}
		}
	}
	return len(text)
}
