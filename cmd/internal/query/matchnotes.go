package query

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/dfa/tdfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/submatch"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A check for a note takes some tenths of a second at most, and on real patterns
// well under a millisecond.
const (
	adviceStates = 50_000
	adviceMemory = 64 << 20
	// adviceText is how many bytes of matching texts are matched a second time.
	adviceText = 256 << 10
)

func (q *request) adviceBudget() limit.Budget {
	budget := q.budget
	budget.States = min(budget.States, adviceStates)
	budget.Memory = min(budget.Memory, meter.ScopeOf(q.ctx).Held+adviceMemory)
	return budget
}

// hasEngine reports whether o is a pattern that some engine reads.
func hasEngine(o *operand) bool { return o.tree != nil && submatch.NoEngine(o.tree) == nil }

// isForEngine reports whether the asker has shown that o is meant for an engine, and
// not just as a language.
func (q *request) isForEngine(o *operand) bool { return q.Search || o.dialect != syntax.Ext }

// checkMatches compares what the engines report for a and b, within the budget for notes.
func (q *request) checkMatches(a, b *operand, how matchComparison) (boolean.MatchVerdict, error) {
	return q.checkPolicies(a, submatch.Engine, b, how)
}

func (q *request) checkPolicies(a *operand, policy submatch.Policy, b *operand, how matchComparison) (boolean.MatchVerdict, error) {
	budget := q.adviceBudget()
	first, err := q.patternOf(a, policy, how.search, budget)
	if err != nil {
		return boolean.MatchVerdict{}, err
	}
	second, err := q.patternOf(b, submatch.Engine, how.search, budget)
	if err != nil {
		return boolean.MatchVerdict{}, err
	}
	return boolean.SameMatches(q.ctx, first, second, how.MatchOptions, budget)
}

// noteOtherMatches says if two patterns with one language differ to a program.
func (q *request) noteOtherMatches(a, b *operand) {
	if !q.Advise || !hasEngine(a) || !hasEngine(b) || !q.isForEngine(a) && !q.isForEngine(b) {
		return
	}
	checks := []matchComparison{{search: true}}
	if groups := len(a.tree.Groups); groups > 1 && groups == len(b.tree.Groups) {
		if !q.Search {
			checks = append(checks, matchComparison{false, boolean.MatchOptions{Groups: true}})
		}
		checks = append(checks, matchComparison{true, boolean.MatchOptions{Groups: true}})
	}
	for _, how := range checks {
		difference := "a search finds different matches"
		if how.Groups {
			difference = "the groups differ"
		}
		verdict, err := q.checkMatches(a, b, how)
		_, ranOut := errors.AsType[*limit.Error](err)
		switch {
		case ranOut:
			q.note("the texts are the same, but the quick check of whether %s ran out of its budget; decide it with %s", difference, how.flags())
		case err != nil:
			q.note("the texts and the matches are the same, but groups within a lookaround cannot be compared")
		case !verdict.Same:
			q.note("the texts are the same, but %s: %s; compare with %s", difference, how.phrase(verdict, "the first", "the second"), how.flags())
		default:
			continue
		}
		return
	}
}

// noteDepartures says where the real engine may not do what its definition says.
func (q *request) noteDepartures(p *submatch.Program, how matchComparison) {
	if stale := p.StaleGroups(); how.Groups && len(stale) > 0 {
		q.note("%s can leave in these groups a span from an attempt that failed or an earlier iteration, which is not modelled: %s",
			p.Engine, numberList(stale))
	}
	if how.All && p.Engine == syntax.JavaEngine && p.MayMatchEmpty() {
		q.note("after an empty match the JDK can also look for one between the two halves of a symbol above U+FFFF, which is not modelled")
	}
}

// noteNeedsContext says if e, which o denotes, is empty only for want of text around it.
func (q *request) noteNeedsContext(t *term.Table, o *operand, e term.ID) {
	looksAround := func(n *syntax.Node) bool {
		return (n.Kind == syntax.Lookahead || n.Kind == syntax.Lookbehind) && n.Form == syntax.AsItsKind
	}
	if !q.Advise || q.Search || submatch.FindNode(o.tree.Root, looksAround) == nil {
		return
	}
	whole, err := boolean.Empty(q.ctx, algebra.Expr(t.Ref(e)), q.adviceBudget())
	if err == nil && !whole.Holds {
		return
	}
	within := boolean.Verdict{}
	if err == nil {
		within, err = boolean.Empty(q.ctx, algebra.Expr(t.Ref(t.Search(e))), q.adviceBudget())
	}
	subject := "the pattern"
	if o.name != "" {
		subject = o.name
	}
	switch {
	case err != nil:
		q.note("%s: the quick check of whether its lookaround lets it match a whole text ran out of its budget; --search allows text around a match", subject)
	case !within.Holds:
		q.note("%s matches no whole text, as its lookaround needs text around the match; with --search it has a match in %q", subject, within.Witness.Word)
	}
}

// A secondOpinion matches texts as the engine would, to say if the default policy differs.
type secondOpinion struct {
	request *request
	operand *operand
	matcher *tdfa.Matcher
	left    int // bytes
	spans   []int
}

// newSecondOpinion returns nil if none is wanted.
func (q *request) newSecondOpinion(o *operand) *secondOpinion {
	if !q.Advise || q.Policy != "" || !hasEngine(o) || o.dialect.Engine == syntax.POSIXEngine {
		return nil
	}
	return &secondOpinion{request: q, operand: o, left: adviceText}
}

// check takes a text that matches, and returns a note or "". It is finished once it
// has nothing more to say.
func (s *secondOpinion) check(ctx context.Context, text string, spans []int) (note string, finished bool) {
	q, engine := s.request, s.operand.dialect.Engine
	how := matchComparison{q.Search, boolean.MatchOptions{Groups: true}}
	s.left -= len(text) + 1
	err := s.match(ctx, text)
	switch {
	case err == nil && slices.Equal(spans, s.spans):
		return "", false
	case err == nil:
		phrase := how.phrase(boolean.MatchVerdict{Witness: text, A: spans, B: s.spans}, "POSIX", engine.String())
		const longestPhrase = 300
		if len(phrase) > longestPhrase {
			phrase = fmt.Sprintf("on the text that begins %.40q, %s returns others", text, engine)
		}
		return "these groups follow POSIX's rule: " + phrase + "; use --policy engine", true
	}
	if verdict, err := q.checkPolicies(s.operand, submatch.POSIX, s.operand, how); err == nil && verdict.Same {
		return "", true
	}
	return fmt.Sprintf("these groups follow POSIX's rule, and the quick check of whether %s returns others ran out of its budget; use --policy engine", engine), true
}

func (s *secondOpinion) match(ctx context.Context, text string) (err error) {
	q := s.request
	if s.left < 0 {
		return &limit.Error{Kind: limit.OnLength, Limit: adviceText}
	}
	if s.matcher == nil {
		pattern, err := q.patternOf(s.operand, submatch.Engine, q.Search, q.adviceBudget())
		if err != nil {
			return err
		}
		s.matcher, err = tdfa.NewMatcher(ctx, pattern, q.adviceBudget())
		if err != nil {
			return err
		}
	}
	s.spans, err = s.matcher.AppendMatch(ctx, s.spans[:0], text)
	return err
}
