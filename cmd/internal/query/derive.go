package query

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/cmd/internal/steps"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/engine/brzozowski"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A Derivation answers derive. For an automaton it has states in place of
// expressions, and none once a symbol is outside the alphabet.
type Derivation struct {
	done
	// Result says whether the word matches.
	Result      bool      `json:"result"`
	Regex       string    `json:"regex,omitempty"`
	State       string    `json:"state,omitempty"`
	Derivatives []Derived `json:"derivatives"`

	lines []steps.Span
}

// Derived is what is left after one more symbol.
type Derived struct {
	Symbol   string `json:"symbol"`
	Regex    string `json:"regex,omitempty"`
	State    string `json:"state,omitempty"`
	Nullable bool   `json:"nullable"`
}

// A deriving is a Derivation under way.
type deriving struct {
	Derivation
	doc   *steps.Document
	meter *meter.Meter
	word  string
	steps bool
}

// operandAndWord reads what derive is asked about.
func (q *request) operandAndWord() (*operand, string, error) {
	word, err := q.word()
	if err != nil {
		return nil, "", err
	}
	if word == nil {
		return nil, "", errors.New(`the op derive needs the field "text"`)
	}
	o, err := q.operandAsGiven(symbols.Of(*word))
	return o, *word, err
}

func deriveOp(q *request) (Answer, error) {
	o, word, err := q.operandAndWord()
	if err != nil {
		return nil, err
	}
	d := &deriving{Derivation: Derivation{Derivatives: []Derived{}}, word: word, steps: q.Steps}
	if d.doc, d.meter, err = q.newWorking(o); err != nil {
		return nil, err
	}
	var verdict steps.Span
	if o.nfa != nil {
		n, err := q.searched(o)
		if err != nil {
			return nil, err
		}
		verdict = d.walk((*automaton.Graph)(n))
	} else {
		verdict = d.derive(o)
	}
	if d.Result {
		d.print(steps.Phrase("%s, so %s matches", verdict, d.doc.Word(word)))
	} else {
		d.print(steps.Phrase("%s, so %s does not match", verdict, d.doc.Word(word)))
	}
	if !q.Steps {
		return &d.Derivation, nil
	}
	// The steps have said all but the verdict.
	d.lines = d.lines[len(d.lines)-1:]
	d.doc.Conclude()
	d.doc.Line("nullable", "%s", d.lines[0])
	return q.worked(&d.Derivation, d.doc), nil
}

func (d *deriving) print(line steps.Span) {
	const lineBytes = 1 << 10 // its spans, and its entry in JSON
	d.meter.Charge(lineBytes)
	d.lines = append(d.lines, line)
}

// derive returns why the word matches or not.
func (d *deriving) derive(o *operand) steps.Span {
	t, e := term.Ref(o.expr).Open()
	deriver, shown := brzozowski.New(t, nil), d.doc.Expr(t, e)
	var watch *steps.Derivatives
	if d.steps {
		reading := steps.Reading(t, o.tree)
		watch = steps.Watch(d.doc, t, deriver, e)
		defer watch.Stop()
		d.doc.Heading("Deriving by each symbol of %s", d.doc.Word(d.word))
		d.doc.Line("start", "start from %s%s", watch.Expr(e), reading)
	}
	for _, c := range d.word {
		derived, remark := term.Empty, ", since the symbol is outside the alphabet"
		if t.Alphabet().Contains(c) {
			derived, remark = deriver.Derive(e, c), ""
		}
		by, next := d.doc.Symbols(symbols.Between(c, c), t.Alphabet()), d.doc.Expr(t, derived)
		d.print(steps.Phrase("%s = %s"+remark, steps.Derivative(by, shown), next))
		d.Derivatives = append(d.Derivatives, Derived{Symbol: string(c), Regex: next.Value(), Nullable: t.Nullable(derived)})
		if d.steps {
			d.doc.Line("derivative", "%s = %s"+remark, steps.Derivative(by, watch.Expr(e)), watch.Expr(derived))
			watch.Explain(c, by)
		}
		e, shown = derived, next
	}
	d.Result, d.Regex = t.Nullable(e), shown.Value()
	return steps.Nu(shown, d.Result)
}

// walk is derive for an automaton, whose states stand for the derivatives (Theorem 28).
func (d *deriving) walk(g *automaton.Graph) steps.Span {
	d.doc.Heading("Reading each symbol of %s", d.doc.Word(d.word))
	w := automaton.NewWalk(d.meter, g)
	for _, c := range d.word {
		by := d.doc.Symbols(symbols.Between(c, c), g.Alphabet())
		if !g.Alphabet().Contains(c) {
			return steps.Phrase("%s is outside the alphabet", by)
		}
		from := w.Name()
		w.Step(c)
		to := w.Name()
		d.meter.Charge(len(from) + len(to))
		line := steps.Phrase("δ(%s, %s) = %s", steps.Name(from), by, steps.Name(to))
		d.print(line)
		if d.steps {
			d.doc.Line("move", "%s", line)
		}
		d.Derivatives = append(d.Derivatives, Derived{Symbol: string(c), State: to, Nullable: w.Accepting()})
	}
	d.Result, d.State = w.Accepting(), w.Name()
	return steps.Phrase("%s "+steps.Verdict(d.Result), steps.Name(d.State))
}

// WriteText implements Answer.
func (d *Derivation) WriteText(_ context.Context, w io.Writer) error {
	out := bufio.NewWriter(w)
	for _, line := range d.lines {
		fmt.Fprintln(out, line)
	}
	return out.Flush()
}
