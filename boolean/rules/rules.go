// Package rules checks a list of patterns in which the first match wins, such as
// routes, filters or the rules of a lexer. It finds the rules that can never win,
// and the pairs that overlap. Package rulefile reads such a list from a file.
//
// The union of all earlier rules is far too large to build, and seldom needed.
// A rule is compared with a small set of them, at first none. A text of the rule
// outside that set is matched against all the earlier rules: if none takes it,
// the rule is reachable, and otherwise the one that takes it joins the set. When
// there is no such text, the set shadows the rule.
//
// A verdict depends on the languages of the earlier rules and never on their
// verdicts, so rules are judged in parallel, and one that stays undecided does
// not hold up the rest.
//
// The rules may come from different Stores, which are only read. None of those
// may make expressions during a call.
package rules

import (
	"context"
	"slices"
	"time"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
)

// A Mode says which texts a rule takes.
type Mode uint8

// The modes.
const (
	// Whole takes the texts that the rule matches from start to end.
	Whole Mode = iota
	// Search takes the texts that contain a match.
	Search
	// Prefix takes, as a lexer does, the remaining inputs that start with a match.
	// Lookahead sees the rest of the input. Lookbehind and anchors see the text
	// before it, which may be any text.
	Prefix
)

// Options say how a list is read, and bound the work on it.
type Options struct {
	Mode Mode
	// Budget and Timeout bound the work on each rule, and on each pair of rules.
	// A Timeout of 0 is none.
	Budget  limit.Budget
	Timeout time.Duration
	// Jobs is how many rules are worked on at a time, by default one. It changes
	// no answer.
	Jobs int
	// Progress, if not nil, is called from any goroutine when a rule or a pair is done.
	Progress func()
}

// A Status says whether a rule can win, and if not, why.
type Status string

// The statuses. Where more than one fits, the first does.
const (
	Reachable Status = "reachable" // it takes a text that no earlier rule does
	Empty     Status = "empty"     // it takes no text
	Duplicate Status = "duplicate" // it takes the same texts as an earlier rule
	Shadowed  Status = "shadowed"  // the earlier rules together take all that it does
	Undecided Status = "undecided" // a limit was reached
)

// Dead reports whether the rule is known never to win.
func (s Status) Dead() bool { return s == Empty || s == Duplicate || s == Shadowed }

// A Witness is a text that shows an answer. It is a shortest one, counting both
// parts, and has no Before if an equally short one needs none.
type Witness struct {
	// Before is, in Prefix mode, what precedes the remaining input.
	Before string
	// Text is the whole text, or in Prefix mode the remaining input.
	Text string
}

// A Verdict is what was found about one rule.
type Verdict struct {
	Status Status
	// Witness is a text that a Reachable rule wins.
	Witness Witness
	// By has the index of the first rule that a Duplicate equals, or in rising
	// order those of rules that together take all that a Shadowed one does. That
	// is one rule if one is enough, and else has none to spare unless it is large.
	By []int
	// NeedsContext says, in Whole mode, that the rule is dead only because
	// assertions see no text around a match: in Prefix mode an Empty rule matches
	// somewhere, and any other is Reachable.
	NeedsContext bool
	// Err is the *limit.Error that left the rule Undecided.
	Err error
}

// Judge returns a verdict for each rule. A limit that one rule reaches leaves that
// rule Undecided. The error is for an unknown Mode, or is a *limit.Error if the
// limits do not suffice to index the list.
func Judge(ctx context.Context, rules []algebra.Expr, options Options) ([]Verdict, error) {
	l, err := newList(ctx, rules, options)
	if err != nil {
		return nil, err
	}
	findings := make([]finding, len(rules))
	l.each(ctx, func(w worker, rule int) {
		if l.original[rule] == rule {
			w, done := w.timed()
			defer done()
			findings[rule] = w.judge(rule)
		}
		l.progress()
	})
	l.markNeedsContext(ctx, findings)
	verdicts := make([]Verdict, len(rules))
	for rule, f := range findings {
		switch first := l.original[rule]; {
		case first == rule && f.unthinned:
			// It has every rule that wins a text of this one, so the dead are not needed.
			f.By = slices.DeleteFunc(f.By, func(earlier int) bool { return verdicts[earlier].Status.Dead() })
		case first == rule:
		case verdicts[first].Status == Empty:
			f.Verdict = verdicts[first]
		case verdicts[first].Status == Duplicate:
			f.Verdict = Verdict{Status: Duplicate, By: slices.Clone(verdicts[first].By)}
		default:
			f.Verdict = Verdict{Status: Duplicate, By: []int{first}}
		}
		verdicts[rule] = f.Verdict
	}
	return verdicts, nil
}
