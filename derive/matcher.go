package derive

import (
	"context"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/classes"
	"github.com/rxalg/rxalg/internal/meter"
	"github.com/rxalg/rxalg/internal/subset"
	"github.com/rxalg/rxalg/internal/term"
)

// A Matcher matches texts by Algorithm 1, and caches the derivatives that it
// meets, so that a symbol usually costs one table look-up. The cache is emptied
// when it grows large: no pattern needs its whole DFA.
//
// A Matcher is for one goroutine at a time. It does not use its Store again.
type Matcher struct {
	budget limit.Budget
	// The rewritten expression, from which each cache starts.
	pattern term.Ref
	classes *classes.Partition

	meter     *meter.Meter
	automaton *subset.Automaton // nil if the cache must start afresh
	fullAt    int64             // the meter's bytes at which it is emptied
	// next has a row for each state of the automaton, and a state is named by
	// the offset of its row. Column 0 is for symbols outside the alphabet.
	next  []int32
	width int32
	// column is by byte. Bytes beyond ASCII share a last column that is never filled.
	column [256]int32
}

// Entries of Matcher.next that are no state.
const (
	unknown = -1
	dead    = -2
)

const (
	// cacheBytes holds the busy states of real patterns many times over.
	cacheBytes = 32 << 20
	// stride is how many bytes are matched between looks at the context.
	stride = 1 << 20
)

// NewMatcher returns a Matcher for e that keeps within the budget's memory.
func NewMatcher(ctx context.Context, e algebra.Expr, budget limit.Budget) (_ *Matcher, err error) {
	defer meter.Catch(&err)
	budget.States = 1 << 30 // the cache is bounded by memory instead
	a, roots := subset.New(meter.New(ctx, budget), term.Ref(e))
	m := &Matcher{budget: budget.WithDefaults(), pattern: a.Table.Ref(roots[0]), classes: a.Classes}
	m.width = int32(a.Classes.Len()) + 2
	for b := range m.column {
		if m.column[b] = m.width - 1; b < utf8.RuneSelf {
			m.column[b] = int32(a.Classes.Of(rune(b))) + 1
		}
	}
	return m, nil
}

// Match reports whether the whole of text matches. As in Go's regexp, an invalid
// byte of UTF-8 stands for U+FFFD.
func (m *Matcher) Match(ctx context.Context, text string) (matched bool, err error) {
	defer func() {
		if err != nil {
			m.automaton = nil
		}
	}()
	defer meter.Catch(&err)
	if m.automaton == nil {
		m.restart(ctx, nil)
	}
	m.meter.SetContext(ctx)
	state := int32(0)
	for i := 0; i < len(text); {
		part := text[:min(i+stride, len(text))]
		m.meter.Work(len(part) - i)
		for i < len(part) {
			if state, i = m.skim(state, part, i); i == len(part) {
				break
			}
			r, size := utf8.DecodeRuneInString(text[i:])
			if state = m.step(ctx, state, r); state == dead {
				return false, nil
			}
			i += size
		}
	}
	return m.automaton.Accepting(subset.State(state / m.width)), nil
}

// skim follows cached moves on ASCII from text[i] for as long as there are any.
func (m *Matcher) skim(state int32, text string, i int) (int32, int) {
	next := m.next
	for ; i < len(text); i++ {
		to := next[state+m.column[text[i]]]
		if to < 0 {
			break
		}
		state = to
	}
	return state, i
}

func (m *Matcher) step(ctx context.Context, state int32, r rune) int32 {
	class := m.classes.Of(r)
	if class == classes.Outside {
		return dead
	}
	if to := m.next[state+int32(class)+1]; to != unknown {
		return to
	}
	from := subset.State(state / m.width)
	if m.meter.Bytes() > m.fullAt {
		from = m.restart(ctx, m.automaton.Members(from))
	}
	to, successor := int32(dead), m.automaton.Step(from, class)
	if len(m.automaton.Members(successor)) > 0 {
		to = int32(successor) * m.width
	}
	m.addRows()
	m.next[int32(from)*m.width+int32(class)+1] = to
	return to
}

// restart empties the cache, and returns the new state for the current terms.
func (m *Matcher) restart(ctx context.Context, current []term.ID) subset.State {
	m.meter = meter.New(ctx, m.budget)
	t := term.NewTable(m.classes.Alphabet(), m.meter)
	var terms []term.ID
	if current != nil {
		terms = t.ImportAll(m.automaton.Table, current)
	}
	m.automaton, m.next = subset.Over(t, m.classes), nil
	m.automaton.StateOf(t.Import(m.pattern))
	state := m.automaton.StateOf(terms...)
	m.addRows()
	// Tables grow by doubling, so a quarter of the room left is safe to fill.
	used := m.meter.Bytes()
	m.fullAt = used + min(max(cacheBytes, 4*used), (m.budget.Memory-used)/4, 1<<30)
	return state
}

func (m *Matcher) addRows() {
	for len(m.next) < m.automaton.Len()*int(m.width) {
		m.next = meter.Append(m.meter, m.next, unknown)
	}
}
