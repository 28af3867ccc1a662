package dfafile

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

const (
	// widestHeading is the longest class that heads its column. A longer one is
	// defined above the table, so that it does not widen every row.
	widestHeading = 24
	// widestCell bounds the padding that one long name forces on the others.
	widestCell = 40
)

// table writes rows as it goes, having found the widths from the names alone.
func (w *writer) table() {
	columns, nameWidth := w.columns(), w.nameWidth()
	w.printf("# %s", counted(w.t.Len(), "state"))
	if dead := w.t.Sink(); dead != automaton.None {
		w.printf(", of which %s is dead", w.appendName(nil, dead, tableName))
	}
	w.printf("\n")

	const markWidth, corner = len("->* "), "state"
	widths := []int{max(nameWidth, len(corner))}
	header := padded(append(padded(nil, 0, markWidth), corner...), len(corner), widths[0]+2)
	defined := 0
	for _, c := range columns {
		heading := classText(c.set)
		if len(heading) == 1 && strings.Contains(`\|"#`, heading) {
			heading = `\` + heading
		} else if heading == "│" {
			heading = "[│]"
		}
		if syntax.Columns(heading) > widestHeading {
			defined++
			name := fmt.Sprintf("class%d", defined)
			w.printf("%s = %s\n", name, heading)
			heading = name
		}
		width := max(nameWidth, syntax.Columns(heading))
		header, widths = padded(append(header, heading...), syntax.Columns(heading), width+2), append(widths, width)
	}
	w.printf("%s\n", strings.TrimRight(string(header), " "))

	var line []byte
	for state := range uint32(w.t.Len()) {
		line = append(line[:0], "    "...)
		if state == 0 {
			copy(line, "->")
		}
		if w.t.Accept()[state] {
			line[len("->")] = '*'
		}
		var end int
		line, end = w.appendCell(line, state, widths[0])
		row := w.t.Row(state)
		for i, c := range columns {
			line, end = w.appendCell(line, row[c.class], widths[i+1])
		}
		if e := w.expression(int(state)); e != "" {
			line = append(append(line, "# "...), e...)
			end = len(line)
		}
		line = append(line[:end], '\n')
		w.put(line)
	}
}

// appendCell also returns where the name ends and the padding starts.
func (w *writer) appendCell(line []byte, state uint32, width int) (_ []byte, end int) {
	start := len(line)
	line = w.appendName(line, state, tableName)
	used := len(line) - start
	if w.t.Labels().Names != nil {
		used = min(syntax.Columns(string(line[start:])), width)
	}
	return padded(line, used, width+2), len(line)
}

func (w *writer) nameWidth() int {
	width := 0
	for _, name := range w.t.Labels().Names {
		w.m.Work(len(name))
		width = max(width, syntax.Columns(tableName(name)))
	}
	if width == 0 {
		return len(w.d.Name(w.t.Len() - 1))
	}
	return min(width, widestCell)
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
