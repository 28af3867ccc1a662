package query

import (
	"context"
	"errors"
	"slices"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/derive"
	"github.com/rxalg/rxalg/derive/tagged"
	"github.com/rxalg/rxalg/dfa/tdfa"
	"github.com/rxalg/rxalg/internal/engine/submatch"
)

// MatchOptions are the fields that only match and the questions about groups read.
type MatchOptions struct {
	Policy string `json:"policy"`
}

// Policies lists the values of Policy.
func Policies() []string { return submatch.Policies() }

// A finder appends the start and end of each group of text to spans, and appends
// nothing if text does not match.
type finder func(ctx context.Context, spans []int, text string) ([]int, error)

func match(q *request) (Answer, error) {
	if q.Text == nil {
		return nil, errors.New(`the op match needs the field "text"`)
	}
	o, err := q.matchOperand()
	if err != nil {
		return nil, err
	}
	find, groups, err := q.finder(o, true)
	if err != nil {
		return nil, err
	}
	spans, err := find(q.ctx, nil, *q.Text)
	if second := q.newSecondOpinion(o); second != nil && len(spans) > 0 {
		if note, _ := second.check(q.ctx, *q.Text, spans); note != "" {
			q.note("%s", note)
		}
	}
	return groups.answer(*q.Text, spans), err
}

// finder prepares the operand for matching. Without withSpans only whether there
// are spans means anything.
func (q *request) finder(o *operand, withSpans bool) (finder, GroupList, error) {
	switch {
	case !withSpans:
		find, err := q.verdictFinder(o)
		return find, GroupList{}, err
	case o.nfa != nil:
		find, err := q.automatonFinder(o)
		return find, GroupList{}, err
	}
	program, err := q.program(o)
	if err != nil {
		return nil, GroupList{}, err
	}
	matcher, err := tdfa.NewMatcher(q.ctx, (*tagged.Pattern)(program.Handle()), q.budget)
	if err != nil {
		return nil, GroupList{}, err
	}
	return matcher.AppendMatch, groupsOf(program), nil
}

// matchOperand is operand for texts not yet seen. Whether a text matches is the
// same over every alphabet that can spell it, so all symbols count as occurring.
func (q *request) matchOperand() (*operand, error) {
	if _, err := submatch.PolicyNamed(q.Policy); err != nil {
		return nil, err
	}
	operands, err := q.operands(1, symbols.All())
	if err != nil {
		return nil, err
	}
	return operands[0], nil
}

func (q *request) verdictFinder(o *operand) (finder, error) {
	matcher, err := derive.NewMatcher(q.ctx, o.expr, q.budget)
	return func(ctx context.Context, spans []int, text string) ([]int, error) {
		matched, err := matcher.Match(ctx, text)
		if matched {
			spans = append(spans, submatch.Unset, submatch.Unset)
		}
		return spans, err
	}, err
}

// automatonFinder gives the leftmost longest match, which is every policy's choice
// where there are no groups.
func (q *request) automatonFinder(o *operand) (finder, error) {
	matcher, err := derive.NewMatcher(q.ctx, o.expr, q.budget)
	return func(ctx context.Context, spans []int, text string) ([]int, error) {
		switch matched, err := matcher.Match(ctx, text); {
		case !matched:
			return spans, err
		case !q.Search:
			return append(spans, 0, len(text)), nil
		}
		span, err := o.nfa.Find(ctx, text, q.budget)
		return append(spans, span...), err
	}, err
}

// program returns o with its tags, and notes what they cannot show.
func (q *request) program(o *operand) (*submatch.Program, error) {
	policy, err := submatch.PolicyNamed(q.Policy)
	if err != nil {
		return nil, err
	}
	if o.nfa != nil {
		return nil, o.blame(errors.New("an automaton has no groups: give a pattern, or leave out --groups"))
	}
	pattern, err := q.patternOf(o, policy, q.Search, q.budget)
	if err != nil {
		return nil, err
	}
	p := programOf(pattern)
	q.noteDepartures(p, matchComparison{MatchOptions: boolean.MatchOptions{Groups: true}})
	if len(p.Silent) > 0 {
		q.note("groups within a lookaround, an intersection or a complement are not reported, whatever they match: %s", numberList(p.Silent))
	}
	if p.LooseLazy && p.Policy != submatch.POSIX {
		q.note("the policy %s ranks only groups, so a lazy repeat is lazy only in a group of its own, as in (a*?)", policy)
	}
	return p, nil
}

// A GroupList describes the groups of a pattern.
type GroupList struct {
	// Names is by group, if any has a name.
	Names []string `json:"names,omitempty"`
	// Unreported lists the groups that are null whatever they match.
	Unreported []int `json:"unreported,omitempty"`
}

func groupsOf(p *submatch.Program) GroupList {
	list := GroupList{Unreported: p.Silent}
	if slices.ContainsFunc(p.Names, func(name string) bool { return name != "" }) {
		list.Names = p.Names
	}
	return list
}
