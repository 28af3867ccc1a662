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
	headerLine int
	headings   []string
	classes    map[string]string // defined above the header
	states     map[string]uint32
	scratch    []string
}

func (r *reader) table() {
	t := &tableReader{reader: r, classes: map[string]string{}, states: map[string]uint32{}}
	r.m.Charge(stored.LongestLine(r.text) * 16) // for its cells
	t.readHeader()
	t.eachRow(func(line int, name string, m marks, _ []string) {
		if _, repeated := t.states[nameKey(name)]; repeated {
			r.fail(line, "the state %s has a row already", quoted(name))
		}
		r.m.Charge(mapEntry)
		state := r.AddState(r.m, unquoted(name), m.accepting)
		if t.states[nameKey(name)] = state; m.start {
			r.Starts = append(r.Starts, state)
		}
	})
	r.requireStart("put -> before the name of its row")
	columns := make([]int32, len(t.headings))
	for i, heading := range t.headings {
		if class, defined := t.classes[heading]; defined {
			heading = class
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

// readHeader takes the separator under which the most rows fit the header.
func (t *tableReader) readHeader() {
	var header string
	var rows []string
	for number, line := range tableLines(t.text) {
		if t.headerLine != 0 {
			if rows = append(rows, line); len(rows) == sniffedLines {
				break
			}
		} else if !t.define(line) {
			header, t.headerLine = line, number
		}
	}
	if len(rows) == 0 {
		t.fail(t.headerLine, "a table needs a line of symbols, and then a row for each state")
	}
	if rest, m := cutMarks(header); m.start && rest != "" {
		t.fail(t.headerLine, "the first line must list the symbols, and this is a row")
	}
	best := -1
	for _, s := range []separator{spaces, '|', '\t', ';', ','} {
		if s != spaces && !strings.ContainsRune(header, rune(s)) {
			continue
		}
		_, _, first := s.row(nil, rows[0])
		headings, fitting := s.headings(header, len(first)), 0
		for _, line := range rows {
			t.m.Work(len(line))
			if _, _, cells := s.row(nil, line); len(headings) > 0 && len(s.fitted(cells, len(headings))) == len(headings) {
				fitting++
			}
		}
		if fitting > best {
			best, t.separator, t.headings = fitting, s, headings
		}
	}
}

// define takes a line such as digit = [0-9].
func (t *tableReader) define(line string) bool {
	name, class, _ := strings.Cut(line, "=")
	name, class = strings.TrimSpace(name), strings.TrimSpace(class)
	if len(name) < 2 || len(class) < 2 || isCorner(name) || !isWord(name) {
		return false
	}
	_, ok := parseClass(t.m, class)
	if ok {
		t.classes[name] = class
	}
	return ok
}

func isWord(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' })
}

// headings returns the symbols of a header above rows of that many cells. What
// could be a symbol is dropped as the corner only if it is one too many.
func (s separator) headings(header string, cells int) []string {
	list := s.cells(nil, header, false)
	for len(list) > 0 && list[0] == "" {
		list = list[1:]
	}
	if list = s.fitted(list, 0); len(list) == 0 {
		return nil
	}
	mayBeCorner := strings.Contains("δΔ∆Qq", list[0]) || utf8.RuneCountInString(list[0]) > 2 && isWord(list[0])
	if isCorner(list[0]) || mayBeCorner && (len(list) == cells+1 || s != spaces && len(list) != cells) {
		return list[1:]
	}
	return list
}

// fitted drops empty cells past the last column, as a spreadsheet leaves them.
func (separator) fitted(cells []string, columns int) []string {
	for len(cells) > columns && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// row splits a line. The marks may have cells of their own, and * may follow the name.
func (s separator) row(scratch []string, line string) (name string, m marks, cells []string) {
	cells = s.cells(scratch[:0], line, true)
	for name == "" && len(cells) > 0 {
		var more marks
		name, more = cutMarks(cells[0])
		m, cells = marks{m.start || more.start, m.accepting || more.accepting}, cells[1:]
	}
	name, starred := strings.CutSuffix(name, "*")
	m.accepting = m.accepting || starred
	return strings.TrimSpace(name), m, cells
}

func (t *tableReader) eachRow(visit func(line int, name string, m marks, cells []string)) {
	t.scratch = slices.Grow(t.scratch, len(t.headings)+4)
	for number, line := range tableLines(t.text) {
		if t.m.Work(len(line)); number <= t.headerLine {
			continue
		}
		name, m, cells := t.row(t.scratch, line)
		if name == "" {
			t.fail(number, "the row has no state's name")
		}
		if cells = t.fitted(cells, len(t.headings)); len(cells) != len(t.headings) {
			t.fail(number, "the row of %s has %s, and line %d has %s; write - where there is no move",
				quoted(name), counted(len(cells), "cell"), t.headerLine, counted(len(t.headings), "symbol"))
		}
		visit(number, name, m, cells)
	}
}

// addCell reads the name of a row, or else a set of them.
func (t *tableReader) addCell(line int, from uint32, column int32, cell string) {
	members, end := quotedSet(cell)
	if to, ok := t.states[nameKey(cell)]; ok && end == 0 {
		t.addArc(from, to, column)
		return
	}
	if slices.Contains(noMoveCells(), cell) || cell == "" {
		return
	}
	if strings.HasPrefix(cell, "{") && strings.HasSuffix(cell, "}") {
		cell = cell[1 : len(cell)-1]
	}
	if end == 0 {
		members = strings.FieldsFunc(cell, func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
	}
	for _, name := range members {
		to, ok := t.states[nameKey(strings.Trim(name, "*"))]
		if !ok && strings.Contains(name, "/") {
			t.refuseMachine(line, "a Mealy machine", "the cell "+quoted(name)+" has an output")
		}
		if !ok {
			t.fail(line, "%s has no row, so it is no state", quoted(name))
		}
		t.addArc(from, to, column)
	}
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
