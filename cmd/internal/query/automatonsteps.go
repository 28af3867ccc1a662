package query

import (
	"github.com/rxalg/rxalg/cmd/internal/steps"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/internal/expr/term"
	"github.com/rxalg/rxalg/minimize"
)

func toDFASteps(q *request) (Answer, error) {
	o, err := q.automatonOperand()
	if err != nil {
		return nil, err
	}
	doc, m, err := q.newWorking(o)
	if err != nil {
		return nil, err
	}
	var d *dfa.DFA
	if o.nfa == nil {
		t, _ := term.Ref(o.expr).Open()
		d = steps.DFA(doc, m, term.Ref(o.expr), steps.Reading(t, o.tree))
	} else {
		n, err := q.searched(o)
		if err != nil {
			return nil, err
		}
		d = steps.Subsets(doc, m, n)
	}
	answer, err := q.automatonAnswer(o, d)
	if err != nil {
		return nil, err
	}
	return q.workedAutomaton(answer, d, doc, "The DFA"), nil
}

func minimizeSteps(q *request) (Answer, error) {
	o, err := q.automatonOperand()
	if err != nil {
		return nil, err
	}
	doc, _, err := q.newWorking(o)
	if err != nil {
		return nil, err
	}
	d, err := q.dfaAsGiven(o)
	if err != nil {
		return nil, err
	}
	if o.nfa != nil {
		doc.Heading("The DFA given")
	} else {
		doc.Heading("The DFA of derivatives")
	}
	steps.Table(doc, d)
	splits, err := minimize.Splits(q.ctx, d, q.budget)
	if err != nil {
		return nil, err
	}
	steps.Splits(doc, d, splits)
	classes, err := minimize.Classes(q.ctx, d, q.budget)
	if err != nil {
		return nil, err
	}
	steps.Merges(doc, d, classes)
	var merging Merging
	if o.nfa != nil {
		d, merging, err = q.merged(d)
	} else {
		d, err = minimize.DFA(q.ctx, d, q.budget)
	}
	if err != nil {
		return nil, err
	}
	answer, err := q.mergedAnswer(o, d, merging)
	if err != nil {
		return nil, err
	}
	return q.workedAutomaton(answer, d, doc, "The minimal DFA"), nil
}

func (q *request) workedAutomaton(answer Answer, d *dfa.DFA, doc *steps.Document, title string) Answer {
	if q.LaTeX {
		doc.Conclude()
		doc.Heading(title)
		steps.Table(doc, d)
	}
	return q.worked(answer, doc)
}
