package query

import (
	"fmt"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
	"github.com/rxalg/rxalg/minimize"
)

// An operand is a language as the asker gave it: a pattern or an automaton.
type operand struct {
	field string // "a" or "b"
	name  string // how an error names it

	// For a pattern. expr accounts for Search; tree is as written.
	dialect *syntax.Dialect
	tree    *syntax.Tree
	expr    algebra.Expr

	// For an automaton, and otherwise nil. It accounts for Search.
	automaton *dfa.DFA
}

func (o *operand) blame(err error) error { return &operandError{o.field, o.name, err} }

// operand reads the one operand of a question. The symbols of texts count as
// occurring in it, where the alphabet is what occurs.
func (q *request) operand(texts ...string) (*operand, error) {
	var occurring symbols.Set
	for _, text := range texts {
		occurring = occurring.Union(symbols.Of(text))
	}
	operands, err := q.operands(1, occurring)
	if err != nil {
		return nil, err
	}
	return operands[0], nil
}

// operandPair reads the two operands of a question.
func (q *request) operandPair() (a, b *operand, err error) {
	operands, err := q.operands(2, symbols.Set{})
	if err != nil {
		return nil, nil, err
	}
	return operands[0], operands[1], nil
}

// operands reads every operand before it builds any, since together they may
// decide the alphabet.
func (q *request) operands(n int, occurring symbols.Set) ([]*operand, error) {
	m := meter.New(q.ctx, q.budget)
	tokens, err := q.givenTokens()
	if err != nil {
		return nil, err
	}
	operands := make([]*operand, n)
	for i := range operands {
		o := &operand{field: "ab"[i : i+1]}
		if n > 1 {
			o.name = [...]string{"first operand", "second operand"}[i]
		}
		if err := q.read(m, o, i, tokens); err != nil {
			return nil, o.blame(err)
		}
		operands[i] = o
	}
	t, err := q.newTable(m, operands, occurring)
	if err != nil {
		return nil, err
	}
	for _, o := range operands {
		if o.automaton != nil {
			err = q.fitAutomaton(m, o, t.Alphabet())
		} else {
			err = q.lower(t, o)
		}
		if err != nil {
			return nil, o.blame(err)
		}
	}
	q.ctx = meter.WithScope(q.ctx, func(s *meter.Scope) { s.Held = m.Bytes() })
	return operands, nil
}

func (q *request) read(m *meter.Meter, o *operand, i int, tokens map[string]rune) (err error) {
	if o.dialect, err = q.dialectOf(i); err != nil {
		return err
	}
	pattern := [...]*string{q.A, q.B}[i]
	if file := q.file(i); file != nil {
		o.name = syntax.Visible(file.Name)
		if pattern != nil {
			return fmt.Errorf("it stands in for the field %q, which is given too", o.field)
		}
		m.Charge(len(file.Data))
		if pattern, err = q.readFile(file, o, tokens); err != nil {
			return err
		}
		if o.automaton != nil {
			m.Charge(4 * len((*automaton.Table)(o.automaton).Next()))
			return nil
		}
	}
	if pattern == nil {
		o.name = ""
		return fmt.Errorf("the op %s needs the field %q", q.Op, o.field)
	}
	m.Charge(len(*pattern))
	o.tree, err = q.parse(m, *pattern, o.dialect)
	return err
}

func (q *request) lower(t *term.Table, o *operand) error {
	e, err := o.tree.Lower(t, o.tree.Root)
	if err != nil {
		return err
	}
	q.noteTraps(t, o)
	if q.Search {
		e = t.Search(e)
	}
	o.expr = algebra.Expr(t.Ref(e))
	return nil
}

// minimal returns the canonical minimal DFA of o.
func (q *request) minimal(o *operand) (*dfa.DFA, error) {
	if o.automaton != nil {
		return minimize.DFA(q.ctx, o.automaton, q.budget)
	}
	return minimize.Expr(q.ctx, o.expr, q.budget)
}

// outputSyntax is the syntax of the expressions in an answer about o.
func (q *request) outputSyntax(o *operand) (algebra.Syntax, error) {
	if q.To == "" {
		return algebra.Syntax(o.dialect.Name), nil
	}
	dialect, err := syntax.Named(q.To)
	if err != nil {
		return "", err
	}
	return algebra.Syntax(dialect.Name), nil
}

// fitAutomaton brings o.automaton to the question's alphabet, and applies Search.
// As in a pattern, a class is cut down to the alphabet, and a symbol of its own
// outside it is an error.
func (q *request) fitAutomaton(m *meter.Meter, o *operand, alphabet symbols.Set) error {
	t := (*automaton.Table)(o.automaton)
	if !o.automaton.Alphabet().SubsetOf(alphabet) {
		live := t.Live(m)
		for class, set := range o.automaton.Classes() {
			if set.Len() > 1 || set.SubsetOf(alphabet) {
				continue
			}
			m.Work(t.Len())
			for state := range t.Len() {
				if live[t.Row(uint32(state))[class]] {
					return fmt.Errorf("the state %s has a move on %q, which is not in the alphabet", syntax.Visible(o.automaton.Name(state)), set.Min())
				}
			}
		}
	}
	if t = automaton.Over(m, t, alphabet); q.Search {
		t = automaton.Search(m, t)
	}
	o.automaton = (*dfa.DFA)(t)
	return nil
}
