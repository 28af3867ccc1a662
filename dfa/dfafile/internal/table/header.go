package table

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rxalg/rxalg/dfa/dfafile/internal/markup"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/reading"
	"github.com/rxalg/rxalg/dfa/internal/stored"
)

var (
	// separatorLine is how a spreadsheet is told the separator.
	separatorLine = markup.Pattern{Source: `(?i)^"?sep=(.)"?[\s,;]*$`}
	// wordyHeading is one symbol with words around it, as in δ(q, a) and Input 0.
	wordyHeading = markup.Pattern{Source: `(?i)^(?:δ\(\s*\S+\s*,\s*(\S)\s*\)|(?:next state\s+)?(?:(?:for|on)\s+)?(?:input|symbol|on|for)[\s:=]+(\S)|\pL\s*=\s*(\S)|next(?: state)?\s*\((\S)\))$`}
)

// readHeader finds the line of headings, below any definitions and title.
func (t *reader) readHeader() {
	separators := []separator{spaces, '|', '\t', ';', ','}
	var lines []markup.Line
	for number, line := range Lines(t.Text) {
		switch {
		case lines == nil && strings.Contains(strings.ToLower(line), "sep=") && separatorLine.Get().MatchString(line):
			separators = []separator{separator([]rune(separatorLine.Get().FindStringSubmatch(line)[1])[0])}
		case lines == nil && t.define(line):
		default:
			lines = append(lines, markup.Line{Number: number, Text: line})
		}
		if len(lines) > reading.SniffedLines {
			break
		}
	}
	for titles := 0; ; titles++ {
		if len(lines) < 2 {
			t.Fail(0, "a table needs a line of symbols, and then a row for each state")
		}
		t.headerLine = lines[0].Number
		if t.isStartRow(lines) {
			lines = slices.Insert(lines, 0, t.commentAbove())
			t.headerLine = lines[0].Number
		}
		fitting := t.chooseSeparator(separators, lines[0].Text, lines[1:])
		if titles == mostTitleLines || !t.isTitle(separators, lines, fitting) {
			break
		}
		t.Note("line %d is passed over as a title", t.headerLine)
		lines = lines[1:]
	}
	if first := t.cells(nil, lines[0].Text, false); len(first) > len(t.headings) && isUsualSymbol(first[0]) && first[0] != "s" && !slices.Contains(t.headings, first[0]) {
		t.Note("line %d: %s is taken for the corner, since the rows have no cell for it", t.headerLine, stored.Quoted(first[0]))
	}
	t.shortenHeadings()
}

// isStartRow tells the first of the lines from a header with an arrow in its corner.
func (t *reader) isStartRow(lines []markup.Line) bool {
	rest, m := markup.CutMarks(lines[0].Text)
	next, _ := markup.CutMarks(lines[1].Text)
	return m.Start && rest != "" && len(strings.Fields(rest)) != len(strings.Fields(next))-1
}

// commentAbove returns the line above the first row, for a header whose corner is #.
func (t *reader) commentAbove() markup.Line {
	if t.headerLine > 1 {
		above := strings.SplitN(t.Text, "\n", t.headerLine)[t.headerLine-2]
		if strings.HasPrefix(strings.TrimSpace(above), "#") && !markup.HasWord(above) {
			return markup.Line{Number: t.headerLine - 1, Text: above}
		}
	}
	t.Fail(t.headerLine, "the first line must list the symbols, and this is a row")
	return markup.Line{}
}

func (t *reader) shortenHeadings() {
	for i, heading := range t.headings {
		if utf8.RuneCountInString(heading) > 2 && !t.IsOwn {
			if found := wordyHeading.Get().FindStringSubmatch(markup.Plain(heading)); found != nil {
				t.headings[i] = strings.Join(found[1:], "")
			}
		}
	}
}

// chooseSeparator takes the one under which the most rows fit the header, and returns
// how many do.
func (t *reader) chooseSeparator(separators []separator, header string, rows []markup.Line) int {
	if bare := strings.TrimSpace(header); len(separators) > 1 && bare[0] == '|' && bare[len(bare)-1] == '|' {
		separators = slices.Concat([]separator{'|'}, separators) // a cell of Markdown may have spaces
	}
	best := -1
	for _, s := range separators {
		if best >= 0 && !strings.ContainsRune(header, rune(s)) {
			continue
		}
		trial := *t
		trial.separator = s
		_, _, first := trial.row(nil, rows[0].Text)
		headings, fitting := s.headings(header, len(first)), 0
		for _, line := range rows {
			t.Meter.Work(len(line.Text))
			_, _, cells := trial.row(nil, line.Text)
			if len(headings) > 0 && len(s.fitted(cells, len(headings))) == len(headings) {
				fitting++
			}
		}
		if fitting > best {
			best, t.separator, t.headings = fitting, s, headings
		}
	}
	return best
}

// define takes a line such as digit = [0-9].
func (t *reader) define(line string) bool {
	name, class, _ := strings.Cut(line, "=")
	name, class = strings.TrimSpace(name), strings.TrimSpace(class)
	if len(name) < 2 || len(class) < 2 || isCorner(name) || !markup.IsWord(name) {
		return false
	}
	_, ok := reading.ParseClass(t.Meter, class)
	if ok {
		t.classes[name] = class
	}
	return ok
}

// headings returns the symbols of a header above rows of that many cells. What could
// be a symbol is dropped as the corner only if the rows have no cell for it.
func (s separator) headings(header string, cells int) []string {
	list := s.cells(nil, header, false)
	hasEmptyCorner := len(list) > 0 && list[0] == ""
	for len(list) > 0 && list[0] == "" {
		list = list[1:]
	}
	isAligned := s != spaces && len(list) == cells+1 // with a row that is padded as the header is
	list = s.fitted(list, 0)
	if len(list) == 0 {
		return nil
	}
	extra := len(list) - cells
	switch {
	case extra > 0 && !slices.ContainsFunc(list[:extra], isUsualSymbol) && (s == spaces || extra == 1):
		return list[extra:]
	case isCorner(list[0]), extra == 1 && cells > 1 && !markup.IsNumber(list[0]) && markup.IsNumber(strings.Join(list[1:], "")),
		isAligned && (!hasEmptyCorner || !isUsualSymbol(list[0])),
		s != spaces && !hasEmptyCorner && extra != 0 && !isUsualSymbol(list[0]):
		return list[1:]
	}
	return list
}

// isUsualSymbol reports a heading that is far more likely a symbol than a word of the
// corner.
func isUsualSymbol(heading string) bool {
	heading = markup.Plain(heading)
	symbol, size := utf8.DecodeRuneInString(heading)
	isPlain := 'a' <= symbol && symbol <= 'z' && symbol != 'q' || unicode.IsDigit(symbol)
	return isPlain && size == len(heading) || symbol == '[' || markup.IsEpsilon(heading)
}
