package smtlib

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/rxalg/rxalg/internal/base/meter"
)

// An Error is a fault at a place in a script. It wraps errors.ErrUnsupported for
// a construct outside the fragment, and a *limit.Error for a limit.
type Error struct {
	Line, Column int // from 1; the column counts symbols
	Message      string

	offset int
	cause  error
}

func (e *Error) Error() string {
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Message)
}

// Unwrap returns the cause, which is nil if the script is malformed.
func (e *Error) Unwrap() error { return e.cause }

// reject stops the script as malformed.
func reject(offset int, format string, args ...any) {
	meter.Fail(&Error{offset: offset, Message: fmt.Sprintf(format, args...)})
}

// refuse stops the script at a construct outside the fragment.
func refuse(offset int, format string, args ...any) {
	meter.Fail(&Error{offset: offset, Message: "unsupported: " + fmt.Sprintf(format, args...), cause: errors.ErrUnsupported})
}

// exceed stops the script at a limit.
func exceed(offset int, reached error) {
	meter.Fail(&Error{offset: offset, Message: reached.Error(), cause: reached})
}

// locate gives err its line and column: those of offset, if it has no place.
func locate(text string, offset int, err error) *Error {
	e, placed := errors.AsType[*Error](err)
	if !placed {
		e = &Error{offset: offset, Message: err.Error(), cause: err}
	}
	before := text[:e.offset]
	e.Line = 1 + countLines(before)
	e.Column = 1 + utf8.RuneCountInString(before[strings.LastIndexAny(before, "\r\n")+1:])
	return e
}

func countLines(text string) int {
	return strings.Count(text, "\n") + strings.Count(text, "\r") - strings.Count(text, "\r\n")
}

// shown returns a name as a message shows it: short, and safe for a terminal.
func shown(name string) string {
	const longest = 60
	if len(name) > longest || !isSimpleSymbol(strings.TrimLeft(name, ":#0123456789")) {
		return fmt.Sprintf("%.*q", longest, name)
	}
	return name
}
