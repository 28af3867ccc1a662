// Package smtlib runs SMT-LIB 2.6 scripts in the regular fragment of the theory of
// strings. That is any Boolean structure over equations between regular
// expressions, and over facts about one string variable: its membership in a
// regular expression, its length against a constant, and str.prefixof,
// str.suffixof and str.contains with a fixed string.
//
// A formula stands for the language of the values that satisfy it, so that and, or
// and not are intersection, union and complement. The assertions are satisfiable
// if their language has a word, and the word is the model. Each check-sat builds on
// the work of those before it.
package smtlib

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/base/textfile"
)

// A Status is the answer to a check-sat.
type Status string

// The answers.
const (
	Sat     Status = "sat"
	Unsat   Status = "unsat"
	Unknown Status = "unknown" // a limit was reached
)

// A Check is the outcome of one check-sat.
type Check struct {
	Line   int
	Status Status
	// Variable is, for Sat, the string constant that the assertions are about, if any.
	Variable string
	// Value is a value for it, as a literal of SMT-LIB with its quotes: a Go string
	// cannot hold every character. It is empty if longer than the budget's Length.
	Value string
	// Err is the *limit.Error that left the answer Unknown.
	Err error
}

// A Transcript is what a script has printed and found.
type Transcript struct {
	Output string
	Checks []Check
	// Notes name the commands that had no answer, such as get-model after unsat.
	Notes []string
}

// Options say how a script is read, and bound the work on it.
type Options struct {
	// Encoding names a code page, such as windows-1252. Unicode needs no naming.
	Encoding string
	// Budget and Timeout bound each command. A Timeout of 0 is none.
	Budget  limit.Budget
	Timeout time.Duration
}

// Run runs a script to its end or its first fault, since to go on without a
// command would answer another question. The transcript then has what came before.
// The error is an *Error, unless the bytes are not in the encoding. A check-sat
// that reaches a limit is no fault: it is Unknown, and the script goes on.
func Run(ctx context.Context, source []byte, options Options) (Transcript, error) {
	text, err := textfile.Decode(source, options.Encoding)
	if err != nil {
		if options.Encoding != "" || slices.Contains(source, 0) {
			return Transcript{}, err
		}
		// A code page does no harm in comments, and in a string the reader rejects it.
		text, err = strings.TrimPrefix(string(source), "\uFEFF"), nil
	}
	s := newScript(ctx, text, options)
	for !s.exited && err == nil {
		err = s.step(ctx)
	}
	s.Output = string(s.output)
	if err != nil {
		return s.Transcript, locate(text, s.start, err)
	}
	return s.Transcript, nil
}

// A script is one run. Each command is read (read.go), and its terms are checked
// and become a graph in which let and define-fun are plain sharing (elaborate.go).
// A check-sat turns formulas into languages (solve.go) and looks for a word
// (session.go).
type script struct {
	Transcript
	reader
	*scope

	output  []byte
	timeout time.Duration
	// The command under way: its context, offset and line.
	ctx         context.Context
	start, line int

	printSuccess, exited bool
	// model is set from a sat until the assertions change.
	model *model
	// session is nil before the first check, and after one that it was dropped in.
	session *session
	// chargedWord is the latest value to be kept in Checks, where many may share it.
	chargedWord *word
}

func newScript(ctx context.Context, text string, options Options) *script {
	m := meter.New(ctx, options.Budget)
	return &script{reader: reader{text: text, meter: m}, scope: newScope(m), timeout: options.Timeout, line: 1}
}

// step reads and runs one command.
func (s *script) step(ctx context.Context) (err error) {
	defer meter.Catch(&err)
	if s.timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, s.timeout)
		defer cancel()
	}
	s.ctx = ctx
	s.reader.meter.SetContext(ctx)
	s.exited = !s.skipSpace()
	if s.exited {
		return nil
	}
	s.line += countLines(s.text[s.start:s.at])
	s.start = s.at
	s.execute(s.readCommand())
	return nil
}

// newMeter returns a meter for work that is dropped when the command ends.
func (s *script) newMeter() *meter.Meter {
	m := meter.New(s.ctx, s.reader.meter.Budget())
	m.Charge(int(s.reader.meter.Bytes()))
	return m
}

func (s *script) respond(response string) {
	s.output = meter.Grow(s.reader.meter, s.output, len(response)+1)
	s.output = append(append(s.output, response...), '\n')
}
