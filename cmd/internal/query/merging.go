package query

import (
	"fmt"
	"strings"

	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// Merging says what minimize did with the states of a file. It is kept out of
// the automaton as written, so that equal languages still print the same.
type Merging struct {
	Merged      []Merge  `json:"merged,omitempty"`
	Unreachable []string `json:"unreachable,omitempty"`
}

// A Merge is a state of the minimal DFA that stands for several of the file.
type Merge struct {
	State string   `json:"state"`
	From  []string `json:"from"`
}

// mostNoted is how many merges, or states of one, the notes spell out.
const mostNoted = 20

// merging follows both DFAs from their starts. minimize.Classes would minimise
// again, and spell a word for each state, which is quadratic in a long chain.
func (q *request) merging(source, minimal *dfa.DFA) Merging {
	m, t := meter.New(q.ctx, q.budget), (*automaton.Table)(source)
	imageAfter := meter.Make[int](m, t.Len()) // one more than the state it became, or 0
	imageAfter[0] = 1
	for _, from := range t.ShortestPaths(m).Order {
		m.Work(t.Classes().Len())
		for class, to := range t.Row(from) {
			imageAfter[to] = 1 + minimal.Step(imageAfter[from]-1, t.Classes().Least(class))
		}
	}
	members := meter.Make[[]string](m, 1+minimal.States())
	for state, image := range imageAfter {
		members[image] = append(members[image], source.Name(state))
	}
	result := Merging{Unreachable: members[0]}
	for state, names := range members[1:] {
		if len(names) < 2 {
			continue
		}
		if result.Merged = append(result.Merged, Merge{minimal.Name(state), names}); len(result.Merged) <= mostNoted {
			q.note("merged %s into the new %s", listed(names), minimal.Name(state))
		}
	}
	if more := len(result.Merged) - mostNoted; more > 0 {
		q.note("merged %d more groups of states; --json lists them all", more)
	}
	if result.Unreachable != nil {
		q.note("dropped %s, which no word reaches", listed(result.Unreachable))
	}
	return result
}

func listed(names []string) string {
	text := syntax.Visible(strings.Join(names[:min(len(names), mostNoted)], ", "))
	if more := len(names) - mostNoted; more > 0 {
		text += fmt.Sprintf(" and %d more", more)
	}
	return text
}
