package brzozowski

import (
	"github.com/rxalg/rxalg/internal/base/intern"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/minterm"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A Builder runs Algorithm 3 once, in a table of its own.
type Builder struct {
	Table   *term.Table
	Deriver *Deriver
	// Exprs are the states found so far.
	Exprs []term.ID
	// OnMove, if set, is told of each move once its derivative has been taken.
	// The class is one of the derivative classes of the state from.
	OnMove func(from int, own *minterm.Partition, class, to int)

	columns *minterm.Partition
	states  []intern.Optional // by node
	accept  []bool
	next    []uint32
}

// NewBuilder returns a Builder that has found the start state, e.
func NewBuilder(m *meter.Meter, e term.Ref) *Builder {
	from, _ := e.Open()
	t := term.NewTable(from.Alphabet(), m)
	t.SetWordSymbols(from.WordSymbols())
	root := t.Import(e)
	m.States(t.FewestStates(root))
	b := &Builder{Table: t, Deriver: New(t, nil), columns: minterm.New(m, t.Alphabet(), t.SetsIn(root))}
	b.stateOf(root)
	return b
}

// Build finds the other states, breadth first.
func (b *Builder) Build() *automaton.Table {
	for state := 0; state < len(b.Exprs); state++ {
		b.addRow(state)
	}
	b.Table.SetMeter(nil)
	return automaton.New(b.columns, b.next, b.accept, automaton.Labels{Exprs: b.Exprs, Table: b.Table})
}

func (b *Builder) stateOf(e term.ID) uint32 {
	t, m := b.Table, b.Table.Meter()
	b.states = meter.Reach(m, b.states, int(e))
	if b.states[e].None() {
		m.States(len(b.Exprs) + 1)
		b.Exprs = meter.Append(m, b.Exprs, e)
		b.accept = meter.Append(m, b.accept, t.Nullable(e))
		b.states[e] = intern.Some(uint32(len(b.Exprs) - 1))
	}
	return b.states[e].Number()
}

func (b *Builder) addRow(state int) {
	e := b.Exprs[state]
	own := b.Deriver.Classes(e)
	successors := make([]uint32, own.Len())
	for class := range successors {
		successors[class] = b.stateOf(b.Deriver.DeriveState(e, own.Least(class)))
		if b.OnMove != nil {
			b.OnMove(state, own, class, int(successors[class]))
		}
	}
	for column := range b.columns.Len() {
		b.next = meter.Append(b.Table.Meter(), b.next, successors[own.Of(b.columns.Least(column))])
	}
}
