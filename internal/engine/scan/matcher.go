// Package scan tells whether texts match, by a DFA that it builds as they call for
// it, and by looking first for what every match must hold.
package scan

import (
	"context"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/antimirov"
	"github.com/rxalg/rxalg/internal/expr/minterm"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A Matcher caches the states that it meets, and empties the cache when it grows
// large. It is for one goroutine at a time.
type Matcher struct {
	budget limit.Budget
	// The rewritten expression, from which each cache starts.
	pattern   term.Ref
	classes   *minterm.Partition
	anySymbol bool // the alphabet has every symbol
	prefilter prefilter

	meter     *meter.Meter
	automaton *antimirov.Automaton // nil if the cache must start afresh
	fullAt    int64                // the meter's bytes at which it is emptied
	table     Table                // with a row for each state of the automaton
	loops     []loop
}

// Entries of Matcher.table that are no state, beside Unknown.
const (
	rejected  = -2 // whatever follows
	accepted  = -3 // likewise
	firstLoop = -4 // and below: the state stays, and has that entry of Matcher.loops
)

// stride is how many bytes are matched between looks at the context.
const stride = 1 << 20

// NewMatcher returns a Matcher for e that keeps within the budget's memory.
func NewMatcher(ctx context.Context, e term.Ref, budget limit.Budget) (_ *Matcher, err error) {
	defer meter.Catch(&err)
	budget.States = math.MaxInt32 // the cache is bounded by memory instead
	a, roots := antimirov.New(meter.New(ctx, budget), e)
	return &Matcher{
		budget: budget.WithDefaults(), pattern: a.Table.Ref(roots[0]), classes: a.Classes,
		anySymbol: a.Classes.Alphabet().Equal(symbols.All()), prefilter: newPrefilter(a.Table, roots[0]),
		table: NewTable(a.Classes),
	}, nil
}

// Match reports whether the whole of text matches. As in Go's regexp, an invalid
// byte of UTF-8 stands for U+FFFD.
func (m *Matcher) Match(ctx context.Context, text string) (matched bool, err error) {
	state, i := int32(0), 0
	if m.prefilter.exists() {
		i = m.prefilter.start(text)
		if i < 0 {
			return false, nil
		}
	}
	if m.automaton != nil && len(text) <= stride {
		state, i = m.skim(0, text, i)
		if state < 0 || i == len(text) {
			return m.accepts(state), nil
		}
	}
	matched, err = m.finish(ctx, state, text, i)
	if err != nil {
		m.automaton = nil
	}
	return matched, err
}

func (m *Matcher) accepts(state int32) bool {
	return state == accepted || state >= 0 && m.automaton.Accepting(antimirov.State(m.table.Number(state)))
}

// finish matches from text[i] on, and fills the cache on the way.
func (m *Matcher) finish(ctx context.Context, state int32, text string, i int) (matched bool, err error) {
	defer meter.Catch(&err)
	if m.automaton == nil {
		m.restart(ctx, nil)
	}
	m.meter.SetContext(ctx)
	for i < len(text) && state >= 0 {
		part := text[:min(i+stride, len(text))]
		m.meter.Work(len(part) - i)
		for i < len(part) && state >= 0 {
			state, i = m.skim(state, part, i)
			if i < len(part) && state >= 0 {
				r, size := utf8.DecodeRuneInString(text[i:])
				state, i = m.step(ctx, state, r), i+size
			}
		}
	}
	return m.accepts(state), nil
}

// skim follows cached moves on ASCII from text[i] for as long as there are any.
// It returns a state, or else accepted or rejected.
func (m *Matcher) skim(state int32, text string, i int) (int32, int) {
	for {
		var to int32
		state, i, to = follow(m.table.Next, &m.table.Column, state, text, i)
		switch {
		case to >= Unknown:
			return state, i
		case to > firstLoop:
			return to, i
		}
		i = m.loops[firstLoop-to].exit(text, i+1)
	}
}

// follow stops at the end of text, or before an entry that is no state, and
// returns that entry. It calls nothing, so that all it needs stays in registers.
func follow(next []int32, column *[256]int32, from int32, text string, i int) (state int32, _ int, entry int32) {
	at := int(from)
	for ; uint(i) < uint(len(text)); i++ {
		to := int(next[at+int(column[text[i]])])
		if to < 0 {
			return int32(at), i, int32(to)
		}
		at = to
	}
	return int32(at), i, 0
}

func (m *Matcher) step(ctx context.Context, state int32, r rune) int32 {
	class := m.classes.Of(r)
	if class == minterm.Outside {
		return rejected
	}
	switch to := m.table.Next[state+int32(class)]; {
	case to <= firstLoop:
		return state
	case to != Unknown:
		return to
	}
	from := antimirov.State(m.table.Number(state))
	if m.meter.Bytes() > m.fullAt {
		from = m.restart(ctx, m.automaton.Members(from))
	}
	successor := m.automaton.Step(from, class)
	to := m.entry(successor)
	m.addRows()
	m.table.Next[m.table.Row(int(from))+int32(class)] = to
	if successor == from && to >= 0 {
		m.fillLoop(from)
	}
	return to
}

func (m *Matcher) entry(s antimirov.State) int32 {
	switch members := m.automaton.Members(s); {
	case len(members) == 0:
		return rejected
	case m.anySymbol && slices.Contains(members, m.automaton.Table.All()):
		return accepted
	}
	return m.table.Row(int(s))
}

// fillLoop fills in every move by which s stays where it is, and makes a loop of
// them if they are most of ASCII. Shorter runs would not repay leaving skim.
func (m *Matcher) fillLoop(s antimirov.State) {
	const fewestStaying = 112
	successors := m.automaton.Row(s)
	m.addRows()
	l, staying := newLoop(m.classes, func(class int) bool { return successors[class] == s })
	entry := m.table.Row(int(s))
	if staying >= fewestStaying {
		entry = firstLoop - int32(len(m.loops))
		m.loops = meter.Append(m.meter, m.loops, l)
	}
	for class, successor := range successors {
		if successor == s {
			m.table.Next[m.table.Row(int(s))+int32(class)] = entry
		}
	}
}

// restart empties the cache, and returns the new state for the current terms.
func (m *Matcher) restart(ctx context.Context, current []term.ID) antimirov.State {
	m.meter = meter.New(ctx, m.budget)
	t := term.NewTable(m.classes.Alphabet(), m.meter)
	var terms []term.ID
	if current != nil {
		terms = t.ImportAll(m.automaton.Table, current)
	}
	m.automaton, m.table.Next, m.loops = antimirov.Over(t, m.classes), nil, nil
	m.automaton.StateOf(t.Import(m.pattern))
	state := m.automaton.StateOf(terms...)
	m.addRows()
	m.fullAt = m.meter.CacheLimit()
	return state
}

func (m *Matcher) addRows() { m.table.Extend(m.meter, m.automaton.Len()) }
