// Package table reads a transition table: typed, or from a spreadsheet, Markdown or LaTeX.
package table

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rxalg/rxalg/dfa/dfafile/internal/markup"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/reading"
	"github.com/rxalg/rxalg/dfa/internal/stored"
	"github.com/rxalg/rxalg/internal/engine/automaton"
)

// A reader reads the rows twice: for their names, and then for their moves.
type reader struct {
	*reading.Reader
	separator
	headerLine               int
	headings                 []string
	classes                  map[string]string // defined above the header
	states                   map[string]uint32
	scratch                  []string
	isMarkdown, hasNotedStar bool
}

// ownTable is the opening of a table that rxalg wrote.
var ownTable = markup.Pattern{Source: `^# \d+ states?(?:, of which .*)?\n(?:class\d+ = .*\n)*(?: +state\b|class)`}

// Read returns the automaton of a table.
func Read(r *reading.Reader) *automaton.Graph {
	r.Style.Typeset = true
	t := &reader{Reader: r, classes: map[string]string{}, states: map[string]uint32{}}
	r.Meter.Charge(stored.LongestLine(r.Text) * 16) // for its cells
	r.IsOwn = strings.HasPrefix(r.Text, "# ") && ownTable.Get().MatchString(reading.Head(r.Text))
	if strings.Contains(r.Text, `\begin{`) && !r.IsOwn {
		r.Text = strings.NewReplacer(`\\`, "|", "&", "|", `\&`, "&").Replace(markup.Without(&markup.LaTeXLayout, r.Text))
	}
	if strings.Contains(r.Text, "══") && !r.IsOwn {
		r.Text = strings.ReplaceAll(r.Text, "║", "│")
	}
	t.isMarkdown = strings.Contains(r.Text, "|") && !r.IsOwn
	t.readHeader()
	t.eachRow(func(line int, name string, m markup.Marks, _ []string) {
		if _, repeated := t.states[nameKey(name)]; repeated {
			r.Fail(line, "the state %s has a row already", stored.Quoted(name))
		}
		r.Meter.Charge(reading.MapEntry)
		state := r.AddState(r.Meter, markup.Unquoted(name), m.Accepting)
		t.states[nameKey(name)] = state
		if m.Start {
			r.Starts = append(r.Starts, state)
		}
	})
	r.RequireStart("put -> before the name of its row")
	columns, accepting := make([]int32, len(t.headings)), t.takeAcceptingColumn()
	for i, heading := range t.headings {
		if i == accepting {
			continue
		}
		if class, defined := t.classes[heading]; defined {
			heading = class
		}
		if t.isMarkdown && utf8.RuneCountInString(heading) > 2 && strings.ContainsAny(heading[:1], "*_") {
			heading = t.plain(heading)
		}
		if heading == "" {
			r.Fail(t.headerLine, "column %d has no symbol above it; write ε for the empty word", i+1)
		}
		columns[i] = r.LabelNumber(heading, t.headerLine)
	}
	from := uint32(0)
	t.eachRow(func(line int, _ string, _ markup.Marks, cells []string) {
		for i, cell := range cells {
			if i != accepting {
				t.addCell(line, from, columns[i], cell)
			}
		}
		from++
	})
	return r.Finish()
}

// fitted drops empty cells past the last column, as a spreadsheet leaves them.
func (separator) fitted(cells []string, columns int) []string {
	for len(cells) > columns && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// row splits a line. The marks may have cells of their own.
func (t *reader) row(scratch []string, line string) (name string, m markup.Marks, cells []string) {
	cells = t.cells(scratch[:0], line, true)
	for name == "" && len(cells) > 0 {
		var more markup.Marks
		name, more = t.marked(cells[0])
		m, cells = m.With(more), cells[1:]
	}
	return name, m, cells
}

// marked takes the markup and the marks off a cell. * may follow the name too.
func (t *reader) marked(cell string) (name string, m markup.Marks) {
	name, m = markup.CutMarks(t.plain(cell))
	_, last := utf8.DecodeLastRuneInString(name)
	starred := markup.Spells(name[len(name)-last:], '*')
	if starred {
		name = strings.TrimSuffix(name[:len(name)-last], "^")
	}
	return t.plain(strings.TrimSpace(name)), m.With(markup.Marks{Accepting: starred})
}

// emphasis is Markdown's, or code, around a part of a cell. An escaped mark is not.
var emphasis = markup.Pattern{Source: `(\\.)|` + "`([^`]+)`" + `|\*{3}([^\s*\\][^*\\]*)\*{3}|\*\*([^\s*](?:[^*]|\\\*)*)\*\*|\*([^\s*\\][^*\\]*)\*|\b_([^\s_][^_]*)_\b`}

// plain is that of a label, and in Markdown takes off emphasis too. A name in quotes
// is left as it is.
func (t *reader) plain(cell string) string {
	if t.IsOwn || strings.Contains(cell, `"`) || markup.IsWord(cell) && !strings.HasPrefix(cell, "_") {
		return cell
	}
	if t.isMarkdown && strings.ContainsAny(cell, "*_`") {
		cell = markup.Without(&emphasis, cell)
	}
	return markup.Plain(cell)
}

func (t *reader) eachRow(visit func(line int, name string, m markup.Marks, cells []string)) {
	t.scratch = slices.Grow(t.scratch, len(t.headings)+4)
	for number, line := range Lines(t.Text) {
		t.Meter.Work(len(line))
		if number <= t.headerLine {
			continue
		}
		name, m, cells := t.row(t.scratch, line)
		if name == "" {
			t.Fail(number, "the row has no state's name")
		}
		if t.isMarkdown && !m.Accepting && strings.Contains(line, "*"+name+"*") {
			t.Note("stars on both sides of a name are Markdown's emphasis, and do not make it accepting")
		}
		cells = t.fitted(cells, len(t.headings))
		if len(cells) != len(t.headings) {
			t.Fail(number, "the row of %s has %s, and line %d has %s; write - where there is no move",
				stored.Quoted(name), markup.Counted(len(cells), "cell"), t.headerLine, markup.Counted(len(t.headings), "symbol"))
		}
		visit(number, name, m, cells)
	}
}

// addCell reads the name of a row, or else a set of them.
func (t *reader) addCell(line int, from uint32, column int32, cell string) {
	members, length := quotedSet(cell)
	if length == 0 {
		cell = t.plain(cell)
		if to, ok := t.target(line, cell); ok {
			t.AddArc(from, to, column)
			return
		}
		if cell == "" || slices.Contains(NoMoveCells(), cell) || markup.Spells(cell, '∅') || cell == "--" {
			return
		}
		if strings.HasPrefix(cell, "{") && strings.HasSuffix(cell, "}") {
			cell = cell[1 : len(cell)-1]
		}
		members = strings.FieldsFunc(cell, func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
	}
	for _, name := range members {
		to, ok := t.target(line, name)
		if !ok && strings.Contains(name, "/") {
			t.RefuseMachine(line, "a Mealy machine", "the cell "+stored.Quoted(name)+" has an output")
		}
		if !ok {
			t.Fail(line, "%s has no row, so it is no state", stored.Quoted(name))
		}
		t.AddArc(from, to, column)
	}
}

// target returns the state that a cell names. A star there makes it accepting. An arrow
// may only mean "goes to", so it makes no start.
func (t *reader) target(line int, cell string) (state uint32, ok bool) {
	if state, ok := t.states[nameKey(cell)]; ok {
		return state, true
	}
	name, m := t.marked(cell)
	state, ok = t.states[nameKey(name)]
	if ok && m.Accepting && !t.Accept[state] {
		t.Accept[state] = true
		if !t.hasNotedStar {
			t.Note("line %d: %s has a star in a cell and none on its row, and is read as accepting, like any other such state", line, stored.Quoted(name))
		}
		t.hasNotedStar = true
	}
	return state, ok
}

// NoMoveCells lists the ways to write that there is no move, the usual first.
func NoMoveCells() []string {
	return []string{"-", "{}", "∅", "–", "—", "Ø", "ø", "φ", "ϕ", "Φ"}
}

// nameKey is the same for {a, b} and {a,b}.
func nameKey(name string) string {
	if strings.HasPrefix(name, "{") {
		return strings.ReplaceAll(name, " ", "")
	}
	return markup.Unquoted(name)
}
