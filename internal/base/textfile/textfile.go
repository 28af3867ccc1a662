// Package textfile turns the bytes that editors and shells save into clean text.
//
// UTF-8, UTF-16 and UTF-32 are told apart by content. A legacy code page cannot
// be, so it is used only when it is named. Bytes that do not fit the encoding are
// an error and never U+FFFD, which would be a different symbol.
package textfile

import (
	"bytes"
	"cmp"
	"fmt"
	"strings"
	"unicode/utf8"
)

const (
	byteOrderMark = "\uFEFF"
	dosEndOfFile  = "\x1A"
)

// Decode returns data as UTF-8, with no byte-order mark and with \n for every
// line ending. named is the encoding of a file that does not show its own, or ""
// for UTF-8.
func Decode(data []byte, named string) (string, error) {
	e, err := choose(func(n int) []byte { return data[:min(n, len(data))] }, named)
	if err != nil {
		return "", err
	}
	if e.codec == nil {
		e = cmp.Or(markedWide(data), e)
	}
	decoded, bad := e.decode(data)
	text := string(decoded)
	if strings.Contains(text, "\r") {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	if bad && isBinary(data, e) {
		return "", BinaryError(data)
	}
	if bad {
		return "", fmt.Errorf("line %d %w", strings.Count(text, "\n")+1, e.misfit())
	}
	if strings.HasSuffix(text, "\n"+dosEndOfFile) {
		text = strings.TrimSuffix(text, dosEndOfFile)
	}
	return strings.TrimLeft(text, byteOrderMark), nil
}

// decode returns data as UTF-8, or only the part before a fault.
func (e *charset) decode(data []byte) (text []byte, bad bool) {
	if e.codec == nil {
		if utf8.Valid(data) {
			return data, false
		}
		end := 0
		for r, size := utf8.DecodeRune(data); r != utf8.RuneError || size > 1; r, size = utf8.DecodeRune(data[end:]) {
			end += size
		}
		return data[:end], true
	}
	text, err := e.codec.NewDecoder().Bytes(data)
	replaced := bytes.IndexRune(text, utf8.RuneError)
	if replaced < 0 {
		return text, err != nil
	}
	// The decoder writes U+FFFD for a fault. A true one encodes back to what was read.
	if again, err := e.codec.NewEncoder().Bytes(text); err == nil && bytes.Equal(again, data) {
		return text, false
	}
	return text[:replaced], true
}

// misfit completes a sentence about a line that e cannot decode.
func (e *charset) misfit() error {
	if e.codec == nil {
		return fmt.Errorf("is not valid %s; save it so, or name its encoding, as in --encoding windows-1252", e.name)
	}
	return fmt.Errorf("is not valid %s; check the encoding", e.name)
}
