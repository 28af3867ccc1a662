// Package rules finds the rules of a first-match-wins list that can never win.
//
// The union of all earlier rules is far too large to build, and seldom needed.
// A rule is compared with a small set of them, at first none. A word of the rule
// outside that set is matched against all the earlier rules: if none takes it,
// the rule is reachable, and otherwise the one that takes it joins the set. When
// there is no such word, the set shadows the rule.
//
// A verdict depends on the languages of the earlier rules and never on their
// verdicts, so rules are judged in parallel, and one that stays undecided does
// not hold up the rest.
package rules

import (
	"context"
	"slices"
	"time"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A Status says whether a rule can win, and if not, why.
type Status string

// The statuses. Where more than one fits, the first does.
const (
	Reachable Status = "reachable"
	Empty     Status = "empty"
	Duplicate Status = "duplicate"
	Shadowed  Status = "shadowed"
	Undecided Status = "undecided"
)

// Dead reports whether the rule is known never to win.
func (s Status) Dead() bool { return s == Empty || s == Duplicate || s == Shadowed }

// A Verdict is what was found about one rule.
type Verdict struct {
	Status Status
	// Witness is a shortest word that a Reachable rule wins.
	Witness string
	// By has the index of the first rule that a Duplicate equals, or in rising
	// order those of rules that together match all that a Shadowed one does.
	By []int
	// Err is the limit that left the rule Undecided.
	Err error

	// exhaustive means that By began as every earlier rule that overlaps this one.
	exhaustive bool
}

// Options bound the work on each rule, and on each pair of rules.
type Options struct {
	Budget  limit.Budget
	Timeout time.Duration // none if 0
	// Jobs is how many rules are worked on at a time. It changes no verdict.
	Jobs int
	// Progress, if not nil, is called from any goroutine when a rule or a pair is done.
	Progress func()
}

// A List is rules in their order.
type List struct {
	table   *term.Table
	rules   []term.ID
	options Options
	// original is by rule: the first that is spelled the same, perhaps itself.
	original []int
	index    *literalIndex
	matchers matchers
}

// NewList returns a list of the rules, over the alphabet of store. The store must
// not change while the list is in use.
func NewList(store *algebra.Store, exprs []algebra.Expr, options Options) *List {
	t, rules := (*term.Table)(store), make([]term.ID, len(exprs))
	for i, e := range exprs {
		rules[i] = t.Import(term.Ref(e))
	}
	options.Budget = options.Budget.WithDefaults()
	l := &List{table: t, rules: rules, options: options, original: make([]int, len(rules))}
	first := make(map[term.ID]int, len(rules))
	for i, e := range slices.Backward(rules) {
		first[e] = i
	}
	for i, e := range rules {
		l.original[i] = first[e]
	}
	l.index = newLiteralIndex(t, rules, func(i int) bool { return l.original[i] == i })
	l.matchers.byRule = make([]matcher, len(rules))
	return l
}

// Judge returns a verdict for each rule.
func (l *List) Judge(ctx context.Context) []Verdict {
	verdicts := make([]Verdict, len(l.rules))
	l.each(ctx, func(w worker, i int) {
		if l.original[i] == i {
			w, done := w.timed()
			defer done()
			verdicts[i] = w.judge(i)
		}
		l.progress()
	})
	for i := range verdicts {
		v := &verdicts[i]
		switch first := l.original[i]; {
		case v.exhaustive && len(v.By) > smallSet:
			// It was too large to thin, but has every rule that wins a word of this one.
			v.By = slices.DeleteFunc(v.By, func(j int) bool { return verdicts[j].Status.Dead() })
		case first == i:
		case verdicts[first].Status == Empty || verdicts[first].Status == Duplicate:
			*v = verdicts[first]
		default:
			*v = Verdict{Status: Duplicate, By: []int{first}}
		}
	}
	return verdicts
}

func (l *List) progress() {
	if l.options.Progress != nil {
		l.options.Progress()
	}
}
