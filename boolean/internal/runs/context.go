package runs

import (
	"slices"

	"github.com/rxalg/rxalg/internal/base/bitset"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/submatch"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A contextID numbers a textBehind. That of the start of a text is 0.
type contextID uint32

// A textBehind is all that either side can tell of the text so far.
type textBehind struct {
	behind [2]submatch.Behind
	// secondHalf is the class that must come next, or 0. See "Code units".
	secondHalf int
	steps      []contextStep
}

type contextStep struct {
	classes bitset.Set
	to      contextID
}

func (g *graph) context(c textBehind) contextID {
	var room [16]term.ID
	key := append(append(append(room[:0], term.ID(c.secondHalf)), c.behind[0]...), c.behind[1]...)
	id, added := g.contextIDs.Intern(g.meter, key)
	if added {
		g.contexts = meter.Append(g.meter, g.contexts, c)
	}
	return contextID(id)
}

// contextSteps returns the classes that can come next, by the context that they lead to.
func (g *graph) contextSteps(id contextID) []contextStep {
	from := g.contexts[id]
	if from.steps != nil {
		return from.steps
	}
	first, last := endClass, len(g.symbols)-1
	if from.secondHalf != 0 {
		first, last = from.secondHalf, from.secondHalf
	}
	var steps []contextStep
	for class := first; class <= last; class++ {
		to := g.contextAfter(id, class)
		i := slices.IndexFunc(steps, func(step contextStep) bool { return step.to == to })
		if i < 0 {
			i, steps = len(steps), append(steps, contextStep{g.newSet(), to})
		}
		g.meter.Work(len(steps))
		steps[i].classes.Add(class)
	}
	g.contexts[id].steps = steps
	return steps
}

func (g *graph) contextAfter(id contextID, class int) contextID {
	if class == endClass {
		return id
	}
	next := textBehind{behind: g.contexts[id].behind}
	if class < len(g.secondHalf) {
		next.secondHalf = g.secondHalf[class]
	}
	for i, s := range g.sides {
		if s.read[class] != idle {
			next.behind[i] = s.Advanced(next.behind[i], s.read[class])
		}
	}
	return g.context(next)
}
