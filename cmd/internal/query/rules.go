package query

import (
	"context"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/boolean/rules"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// RuleOptions are the fields that only the rules op reads.
type RuleOptions struct {
	// Overlaps asks for the pairs of rules that share a text as well.
	Overlaps bool `json:"overlaps"`
	// Comment, unless empty, is what the lines that are no rules start with.
	Comment string `json:"comment"`

	// These are as in rules.Options. RuleTimeout runs within the question's own time.
	RuleTimeout  time.Duration `json:"-"`
	RuleJobs     int           `json:"-"`
	RuleProgress func()        `json:"-"`
}

// A RulesAnswer is a report on a list of rules.
type RulesAnswer struct {
	// Result is true if every rule can win, false if one cannot, and else absent.
	Result   *bool           `json:"result,omitempty"`
	Rules    []RuleReport    `json:"rules"`
	Overlaps []OverlapReport `json:"overlaps,omitzero"`

	file string
}

// invalid is the status of a line that is no pattern.
const invalid rules.Status = "invalid"

// A RuleReport is the verdict on one line.
type RuleReport struct {
	Line        int          `json:"line"`
	Pattern     string       `json:"pattern"`
	Status      rules.Status `json:"status"`
	Witness     *string      `json:"witness,omitempty"`
	DuplicateOf int          `json:"duplicate_of,omitempty"`
	ShadowedBy  []int        `json:"shadowed_by,omitempty"`
	Error       *Error       `json:"error,omitempty"`
}

func (r *RuleReport) fail(err error) {
	if r.Status, r.Error = invalid, Explain(err); r.Error.Kind == LimitError {
		r.Status = rules.Undecided
	}
}

// An OverlapReport is two lines with a text that both match, or with the limit
// that left it open whether there is one.
type OverlapReport struct {
	Lines   [2]int  `json:"lines"`
	Witness *string `json:"witness,omitempty"`
	Error   *Error  `json:"error,omitempty"`
}

func judgeRules(q *request) (Answer, error) {
	dialect, err := q.dialectOf(0)
	if err != nil {
		return nil, err
	}
	m, answer := meter.New(q.ctx, q.budget), &RulesAnswer{Rules: []RuleReport{}}
	if err := q.readRules(m, answer); err != nil {
		return nil, err
	}
	t, err := q.ruleTable(m, dialect, answer.Rules)
	if err != nil {
		return nil, err
	}
	exprs, reports := q.lowerRules(t, dialect, answer.Rules)
	list := rules.NewList((*algebra.Store)(t), exprs, rules.Options{Budget: q.budget, Timeout: q.RuleTimeout, Jobs: q.RuleJobs, Progress: q.RuleProgress})
	for i, verdict := range list.Judge(q.ctx) {
		reports[i].take(verdict, reports)
	}
	answer.conclude()
	if len(reports) < len(answer.Rules) && len(reports) > 0 {
		q.note("the lines that could not be read were left out, and may shadow later rules")
	}
	if q.Overlaps {
		overlaps, err := list.Overlaps(q.ctx)
		if err != nil {
			return nil, fmt.Errorf("listing the overlaps: %w", err)
		}
		answer.Overlaps = reportOverlaps(overlaps, reports)
	}
	return answer, nil
}

// take fills in r from a verdict, whose indices are those of reports.
func (r *RuleReport) take(verdict rules.Verdict, reports []*RuleReport) {
	switch r.Status = verdict.Status; r.Status {
	case rules.Reachable:
		r.Witness = &verdict.Witness
	case rules.Duplicate:
		r.DuplicateOf = reports[verdict.By[0]].Line
	case rules.Shadowed:
		for _, i := range verdict.By {
			r.ShadowedBy = append(r.ShadowedBy, reports[i].Line)
		}
	case rules.Undecided:
		r.fail(verdict.Err)
	}
}

func reportOverlaps(overlaps []rules.Overlap, reports []*RuleReport) []OverlapReport {
	list := make([]OverlapReport, len(overlaps))
	for i, overlap := range overlaps {
		list[i].Lines = [2]int{reports[overlap.Earlier].Line, reports[overlap.Later].Line}
		if overlap.Err != nil {
			list[i].Error = Explain(overlap.Err)
		} else {
			list[i].Witness = &overlap.Witness
		}
	}
	return list
}

func (a *RulesAnswer) conclude() {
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

// IsNo implements Answer.
func (a *RulesAnswer) IsNo() bool { return a.Result != nil && !*a.Result }

// Failures returns the errors of the lines and pairs that have one, each with its place.
func (a *RulesAnswer) Failures() []*Error {
	var failures []*Error
	add := func(err *Error, lines ...int) {
		if err != nil {
			failures = append(failures, &Error{Kind: err.Kind, Message: inFile(a.file, lineList(lines)+": "+err.Message)})
		}
	}
	for _, r := range a.Rules {
		add(r.Error, r.Line)
	}
	for _, overlap := range a.Overlaps {
		add(overlap.Error, overlap.Lines[:]...)
	}
	return failures
}

// WriteText implements Answer.
func (a *RulesAnswer) WriteText(_ context.Context, w io.Writer) error {
	counts := map[rules.Status]int{}
	for _, r := range a.Rules {
		counts[r.Status]++
		verdict := string(r.Status)
		switch r.Status {
		case rules.Reachable:
			continue
		case rules.Duplicate:
			verdict += " of " + lineList([]int{r.DuplicateOf})
		case rules.Shadowed:
			verdict += " by " + lineList(r.ShadowedBy)
		}
		fmt.Fprintf(w, "line %d: %s: %s\n", r.Line, verdict, excerpt(r.Pattern))
	}
	for _, overlap := range a.Overlaps {
		if overlap.Witness != nil {
			fmt.Fprintf(w, "%s overlap: %q matches both\n", lineList(overlap.Lines[:]), *overlap.Witness)
		} else {
			fmt.Fprintf(w, "%s: overlap undecided\n", lineList(overlap.Lines[:]))
		}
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
	_, err := fmt.Fprintln(w, summary)
	return err
}

// lineList names lines in a phrase, and only counts the last of very many.
func lineList(lines []int) string {
	const mostNamed = 12
	if len(lines) == 1 {
		return "line " + strconv.Itoa(lines[0])
	}
	var named []string
	for _, line := range lines[:min(len(lines), mostNamed)] {
		named = append(named, strconv.Itoa(line))
	}
	last := len(named) - 1
	if len(lines) > mostNamed {
		named[last] = fmt.Sprint(len(lines)-last, " more")
	}
	return "lines " + strings.Join(named[:last], ", ") + " and " + named[last]
}

// excerpt returns enough of a pattern to know it by.
func excerpt(pattern string) string {
	const mostShown = 80
	shown := 0
	for i := range pattern {
		if shown++; shown > mostShown {
			return syntax.Visible(pattern[:i]) + "…"
		}
	}
	return syntax.Visible(pattern)
}
