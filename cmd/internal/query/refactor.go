package query

import (
	"errors"
	"fmt"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/arden"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/submatch"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// simplify keeps the language, or if asked what an engine reports.
func simplify(q *request) (Answer, error) {
	if q.Groups || q.Spans || q.All {
		return refactor(q)
	}
	return simplifyOp(q)
}

func refactor(q *request) (Answer, error) {
	q.Search = q.Search || q.Spans || q.All
	o, to, err := q.regexOperand()
	if err != nil {
		return nil, err
	}
	pattern, err := q.patternOf(o, submatch.Engine, q.Search, q.budget)
	switch {
	case err != nil:
		return nil, err
	case to != o.dialect:
		return nil, errors.New("--groups, --spans and --all keep a pattern in its own syntax; convert writes it for another engine")
	case q.Anchored:
		return nil, errors.New("--anchored changes what a search finds, so it does not go with --groups, --spans or --all")
	case q.WordSymbols != nil && o.dialect.WithGivenWordSymbols() != o.dialect:
		return nil, fmt.Errorf("%s has word symbols of its own, so --word-symbols does not go with --groups, --spans or --all", o.dialect.Engine)
	}
	how := matchComparison{q.Search, boolean.MatchOptions{Groups: q.Groups, All: q.All}}
	options := arden.RefactorOptions{Syntax: algebra.Syntax(o.dialect.Name), Search: q.Search, Groups: q.Groups, All: q.All}
	text, err := arden.Refactor(q.ctx, o.expr.Store(), o.tree.Pattern, options, q.budget)
	if fault, ok := errors.AsType[*algebra.ParseError](err); ok {
		err = unsupportedAt(fault)
	}
	if err != nil {
		return nil, o.blame(err)
	}
	if text == o.tree.Pattern {
		q.noteRespelling(text, to)
		return q.regex(text, to)
	}
	q.noteDepartures(programOf(pattern), how)
	if !q.Groups && len(o.tree.Groups) > 1 {
		q.note("only the match is kept, and the result's parentheses only group; add --groups to keep the capture groups")
	}
	if !q.Search {
		q.noteOtherSearch(o, text, to)
	}
	return q.regex(text, to)
}

// noteOtherSearch says if a search with text, which o was simplified to, finds
// something else than one with o. It reports whether it did.
func (q *request) noteOtherSearch(o *operand, text string, dialect *syntax.Dialect) bool {
	if !q.Advise || q.Anchored || !hasEngine(o) || !q.isForEngine(o) && !q.Groups || text == o.tree.Pattern && dialect == o.dialect {
		return false
	}
	tree, err := q.parse(meter.New(q.ctx, q.budget), text, dialect)
	result := &operand{dialect: dialect, tree: tree, expr: o.expr}
	if err != nil || !hasEngine(result) {
		return false
	}
	how := matchComparison{true, boolean.MatchOptions{Groups: q.Groups}}
	remedy := "simplify with " + how.flags()
	if dialect != o.dialect {
		remedy = "use convert"
	}
	verdict, err := q.checkMatches(o, result, how)
	_, ranOut := errors.AsType[*limit.Error](err)
	switch {
	case ranOut:
		q.note("the quick check of whether a search finds the same with the result ran out of its budget; to be sure, %s", remedy)
	case err == nil && !verdict.Same:
		q.note("a search finds something else with the result: %s; to keep that, %s", how.phrase(verdict, "the input", "the result"), remedy)
	default:
		return false
	}
	return true
}
