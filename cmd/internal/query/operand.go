package query

import (
	"fmt"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/dfa/dfafile"
	"github.com/rxalg/rxalg/dfa/nfa"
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

	dialect *syntax.Dialect
	expr    algebra.Expr // accounts for Search

	// One of these is nil. Neither accounts for Search.
	tree      *syntax.Tree
	nfa       *nfa.NFA           // over the question's alphabet
	equations []dfafile.Equation // the system or grammar that nfa was written as, or nil
}

func (o *operand) blame(err error) error { return &operandError{o.field, o.name, err} }

// operand reads the one operand of a question.
func (q *request) operand() (*operand, error) {
	operands, err := q.operands(1, symbols.Set{})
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

// operandAsGiven is operand, but leaves an automaton without an expression. It is
// for the ops that work on its states.
func (q *request) operandAsGiven(occurring symbols.Set) (*operand, error) {
	m := meter.New(q.ctx, q.budget)
	operands, _, err := q.readOperands(m, 1, occurring)
	if err != nil {
		return nil, err
	}
	q.hold(m)
	return operands[0], nil
}

// operands reads the first n operands.
func (q *request) operands(n int, occurring symbols.Set) ([]*operand, error) {
	m := meter.New(q.ctx, q.budget)
	operands, t, err := q.readOperands(m, n, occurring)
	if err != nil {
		return nil, err
	}
	for _, o := range operands {
		if o.nfa != nil {
			q.express(t, o)
		}
	}
	q.hold(m)
	return operands, nil
}

// hold makes what m was charged count against the rest of the question.
func (q *request) hold(m *meter.Meter) {
	q.ctx = meter.WithScope(q.ctx, func(s *meter.Scope) { s.Held = m.Bytes() })
}

// readOperands reads every operand before it builds any, since together they may
// decide the alphabet.
func (q *request) readOperands(m *meter.Meter, n int, occurring symbols.Set) ([]*operand, *term.Table, error) {
	tokens, err := q.givenTokens()
	if err != nil {
		return nil, nil, err
	}
	operands := make([]*operand, n)
	for i := range operands {
		o := &operand{field: "ab"[i : i+1]}
		if n > 1 {
			o.name = [...]string{"first operand", "second operand"}[i]
		}
		if err := q.read(m, o, i, tokens); err != nil {
			return nil, nil, o.blame(err)
		}
		operands[i] = o
	}
	t, err := q.newTable(m, operands, occurring)
	if err != nil {
		return nil, nil, err
	}
	for _, o := range operands {
		if o.nfa != nil {
			err = q.fitAutomaton(m, o, t.Alphabet())
		} else {
			err = q.lower(t, o)
		}
		if err != nil {
			return nil, nil, o.blame(err)
		}
	}
	return operands, t, nil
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
		if o.nfa != nil {
			m.Charge((*automaton.Graph)(o.nfa).Bytes())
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
	q.noteNeedsContext(t, o, e)
	q.noteTraps(t, o)
	if q.Search {
		e = t.Search(e)
	}
	o.expr = algebra.Expr(t.Ref(e))
	return nil
}

// minimal returns the canonical minimal DFA of o.
func (q *request) minimal(o *operand) (*dfa.DFA, error) {
	if o.nfa == nil {
		return minimize.Expr(q.ctx, o.expr, q.budget)
	}
	n, err := q.searched(o)
	if err != nil {
		return nil, err
	}
	return minimize.NFA(q.ctx, n, q.budget)
}

// outputSyntax is the syntax of the expressions in an answer about o.
func (q *request) outputSyntax(o *operand) (algebra.Syntax, error) {
	if q.To == "" {
		if o.dialect.Wildcards {
			q.note("%s patterns are only read, so expressions are written in re2; --to chooses another syntax", o.dialect.Name)
		}
		return algebra.Syntax(o.dialect.Written().Name), nil
	}
	dialect, err := syntax.NamedForWriting(q.To)
	if err != nil {
		return "", err
	}
	return algebra.Syntax(dialect.Name), nil
}

// fitAutomaton brings o.nfa to the question's alphabet. As in a pattern, a class is
// cut down to the alphabet, and a symbol of its own outside it is an error.
func (q *request) fitAutomaton(m *meter.Meter, o *operand, alphabet symbols.Set) (err error) {
	if !o.nfa.Alphabet().SubsetOf(alphabet) {
		g := (*automaton.Graph)(o.nfa)
		if state, symbol, found := g.MoveOutside(m, alphabet); found {
			return fmt.Errorf("the state %s has a move on %q, which is not in the alphabet", syntax.Visible(g.Labels().Name(state)), symbol)
		}
	}
	o.nfa, err = o.nfa.Over(q.ctx, alphabet, q.budget)
	return err
}

// express sets o.expr for an automaton.
func (q *request) express(t *term.Table, o *operand) {
	store := (*algebra.Store)(t)
	o.expr = o.nfa.Expr(store)
	if q.Search {
		o.expr = store.Search(o.expr)
	}
}

// searched returns the automaton of o, with what Search adds.
func (q *request) searched(o *operand) (*nfa.NFA, error) {
	if q.Search {
		return o.nfa.Search(q.ctx, q.budget)
	}
	return o.nfa, nil
}

// determinized returns the DFA of an automaton under its own names: its own states
// if it is deterministic, and else sets of them.
func (q *request) determinized(o *operand) (*dfa.DFA, error) {
	n, err := q.searched(o)
	if err != nil {
		return nil, err
	}
	return n.DFA(q.ctx, q.budget)
}
