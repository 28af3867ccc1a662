package query

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/cmd/internal/steps"
	"github.com/rxalg/rxalg/derive/tagged"
	"github.com/rxalg/rxalg/dfa/dfafile"
	"github.com/rxalg/rxalg/dfa/tdfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/engine/submatch"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// A TaggedAutomaton answers todfa with groups. Operations are written as
// tdfa.Op writes them.
type TaggedAutomaton struct {
	done
	States int `json:"states"`
	// Pairs says which group each pair of slots is for.
	Pairs []int `json:"pairs"`
	GroupList
	Initial []string      `json:"initial"`
	Table   []TaggedState `json:"table"`
	// Text is the automaton in the format asked for.
	Text string `json:"automaton,omitempty"`

	format               dfafile.Format
	showDead, showsTerms bool
}

// A TaggedState is a row of a TaggedAutomaton.
type TaggedState struct {
	Regex string       `json:"regex"`
	Edges []TaggedEdge `json:"edges"`
	// Accept is the bank that holds the match after the Final operations, or 0.
	Accept int      `json:"accept,omitempty"`
	Final  []string `json:"final,omitempty"`

	dead bool
}

// A TaggedEdge is the moves that go to one state by the same operations.
type TaggedEdge struct {
	Symbols string   `json:"symbols"`
	To      int      `json:"to"`
	Ops     []string `json:"ops,omitempty"`
}

func toTaggedDFA(q *request) (Answer, error) {
	format, err := q.outputFormat()
	if err != nil {
		return nil, err
	}
	if format != dfafile.Table && format != dfafile.JSON && format != dfafile.DOT {
		return nil, fmt.Errorf("%w: a tagged DFA is written as table, json or dot, and not as %s", errors.ErrUnsupported, format)
	}
	o, err := q.operand()
	if err != nil {
		return nil, err
	}
	program, err := q.program(o)
	if err != nil {
		return nil, err
	}
	doc, m, err := q.newWorking(o)
	if err != nil {
		return nil, err
	}
	if program.Units {
		q.note("the pattern matches UTF-16 code units, so in this automaton the symbols past U+FFFF stand for surrogates; /…/u matches symbols")
	}
	d, err := tdfa.Build(q.ctx, (*tagged.Pattern)(program.Handle()), q.budget)
	if err != nil {
		return nil, err
	}
	a := &TaggedAutomaton{
		States: d.States(), Pairs: append([]int{}, d.Groups()...), GroupList: groupsOf(program), Initial: opTexts(m, d.Initial()),
		format: format, showDead: q.ShowDead, showsTerms: q.Derivatives,
	}
	if err := a.addStates(m, doc, d, program); err != nil {
		return nil, err
	}
	if q.Format != "" && !q.TextOnly && format != dfafile.JSON {
		text := &meteredText{m: m}
		err = a.WriteText(q.ctx, text)
		a.Text = text.kept.String()
	}
	if err != nil || !q.Steps {
		return a, err
	}
	a.narrate(doc, program.Policy)
	return q.worked(a, doc), nil
}

// textBytes is what a string in the answer costs beyond the copies of its bytes.
const textBytes, textCopies = 128, 4

func opTexts(m *meter.Meter, ops []tdfa.Op) []string {
	m.Charge(textBytes * len(ops))
	texts := make([]string, len(ops))
	for i, op := range ops {
		texts[i] = op.String()
	}
	return texts
}

func (a *TaggedAutomaton) addStates(m *meter.Meter, doc *steps.Document, d *tdfa.DFA, p *submatch.Program) error {
	for state := range d.States() {
		rests, err := d.Terms(state, algebra.Syntax(doc.Dialect().Name))
		if err != nil {
			return err
		}
		bank, final, _ := d.Accepting(state)
		row := TaggedState{Regex: sumOfTerms(rests), Edges: []TaggedEdge{}, Accept: bank, Final: opTexts(m, final), dead: len(rests) == 0}
		size := textBytes + textCopies*len(row.Regex)
		for _, e := range d.Edges(state) {
			symbols := doc.Symbols(e.Symbols, p.Table.Alphabet()).Value()
			row.Edges, size = append(row.Edges, TaggedEdge{symbols, e.To, opTexts(m, e.Ops)}), size+textBytes+textCopies*len(symbols)
		}
		m.Work(size)
		m.Charge(size)
		a.Table = append(a.Table, row)
	}
	return nil
}

// narrate tells how Algorithm 6 came upon each state.
func (a *TaggedAutomaton) narrate(doc *steps.Document, policy submatch.Policy) {
	name := func(state int) steps.Span { return steps.Name(automaton.DefaultName(state)) }
	memory := func(ops []string) {
		if len(ops) > 0 {
			doc.Detail("memory", "memory: %s", steps.Text(strings.Join(ops, ", ")))
		}
	}
	doc.Heading("Deriving each state by each class of symbols, under the policy %s", steps.Text(string(policy)))
	doc.Line("start", "%s = %s", name(0), doc.Pattern(a.Table[0].Regex))
	memory(a.Initial)
	found := 1
	for state, row := range a.Table {
		for _, e := range row.Edges {
			derived := steps.Derivative(doc.Notation(e.Symbols), name(state))
			if e.To == found {
				doc.Line("new", "%s = %s, the new state %s", derived, doc.Pattern(a.Table[e.To].Regex), name(e.To))
				found++
			} else {
				doc.Line("known", "%s = %s again", derived, name(e.To))
			}
			memory(e.Ops)
		}
	}
}

// WriteText implements Answer.
func (a *TaggedAutomaton) WriteText(_ context.Context, w io.Writer) error {
	if a.format == dfafile.JSON {
		encoder := json.NewEncoder(w)
		encoder.SetEscapeHTML(false)
		return encoder.Encode(a)
	}
	var err error
	line := func(format string, args ...any) {
		if err == nil {
			_, err = fmt.Fprintln(w, strings.TrimRight(syntax.Visible(fmt.Sprintf(format, args...)), " "))
		}
	}
	if a.format == dfafile.DOT {
		a.writeDOT(line)
	} else {
		a.writeTable(line)
	}
	return err
}

func (a *TaggedAutomaton) writeTable(line func(string, ...any)) {
	line("states: %d", a.States)
	for pair, group := range a.Pairs {
		name := ""
		if a.Names != nil {
			name = a.Names[group]
		}
		line("slots %d and %d: group %d %s", 2*pair, 2*pair+1, group, name)
	}
	line("start: %s  %s", automaton.DefaultName(0), strings.Join(a.Initial, ", "))
	for state, row := range a.Table {
		line("")
		line("%s = %s", automaton.DefaultName(state), row.Regex)
		for _, e := range row.Edges {
			line("  %s -> %s  %s", e.Symbols, automaton.DefaultName(e.To), strings.Join(e.Ops, ", "))
		}
		if row.Accept > 0 {
			line("  accept %s  %s", submatch.BankName(row.Accept), strings.Join(row.Final, ", "))
		}
	}
}

func (a *TaggedAutomaton) writeDOT(line func(string, ...any)) {
	escaper := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")
	label := func(first string, rest []string) string {
		lines := append([]string{first}, rest...)
		for i := range lines {
			lines[i] = escaper.Replace(lines[i])
		}
		return `label="` + strings.Join(lines, `\n`) + `"`
	}
	shown := func(state int) bool { return a.showDead || state == 0 || !a.Table[state].dead }
	line("digraph {")
	line("  rankdir=LR;")
	line("  start [shape=point];")
	line("  start -> q0 [%s];", label(strings.Join(a.Initial, ", "), nil))
	for state, row := range a.Table {
		if !shown(state) {
			continue
		}
		var more []string
		if a.showsTerms {
			more = append(more, row.Regex)
		}
		if row.Accept > 0 {
			more = append(append(more, row.Final...), "accept "+submatch.BankName(row.Accept))
		}
		line("  %s [%s, peripheries=%d];", automaton.DefaultName(state), label(automaton.DefaultName(state), more), 1+cmp.Compare(row.Accept, 0))
		for _, e := range row.Edges {
			if shown(e.To) {
				line("  %s -> %s [%s];", automaton.DefaultName(state), automaton.DefaultName(e.To), label(e.Symbols, e.Ops))
			}
		}
	}
	line("}")
}
