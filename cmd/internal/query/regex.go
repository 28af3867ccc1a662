package query

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/arden"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/cmd/internal/steps"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A Regex answers toregex or simplify.
type Regex struct {
	done
	Regex string `json:"regex"`
}

// WriteText implements Answer.
func (r *Regex) WriteText(_ context.Context, w io.Writer) error {
	_, err := fmt.Fprintln(w, r.Regex)
	return err
}

// regex returns the answer text, with a note if a textbook pattern has come to
// depend on an alphabet that its own symbols do not show.
func (q *request) regex(text string, dialect *syntax.Dialect) *Regex {
	bare := strings.NewReplacer(`\\`, "", `\Σ`, "", `\[`, "").Replace(text)
	if dialect.Textbook && q.Alphabet == nil && q.To != "" && (strings.Contains(bare, "Σ") || strings.Contains(bare, "[^")) {
		q.note("Σ and [^…] stand for symbols that the result does not list, so read it with --alphabet")
	}
	return &Regex{Regex: text}
}

// regexOperand returns the operand, and the dialect in which to answer.
func (q *request) regexOperand() (*operand, *syntax.Dialect, error) {
	o, err := q.operand()
	if err != nil {
		return nil, nil, err
	}
	to, err := q.outputSyntax(o)
	if err != nil {
		return nil, nil, err
	}
	dialect, err := syntax.Named(string(to))
	return o, dialect, err
}

func (q *request) ownDFA(o *operand) (*dfa.DFA, error) {
	if o.nfa != nil {
		return q.determinized(o)
	}
	return q.minimal(o)
}

func toRegex(q *request) (Answer, error) {
	o, dialect, err := q.regexOperand()
	if err != nil {
		return nil, err
	}
	d, err := q.ownDFA(o)
	if err != nil {
		return nil, err
	}
	if !q.Steps {
		text, err := arden.Pattern(q.ctx, d, algebra.Syntax(dialect.Name), q.budget)
		return q.regex(text, dialect), err
	}
	doc, _, err := q.newWorking(o)
	if err != nil {
		return nil, err
	}
	text, err := arden.Explain(q.ctx, d, algebra.Syntax(dialect.Name), q.budget, steps.Solving(doc))
	if err != nil {
		return nil, err
	}
	doc.Conclude()
	doc.Heading("The expression")
	doc.Line("answer", "%s", doc.Pattern(text))
	return q.worked(q.regex(text, dialect), doc), nil
}

func simplifyOp(q *request) (Answer, error) {
	o, dialect, err := q.regexOperand()
	if err != nil {
		return nil, err
	}
	var e term.Ref
	options := arden.SimplifyOptions{Syntax: algebra.Syntax(dialect.Name), Search: q.Search, OwnAlphabet: q.Alphabet == nil && o.nfa == nil && o.dialect.Textbook}
	if o.nfa != nil {
		e, err = q.provenExpr(o)
	} else {
		e, err = asWritten(o)
		if dialect.Name == o.dialect.Name {
			options.Given = &o.tree.Pattern
		}
	}
	if err != nil {
		return nil, err
	}
	text, result, err := arden.SimplifyPattern(q.ctx, algebra.Expr(e), options, q.budget)
	if err != nil {
		return nil, err
	}
	if o.nfa == nil && text != o.tree.Pattern {
		q.noteLosses(o, e, term.Ref(result))
	}
	return q.regex(text, dialect), nil
}

// asWritten returns the expression of a pattern without what Search adds.
func asWritten(o *operand) (term.Ref, error) {
	t, _ := term.Ref(o.expr).Open()
	e, err := o.tree.Lower(t, o.tree.Root)
	return t.Ref(e), err
}

// provenExpr returns an expression for o, proved equal to it.
func (q *request) provenExpr(o *operand) (term.Ref, error) {
	want, err := q.minimal(o)
	if err != nil {
		return term.Ref{}, err
	}
	e, err := arden.Expr(q.ctx, want, q.budget)
	if err != nil {
		return term.Ref{}, err
	}
	verdict, err := boolean.Equivalent(q.ctx, e, o.expr, q.budget)
	if err == nil && !verdict.Holds {
		err = fmt.Errorf("internal error: %s is not the language of the automaton", e)
	}
	return term.Ref(e), err
}

// noteLosses says what a pattern did, beyond matching, that its rewriting does not.
func (q *request) noteLosses(o *operand, before, after term.Ref) {
	if len(o.tree.Groups) > 1 && !o.dialect.Textbook {
		q.note("the capture groups are lost: the result matches the same texts, but its parentheses only group")
	}
	asserts := func(r term.Ref) bool {
		t, e := r.Open()
		return t.Asserts(e)
	}
	if !q.Search && asserts(before) && !asserts(after) {
		q.note("the anchors are gone, since a pattern stands for whole texts; if yours is used to search, add --search")
	}
}
