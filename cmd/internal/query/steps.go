package query

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"strings"

	"github.com/rxalg/rxalg/cmd/internal/steps"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// StepOptions say how the working is shown.
type StepOptions struct {
	// LaTeX asks for the working as a LaTeX document.
	LaTeX bool `json:"latex"`
	// Word is another name for Text, in the ops that speak of a word.
	Word *string `json:"word"`
}

// newWorking returns an empty document for the steps of a question about o, and
// the meter that it is charged to. Unless To says otherwise, expressions are in
// the paper's notation if o is, and else in ext, which has every operator.
func (q *request) newWorking(o *operand) (*steps.Document, *meter.Meter, error) {
	m, dialect := meter.New(q.ctx, q.budget), o.dialect
	var err error
	if q.To != "" {
		dialect, err = syntax.NamedForWriting(q.To)
	} else if !dialect.Textbook {
		dialect = syntax.Ext
	}
	return steps.New(m, dialect), m, err
}

// worked returns an answer with its working. As text that is the steps and then
// the answer, or else a LaTeX document. As JSON it is the answer's own fields,
// "steps" and, if asked for, "latex".
func (q *request) worked(answer Answer, doc *steps.Document) Answer {
	return &workedAnswer{answer, doc, q.LaTeX}
}

type workedAnswer struct {
	Answer
	doc   *steps.Document
	latex bool
}

// WriteText implements Answer.
func (a *workedAnswer) WriteText(ctx context.Context, w io.Writer) error {
	if a.latex {
		return a.doc.WriteLaTeX(w)
	}
	if err := a.doc.WriteText(w); err != nil {
		return err
	}
	if _, err := io.WriteString(w, "\n"); err != nil {
		return err
	}
	return a.Answer.WriteText(ctx, w)
}

// MarshalJSON implements json.Marshaler.
func (a *workedAnswer) MarshalJSON() ([]byte, error) {
	var latex strings.Builder
	if a.latex {
		if err := a.doc.WriteLaTeX(&latex); err != nil {
			return nil, err
		}
	}
	own := bytes.TrimSuffix(Reply{Answer: a.Answer}.JSON(), []byte("}\n"))
	line, start := bytes.NewBuffer(own), len(own)
	encoder := json.NewEncoder(line)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(struct {
		Steps []steps.Step `json:"steps"`
		LaTeX string       `json:"latex,omitempty"`
	}{a.doc.Steps(), latex.String()})
	if err != nil {
		return nil, err
	}
	// The brace that opens the second object gives way to what joins the two.
	if line.Bytes()[start] = ','; start == len("{") {
		line.Bytes()[start] = ' '
	}
	return line.Bytes(), nil
}
