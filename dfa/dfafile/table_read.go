package dfafile

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rxalg/rxalg/dfa/internal/stored"
)

// A tableReader reads the rows twice: for their names, and then for their moves.
type tableReader struct {
	*reader
	separator
	headerLine               int
	headings                 []string
	classes                  map[string]string // defined above the header
	states                   map[string]uint32
	scratch                  []string
	isMarkdown, hasNotedStar bool
}

// ownTable is the opening of a table that rxalg wrote.
var ownTable = lazyPattern{source: `^# \d+ states?(?:, of which .*)?\n(?:class\d+ = .*\n)*(?: +state\b|class)`}

func (r *reader) table() {
	t := &tableReader{reader: r, classes: map[string]string{}, states: map[string]uint32{}}
	r.m.Charge(stored.LongestLine(r.text) * 16) // for its cells
	r.isOwn = strings.HasPrefix(r.text, "# ") && ownTable.get().MatchString(r.text[:min(len(r.text), sniffedBytes)])
	if strings.Contains(r.text, `\begin{`) && !r.isOwn {
		r.text = strings.NewReplacer(`\\`, "|", "&", "|", `\&`, "&").Replace(without(&latexLayout, r.text))
	}
	t.isMarkdown = strings.Contains(r.text, "|") && !r.isOwn
	t.readHeader()
	t.eachRow(func(line int, name string, m marks, _ []string) {
		if _, repeated := t.states[nameKey(name)]; repeated {
			r.fail(line, "the state %s has a row already", quoted(name))
		}
		r.m.Charge(mapEntry)
		state := r.AddState(r.m, unquoted(name), m.accepting)
		t.states[nameKey(name)] = state
		if m.start {
			r.Starts = append(r.Starts, state)
		}
	})
	r.requireStart("put -> before the name of its row")
	columns := make([]int32, len(t.headings))
	for i, heading := range t.headings {
		if class, defined := t.classes[heading]; defined {
			heading = class
		}
		if t.isMarkdown && utf8.RuneCountInString(heading) > 2 && strings.ContainsAny(heading[:1], "*_") {
			heading = t.plain(heading)
		}
		if heading == "" {
			r.fail(t.headerLine, "column %d has no symbol above it; write ε for the empty word", i+1)
		}
		columns[i] = r.label(heading, t.headerLine)
	}
	from := uint32(0)
	t.eachRow(func(line int, _ string, _ marks, cells []string) {
		for i, cell := range cells {
			t.addCell(line, from, columns[i], cell)
		}
		from++
	})
}

// fitted drops empty cells past the last column, as a spreadsheet leaves them.
func (separator) fitted(cells []string, columns int) []string {
	for len(cells) > columns && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// row splits a line. The marks may have cells of their own.
func (t *tableReader) row(scratch []string, line string) (name string, m marks, cells []string) {
	cells = t.cells(scratch[:0], line, true)
	for name == "" && len(cells) > 0 {
		var more marks
		name, more = t.marked(cells[0])
		m, cells = m.with(more), cells[1:]
	}
	return name, m, cells
}

// marked takes the markup and the marks off a cell. * may follow the name too.
func (t *tableReader) marked(cell string) (name string, m marks) {
	name, m = cutMarks(t.plain(cell))
	_, last := utf8.DecodeLastRuneInString(name)
	starred := spells(name[len(name)-last:], '*')
	if starred {
		name = strings.TrimSuffix(name[:len(name)-last], "^")
	}
	return t.plain(strings.TrimSpace(name)), m.with(marks{accepting: starred})
}

// emphasis is Markdown's, or code, around a part of a cell. An escaped mark is not.
var emphasis = lazyPattern{source: `(\\.)|` + "`([^`]+)`" + `|\*{3}([^\s*\\][^*\\]*)\*{3}|\*\*([^\s*](?:[^*]|\\\*)*)\*\*|\*([^\s*\\][^*\\]*)\*|\b_([^\s_][^_]*)_\b`}

// plain is that of a label, and in Markdown takes off emphasis too. A name in quotes
// is left as it is.
func (t *tableReader) plain(cell string) string {
	if t.isOwn || strings.Contains(cell, `"`) || isWord(cell) && !strings.HasPrefix(cell, "_") {
		return cell
	}
	if t.isMarkdown && strings.ContainsAny(cell, "*_`") {
		cell = without(&emphasis, cell)
	}
	return plain(cell)
}

func (t *tableReader) eachRow(visit func(line int, name string, m marks, cells []string)) {
	t.scratch = slices.Grow(t.scratch, len(t.headings)+4)
	for number, line := range tableLines(t.text) {
		t.m.Work(len(line))
		if number <= t.headerLine {
			continue
		}
		name, m, cells := t.row(t.scratch, line)
		if name == "" {
			t.fail(number, "the row has no state's name")
		}
		if t.isMarkdown && !m.accepting && strings.Contains(line, "*"+name+"*") {
			t.note("stars on both sides of a name are Markdown's emphasis, and do not make it accepting")
		}
		cells = t.fitted(cells, len(t.headings))
		if len(cells) != len(t.headings) {
			t.fail(number, "the row of %s has %s, and line %d has %s; write - where there is no move",
				quoted(name), counted(len(cells), "cell"), t.headerLine, counted(len(t.headings), "symbol"))
		}
		visit(number, name, m, cells)
	}
}

// addCell reads the name of a row, or else a set of them.
func (t *tableReader) addCell(line int, from uint32, column int32, cell string) {
	members, length := quotedSet(cell)
	if length == 0 {
		cell = t.plain(cell)
		if to, ok := t.target(line, cell); ok {
			t.addArc(from, to, column)
			return
		}
		if cell == "" || slices.Contains(noMoveCells(), cell) || spells(cell, '∅') || cell == "--" {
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
			t.refuseMachine(line, "a Mealy machine", "the cell "+quoted(name)+" has an output")
		}
		if !ok {
			t.fail(line, "%s has no row, so it is no state", quoted(name))
		}
		t.addArc(from, to, column)
	}
}

// target returns the state that a cell names. A star there makes it accepting. An arrow
// may only mean "goes to", so it makes no start.
func (t *tableReader) target(line int, cell string) (state uint32, ok bool) {
	if state, ok := t.states[nameKey(cell)]; ok {
		return state, true
	}
	name, m := t.marked(cell)
	state, ok = t.states[nameKey(name)]
	if ok && m.accepting && !t.Accept[state] {
		t.Accept[state] = true
		if !t.hasNotedStar {
			t.note("line %d: %s has a star in a cell and none on its row, and is read as accepting, like any other such state", line, quoted(name))
		}
		t.hasNotedStar = true
	}
	return state, ok
}

// noMoveCells lists the ways to write that there is no move, the usual first.
func noMoveCells() []string {
	return []string{"-", "{}", "∅", "–", "—", "Ø", "ø", "φ", "ϕ", "Φ"}
}

// nameKey is the same for {a, b} and {a,b}.
func nameKey(name string) string {
	if strings.HasPrefix(name, "{") {
		return strings.ReplaceAll(name, " ", "")
	}
	return unquoted(name)
}

func unquoted(name string) string {
	if strings.HasPrefix(name, `"`) {
		if text, err := strconv.Unquote(name); err == nil && utf8.ValidString(text) {
			return text
		}
	}
	return name
}
