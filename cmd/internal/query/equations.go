package query

import (
	"bufio"
	"context"
	"io"
	"strings"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/arden"
	"github.com/rxalg/rxalg/cmd/internal/steps"
	"github.com/rxalg/rxalg/dfa/dfafile"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/printer"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Equations answers the op of that name.
type Equations struct {
	done
	States    int        `json:"states"`
	Equations []Equation `json:"equations"`
	// Syntax names that of the coefficients, unless ext or math reads them the same.
	Syntax string `json:"syntax,omitempty"`
}

// An Equation is that of one state. The first is the start's.
type Equation struct {
	Name     string         `json:"name"`
	Nullable bool           `json:"nullable"`
	Terms    []EquationTerm `json:"terms"`
	Text     string         `json:"text"`
}

// An EquationTerm is some symbols followed by the language of a state. In an NFA
// they may be the empty word; in a written system any expression, before no state.
type EquationTerm struct {
	Symbols string `json:"symbols"`
	State   string `json:"state"`
}

func equationsOp(q *request) (Answer, error) {
	o, dialect, err := q.regexOperand()
	if err != nil {
		return nil, err
	}
	doc, m, err := q.newWorking(o)
	if err != nil {
		return nil, err
	}
	system, err := q.ownSystem(o)
	if err == nil && system == nil {
		system, err = q.dfaSystem(m, o)
	}
	if err != nil {
		return nil, err
	}
	if dialect.Engine == syntax.POSIXEngine && q.To != "" && hasUnprintable(system, dialect) {
		q.note("posix has no escapes for the symbols that cannot be shown, so the equations are written in ext")
		doc, dialect = steps.New(m, syntax.Ext), syntax.Ext
	}
	answer, isUnknown := &Equations{States: len(system)}, map[string]bool{}
	for _, definition := range system {
		isUnknown[definition.Unknown] = true
	}
	for _, definition := range system {
		equation := Equation{Name: definition.Unknown, Terms: []EquationTerm{}, Text: steps.Readable(doc, definition, isUnknown).String()}
		for _, summand := range definition.Sum {
			switch t, e := term.Ref(summand.Coefficient).Open(); {
			case e == term.Epsilon && summand.Unknown == "":
				equation.Nullable = true
			case t.Op(e) == term.OpSet:
				equation.Terms = append(equation.Terms, EquationTerm{doc.Symbols(t.Symbols(e), t.Alphabet()).Value(), summand.Unknown})
			default:
				equation.Terms = append(equation.Terms, EquationTerm{doc.Expr(t, e).Value(), summand.Unknown})
			}
		}
		m.Work(len(equation.Text))
		m.Charge(equationBytesPerByte * len(equation.Text))
		answer.Equations = append(answer.Equations, equation)
		if q.To != "" && extMayMisread(equation.Text, dialect) {
			answer.Syntax = dialect.Name
		}
	}
	return answer, nil
}

// extMayMisread reports whether an equation needs its syntax named to be read back.
func extMayMisread(text string, dialect *syntax.Dialect) bool {
	if dialect == syntax.RE2 {
		return strings.ContainsAny(text, "&~")
	}
	return dialect != syntax.Ext && !dialect.Textbook
}

// hasUnprintable reports whether dialect writes a coefficient with a raw symbol that
// cannot be shown.
func hasUnprintable(system []arden.Definition, dialect *syntax.Dialect) bool {
	for _, definition := range system {
		for _, summand := range definition.Sum {
			t, e := term.Ref(summand.Coefficient).Open()
			if text, err := printer.Pattern(t, e, dialect, limit.DefaultLength); err == nil && syntax.Visible(text) != text {
				return true
			}
		}
	}
	return false
}

// The memory that an equation takes before it is written, and then for each byte.
const definitionBytes, equationBytesPerByte = 400, 8

// ownSystem returns the equations of a file as they were written, or those of the
// NFA that it holds. It is nil for a pattern or a DFA.
func (q *request) ownSystem(o *operand) ([]arden.Definition, error) {
	if o.equations != nil {
		system := make([]arden.Definition, len(o.equations))
		for i, equation := range o.equations {
			system[i].Unknown = equation.Name
			for _, written := range equation.Terms {
				summand := arden.Summand{Coefficient: written.Coefficient}
				if written.Unknown != dfafile.NoUnknown {
					summand.Unknown = o.equations[written.Unknown].Name
				}
				system[i].Sum = append(system[i].Sum, summand)
			}
		}
		return system, nil
	}
	if o.nfa == nil || o.nfa.Deterministic() {
		return nil, nil
	}
	n, err := q.searched(o)
	if err != nil {
		return nil, err
	}
	return arden.Definitions(n), nil
}

// dfaSystem returns the equations of a pattern's minimal DFA, or of a file's DFA,
// with those of the dead states.
func (q *request) dfaSystem(m *meter.Meter, o *operand) ([]arden.Definition, error) {
	build := q.minimal
	if o.nfa != nil {
		build = q.determinized
	}
	d, err := build(o)
	if err != nil {
		return nil, err
	}
	m.Charge(definitionBytes * d.States())
	return arden.Equations(d).Definitions(), nil
}

// WriteText implements Answer.
func (e *Equations) WriteText(_ context.Context, w io.Writer) error {
	out := bufio.NewWriter(w)
	if e.Syntax != "" {
		out.WriteString("# syntax: " + e.Syntax + "\n")
	}
	for _, equation := range e.Equations {
		out.WriteString(equation.Text + "\n")
	}
	return out.Flush()
}
