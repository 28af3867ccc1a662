package query

import (
	"context"
	"errors"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// An ErrorKind is the "kind" of an error in JSON.
type ErrorKind string

// The kinds of error.
const (
	SyntaxError      ErrorKind = "syntax"
	UnsupportedError ErrorKind = "unsupported"
	LimitError       ErrorKind = "limit"
	InputError       ErrorKind = "input"
)

// An Error is a failure as its asker is told it.
type Error struct {
	Kind    ErrorKind `json:"kind"`
	Message string    `json:"message"`
	// Operand and Span place a fault in a pattern: "a" or "b", and byte offsets.
	Operand string  `json:"operand,omitempty"`
	Span    *[2]int `json:"span,omitempty"`

	cause error
}

func (e *Error) Error() string { return e.Message }

// Unwrap returns the error that was explained.
func (e *Error) Unwrap() error { return e.cause }

// An operandError says which operand a failure is about.
type operandError struct {
	field string // "a" or "b"
	name  string // for a person; empty if there is no doubt
	err   error
}

func (e *operandError) Error() string {
	if e.name == "" {
		return e.err.Error()
	}
	return e.name + ": " + e.err.Error()
}

func (e *operandError) Unwrap() error { return e.err }

// unsupportedAt returns the library's refusal of a pattern as Explain knows it, with its place.
func unsupportedAt(fault *algebra.ParseError) error {
	return &syntax.Error{Pattern: fault.Pattern, Start: fault.Start, End: fault.End, Cause: fault.Cause, Fix: fault.Fix, Unsupported: true}
}

// Explain classifies err, and adds the flag that moves a limit.
func Explain(err error) *Error {
	if explained, ok := err.(*Error); ok { //nolint:errorlint // a wrapped one has more to say
		return explained
	}
	e := &Error{Kind: InputError, Message: err.Error(), cause: err}
	if errors.Is(err, errors.ErrUnsupported) {
		e.Kind = UnsupportedError
	}
	if fault, ok := errors.AsType[*syntax.Error](err); ok {
		e.Kind, e.Span = SyntaxError, &[2]int{fault.Start, fault.End}
		if fault.Unsupported {
			e.Kind = UnsupportedError
		}
	}
	if about, ok := errors.AsType[*operandError](err); ok {
		e.Operand = about.field
	}
	if reached, ok := errors.AsType[*limit.Error](err); ok {
		e.Kind = LimitError
		e.Message += advice(reached)
	}
	return e
}

func advice(err *limit.Error) string {
	switch {
	case err.Kind == limit.OnStates:
		return "; raise it with --max-states"
	case err.Kind == limit.OnMemory:
		return "; raise it with --max-memory"
	case err.Kind == limit.OnLength:
		return "; raise it with --max-length, or keep the language as an automaton, which minimize writes"
	case errors.Is(err, context.DeadlineExceeded):
		return "; allow more with --timeout"
	}
	return ""
}
