package eliminate

import (
	"github.com/rxalg/rxalg/internal/engine/automaton"
)

// A strategy is a way to state a language as a system of equations.
type strategy struct {
	// source says where the equations come from, for a person to read.
	source string
	// system returns the equations, or nil if they are out of reach or nothing new.
	system func(*language) graph
	// unambiguous says that the system has one path for each word. Its solutions
	// then have one way to match each, so no engine backtracks exponentially.
	unambiguous bool
	// slow keeps the strategy for when the others give nothing short.
	slow bool
}

// The strategies.
var (
	characteristic = strategy{
		source: "the equations of the minimal DFA's live states",
		system: func(l *language) graph { return l.forward.graph }, unambiguous: true,
	}
	smallReversal = strategy{source: reversal.source, system: (*language).smallReversal, unambiguous: true}
	reversal      = strategy{
		source: "the equations of the reversed language, turned around",
		system: (*language).reversal, unambiguous: true,
	}
	residuals = strategy{
		source: "the equations of the derivatives that are no union of others, less needless terms",
		system: (*language).residuals,
	}
	reversedResiduals = strategy{
		source: "the reversed language's derivatives that are no union of others, turned around",
		system: (*language).reversedResiduals,
	}
	// ownEquations are those of an automaton that is solved as it is.
	ownEquations = strategy{source: "the automaton's own equations"}
)

// strategies lists those for a minimal DFA, in the order in which they are tried.
// A short solution found early cuts off the hopeless eliminations that follow.
func strategies() []strategy {
	const splitSource = "the language split into a concatenation, each part with the equations that suit it"
	return []strategy{
		smallReversal,
		characteristic,
		reversal,
		residuals,
		reversedResiduals,
		{source: splitSource, system: (*language).split, slow: true},
		{source: splitSource, system: (*language).reversedSplit, slow: true},
	}
}

// The costs from which a solution is worth the slow ways to shorten it. Nine in
// ten real patterns have one that is not long.
const (
	longCost     = 100   // if large counts make up most of its DFA
	veryLongCost = 2_000 // in any case
)

// An allowance is the steps that a stage of the search may take: some for each
// term of its input, and some for each symbol of the best solution so far, since
// a longer one leaves more to gain. A step takes some tens of nanoseconds.
type allowance struct {
	perTerm, perSymbol int
	most               int // that the symbols may earn; maxSteps if 0
}

// The allowances.
var (
	// forSmallReversal is enough to find a reversal that is far smaller than the DFA.
	forSmallReversal = allowance{perTerm: 18}
	// forConstruction makes a reversal or a system of residuals.
	forConstruction = allowance{perTerm: 150, perSymbol: 1_000}
	// forSharing finds the equations that contain others.
	forSharing = allowance{perTerm: 36}
	// forOrderByComponents is about linear, since that order is often hopeless.
	forOrderByComponents = allowance{perTerm: stepsPerTerm, perSymbol: 30}
	// forOrderByWeight is for the order that is most often best.
	forOrderByWeight = allowance{perTerm: stepsPerTerm, perSymbol: 300}
	// forParts solves the parts of a split.
	forParts = allowance{perSymbol: 20_000}
	// forRepairs solves the risky repeats of one solution.
	forRepairs = allowance{perSymbol: 500}
	// forLocalSearch improves the best order.
	forLocalSearch = allowance{perSymbol: 30, most: maxSteps / 64}
	// forWidening checks guesses against the DFA.
	forWidening = allowance{perSymbol: 2_000}
)

const (
	// maxSteps is the most that the length of a solution earns: about a second.
	maxSteps = 30_000_000
	// stepsPerTerm is about what an elimination takes where nothing grows.
	stepsPerTerm = 300
	// bitsPerStep is the operations on a word of a bitset that a step is worth.
	bitsPerStep = 16
)

// A language is a minimal DFA, with what the strategies have found out about it.
type language struct {
	*search
	forward  *side
	backward *side // nil unless it is within reach
}

func (x *search) newLanguage(d *automaton.Table) *language {
	forward := &side{dfa: d, live: d.Live(x.meter())}
	forward.graph = x.labels.characteristic(d, 0, forward.live)
	return &language{search: x, forward: forward}
}

func (l *language) smallReversal() graph {
	const timesSmaller = 4
	l.allow(forSmallReversal, l.forward.graph.terms())
	return l.reversalWithin(l.forward.dfa.Len() / timesSmaller)
}

func (l *language) reversal() graph {
	// A larger one is of use only for its atoms, and those are then too slow to compare.
	const timesLarger, moreStates = 64, 1024
	if l.backward != nil {
		return nil
	}
	l.allow(forConstruction, l.forward.graph.terms())
	return l.reversalWithin(timesLarger*l.forward.dfa.Len() + moreStates)
}

func (l *language) reversalWithin(states int) graph {
	l.backward = l.reverse(l.forward, states)
	if l.backward == nil {
		return nil
	}
	return l.backward.graph.mirrored(l.meter())
}

func (l *language) residuals() graph {
	if l.backward == nil {
		return nil
	}
	l.allow(forConstruction, l.forward.graph.terms())
	l.forward.atoms = l.transposed(l.backward, l.forward.dfa.Len())
	return l.residualSystem(l.forward)
}

func (l *language) reversedResiduals() graph {
	if l.backward == nil {
		return nil
	}
	l.allow(forConstruction, l.forward.graph.terms())
	return l.residualSystem(l.backward).mirrored(l.meter())
}

func (l *language) split() graph { return l.splitSystem(l.forward) }

func (l *language) reversedSplit() graph {
	if l.backward == nil {
		return nil
	}
	return l.splitSystem(l.backward).mirrored(l.meter())
}
