package dfafile

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

var (
	// separatorLine is how a spreadsheet is told the separator.
	separatorLine = lazyPattern{source: `(?i)^"?sep=(.)"?[\s,;]*$`}
	// wordyHeading is one symbol with words around it, as in δ(q, a) and Input 0.
	wordyHeading = lazyPattern{source: `(?i)^(?:δ\(\s*\S+\s*,\s*(\S)\s*\)|(?:next state\s+)?(?:(?:for|on)\s+)?(?:input|symbol|on|for)[\s:=]+(\S)|\pL\s*=\s*(\S)|next(?: state)?\s*\((\S)\))$`}
)

type numberedLine struct {
	number int
	text   string
}

// readHeader finds the line of headings, below any definitions and title.
func (t *tableReader) readHeader() {
	separators := []separator{spaces, '|', '\t', ';', ','}
	var lines []numberedLine
	for number, line := range tableLines(t.text) {
		switch {
		case lines == nil && strings.Contains(strings.ToLower(line), "sep=") && separatorLine.get().MatchString(line):
			separators = []separator{separator([]rune(separatorLine.get().FindStringSubmatch(line)[1])[0])}
		case lines == nil && t.define(line):
		default:
			lines = append(lines, numberedLine{number, line})
		}
		if len(lines) > sniffedLines {
			break
		}
	}
	for titles := 0; ; titles++ {
		if len(lines) < 2 {
			t.fail(0, "a table needs a line of symbols, and then a row for each state")
		}
		t.headerLine = lines[0].number
		if t.isStartRow(lines) {
			lines = slices.Insert(lines, 0, t.commentAbove())
			t.headerLine = lines[0].number
		}
		fitting := t.chooseSeparator(separators, lines[0].text, lines[1:])
		if titles == mostTitleLines || !t.isTitle(separators, lines, fitting) {
			break
		}
		t.note("line %d is passed over as a title", t.headerLine)
		lines = lines[1:]
	}
	if first := t.cells(nil, lines[0].text, false); len(first) > len(t.headings) && isUsualSymbol(first[0]) && first[0] != "s" && !slices.Contains(t.headings, first[0]) {
		t.note("line %d: %s is taken for the corner, since the rows have no cell for it", t.headerLine, quoted(first[0]))
	}
	t.shortenHeadings()
}

// isStartRow tells the first of the lines from a header with an arrow in its corner.
func (t *tableReader) isStartRow(lines []numberedLine) bool {
	rest, m := cutMarks(lines[0].text)
	next, _ := cutMarks(lines[1].text)
	return m.start && rest != "" && len(strings.Fields(rest)) != len(strings.Fields(next))-1
}

// commentAbove returns the line above the first row, for a header whose corner is #.
func (t *tableReader) commentAbove() numberedLine {
	if t.headerLine > 1 {
		above := strings.SplitN(t.text, "\n", t.headerLine)[t.headerLine-2]
		if strings.HasPrefix(strings.TrimSpace(above), "#") && !hasWord(above) {
			return numberedLine{t.headerLine - 1, above}
		}
	}
	t.fail(t.headerLine, "the first line must list the symbols, and this is a row")
	return numberedLine{}
}

func (t *tableReader) shortenHeadings() {
	for i, heading := range t.headings {
		if utf8.RuneCountInString(heading) > 2 && !t.isOwn {
			if found := wordyHeading.get().FindStringSubmatch(plain(heading)); found != nil {
				t.headings[i] = strings.Join(found[1:], "")
			}
		}
	}
}

// chooseSeparator takes the one under which the most rows fit the header, and returns
// how many do.
func (t *tableReader) chooseSeparator(separators []separator, header string, rows []numberedLine) int {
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
		_, _, first := trial.row(nil, rows[0].text)
		headings, fitting := s.headings(header, len(first)), 0
		for _, line := range rows {
			t.m.Work(len(line.text))
			_, _, cells := trial.row(nil, line.text)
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

// hasWord reports two letters in a row.
func hasWord(text string) bool {
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return !unicode.IsLetter(r) }) {
		if utf8.RuneCountInString(word) > 1 {
			return true
		}
	}
	return false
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
	case isCorner(list[0]), extra == 1 && cells > 1 && !isNumber(list[0]) && isNumber(strings.Join(list[1:], "")),
		isAligned && (!hasEmptyCorner || !isUsualSymbol(list[0])),
		s != spaces && !hasEmptyCorner && extra != 0 && !isUsualSymbol(list[0]):
		return list[1:]
	}
	return list
}

// isUsualSymbol reports a heading that is far more likely a symbol than a word of the
// corner.
func isUsualSymbol(heading string) bool {
	heading = plain(heading)
	symbol, size := utf8.DecodeRuneInString(heading)
	isPlain := 'a' <= symbol && symbol <= 'z' && symbol != 'q' || unicode.IsDigit(symbol)
	return isPlain && size == len(heading) || symbol == '[' || isEpsilon(heading)
}
