package query

import (
	"context"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/rxalg/rxalg/boolean/rules"
	"github.com/rxalg/rxalg/boolean/rules/rulefile"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// A RulesAnswer is a report on a list of rules.
type RulesAnswer struct {
	// Result is true if every rule can win, false if one cannot, and else absent.
	Result   *bool           `json:"result,omitempty"`
	Rules    []RuleReport    `json:"rules"`
	Overlaps []OverlapReport `json:"overlaps,omitzero"`

	file   string
	prefix bool
	// sharedLines says that some rules share a line, so that JSON names them by index too.
	sharedLines bool
}

// invalid is the status of a rule that is no pattern.
const invalid rules.Status = "invalid"

// A RuleReport is the verdict on one rule.
type RuleReport struct {
	Line int `json:"line"`
	// Column is set if the line has other rules.
	Column  int          `json:"column,omitempty"`
	Pattern string       `json:"pattern"`
	Status  rules.Status `json:"status"`
	RuleWitness
	DuplicateOf int   `json:"duplicate_of,omitempty"`
	ShadowedBy  []int `json:"shadowed_by,omitempty"`
	// ByIndex names those same rules by their places in Rules.
	ByIndex      []int  `json:"by_index,omitempty"`
	NeedsContext bool   `json:"needs_context,omitempty"`
	Error        *Error `json:"error,omitempty"`

	by []int
}

// A RuleWitness is a rules.Witness, if there is one.
type RuleWitness struct {
	Witness *string `json:"witness,omitempty"`
	Before  string  `json:"witness_before,omitempty"`
}

// An OverlapReport is two rules with a text that both match, or with the limit
// that left it open whether there is one.
type OverlapReport struct {
	Lines   [2]int `json:"lines"`
	Indices []int  `json:"indices,omitempty"`
	RuleWitness
	Error *Error `json:"error,omitempty"`

	pair []int
}

func newRulesAnswer(file string, list []rulefile.Rule, prefix bool) *RulesAnswer {
	a := &RulesAnswer{Rules: make([]RuleReport, len(list)), file: file, prefix: prefix}
	for i, rule := range list {
		a.Rules[i] = RuleReport{Line: rule.Line, Pattern: rule.Pattern}
		if i > 0 && list[i-1].Line == rule.Line {
			a.Rules[i-1].Column, a.Rules[i].Column, a.sharedLines = list[i-1].Column, rule.Column, true
		}
		if rule.Err != nil {
			a.Rules[i].fail(rule.Err)
		}
	}
	return a
}

func (r *RuleReport) fail(err error) {
	r.Status, r.Error = invalid, Explain(err)
	if r.Error.Kind == LimitError {
		r.Status = rules.Undecided
	}
}

// takeVerdicts fills in the reports at the indices, and the result.
func (a *RulesAnswer) takeVerdicts(verdicts []rules.Verdict, indices []int) {
	for i, verdict := range verdicts {
		r := &a.Rules[indices[i]]
		r.Status, r.NeedsContext = verdict.Status, verdict.NeedsContext
		var lines []int
		for _, other := range verdict.By {
			r.by, lines = append(r.by, indices[other]), append(lines, a.Rules[indices[other]].Line)
		}
		if a.sharedLines {
			r.ByIndex = r.by
		}
		switch r.Status {
		case rules.Reachable:
			r.RuleWitness = RuleWitness{&verdict.Witness.Text, verdict.Witness.Before}
		case rules.Duplicate:
			r.DuplicateOf = lines[0]
		case rules.Shadowed:
			r.ShadowedBy = lines
		case rules.Undecided:
			r.fail(verdict.Err)
		}
	}
	a.Result = new(true)
	for _, r := range a.Rules {
		if r.Status.Dead() {
			a.Result = new(false)
			return
		}
		if r.Error != nil {
			a.Result = nil
		}
	}
}

func (a *RulesAnswer) takeOverlaps(overlaps []rules.Overlap, indices []int) {
	a.Overlaps = make([]OverlapReport, len(overlaps))
	for i, overlap := range overlaps {
		o := &a.Overlaps[i]
		o.pair = []int{indices[overlap.Earlier], indices[overlap.Later]}
		o.Lines = [2]int{a.Rules[o.pair[0]].Line, a.Rules[o.pair[1]].Line}
		if a.sharedLines {
			o.Indices = o.pair
		}
		if overlap.Err != nil {
			o.Error = Explain(overlap.Err)
		} else {
			o.RuleWitness = RuleWitness{&overlaps[i].Witness.Text, overlap.Witness.Before}
		}
	}
}

// IsNo implements Answer.
func (a *RulesAnswer) IsNo() bool { return a.Result != nil && !*a.Result }

// Failures returns the errors of the rules and pairs that have one, each with its place.
func (a *RulesAnswer) Failures() []*Error {
	var failures []*Error
	add := func(err *Error, indices ...int) {
		if err != nil {
			failures = append(failures, &Error{Kind: err.Kind, Message: inFile(a.file, a.placesOf(indices...)+": "+err.Message)})
		}
	}
	for i, r := range a.Rules {
		add(r.Error, i)
	}
	for _, overlap := range a.Overlaps {
		add(overlap.Error, overlap.pair...)
	}
	return failures
}

// WriteText implements Answer.
func (a *RulesAnswer) WriteText(_ context.Context, w io.Writer) error {
	for i, r := range a.Rules {
		verdict := string(r.Status)
		switch r.Status {
		case rules.Reachable:
			continue
		case rules.Duplicate:
			verdict += " of " + a.placesOf(r.by...)
		case rules.Shadowed:
			verdict += " by " + a.placesOf(r.by...)
		}
		if r.NeedsContext {
			verdict += " (for want of context; see --prefix)"
		}
		fmt.Fprintf(w, "%s: %s: %s\n", a.placesOf(i), verdict, excerpt(r.Pattern))
	}
	for _, o := range a.Overlaps {
		switch places := a.placesOf(o.pair...); {
		case o.Witness == nil:
			fmt.Fprintf(w, "%s: overlap undecided\n", places)
		case !a.prefix:
			fmt.Fprintf(w, "%s overlap: %q matches both\n", places, *o.Witness)
		case o.Before == "":
			fmt.Fprintf(w, "%s overlap: both match at the start of %q\n", places, *o.Witness)
		default:
			fmt.Fprintf(w, "%s overlap: both match at the start of %q when it comes after %q\n", places, *o.Witness, o.Before)
		}
	}
	_, err := fmt.Fprintln(w, a.summary())
	return err
}

func (a *RulesAnswer) summary() string {
	counts := map[rules.Status]int{}
	for _, r := range a.Rules {
		counts[r.Status]++
	}
	summary, separator := strconv.Itoa(len(a.Rules))+" rules", ": "
	if len(a.Rules) == 1 {
		summary = "1 rule"
	}
	for _, status := range []rules.Status{rules.Reachable, rules.Empty, rules.Duplicate, rules.Shadowed, rules.Undecided, invalid} {
		if counts[status] > 0 {
			summary, separator = fmt.Sprintf("%s%s%d %s", summary, separator, counts[status], status), ", "
		}
	}
	if a.Overlaps != nil && len(a.Overlaps) == 0 {
		summary += "; no two overlap"
	}
	return summary
}

// placesOf names the rules at the indices in a phrase, and only counts the last of very many.
func (a *RulesAnswer) placesOf(indices ...int) string {
	const mostNamed = 12
	var named []string
	for _, i := range indices[:min(len(indices), mostNamed)] {
		place := strconv.Itoa(a.Rules[i].Line)
		if column := a.Rules[i].Column; column > 0 {
			place += fmt.Sprintf(" (column %d)", column)
		}
		named = append(named, place)
	}
	last := len(named) - 1
	if last == 0 {
		return "line " + named[0]
	}
	if len(indices) > mostNamed {
		named[last] = fmt.Sprint(len(indices)-last, " more")
	}
	return "lines " + strings.Join(named[:last], ", ") + " and " + named[last]
}

// excerpt returns enough of a pattern to know it by.
func excerpt(pattern string) string {
	const mostShown = 80
	shown := 0
	for i := range pattern {
		shown++
		if shown > mostShown {
			return syntax.Visible(pattern[:i]) + "…"
		}
	}
	return syntax.Visible(pattern)
}
