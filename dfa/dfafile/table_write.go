package dfafile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/rxalg/rxalg/dfa/dfafile/internal/markup"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/table"
	"github.com/rxalg/rxalg/dfa/internal/stored"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

const (
	// widestHeading is the longest class that heads its column. A longer one is
	// defined above the table, so that it does not widen every row.
	widestHeading = 24
	// widestCell bounds the padding that one long name forces on the others.
	widestCell = 40
	cellGap    = 2
)

// A tableWriter writes rows as it goes, having found the widths beforehand.
type tableWriter struct {
	*writer
	columns []stored.Column
	widths  []int // of the names, and then of each column
	noMove  string
	// quotesMembers is set if a set of states could be taken for a name.
	quotesMembers bool
}

func (w *writer) table() {
	t := &tableWriter{writer: w, columns: w.Columns()}
	if w.HasEpsilon() {
		t.columns = append(t.columns, stored.Column{Class: automaton.Epsilon})
	}
	w.printf("# %s", markup.Counted(int(w.Len()), "state"))
	if w.DFA != nil && w.DFA.Sink() != automaton.None {
		w.printf(", of which %s is dead", w.AppendName(nil, w.DFA.Sink(), tableName))
	}
	w.printf("\n")
	t.measure()
	t.header()
	t.rows()
}

// measure makes the columns of a DFA as wide as its longest name, and those of an
// NFA as wide as their cells.
func (t *tableWriter) measure() {
	nameWidth, noMoves := len(automaton.DefaultName(int(t.Len())-1)), table.NoMoveCells()
	if t.Labels.Named() {
		nameWidth = 0
		for state := range t.Len() {
			name := t.Labels.Name(state)
			t.m.Work(len(name))
			nameWidth = max(nameWidth, min(syntax.Columns(tableName(name)), widestCell))
			noMoves = slices.DeleteFunc(noMoves, func(cell string) bool { return cell == name })
			t.quotesMembers = t.quotesMembers || strings.ContainsAny(name, ",{}") || tableName(name) != name
		}
	}
	t.noMove = append(noMoves, "{ }")[0]
	t.widths = slices.Repeat([]int{nameWidth}, 1+len(t.columns))
	if t.NFA == nil {
		return
	}
	var cell []byte
	var steps []automaton.Step
	for state := range t.Len() {
		t.m.Work(len(t.columns))
		steps = t.Steps(steps, state, automaton.None)
		for i, c := range t.columns {
			cell = t.appendTargets(cell[:0], stored.OnClass(steps, c.Class))
			t.widths[i+1] = max(t.widths[i+1], min(textColumns(cell), widestCell))
		}
	}
}

func (t *tableWriter) header() {
	const markWidth, corner = len("->* "), "state"
	t.widths[0] = max(t.widths[0], len(corner))
	header := padded(append(padded(nil, 0, markWidth), corner...), len(corner), t.widths[0]+cellGap)
	defined := 0
	for i, c := range t.columns {
		heading := tableHeading(c)
		if syntax.Columns(heading) > widestHeading {
			defined++
			name := fmt.Sprintf("class%d", defined)
			t.printf("%s = %s\n", name, heading)
			heading = name
		}
		t.widths[i+1] = max(t.widths[i+1], syntax.Columns(heading))
		header = padded(append(header, heading...), syntax.Columns(heading), t.widths[i+1]+cellGap)
	}
	t.printf("%s\n", strings.TrimRight(string(header), " "))
}

func tableHeading(c stored.Column) string {
	if c.Class == automaton.Epsilon {
		return epsilon
	}
	heading := stored.ClassText(c.Set)
	if len(heading) == 1 && strings.Contains(`\|"#`, heading) {
		return `\` + heading
	}
	if heading == "│" {
		return "[│]"
	}
	return heading
}

func (t *tableWriter) rows() {
	var line []byte
	var steps []automaton.Step
	for state := range t.Len() {
		line = append(line[:0], "    "...)
		if t.IsStart(state) {
			copy(line, "->")
		}
		if t.Accept[state] {
			line[len("->")] = '*'
		}
		cell := len(line) // where the last one starts
		line, steps = t.AppendName(line, state, tableName), t.Steps(steps, state, automaton.None)
		for i, c := range t.columns {
			line = endCell(line, cell, t.widths[i])
			cell = len(line)
			line = t.appendTargets(line, stored.OnClass(steps, c.Class))
		}
		if e := t.expression(state); e != "" {
			line = append(append(endCell(line, cell, t.widths[len(t.columns)]), "# "...), e...)
		}
		line = append(line, '\n')
		t.put(line)
	}
}

func (t *tableWriter) appendTargets(line []byte, steps []automaton.Step) []byte {
	switch len(steps) {
	case 0:
		return append(line, t.noMove...)
	case 1:
		return t.AppendName(line, steps[0].To, tableName)
	}
	quote := tableName
	if t.quotesMembers {
		quote = strconv.Quote
	}
	line = append(line, '{')
	for _, step := range steps {
		line = append(t.AppendName(line, step.To, quote), ',')
	}
	return append(line[:len(line)-1], '}')
}

// endCell pads the cell that starts at an offset of line.
func endCell(line []byte, start, width int) []byte {
	return padded(line, min(textColumns(line[start:]), width), width+cellGap)
}

// textColumns is syntax.Columns, with no allocation for ASCII.
func textColumns(text []byte) int {
	for _, c := range text {
		if c > unicode.MaxASCII {
			return syntax.Columns(string(text))
		}
	}
	return len(text)
}

func padded(line []byte, used, width int) []byte {
	for ; used < width; used++ {
		line = append(line, ' ')
	}
	return line
}

// tableName quotes a name that the reader would take for something else.
func tableName(name string) string {
	inner, special := name, `,{}`
	if strings.HasPrefix(name, "{") && strings.HasSuffix(name, "}") {
		inner, special = name[1:len(name)-1], `{}`
	}
	odd := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune(`_.',∅`, r) || strings.ContainsRune(special, r)
	}
	if name == "" || strings.ContainsFunc(inner, odd) {
		return strconv.Quote(name)
	}
	return name
}
