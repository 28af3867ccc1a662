package steps

import (
	"bufio"
	"io"
	"strings"
	"text/tabwriter"
)

// WriteText writes the steps for a terminal.
func (d *Document) WriteText(w io.Writer) error {
	out := bufio.NewWriter(w)
	steps := d.working()
	for i := 0; i < len(steps); i++ {
		switch s := steps[i]; {
		case s.layout == row:
			rows := tableAt(steps[i:])
			writeTable(out, rows)
			i += len(rows) - 1
		case s.layout == heading && i > 0:
			out.WriteString("\n" + s.text() + "\n")
		default:
			out.WriteString(strings.Repeat("  ", int(s.layout)) + s.text() + "\n")
		}
	}
	return out.Flush()
}

func writeTable(out *bufio.Writer, rows []step) {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	for _, r := range rows {
		cells := make([]string, len(r.spans))
		for i, cell := range r.spans {
			cells[i] = cell.String()
		}
		_, _ = io.WriteString(table, "  "+strings.Join(cells, "\t")+"\n") // out keeps the error
	}
	_ = table.Flush()
}

// A Step is a step as JSON has it.
type Step struct {
	Kind string `json:"kind"`
	Text string `json:"text"`
	// Values are the spans in Text that are not prose, in order.
	Values []Value `json:"values,omitempty"`
}

// A Value is an expression, a word or the like, with no quotes around it.
type Value struct {
	Type  string `json:"type"`
	Value string `json:"value"`
}

// Steps returns the steps for JSON.
func (d *Document) Steps() []Step {
	steps := make([]Step, len(d.working()))
	for i, s := range d.working() {
		steps[i] = Step{Kind: s.kind, Text: s.text()}
		for leaf := range Join(s.spans, "").leaves() {
			if leaf.role != "" {
				steps[i].Values = append(steps[i].Values, Value{leaf.role, leaf.value})
			}
		}
	}
	return steps
}
