package pumping

import (
	"context"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/base/scc"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/minterm"
	"github.com/rxalg/rxalg/minimize"
)

// A language is a minimal DFA, with what the searches need to know of its shape.
type language struct {
	*automaton.Table
	meter      *meter.Meter
	components *scc.Components
	dead       uint32 // or None
	samples    []minterm.Sample
	// loops says, by class, whether it is read on a cycle. A y that pumps ends up
	// going round one, so all its symbols are.
	loops []bool
}

func newLanguage(ctx context.Context, d *dfa.DFA, budget limit.Budget) (*language, error) {
	minimal, err := minimize.DFA(ctx, d, budget)
	if err != nil {
		return nil, err
	}
	m := meter.New(ctx, budget)
	t := (*automaton.Table)(minimal).Dense(m)
	l := &language{
		Table: t, meter: m, components: t.Components(m), dead: t.Sink(),
		samples: t.Classes().Samples(), loops: make([]bool, t.Classes().Len()),
	}
	for component := range l.components.Len() {
		for _, state := range l.components.Members(component) {
			m.Work(len(l.loops))
			for class, to := range t.Row(state) {
				l.loops[class] = l.loops[class] || int(l.components.Of[to]) == component
			}
		}
	}
	return l, nil
}

// A reading is a word of the language being tried for splits.
type reading struct {
	*language
	classes []int
	// accepts holds, by position and then state, whether the rest of the word is
	// accepted from there. Many splits lead to the same few pairs.
	accepts [][]verdict
	passed  []*verdict
	seen    []int // by state: the last split that came to it
	splits  int
}

type verdict uint8

const (
	unknown verdict = iota
	no
	yes
)

// earliestSplit finds the split of an accepted word that Decompose returns.
func (l *language) earliestSplit(word []rune) (start, end int, found bool) {
	r := reading{
		language: l, classes: meter.Make[int](l.meter, len(word)),
		accepts: meter.Make[[]verdict](l.meter, len(word)), seen: meter.Make[int](l.meter, l.Len()),
	}
	for i, symbol := range word {
		r.classes[i] = l.Classes().Of(symbol)
	}
	path := []uint32{0}
	for end = 1; end <= len(word); end++ {
		path = meter.Append(l.meter, path, l.Row(path[end-1])[r.classes[end-1]])
		for start = end - 1; start >= 0 && l.loops[r.classes[start]]; start-- {
			if path[start] == path[end] || r.pumps(path[start], start, end) {
				return start, end, true
			}
		}
	}
	return 0, 0, false
}

// pumps tries z from each state that some number of y's lead to, starting with none.
func (r *reading) pumps(state uint32, start, end int) bool {
	for r.splits++; r.seen[state] != r.splits; {
		r.seen[state] = r.splits
		if !r.acceptsRest(state, end) {
			return false
		}
		r.meter.Work(end - start)
		for _, class := range r.classes[start:end] {
			state = r.Row(state)[class]
		}
	}
	return true
}

func (r *reading) acceptsRest(state uint32, at int) bool {
	// Past as many symbols as there are states no split begins, so little is shared.
	remembered := min(len(r.classes), r.Len()+1)
	outcome := unknown
	for r.passed = r.passed[:0]; at < len(r.classes) && state != r.dead; at++ {
		r.meter.Work(1)
		if at < remembered {
			if r.accepts[at] == nil {
				r.accepts[at] = meter.Make[verdict](r.meter, r.Len())
			}
			outcome = r.accepts[at][state]
			if outcome != unknown {
				break
			}
			r.passed = append(r.passed, &r.accepts[at][state])
		}
		state = r.Row(state)[r.classes[at]]
	}
	if outcome == unknown {
		outcome = no
		if r.Accept()[state] {
			outcome = yes
		}
	}
	for _, v := range r.passed {
		*v = outcome
	}
	return outcome == yes
}
