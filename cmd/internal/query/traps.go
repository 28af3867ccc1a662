package query

import (
	"strings"
	"unicode"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// The checks for traps must cost little beside the question itself.
const (
	trapStates        = 20_000
	trapIntersections = 64
)

// noteTraps points out where a pattern may not mean what was meant.
func (q *request) noteTraps(t *term.Table, o *operand) {
	for _, n := range o.tree.Notes {
		q.note("%s\n%s", n.Text, syntax.Underline(o.tree.Pattern, n.Start, n.End))
	}
	if o.dialect != syntax.Ext {
		return
	}
	if looksLikeTextbook(o.tree.Pattern) {
		q.note(`here + means "one or more" and ε and ∅ are plain symbols; for textbook notation, where + is union, use --syntax math`)
	}
	budget := q.budget
	budget.States = min(budget.States, trapStates)
	for _, n := range o.tree.Intersections[:min(len(o.tree.Intersections), trapIntersections)] {
		e, err := o.tree.Lower(t, n)
		if err != nil {
			return
		}
		if t.Asserts(e) {
			e = t.Search(e) // it may match only amid other text
		}
		if verdict, err := boolean.Empty(q.ctx, algebra.Expr(t.Ref(e)), budget); err == nil && verdict.Holds {
			q.note("& is intersection, and this one matches nothing; if & is text, write \\& or use --syntax re2\n%s",
				syntax.Underline(o.tree.Pattern, n.Start, n.End))
			return
		}
	}
}

// looksLikeTextbook reports whether a pattern uses only what textbooks do, and
// has ε or ∅, or else a + that always stands between two operands.
func looksLikeTextbook(pattern string) bool {
	foreign := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("()+*|&~ ∅¬×∪∩", r)
	}
	if strings.ContainsFunc(pattern, foreign) {
		return false
	}
	if strings.ContainsAny(pattern, "∅∪∩¬") {
		return true
	}
	for word := range strings.FieldsFuncSeq(pattern, func(r rune) bool { return !unicode.IsLetter(r) }) {
		if word == "ε" || word == "λ" || word == "Σ" {
			return true
		}
	}
	operands := strings.Split(strings.ReplaceAll(pattern, " ", ""), "+")
	for _, after := range operands[1:] {
		if after == "" || strings.ContainsAny(after[:1], ")|&*") {
			return false
		}
	}
	return len(operands) > 1
}
