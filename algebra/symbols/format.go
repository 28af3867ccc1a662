package symbols

import (
	"fmt"
	"strings"
	"unicode"
)

// String returns the set as a bracketed list of ranges, such as [0-9a-f], which
// Go's regexp reads unless the set is empty.
func (s Set) String() string {
	var b strings.Builder
	write := func(r rune) {
		switch {
		case strings.ContainsRune(`\[]^-`, r):
			b.WriteString(`\` + string(r))
		case unicode.IsPrint(r):
			b.WriteRune(r)
		default:
			fmt.Fprintf(&b, `\x{%X}`, r)
		}
	}
	b.WriteByte('[')
	for r := range s.Ranges() {
		write(r.Lo)
		if r.Hi > r.Lo+1 {
			b.WriteByte('-')
		}
		if r.Hi > r.Lo {
			write(r.Hi)
		}
	}
	b.WriteByte(']')
	return b.String()
}
