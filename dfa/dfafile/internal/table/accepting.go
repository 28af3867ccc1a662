package table

import (
	"slices"
	"strings"

	"github.com/rxalg/rxalg/dfa/dfafile/internal/markup"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/reading"
	"github.com/rxalg/rxalg/dfa/internal/stored"
)

var acceptingHeading = markup.Pattern{Source: `(?i)^(?:is[ _]?)?(?:accept(?:s|ing|ed)?|final)(?:[ _]?states?)?\??$`}

var (
	yesCells = []string{"yes", "y", "true", "1", "x", "*", "✓", "✔", "✅"}
	noCells  = []string{"no", "n", "false", "0", "", "-", "–", "—", "✗", "✘", "❌"}
)

// takeAcceptingColumn marks the states that a column of yes and no calls accepting, and
// returns that column, or -1. A heading that was said to be a label is one.
func (t *reader) takeAcceptingColumn() int {
	column := slices.IndexFunc(t.headings, func(heading string) bool {
		return len(heading) >= len("final") && acceptingHeading.Get().MatchString(t.plain(heading))
	})
	if column < 0 || t.IsOwn || t.Mode != reading.Guess {
		return -1
	}
	var accepting []uint32
	allAreAnswers := true
	t.eachRow(func(_ int, name string, _ markup.Marks, cells []string) {
		cell := strings.ToLower(t.plain(cells[column]))
		if slices.Contains(yesCells, cell) {
			accepting = append(accepting, t.states[nameKey(name)])
		} else if !slices.Contains(noCells, cell) {
			allAreAnswers = false
		}
	})
	if !allAreAnswers || accepting == nil {
		return -1
	}
	for _, state := range accepting {
		t.Accept[state] = true
	}
	t.Note("line %d: the column %s says which states accept; --labels tokens reads it as a symbol", t.headerLine, stored.Quoted(t.headings[column]))
	return column
}
