// Package dfafile writes DFAs in the formats that people and programs use.
package dfafile

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/internal/automaton"
	"github.com/rxalg/rxalg/internal/render"
	"github.com/rxalg/rxalg/internal/syntax"
)

// A Format names a file format.
type Format string

// The formats.
const (
	Table Format = "table"
	JSON  Format = "json"
	DOT   Format = "dot"
)

// Options say how to write a DFA. The zero Options write a table.
type Options struct {
	Format Format
	Syntax algebra.Syntax // of the states' expressions
	Budget limit.Budget
}

// Write writes d to w.
func Write(w io.Writer, d *dfa.DFA, options Options) error {
	out := bufio.NewWriter(w)
	var err error
	switch options.Format {
	case Table, "":
		err = writeTable(out, d, options)
	case JSON:
		err = writeJSON(out, d)
	case DOT:
		writeDOT(out, d)
	default:
		err = fmt.Errorf("unknown format %q: choose table, json or dot", options.Format)
	}
	if err != nil {
		return err
	}
	return out.Flush()
}

func label(set symbols.Set, d *dfa.DFA) string {
	return strings.ReplaceAll(render.Class(set, d.Alphabet(), syntax.RE2), " ", `\x20`)
}

func writeTable(w io.Writer, d *dfa.DFA, options Options) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	classes := d.Classes()
	cells := []string{"", "state"}
	for _, class := range classes {
		cells = append(cells, label(class, d))
	}
	fmt.Fprintln(table, strings.Join(cells, "\t"))
	for state := range d.States() {
		cells = append(cells[:0], "", d.Name(state))
		if state == 0 {
			cells[0] = "->"
		}
		if d.Accepting(state) {
			cells[0] += "*"
		}
		for _, class := range classes {
			cells = append(cells, d.Name(d.Step(state, class.Min())))
		}
		if e, ok := d.Expr(state); ok {
			text, err := e.Pattern(options.Syntax, options.Budget)
			if err != nil {
				return err
			}
			cells = append(cells, "# "+text)
		}
		fmt.Fprintln(table, strings.Join(cells, "\t"))
	}
	return table.Flush()
}

func writeJSON(w io.Writer, d *dfa.DFA) error {
	type state struct {
		Name      string `json:"name"`
		Accepting bool   `json:"accepting"`
		Next      []int  `json:"next"`
	}
	file := struct {
		Version int         `json:"version"`
		Classes [][][2]rune `json:"classes"`
		States  []state     `json:"states"`
	}{Version: 1}
	classes := d.Classes()
	for _, class := range classes {
		var ranges [][2]rune
		for r := range class.Ranges() {
			ranges = append(ranges, [2]rune{r.Lo, r.Hi})
		}
		file.Classes = append(file.Classes, ranges)
	}
	for i := range d.States() {
		s := state{Name: d.Name(i), Accepting: d.Accepting(i)}
		for _, class := range classes {
			s.Next = append(s.Next, d.Step(i, class.Min()))
		}
		file.States = append(file.States, s)
	}
	return json.NewEncoder(w).Encode(file)
}

func writeDOT(w io.Writer, d *dfa.DFA) {
	live := (*automaton.Table)(d).Live(nil)
	fmt.Fprint(w, "digraph {\n\trankdir=LR\n\t__start0 [shape=none label=\"\"]\n\t__start0 -> 0\n")
	for state := range d.States() {
		if !live[state] && state != 0 {
			continue
		}
		shape := "circle"
		if d.Accepting(state) {
			shape = "doublecircle"
		}
		fmt.Fprintf(w, "\t%d [shape=%s label=%s]\n", state, shape, strconv.Quote(d.Name(state)))
		for _, edge := range d.Edges(state) {
			if live[edge.To] {
				fmt.Fprintf(w, "\t%d -> %d [label=%s]\n", state, edge.To, strconv.Quote(label(edge.Symbols, d)))
			}
		}
	}
	fmt.Fprintln(w, "}")
}
