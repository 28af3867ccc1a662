package query

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/arden"
	"github.com/rxalg/rxalg/cmd/internal/steps"
	"github.com/rxalg/rxalg/internal/expr/printer"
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

// regex returns the answer text, with the notes that it earns.
func (q *request) regex(text string, dialect *syntax.Dialect) (*Regex, error) {
	q.noteUnlistedSymbols(text, dialect)
	return &Regex{Regex: text}, q.noteBacktracking(text, dialect)
}

// noteUnlistedSymbols says so if a textbook pattern has come to depend on an
// alphabet that its own symbols do not show.
func (q *request) noteUnlistedSymbols(text string, dialect *syntax.Dialect) {
	if !dialect.Textbook || q.Alphabet != nil || q.To == "" {
		return
	}
	if bare := strings.NewReplacer(`\\`, "", `\Σ`, "", `\[`, "").Replace(text); strings.Contains(bare, "Σ") || strings.Contains(bare, "[^") {
		q.note("Σ and [^…] stand for symbols that the result does not list, so read it with --alphabet")
	}
}

// noteBacktracking says so if an engine can take exponential time on a result.
func (q *request) noteBacktracking(text string, dialect *syntax.Dialect) error {
	if dialect.Textbook {
		return nil // no engine reads it
	}
	repeat, err := arden.FindAmbiguousRepeat(q.ctx, text, algebra.Syntax(dialect.Name), q.budget)
	if repeat == nil {
		return err
	}
	quoted := syntax.Visible(text[repeat.Start:repeat.End])
	switch {
	case repeat.Unrolled:
		q.note("a backtracking engine can take time exponential in the length of this pattern, in which many parts in a row each match some text in two ways")
	case repeat.Counted:
		q.note("a backtracking engine can take time exponential in the count of %.200s, which matches some text in two ways", quoted)
	default:
		q.note("a backtracking engine can take exponential time on %.200s, which matches some text in two ways; toregex never writes such a repeat", quoted)
	}
	return nil
}

// regexOperand returns the operand, and the dialect in which to answer.
func (q *request) regexOperand() (*operand, *syntax.Dialect, error) {
	o, err := q.operand()
	if err != nil {
		return nil, nil, err
	}
	dialect, err := q.outputDialect(o)
	return o, dialect, err
}

// outputDialect is the dialect of outputSyntax.
func (q *request) outputDialect(o *operand) (*syntax.Dialect, error) {
	to, err := q.outputSyntax(o)
	if err != nil {
		return nil, err
	}
	return syntax.Named(string(to))
}

func toRegex(q *request) (Answer, error) {
	o, dialect, err := q.regexOperand()
	if err != nil {
		return nil, err
	}
	options := arden.Options{Syntax: algebra.Syntax(dialect.Name), Anchored: q.Anchored}
	if q.Steps {
		return q.toRegexSteps(o, dialect, options)
	}
	d, err := q.minimal(o)
	if err != nil {
		return nil, adviseSimplify(err)
	}
	text, err := arden.Write(q.ctx, d, options, q.budget)
	if err != nil {
		return nil, adviseSimplify(err)
	}
	return q.regex(text, dialect)
}

func (q *request) toRegexSteps(o *operand, dialect *syntax.Dialect, options arden.Options) (Answer, error) {
	doc, _, err := q.newWorking(o)
	if err != nil {
		return nil, err
	}
	options.Observe = steps.Solving(doc)
	if options.System, err = q.ownSystem(o); err != nil {
		return nil, err
	}
	build := q.minimal
	if o.nfa != nil && options.System == nil {
		build = q.determinized
	}
	d, err := build(o)
	if err != nil {
		return nil, adviseSimplify(err)
	}
	text, err := arden.Write(q.ctx, d, options, q.budget)
	if err != nil {
		return nil, adviseSimplify(err)
	}
	doc.Conclude()
	doc.Heading("The expression")
	doc.Line("answer", "%s", doc.Pattern(text))
	answer, err := q.regex(text, dialect)
	return q.worked(answer, doc), err
}

// adviseSimplify adds to a limit that toregex has reached the way around it.
func adviseSimplify(err error) error {
	reached, ok := errors.AsType[*limit.Error](err)
	if !ok || reached.Kind == limit.OnNesting {
		return err
	}
	explained := Explain(err)
	explained.Message += ". toregex works from the minimal DFA: try simplify, which needs none, and solves an NFA's own equations"
	return explained
}

func simplifyOp(q *request) (Answer, error) {
	o, dialect, err := q.regexOperand()
	if err != nil {
		return nil, err
	}
	e, err := asWritten(o)
	if err != nil {
		return nil, err
	}
	options := arden.SimplifyOptions{Syntax: algebra.Syntax(dialect.Name), Search: q.Search, Anchored: q.Anchored}
	if o.tree != nil {
		options.OwnAlphabet = q.Alphabet == nil && o.dialect.Textbook
		if dialect.Name == o.dialect.Name {
			options.Given = &o.tree.Pattern
		}
	}
	text, result, err := arden.SimplifyPattern(q.ctx, algebra.Expr(e), options, q.budget)
	if err != nil {
		return nil, err
	}
	searchNoted := q.noteOtherSearch(o, text, dialect)
	switch {
	case options.Given != nil && text == *options.Given:
		q.noteRespelling(text, dialect)
	case o.tree != nil && text != o.tree.Pattern:
		if len(o.tree.Groups) > 1 && !o.dialect.Textbook {
			q.note("the capture groups are lost: the result matches the same texts, but its parentheses only group")
		}
		if !searchNoted && !q.Search && !q.Anchored && hasAssertion(e) && !hasAssertion(term.Ref(result)) {
			q.note("the anchors are gone, since a pattern stands for whole texts; if yours is used to search, add --search or --anchored")
		}
	}
	return q.regex(text, dialect)
}

// asWritten returns the expression of an operand without what Search adds.
func asWritten(o *operand) (term.Ref, error) {
	t, _ := term.Ref(o.expr).Open()
	if o.nfa != nil {
		return term.Ref(o.nfa.Expr(o.expr.Store())), nil
	}
	e, err := o.tree.Lower(t, o.tree.Root)
	return t.Ref(e), err
}

// noteRespelling says so if a pattern that comes back as it was is one that its own
// engine rejects or gets wrong.
func (q *request) noteRespelling(text string, dialect *syntax.Dialect) {
	respelled, err := printer.ForEngine(text, dialect)
	if unfit, ok := errors.AsType[*printer.UnsupportedError](err); ok {
		q.note("the pattern comes back as it was, though %v", unfit)
	} else if err == nil && respelled != text {
		q.note("%s can misread this pattern; it reads this longer spelling rightly: %.200s", dialect.Engine, syntax.Visible(respelled))
	}
}

func hasAssertion(r term.Ref) bool {
	t, e := r.Open()
	return t.Asserts(e)
}
