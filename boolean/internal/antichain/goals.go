package antichain

import (
	"slices"

	"github.com/rxalg/rxalg/internal/expr/term"
)

// A start is one case of a goal: the words of a term that are in none of some others.
type start struct {
	in    term.ID
	notIn []term.ID
	goal  int
}

func (s start) forbidsNothing() bool {
	return !slices.ContainsFunc(s.notIn, func(e term.ID) bool { return e != term.Empty })
}

// maxCases bounds the cases of a goal. What is left unsplit is only slower.
const maxCases = 256

// starts splits the goals into cases along their Boolean operators, so that what
// a word must match is followed term by term even where it is written as the
// complement of something that it must not.
func starts(t *term.Table, goals []Goal) []start {
	var done []start
	for i, goal := range goals {
		waiting := []start{{goal.In, []term.ID{goal.NotIn}, i}}
		for room := maxCases; len(waiting) > 0; {
			s := waiting[0]
			cases := s.split(t, room)
			room -= max(len(cases)-1, 0)
			if cases == nil {
				done = append(done, s)
			}
			waiting = append(waiting[1:], cases...)
		}
	}
	return done
}

// split returns at most room simpler cases with the same words, or nil.
func (s start) split(t *term.Table, room int) []start {
	required, forbidden := operandsOf(t, s.in)
	var notIn []term.ID
	changed := len(forbidden) > 0
	for _, e := range append(forbidden, s.notIn...) {
		for _, alternative := range t.AppendAlternatives(nil, e) {
			if t.Op(alternative) == term.OpNot {
				required, changed = append(required, t.Body(alternative)), true
			} else {
				notIn = append(notIn, alternative)
			}
		}
	}
	t.Meter().Work(len(required) + len(notIn))
	if changed {
		return []start{{t.Inter(required...), notIn, s.goal}}
	}
	var cases []start
	for i, e := range notIn {
		if !isConjunction(t, e) {
			continue
		}
		operands, negated := operandsOf(t, e)
		for _, operand := range negated {
			operands = append(operands, t.Not(operand))
		}
		if 0 < len(operands) && len(operands) <= room {
			for _, operand := range operands {
				cases = append(cases, start{s.in, slices.Concat(notIn[:i], []term.ID{operand}, notIn[i+1:]), s.goal})
			}
			return cases
		}
	}
	for i, e := range required {
		if t.Op(e) == term.OpUnion && !t.Plain(e) && len(t.Operands(e)) <= room {
			for _, operand := range t.Operands(e) {
				cases = append(cases, start{t.Inter(slices.Concat(required[:i], []term.ID{operand}, required[i+1:])...), notIn, s.goal})
			}
			return cases
		}
	}
	return nil
}

// isConjunction reports whether operandsOf would take e apart.
func isConjunction(t *term.Table, e term.ID) bool {
	head, _ := t.Split(e)
	return t.Op(e) == term.OpInter || t.Op(e) == term.OpNot || t.Op(head) == term.OpAhead
}

// operandsOf reads e as all of some terms and none of others. A term runs to the
// end of the text, so a lookahead that leads it is just one more operand.
func operandsOf(t *term.Table, e term.ID) (required, forbidden []term.ID) {
	required = make([]term.ID, 0, 4)
	for stack := append(make([]term.ID, 0, 8), e); len(stack) > 0; {
		operand := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		switch head, tail := t.Split(operand); {
		case t.Op(operand) == term.OpInter:
			stack = append(stack, t.Operands(operand)...)
		case t.Op(operand) == term.OpNot:
			forbidden = t.AppendAlternatives(forbidden, t.Body(operand))
		case t.Op(head) == term.OpAhead:
			stack = append(stack, t.Body(head), tail)
		default:
			required = append(required, operand)
		}
	}
	return required, forbidden
}
