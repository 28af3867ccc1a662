package query

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/boolean/smtlib"
)

// SMTOptions are the fields that only the smt op reads.
type SMTOptions struct {
	// CheckTimeout, unless 0, bounds each check-sat within the question's own time.
	CheckTimeout time.Duration `json:"-"`
}

// A ScriptAnswer is what an SMT-LIB script found and printed.
type ScriptAnswer struct {
	done
	File   string        `json:"file,omitempty"`
	Checks []ScriptCheck `json:"checks"`
	Output string        `json:"output"`
	// Error is the fault that stopped the script after it had printed something.
	Error *Error `json:"error,omitempty"`
}

// A ScriptCheck is the outcome of one check-sat.
type ScriptCheck struct {
	Line   int           `json:"line"`
	Status smtlib.Status `json:"status"`
	// Model gives the variable a string literal of SMT-LIB, which unlike a JSON
	// string can hold any of its characters.
	Model map[string]string `json:"model,omitempty"`
	Error *Error            `json:"error,omitempty"`
}

func runScript(q *request) (Answer, error) {
	file, encoding, err := q.document()
	if err != nil {
		return nil, err
	}
	name := file.Name
	transcript, err := smtlib.Run(q.ctx, file.Data, smtlib.Options{Encoding: encoding, Budget: q.budget, Timeout: q.CheckTimeout})
	for _, note := range transcript.Notes {
		q.notes = append(q.notes, inFile(name, note))
	}
	answer := &ScriptAnswer{File: name, Checks: []ScriptCheck{}, Output: transcript.Output}
	for _, check := range transcript.Checks {
		outcome := ScriptCheck{Line: check.Line, Status: check.Status}
		if check.Value != "" {
			outcome.Model = map[string]string{check.Variable: check.Value}
		}
		if check.Err != nil {
			outcome.Error = explainScript(name, fmt.Errorf("line %d: %w", check.Line, check.Err))
		}
		answer.Checks = append(answer.Checks, outcome)
	}
	switch {
	case err != nil && answer.Output == "":
		return nil, explainScript(name, err)
	case err != nil:
		answer.Error = explainScript(name, err)
	case len(answer.Checks) == 0:
		q.note("%s", inFile(name, "the script has no (check-sat)"))
	}
	return answer, nil
}

func explainScript(name string, err error) *Error {
	e := Explain(err)
	if _, placed := errors.AsType[*smtlib.Error](err); placed && e.Kind == InputError {
		e.Kind = SyntaxError
	}
	if reached, ok := errors.AsType[*limit.Error](err); ok && reached.Kind == limit.OnLength {
		e.Message = err.Error() + "; raise it with --max-length"
	}
	e.Message = inFile(name, e.Message)
	return e
}

// Failures returns, in order, what kept the script from being decided in full.
func (a *ScriptAnswer) Failures() []*Error {
	var failures []*Error
	for _, check := range a.Checks {
		if check.Error != nil {
			failures = append(failures, check.Error)
		}
	}
	if a.Error != nil {
		failures = append(failures, a.Error)
	}
	return failures
}

// WriteText implements Answer.
func (a *ScriptAnswer) WriteText(_ context.Context, w io.Writer) error {
	_, err := io.WriteString(w, a.Output)
	return err
}
