// Package smtlib runs SMT-LIB 2.6 scripts in the regular fragment of the theory of
// strings: memberships of one variable under any Boolean structure, and
// equations between regular expressions.
//
// A command is read (read.go), and its terms are checked and become a graph in
// which let and define-fun are plain sharing (elaborate.go). At each check-sat a
// formula becomes the language of the values that satisfy it (solve.go), so that
// and, or and not are intersection, union and complement. The script is
// satisfiable if that language has a word, and the word is the model.
package smtlib

import (
	"context"
	"time"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/base/meter"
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
	// For Sat, the variable that the assertions are about, if any, and a value
	// for it as a string literal.
	Variable, Value string
	// For Unknown, the limit.
	Err error
}

// A Transcript is what a script has printed and found.
type Transcript struct {
	Output []byte
	Checks []Check
	Notes  []string
}

// Limits bound each command of a script.
type Limits struct {
	Budget  limit.Budget
	Timeout time.Duration // none if 0
}

// Run runs a script to its end or its first fault, since to go on without a
// command would answer another question. The error is an *Error, and the
// transcript then has what came before it.
func Run(ctx context.Context, text string, limits Limits) (*Transcript, error) {
	m := meter.New(ctx, limits.Budget)
	s := &script{reader: reader{text: text, meter: m}, timeout: limits.Timeout, line: 1}
	s.scope = newScope(m)
	for !s.exited {
		if err := s.step(ctx); err != nil {
			return &s.Transcript, locate(text, s.start, err)
		}
	}
	return &s.Transcript, nil
}

type script struct {
	Transcript
	reader
	*scope

	timeout time.Duration
	// The command under way: its context, offset and line.
	ctx         context.Context
	start, line int

	printSuccess, exited bool
	// model is set from a sat until the assertions change.
	model *model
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
	if s.exited = !s.skipSpace(); s.exited {
		return nil
	}
	s.line += countLines(s.text[s.start:s.at])
	s.start = s.at
	s.execute(s.read(0))
	return nil
}

// newMeter returns a meter for work that is dropped when the command ends.
func (s *script) newMeter() *meter.Meter {
	m := meter.New(s.ctx, s.reader.meter.Budget())
	m.Charge(int(s.reader.meter.Bytes()))
	return m
}

func (s *script) respond(response string) {
	s.Output = meter.Grow(s.reader.meter, s.Output, len(response)+1)
	s.Output = append(append(s.Output, response...), '\n')
}
