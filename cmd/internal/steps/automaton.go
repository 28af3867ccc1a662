package steps

import (
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/engine/brzozowski"
	"github.com/rxalg/rxalg/internal/expr/minterm"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// DFA builds the DFA of e's derivatives, and writes how. The first step ends
// with reading.
func DFA(doc *Document, m *meter.Meter, e term.Ref, reading Span) *dfa.DFA {
	b := brzozowski.NewBuilder(m, e)
	c := construction{Derivatives: Watch(doc, b.Table, b.Deriver, b.Exprs[0]), builder: b, known: 1}
	defer c.Stop()
	doc.Heading("The DFA of derivatives")
	doc.Line("state", "%s = %s is the start%s", stateName(0), c.Expr(b.Exprs[0]), reading)
	b.OnMove = c.move
	return (*dfa.DFA)(b.Build())
}

type construction struct {
	*Derivatives
	builder *brzozowski.Builder
	known   int           // states that have been announced
	sets    []symbols.Set // the classes of the state at hand
}

func stateName(state int) Span { return Name(automaton.DefaultName(state)) }

func (c *construction) move(from int, own *minterm.Partition, class, to int) {
	source, target := c.builder.Exprs[from], c.builder.Exprs[to]
	if class == 0 {
		c.sets = own.Sets()
		c.doc.Heading("State %s = %s", stateName(from), c.Expr(source))
		nullable := c.t.Nullable(source)
		c.doc.Line("nullable", "%s, so %s "+Verdict(nullable), Nu(stateName(from), nullable), stateName(from))
	}
	by := c.doc.Symbols(c.sets[class], c.t.Alphabet())
	if to == c.known {
		c.known++
		c.doc.Line("state", "%s = %s = %s, a new state", Derivative(by, stateName(from)), c.Expr(target), stateName(to))
	} else {
		c.doc.Line("move", "%s = %s = %s", Derivative(by, stateName(from)), c.Expr(target), stateName(to))
	}
	// A long class would drown the rules, and any one of its symbols does as well.
	const longestClass = 12
	if utf8.RuneCountInString(by.String()) > longestClass {
		sample := minterm.New(c.t.Meter(), c.sets[class], nil).Samples()[0].Symbol
		by = c.doc.Symbols(symbols.Between(sample, sample), c.t.Alphabet())
	}
	c.Explain(own.Least(class), by)
}

// Verdict says what a state does with the empty word.
func Verdict(accepting bool) string {
	if accepting {
		return "accepts"
	}
	return "rejects"
}

// Table writes the moves of d, with → at the start and * at accepting states.
func Table(doc *Document, d *dfa.DFA) {
	t := (*automaton.Table)(d)
	labels := t.Labels()
	head := []Span{{}, Text("state")}
	for _, class := range d.Classes() {
		head = append(head, doc.Symbols(class, d.Alphabet()))
	}
	if labels.Exprs != nil {
		head = append(head, Text("expression"))
	}
	doc.Row(head...)
	for state := range d.States() {
		mark := ""
		if state == 0 {
			mark = "→"
		}
		if d.Accepting(state) {
			mark += "*"
		}
		cells := []Span{Text(mark), Name(d.Name(state))}
		for _, to := range t.Row(uint32(state)) {
			cells = append(cells, Name(d.Name(int(to))))
		}
		if labels.Exprs != nil {
			cells = append(cells, doc.Expr(labels.Table, labels.Exprs[state]))
		}
		doc.Row(cells...)
	}
}
