package query

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/derive/tagged"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/submatch"
	"github.com/rxalg/rxalg/internal/expr/term"
)

func equiv(q *request) (Answer, error) {
	q.Search = q.Search || q.Spans || q.All
	a, b, err := q.operandPair()
	if err != nil {
		return nil, err
	}
	if q.Groups || q.Spans || q.All {
		return q.equivMatches(a, b)
	}
	verdict, err := equivalence.decide(q, a, b)
	if err == nil && verdict.Result {
		q.noteOtherMatches(a, b)
	}
	return verdict, err
}

// A matchComparison is what two patterns must agree on.
type matchComparison struct {
	search bool
	boolean.MatchOptions
}

// A MatchVerdict answers equiv about what the engines report.
type MatchVerdict struct {
	Result bool `json:"result"`
	*MatchDifference
}

// A MatchDifference is a text, and the first match on it that differs.
type MatchDifference struct {
	Witness string `json:"witness"`
	// GroupsA and GroupsB are as in a Match, and nil for a side that has no match.
	GroupsA []*[2]int `json:"groups_a"`
	GroupsB []*[2]int `json:"groups_b"`

	phrase string
}

// IsNo implements Answer.
func (v *MatchVerdict) IsNo() bool { return !v.Result }

// WriteText implements Answer.
func (v *MatchVerdict) WriteText(_ context.Context, w io.Writer) error {
	text := equivalence.yes
	if !v.Result {
		text = equivalence.no + ": " + v.phrase
	}
	_, err := fmt.Fprintln(w, text)
	return err
}

func (q *request) equivMatches(a, b *operand) (Answer, error) {
	how := matchComparison{q.Search, boolean.MatchOptions{Groups: q.Groups, All: q.All}}
	var patterns [2]*tagged.Pattern
	for i, o := range []*operand{a, b} {
		var err error
		patterns[i], err = q.patternOf(o, submatch.Engine, q.Search, q.budget)
		if err != nil {
			return nil, err
		}
		q.noteDepartures(programOf(patterns[i]), how)
	}
	verdict, err := boolean.SameMatches(q.ctx, patterns[0], patterns[1], how.MatchOptions, q.budget)
	if fault, ok := errors.AsType[*algebra.ParseError](err); ok {
		blamed := b
		if fault.Pattern == a.tree.Pattern {
			blamed = a
		}
		return nil, blamed.blame(unsupportedAt(fault))
	}
	if err != nil {
		return nil, err
	}
	if q.Groups {
		q.noteOtherNames(a.tree.Groups, b.tree.Groups)
	}
	if verdict.Same {
		return &MatchVerdict{Result: true}, nil
	}
	return &MatchVerdict{MatchDifference: &MatchDifference{
		verdict.Witness, spanList(verdict.A), spanList(verdict.B), how.phrase(verdict, "the first", "the second"),
	}}, nil
}

// patternOf compiles o with its groups.
func (q *request) patternOf(o *operand, policy submatch.Policy, search bool, budget limit.Budget) (_ *tagged.Pattern, err error) {
	if o.tree == nil {
		return nil, o.blame(fmt.Errorf("%w: an automaton has no engine and no groups; give a pattern, or leave out --groups, --spans and --all", errors.ErrUnsupported))
	}
	defer func() {
		if err != nil {
			err = o.blame(err)
		}
	}()
	defer meter.Catch(&err)
	t, _ := term.Ref(o.expr).Open()
	source := submatch.Source{Tree: o.tree, Alphabet: t.Alphabet(), Policy: policy, Search: search}
	return (*tagged.Pattern)(submatch.Compile(meter.New(q.ctx, budget), source).Handle()), nil
}

func programOf(p *tagged.Pattern) *submatch.Program { return (*submatch.Handle)(p).Program() }

func (q *request) noteOtherNames(a, b []string) {
	shared := min(len(a), len(b))
	if slices.Equal(a[:shared], b[:shared]) {
		return
	}
	group := 1
	for a[group] == b[group] {
		group++
	}
	named := func(name string) string {
		if name == "" {
			return "has no name"
		}
		return fmt.Sprintf("is named %q", name)
	}
	q.note("groups are compared by number, and their names differ: group %d %s in the first, and %s in the second", group, named(a[group]), named(b[group]))
}
