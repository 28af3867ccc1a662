// Package limit names the bounds on rxalg's work, and the error for passing one.
//
// A function that can blow up takes a context and a Budget. When it runs out of
// either it returns an *Error, which leaves the question open: it is never a no.
package limit

import (
	"context"
	"errors"
	"fmt"
)

// Fixed limits.
const (
	// Nesting is how deep groups may nest in a pattern, as in Go's regexp.
	Nesting = 1000
	// Depth is how deep an expression built by a program or read from SMT-LIB
	// may nest. It keeps recursion well inside Go's stack.
	Depth = 100_000
	// Count is the largest bound of a counted repetition: beyond what any
	// engine in common use accepts.
	Count = 100_000
	// FileSize is the largest input file or batch line, in bytes.
	FileSize = 256 << 20
)

// The values that a zero field of a Budget stands for.
const (
	// DefaultStates keeps a hopeless construction to a few seconds.
	DefaultStates = 5_000_000
	// DefaultMemory, in bytes, leaves a laptop usable.
	DefaultMemory = 2 << 30
	// DefaultLength, in symbols, is more than anyone reads or any engine compiles.
	DefaultLength = 1_000_000
)

// A Budget bounds one call. A field that is zero or less takes its default, so
// Budget{} is the usual choice. Time is bounded by the call's context.
type Budget struct {
	States int   // automaton states, or pairs of them in a search
	Memory int64 // bytes allocated for the call's tables
	Length int   // symbols in an expression written out
}

// WithDefaults returns b with each unset field at its default.
func (b Budget) WithDefaults() Budget {
	if b.States <= 0 {
		b.States = DefaultStates
	}
	if b.Memory <= 0 {
		b.Memory = DefaultMemory
	}
	if b.Length <= 0 {
		b.Length = DefaultLength
	}
	return b
}

// A Kind says which limit was reached. Later releases may add kinds.
type Kind string

// The kinds of limit.
const (
	OnStates   Kind = "states"
	OnMemory   Kind = "memory"
	OnLength   Kind = "length"
	OnTime     Kind = "time" // the context ended, by deadline or cancellation
	OnNesting  Kind = "nesting"
	OnCount    Kind = "count"
	OnFileSize Kind = "file size"
)

// An Error reports that a limit was reached before there was an answer.
type Error struct {
	Kind  Kind
	Limit int64 // the bound in force; 0 for OnTime
	Cause error // the context's error, for OnTime
}

func (e *Error) Error() string {
	switch e.Kind {
	case OnStates:
		return fmt.Sprintf("no answer within the limit of %d states", e.Limit)
	case OnMemory:
		return "no answer within the memory limit of " + byteSize(e.Limit)
	case OnLength:
		return fmt.Sprintf("the expression is longer than the length limit of %d symbols", e.Limit)
	case OnTime:
		if errors.Is(e.Cause, context.DeadlineExceeded) {
			return "no answer within the time limit"
		}
		return "stopped before there was an answer"
	case OnNesting:
		return fmt.Sprintf("nested deeper than the nesting limit of %d", e.Limit)
	case OnCount:
		return fmt.Sprintf("the repeat count is above the limit of %d", e.Limit)
	case OnFileSize:
		return "the input is larger than the size limit of " + byteSize(e.Limit)
	}
	return fmt.Sprintf("past the %s limit of %d", e.Kind, e.Limit)
}

// Unwrap returns the context's error, so that errors.Is finds context.Canceled
// and context.DeadlineExceeded.
func (e *Error) Unwrap() error { return e.Cause }

func byteSize(n int64) string {
	unit := "B"
	for _, larger := range []string{"KiB", "MiB", "GiB"} {
		if n == 0 || n%1024 != 0 {
			break
		}
		n, unit = n/1024, larger
	}
	return fmt.Sprintf("%d%s", n, unit)
}
