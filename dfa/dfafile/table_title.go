package dfafile

import (
	"slices"
	"strings"
)

// mostTitleLines is how many lines may stand above the headings.
const mostTitleLines = 5

// isTitle reports whether the first of the lines has words or a formula, and stands above
// a line that is not a row. fitting is how many of the others fit it as a header.
func (t *tableReader) isTitle(separators []separator, lines []numberedLine, fitting int) bool {
	title := lines[0].text
	isSymbols := fitting > 0 && !slices.ContainsFunc(t.headings, hasWord) && slices.ContainsFunc(spaces.cells(nil, title, false), isCorner)
	if t.isOwn || len(lines) < 3 || isSymbols {
		return false
	}
	if !hasWord(title) && !strings.Contains(title, "= {") {
		return fitting < len(lines)-1 && !isUsualSymbol(strings.Fields(title)[0]) && t.hasFittingHeader(separators, lines[1:])
	}
	name, m, cells := t.row(nil, lines[1].text)
	switch {
	case m.start || m.accepting:
		return false
	case fitting == 0 || isCorner(name):
		return true
	case fitting < len(lines)-1:
		return t.hasFittingHeader(separators, lines[1:])
	}
	areSymbols := !slices.ContainsFunc(cells, func(cell string) bool { return !isUsualSymbol(cell) })
	return len(lines) <= sniffedLines && (!t.namesRows(cells, lines[1:]) || areSymbols && !t.isEntered(name, lines[1:]))
}

// hasFittingHeader reports whether one of the first lines is a header that all below it fit.
func (t *tableReader) hasFittingHeader(separators []separator, lines []numberedLine) bool {
	trial := *t
	for i, line := range lines[:min(len(lines)-1, mostTitleLines)] {
		if marksStart(line.text) {
			break
		}
		rows := lines[i+1:]
		if trial.chooseSeparator(separators, line.text, rows) == len(rows) {
			corner, _, _ := trial.row(nil, line.text)
			return !trial.areAllRows(rows) && (isUsualSymbol(corner) || !trial.isEntered(corner, rows))
		}
	}
	return false
}

// areAllRows reports whether every heading is the name of a row, so that they may be cells.
func (t *tableReader) areAllRows(rows []numberedLine) bool {
	return !slices.ContainsFunc(t.headings, func(heading string) bool { return isNumber(heading) || !t.namesRows([]string{heading}, rows) })
}

// isEntered reports whether a cell of the rows may name a state.
func (t *tableReader) isEntered(name string, rows []numberedLine) bool {
	return slices.ContainsFunc(rows, func(line numberedLine) bool {
		_, _, cells := t.row(nil, line.text)
		return slices.Contains(strings.FieldsFunc(strings.Join(cells, " "), func(r rune) bool { return strings.ContainsRune("{}, *", r) }), name)
	})
}

// namesRows reports whether any of the cells is a set, no move, or the name of a row.
func (t *tableReader) namesRows(cells []string, rows []numberedLine) bool {
	names := map[string]bool{}
	for _, line := range rows {
		name, _, _ := t.row(nil, line.text)
		names[name] = true
	}
	return slices.ContainsFunc(cells, func(cell string) bool {
		name, _ := t.marked(cell)
		return names[name] || slices.Contains(noMoveCells(), name) || strings.HasPrefix(name, "{") || t.separator == spaces && strings.Contains(name, ",")
	})
}
