package query

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/base/textfile"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// ruleBytes is what a rule costs beside its expression, in all the tables about it.
const ruleBytes = 512

// readRules fills in a report for each line that is a rule. Spaces are part of a
// pattern and so may # be, so only empty lines and named comments are skipped.
func (q *request) readRules(m *meter.Meter, a *RulesAnswer) error {
	file, encoding, err := q.document()
	if err != nil {
		return err
	}
	a.file = file.Name
	line, hinted := 0, map[string]bool{}
	add := func(pattern string, fault error) {
		if line++; pattern == "" && fault == nil || q.Comment != "" && strings.HasPrefix(pattern, q.Comment) {
			return
		}
		if hint := q.hintAt(pattern); hint != "" && !hinted[hint] {
			hinted[hint] = true
			q.note("line %d is read as a pattern; %s", line, hint)
		}
		m.Charge(ruleBytes + len(pattern))
		a.Rules = append(a.Rules, RuleReport{Line: line, Pattern: pattern})
		if fault != nil {
			a.Rules[len(a.Rules)-1].fail(fault)
		}
	}
	if text, err := textfile.Decode(file.Data, encoding); err == nil {
		for pattern := range strings.SplitSeq(text, "\n") {
			add(pattern, nil)
		}
		return nil
	}
	// Some lines are badly encoded, and the rest go on.
	return textfile.EachLine(bytes.NewReader(file.Data), encoding, func(pattern []byte, fault error) error {
		add(string(pattern), fault)
		return nil
	})
}

// hintAt returns advice about a line that may not have been meant as a rule.
func (q *request) hintAt(pattern string) string {
	switch {
	case q.Comment == "" && strings.HasPrefix(pattern, "# "):
		return "if it is a comment, use --comment '#'"
	case pattern != "" && strings.Trim(pattern, " \t") == "":
		return "it is only white space, so empty it if it is no rule"
	}
	return ""
}

// ruleTable returns a table over the alphabet of the whole list.
func (q *request) ruleTable(m *meter.Meter, dialect *syntax.Dialect, reports []RuleReport) (*term.Table, error) {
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

// lowerRules returns the expressions of the rules that can be read, and their
// reports. The reports of the others get their errors.
func (q *request) lowerRules(t *term.Table, dialect *syntax.Dialect, reports []RuleReport) (exprs []algebra.Expr, read []*RuleReport) {
	noted := map[string]bool{}
	for i := range reports {
		report := &reports[i]
		if report.Error != nil {
			continue
		}
		one, o := *q, &operand{dialect: dialect}
		one.notes = nil
		if err := one.lowerRule(t, o, report.Pattern); err != nil {
			report.fail(err)
			continue
		}
		for _, note := range one.notes {
			if !noted[note] {
				noted[note], q.notes = true, append(q.notes, fmt.Sprintf("line %d: %s", report.Line, note))
			}
		}
		exprs, read = append(exprs, o.expr), append(read, report)
	}
	return exprs, read
}

func (q *request) lowerRule(t *term.Table, o *operand, pattern string) (err error) {
	defer meter.Catch(&err)
	if o.tree, err = q.parse(meter.New(q.ctx, q.budget), pattern, o.dialect); err != nil {
		return err
	}
	return q.lower(t, o)
}
