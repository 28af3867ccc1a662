package table

import (
	"slices"
	"strings"

	"github.com/rxalg/rxalg/dfa/dfafile/internal/markup"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/reading"
)

// mostTitleLines is how many lines may stand above the headings.
const mostTitleLines = 5

// isTitle reports whether the first of the lines has words or a formula, and stands above
// a line that is not a row. fitting is how many of the others fit it as a header.
func (t *reader) isTitle(separators []separator, lines []markup.Line, fitting int) bool {
	title := lines[0].Text
	isSymbols := fitting > 0 && !slices.ContainsFunc(t.headings, markup.HasWord) && slices.ContainsFunc(spaces.cells(nil, title, false), isCorner)
	if t.IsOwn || len(lines) < 3 || isSymbols {
		return false
	}
	if !markup.HasWord(title) && !strings.Contains(title, "= {") {
		return fitting < len(lines)-1 && !isUsualSymbol(strings.Fields(title)[0]) && t.hasFittingHeader(separators, lines[1:])
	}
	name, m, cells := t.row(nil, lines[1].Text)
	switch {
	case m.Start || m.Accepting:
		return false
	case fitting == 0 || isCorner(name):
		return true
	case fitting < len(lines)-1:
		return t.hasFittingHeader(separators, lines[1:])
	}
	areSymbols := !slices.ContainsFunc(cells, func(cell string) bool { return !isUsualSymbol(cell) })
	return len(lines) <= reading.SniffedLines && (!t.namesRows(cells, lines[1:]) || areSymbols && !t.isEntered(name, lines[1:]))
}

// hasFittingHeader reports whether one of the first lines is a header that all below it fit.
func (t *reader) hasFittingHeader(separators []separator, lines []markup.Line) bool {
	trial := *t
	for i, line := range lines[:min(len(lines)-1, mostTitleLines)] {
		if markup.MarksStart(line.Text) {
			break
		}
		rows := lines[i+1:]
		if trial.chooseSeparator(separators, line.Text, rows) == len(rows) {
			corner, _, _ := trial.row(nil, line.Text)
			return !trial.areAllRows(rows) && (isUsualSymbol(corner) || !trial.isEntered(corner, rows))
		}
	}
	return false
}

// areAllRows reports whether every heading is the name of a row, so that they may be cells.
func (t *reader) areAllRows(rows []markup.Line) bool {
	return !slices.ContainsFunc(t.headings, func(heading string) bool { return markup.IsNumber(heading) || !t.namesRows([]string{heading}, rows) })
}

// isEntered reports whether a cell of the rows may name a state.
func (t *reader) isEntered(name string, rows []markup.Line) bool {
	return slices.ContainsFunc(rows, func(line markup.Line) bool {
		_, _, cells := t.row(nil, line.Text)
		return slices.Contains(strings.FieldsFunc(strings.Join(cells, " "), func(r rune) bool { return strings.ContainsRune("{}, *", r) }), name)
	})
}

// namesRows reports whether any of the cells is a set, no move, or the name of a row.
func (t *reader) namesRows(cells []string, rows []markup.Line) bool {
	names := map[string]bool{}
	for _, line := range rows {
		name, _, _ := t.row(nil, line.Text)
		names[name] = true
	}
	return slices.ContainsFunc(cells, func(cell string) bool {
		name, _ := t.marked(cell)
		return names[name] || slices.Contains(NoMoveCells(), name) || strings.HasPrefix(name, "{") || t.separator == spaces && strings.Contains(name, ",")
	})
}
