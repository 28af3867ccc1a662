package syntax

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// An Error is a fault at a place in a pattern.
type Error struct {
	Pattern     string
	Start, End  int // byte offsets
	Cause, Fix  string
	Unsupported bool  // well formed, but it cannot be done exactly
	Limit       error // a *limit.Error, if the fault is only that
	// ReadsIn names the dialects that read the pattern, once Suggest has looked.
	ReadsIn []string
}

func (e *Error) Error() string {
	column := utf8.RuneCountInString(e.Pattern[:e.Start]) + 1
	message := fmt.Sprintf("%s at column %d\n%s", Visible(e.Cause), column, Underline(e.Pattern, e.Start, e.End))
	if e.Fix != "" {
		message += "\n" + Visible(e.Fix)
	}
	if len(e.ReadsIn) > 0 {
		message += "\nThe pattern reads with --syntax " + inWords(e.ReadsIn, "or") + "."
	}
	return message
}

// inWords joins items as in "a, b and c".
func inWords(items []string, conjunction string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
}

// Unwrap returns the limit that was passed, if any.
func (e *Error) Unwrap() error { return e.Limit }

// shownAround is how many bytes Underline shows of each of its three parts.
const shownAround = 48

// Underline returns two indented lines: the pattern, cut short if it is long,
// and marks under the bytes from start to end.
func Underline(pattern string, start, end int) string {
	before, marked, after := pattern[:start], pattern[start:end], pattern[end:]
	if len(before) > shownAround {
		before = "…" + before[runeStart(before, len(before)-shownAround):]
	}
	if len(marked) > shownAround {
		marked, after = marked[:runeStart(marked, shownAround)], "…"
	} else if len(after) > shownAround {
		after = after[:runeStart(after, shownAround)] + "…"
	}
	before, marked = Visible(before), Visible(marked)
	return "  " + before + marked + Visible(after) + "\n  " +
		strings.Repeat(" ", Columns(before)) + strings.Repeat("^", max(Columns(marked), 1))
}

func runeStart(s string, i int) int {
	for back := 0; back < utf8.UTFMax-1 && i > 0 && !utf8.RuneStart(s[i]); back++ {
		i--
	}
	return i
}

// Visible escapes what a terminal would not show, or would act on.
func Visible(s string) string {
	var b strings.Builder
	for i := 0; i < len(s); {
		r, size := utf8.DecodeRuneInString(s[i:])
		switch {
		case r == utf8.RuneError && size == 1:
			fmt.Fprintf(&b, `\x%02X`, s[i])
		case unicode.IsPrint(r):
			b.WriteRune(r)
		default:
			b.WriteString(escapeWithBraces(r))
		}
		i += size
	}
	return b.String()
}

// Columns estimates the width of printable text on a terminal.
func Columns(s string) int {
	n := 0
	for _, r := range s {
		switch {
		case r < 0x300:
			n++
		case unicode.In(r, unicode.Mn, unicode.Me):
		case isWide(r):
			n += 2
		default:
			n++
		}
	}
	return n
}

// isWide covers the main East Asian and emoji blocks. Width tables would weigh
// on every program that imports algebra, for a caret at most a column off.
func isWide(r rune) bool {
	return r >= 0x1100 && r <= 0x115F || r >= 0x2E80 && r <= 0xA4CF || r >= 0xAC00 && r <= 0xD7A3 ||
		r >= 0xF900 && r <= 0xFAFF || r >= 0xFF00 && r <= 0xFF60 || r >= 0x1F300 && r <= 0x1FAFF ||
		r >= 0x20000 && r <= 0x3FFFD
}
