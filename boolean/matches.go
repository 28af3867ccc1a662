package boolean

import (
	"context"
	"errors"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/boolean/internal/runs"
	"github.com/rxalg/rxalg/derive/tagged"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/submatch"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// MatchOptions say what SameMatches compares, beside the span of the first match.
type MatchOptions struct {
	// Groups compares the span of each group, by number. A group that one pattern
	// lacks is unset there.
	Groups bool
	// All compares every match in turn, as each engine's find-all steps through a
	// text. It needs patterns that search.
	All bool
}

// A MatchVerdict says whether two patterns give the same matches.
type MatchVerdict struct {
	Same bool
	// Witness is a shortest text on which they do not.
	Witness string
	// A and B are the first match on it that differs, as tagged.Pattern's Match gives
	// it, or nil where there is none. They look alike if the only difference is that
	// JavaScript stops between the two code units of a symbol.
	A, B []int
	// Earlier is how many matches the two agree on before that one.
	Earlier int
}

// SameMatches decides whether a and b give the same match on every text. They may be
// in different syntaxes, but must have one alphabet, must both search or both match
// the whole text, and must have the policy tagged.Engine or tagged.POSIX.
//
// What cannot be compared is an *algebra.ParseError with Unsupported set: a syntax
// or an operator that no engine has, with Groups a group in a positive lookaround,
// and with All an anchor at the end of the last match.
func SameMatches(ctx context.Context, a, b *tagged.Pattern, options MatchOptions, budget limit.Budget) (MatchVerdict, error) {
	q := runs.Question{Groups: options.Groups, All: options.All}
	for i, p := range []*tagged.Pattern{a, b} {
		q.Programs[i] = (*submatch.Handle)(p).Program()
	}
	d, err := shortestDifference(ctx, q, budget)
	if fault, ok := errors.AsType[*syntax.Error](err); ok {
		err = &algebra.ParseError{Pattern: fault.Pattern, Start: fault.Start, End: fault.End, Cause: fault.Cause, Fix: fault.Fix, Unsupported: true}
	}
	if d == nil {
		return MatchVerdict{Same: err == nil}, err
	}
	for _, spans := range d.Matches {
		for i := range spans {
			for spans[i] > 0 && spans[i] < len(d.Text) && !utf8.RuneStart(d.Text[spans[i]]) {
				spans[i]++
			}
		}
	}
	return MatchVerdict{Witness: d.Text, A: d.Matches[0], B: d.Matches[1], Earlier: d.Earlier}, nil
}

func shortestDifference(ctx context.Context, q runs.Question, budget limit.Budget) (_ *runs.Difference, err error) {
	defer meter.Catch(&err)
	for _, p := range q.Programs {
		if p == nil || p.Policy != submatch.Engine && p.Policy != submatch.POSIX {
			return nil, errors.New("only patterns compiled with the policy engine or posix can have their matches compared")
		}
		if err := submatch.NoEngine(p.Tree); err != nil {
			return nil, err
		}
	}
	switch a, b := q.Programs[0], q.Programs[1]; {
	case a.Search != b.Search:
		return nil, errors.New("one pattern searches and the other matches the whole text")
	case q.All && !a.Search:
		return nil, errors.New("only patterns that search have more than one match")
	case !a.Alphabet().Equal(b.Alphabet()):
		return nil, errors.New("the two patterns have different alphabets")
	}
	return runs.Shortest(ctx, meter.New(ctx, budget), q), nil
}
