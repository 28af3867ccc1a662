package query

import (
	"bufio"
	"context"
	"io"
	"slices"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/arden"
	"github.com/rxalg/rxalg/cmd/internal/steps"
)

// Equations answers the op of that name.
type Equations struct {
	done
	States    int        `json:"states"`
	Equations []Equation `json:"equations"`
}

// An Equation is that of one state. The first is the start's.
type Equation struct {
	Name     string         `json:"name"`
	Nullable bool           `json:"nullable"`
	Terms    []EquationTerm `json:"terms"`
	Text     string         `json:"text"`
}

// An EquationTerm is some symbols followed by the language of a state.
type EquationTerm struct {
	Symbols string `json:"symbols"`
	State   string `json:"state"`
}

func equationsOp(q *request) (Answer, error) {
	o, dialect, err := q.regexOperand()
	if err != nil {
		return nil, err
	}
	d, err := q.ownDFA(o)
	if err != nil {
		return nil, err
	}
	doc, m, err := q.newWorking(o)
	if err != nil {
		return nil, err
	}
	system := arden.Equations(d)
	sums, err := system.Sums(q.ctx, algebra.Syntax(dialect.Name), q.budget)
	if err != nil {
		return nil, err
	}
	answer := &Equations{States: system.Len()}
	for state := range system.Len() {
		given := system.Equation(state)
		equation := Equation{Name: given.Name, Nullable: given.Nullable, Terms: []EquationTerm{}}
		slices.SortFunc(given.Terms, func(a, b arden.Term) int { return a.State - b.State })
		for _, each := range given.Terms {
			equation.Terms = append(equation.Terms, EquationTerm{doc.Symbols(each.Symbols, d.Alphabet()).Value(), each.Name})
		}
		equation.Text = steps.Equation(doc, given.Name, sums[state]).String()
		m.Work(len(equation.Text))
		m.Charge(8 * len(equation.Text))
		answer.Equations = append(answer.Equations, equation)
	}
	return answer, nil
}

// WriteText implements Answer.
func (e *Equations) WriteText(_ context.Context, w io.Writer) error {
	out := bufio.NewWriter(w)
	for _, equation := range e.Equations {
		out.WriteString(equation.Text + "\n")
	}
	return out.Flush()
}
