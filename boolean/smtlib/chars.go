package smtlib

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
)

// SMT-LIB's characters are the code points up to lastChar, surrogates included.
// A symbol is never a surrogate, so private-use symbols beyond lastChar stand in
// for those. Every string value in this package is spelled in symbols.
const (
	lastChar       = 0x2FFFF
	firstSurrogate = 0xD800
	lastSurrogate  = 0xDFFF
	standInShift   = 0xF0000 - firstSurrogate
)

func symbolOf(char rune) rune {
	if firstSurrogate <= char && char <= lastSurrogate {
		return char + standInShift
	}
	return char
}

func charOf(symbol rune) rune {
	if symbol > lastChar {
		return symbol - standInShift
	}
	return symbol
}

// charsBetween returns the symbols for the characters from lo to hi.
func charsBetween(lo, hi rune) symbols.Set {
	return symbols.FromRanges(
		symbols.Range{Lo: lo, Hi: hi},
		symbols.Range{Lo: max(lo, firstSurrogate) + standInShift, Hi: min(hi, lastSurrogate) + standInShift})
}

// unquote returns the value of a string literal.
func unquote(e *sexp) string {
	if !strings.ContainsFunc(e.text, func(r rune) bool { return r == '"' || r == '\\' || r >= utf8.RuneSelf }) {
		return e.text
	}
	var value strings.Builder
	for i := 0; i < len(e.text); {
		char, size := utf8.DecodeRuneInString(e.text[i:])
		switch {
		case char == utf8.RuneError && size == 1:
			reject(e.start+1+i, `the byte 0x%X is not UTF-8; write the character as \u{...}, or name the encoding, as in --encoding windows-1252`, e.text[i])
		case char > lastChar:
			reject(e.start+1+i, "%U is beyond the last character of SMT-LIB, %U", char, lastChar)
		case char == '"':
			size = len(`""`)
		case char == '\\':
			char, size = unescape(e.text[i:])
		}
		value.WriteRune(symbolOf(char))
		i += size
	}
	return value.String()
}

// unescape reads \ud₃d₂d₁d₀, or \u{…} with one to five digits, from the start of
// text. Any other backslash is itself.
func unescape(text string) (char rune, size int) {
	var digits string
	if strings.HasPrefix(text, `\u{`) {
		if end := strings.IndexByte(text[:min(len(text), len(`\u{2FFFF}`))], '}'); end >= 0 {
			digits, size = text[len(`\u{`):end], end+1
		}
	} else if strings.HasPrefix(text, `\u`) && len(text) >= len(`\uFFFF`) {
		size = len(`\uFFFF`)
		digits = text[len(`\u`):size]
	}
	if char, ok := hexChar(digits); ok {
		return char, size
	}
	return '\\', 1
}

func hexChar(digits string) (char rune, ok bool) {
	code, err := strconv.ParseUint(digits, 16, 32)
	return rune(code), err == nil && code <= lastChar
}

// isPrintable reports whether a literal may have the symbol as it is.
func isPrintable(symbol rune) bool { return ' ' <= symbol && symbol <= '~' }

// quote returns the string literal for a value.
func quote(value string) string {
	literal := []byte{'"'}
	for _, symbol := range value {
		switch {
		case symbol == '"':
			literal = append(literal, `""`...)
		case !isPrintable(symbol) || symbol == '\\':
			literal = fmt.Appendf(literal, `\u{%x}`, charOf(symbol))
		default:
			literal = append(literal, byte(symbol))
		}
	}
	return string(append(literal, '"'))
}
