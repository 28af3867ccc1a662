package query

import (
	"errors"
	"fmt"
	"time"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/boolean/rules"
	"github.com/rxalg/rxalg/boolean/rules/rulefile"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// RuleOptions are the fields that only the rules op reads.
type RuleOptions struct {
	// Overlaps asks for the pairs of rules that share a text as well.
	Overlaps bool `json:"overlaps"`
	// Prefix reads the list as a lexer's.
	Prefix bool `json:"prefix"`
	// Comment and Key are as in rulefile.Options.
	Comment string `json:"comment"`
	Key     string `json:"key"`

	// These are as in rules.Options. RuleTimeout runs within the question's own time.
	RuleTimeout  time.Duration `json:"-"`
	RuleJobs     int           `json:"-"`
	RuleProgress func()        `json:"-"`
}

func judgeRules(q *request) (Answer, error) {
	options, err := q.ruleOptions()
	if err != nil {
		return nil, err
	}
	answer, err := q.readRules()
	if err != nil {
		return nil, err
	}
	exprs, indices, err := q.parseRules(answer)
	if err != nil {
		return nil, err
	}
	verdicts, err := rules.Judge(q.ctx, exprs, options)
	if err != nil {
		return nil, err
	}
	answer.takeVerdicts(verdicts, indices)
	if len(exprs) < len(answer.Rules) && len(exprs) > 0 {
		q.note("the lines that could not be read were left out, and may shadow later rules")
	}
	for i, r := range answer.Rules {
		if r.NeedsContext {
			status := string(r.Status)
			if r.Status == rules.Duplicate {
				status = "a duplicate"
			}
			q.note("%s is %s only for want of text around its match; if this is a lexer's list, use --prefix, and if a filter's, --search", answer.placesOf(i), status)
			break
		}
	}
	if q.Overlaps {
		overlaps, err := rules.Overlaps(q.ctx, exprs, options)
		if err != nil {
			return nil, fmt.Errorf("listing the overlaps: %w", err)
		}
		answer.takeOverlaps(overlaps, indices)
	}
	return answer, nil
}

func (q *request) ruleOptions() (rules.Options, error) {
	options := rules.Options{Budget: q.budget, Timeout: q.RuleTimeout, Jobs: q.RuleJobs, Progress: q.RuleProgress}
	switch {
	case q.Prefix && q.Search:
		return options, errors.New("--prefix looks for a match at the start of the input, and --search anywhere in it: choose one")
	case q.Prefix:
		options.Mode = rules.Prefix
	case q.Search:
		options.Mode = rules.Search
	}
	return options, nil
}

// readRules returns an answer that has a report for each rule, and no verdicts yet.
func (q *request) readRules() (*RulesAnswer, error) {
	file, encoding, err := q.document()
	if err != nil {
		return nil, err
	}
	options := rulefile.Options{Name: file.Name, Key: q.Key, Comment: q.Comment, Encoding: encoding, Budget: q.budget}
	if q.From != fromAuto {
		options.Format = rulefile.Format(q.From)
	}
	list, err := rulefile.Read(q.ctx, file.Data, options)
	if err != nil {
		explained := Explain(err)
		explained.Message = inFile(file.Name, explained.Message)
		return nil, explained
	}
	q.notes = append(q.notes, list.Notes...)
	return newRulesAnswer(file.Name, list.Rules, q.Prefix), nil
}

// parseRules returns the expressions of the rules that can be read, and their
// indices in the answer. The reports of the others get their errors.
func (q *request) parseRules(a *RulesAnswer) (exprs []algebra.Expr, indices []int, err error) {
	dialect, err := q.dialectOf(0)
	if err != nil {
		return nil, nil, err
	}
	t, err := q.ruleTable(dialect, a.Rules)
	if err != nil {
		return nil, nil, err
	}
	noted := map[string]bool{}
	for i := range a.Rules {
		report := &a.Rules[i]
		if report.Error != nil {
			continue
		}
		one := *q
		one.notes, one.Advise = nil, false // the verdicts have their own advice on context
		e, err := one.parseRule(t, dialect, report.Pattern)
		if err != nil {
			report.fail(err)
			continue
		}
		for _, note := range one.notes {
			if !noted[note] {
				noted[note], q.notes = true, append(q.notes, a.placesOf(i)+": "+note)
			}
		}
		exprs, indices = append(exprs, e), append(indices, i)
	}
	return exprs, indices, nil
}

// ruleTable returns a table over the alphabet of the whole list.
func (q *request) ruleTable(dialect *syntax.Dialect, reports []RuleReport) (*term.Table, error) {
	m := meter.New(q.ctx, q.budget)
	if !dialect.Textbook {
		return q.newTable(m, nil, symbols.All())
	}
	var occurring symbols.Set
	for _, report := range reports {
		if tree, err := q.parse(meter.New(q.ctx, q.budget), report.Pattern, dialect); err == nil {
			occurring = occurring.Union(tree.Mentioned)
		}
	}
	return q.newTable(m, nil, occurring)
}

func (q *request) parseRule(t *term.Table, dialect *syntax.Dialect, pattern string) (_ algebra.Expr, err error) {
	defer meter.Catch(&err)
	o := &operand{dialect: dialect}
	o.tree, err = q.parse(meter.New(q.ctx, q.budget), pattern, dialect)
	if err == nil && q.Prefix {
		o.tree, err = o.tree.AsToken()
	}
	if err == nil {
		err = q.lower(t, o)
	}
	return o.expr, err
}
