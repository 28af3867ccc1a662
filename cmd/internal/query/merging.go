package query

import (
	"fmt"
	"strings"

	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/internal/base/heap"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/minimize"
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

const (
	// mostNoted is how many merges, or states of one, the notes spell out.
	mostNoted = 20
	// The merges of an NFA are those of its subset construction, which minimising can
	// do without. It gets this much work: for the notes a fraction of a millisecond,
	// and for JSON what keeps the names of the sets to a few megabytes.
	notedSubsetsWork, listedSubsetsWork = 1 << 17, 1 << 22
)

// minimalWithMerges returns the minimal DFA of an automaton, and what it merges.
func (q *request) minimalWithMerges(o *operand) (*dfa.DFA, Merging, error) {
	n, err := q.searched(o)
	if err != nil {
		return nil, Merging{}, err
	}
	m, g := meter.New(q.ctx, q.budget), (*automaton.Graph)(n)
	if t := g.Deterministic(m); t != nil {
		return q.merged((*dfa.DFA)(t))
	}
	work := listedSubsetsWork
	if q.TextOnly {
		work = notedSubsetsWork
	}
	if subsets := automaton.NewSubsetBuilder(m, g); subsets.Build(work, q.budget.States) {
		return q.merged((*dfa.DFA)(subsets.NamedTable()))
	}
	minimal, err := minimize.NFA(q.ctx, n, q.budget)
	if err == nil {
		q.note("the automaton is nondeterministic, and has too many sets of states to list which were merged")
	}
	return minimal, Merging{}, err
}

// merged minimises source, and notes what became of its states.
func (q *request) merged(source *dfa.DFA) (*dfa.DFA, Merging, error) {
	minimal, image, err := minimize.Quotient(q.ctx, source, q.budget)
	if err != nil {
		return nil, Merging{}, err
	}
	m := meter.New(q.ctx, q.budget)
	unreachable, merges := groupByImage(m, image, minimal.States())
	var result Merging
	for i, merge := range merges {
		if i < mostNoted {
			q.note("merged %s into the new %s", listed(source, merge.members), minimal.Name(merge.image))
		}
		if !q.TextOnly {
			result.Merged = meter.Append(m, result.Merged, Merge{minimal.Name(merge.image), namesOf(m, source, merge.members)})
		}
	}
	if more := len(merges) - mostNoted; more > 0 {
		q.note("merged %d more groups of states; --json lists them all", more)
	}
	if len(unreachable) > 0 {
		q.note("dropped %s, which no word reaches", listed(source, unreachable))
	}
	if !q.TextOnly {
		result.Unreachable = namesOf(m, source, unreachable)
	}
	return minimal, result, nil
}

// A group is the states that became one.
type group struct {
	image   int
	members []int
}

// groupByImage returns the states that have no image, and each group of two or more
// that share one.
func groupByImage(m *meter.Meter, image []int, images int) (unreachable []int, groups []group) {
	sizes := meter.Make[int32](m, images)
	for state, to := range image {
		if to == dfa.NoState {
			unreachable = meter.Append(m, unreachable, state)
		} else {
			sizes[to]++
		}
	}
	groupOf, room := meter.Make[int32](m, images), meter.Make[int](m, len(image))
	for to, size := range sizes {
		if size > 1 {
			groupOf[to] = int32(len(groups))
			groups, room = meter.Append(m, groups, group{to, room[:0:size]}), room[size:]
		}
	}
	for state, to := range image {
		if to != dfa.NoState && sizes[to] > 1 {
			g := &groups[groupOf[to]]
			g.members = append(g.members, state)
		}
	}
	return unreachable, groups
}

func namesOf(m *meter.Meter, d *dfa.DFA, states []int) (names []string) {
	for _, state := range states {
		name := d.Name(state)
		m.Charge(heap.Bytes[string](1) + len(name))
		m.Work(len(name))
		names = append(names, name)
	}
	return names
}

func listed(d *dfa.DFA, states []int) string {
	text := syntax.Visible(strings.Join(namesOf(nil, d, states[:min(len(states), mostNoted)]), ", "))
	if more := len(states) - mostNoted; more > 0 {
		text += fmt.Sprintf(" and %d more", more)
	}
	return text
}
