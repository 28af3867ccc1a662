package automaton

import (
	"slices"
	"strconv"
	"strings"

	"github.com/rxalg/rxalg/internal/base/intern"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Labels say what the states stand for. Each list is by state, or nil.
type Labels struct {
	Names []string
	Exprs []term.ID // nodes of Table
	Table *term.Table
	// spell, if not nil, stands in for Names. It makes a name only when it is wanted.
	spell func(state uint32) string
}

// Named reports whether the states have names of their own.
func (l Labels) Named() bool { return l.Names != nil || l.spell != nil }

// Name returns the name of a state, or else its DefaultName.
func (l Labels) Name(state uint32) string {
	switch {
	case l.Names != nil:
		return l.Names[state]
	case l.spell != nil:
		return l.spell(state)
	}
	return DefaultName(int(state))
}

// OnlyNames returns l without its expressions.
func (l Labels) OnlyNames() Labels { return Labels{Names: l.Names, spell: l.spell} }

// DefaultName is the name of a state that was given none.
func DefaultName(state int) string { return "q" + strconv.Itoa(state) }

// spelledOut returns the names of that many states, changed where they repeat.
func (l Labels) spelledOut(m *meter.Meter, states int) Labels {
	names := meter.Make[string](m, states)
	for state := range names {
		names[state] = l.Name(uint32(state))
		m.Charge(len(names[state]))
		m.Work(len(names[state]))
	}
	return Labels{Names: distinct(m, names)}
}

// distinct changes the names that are empty or repeat an earlier one.
func distinct(m *meter.Meter, names []string) []string {
	m.Charge(term.MapEntryBytes * len(names))
	taken := make(map[string]bool, len(names))
	var wanting []int
	for state, name := range names {
		m.Work(1)
		if name == "" || taken[name] {
			wanting = append(wanting, state)
		}
		taken[name] = true
	}
	for _, state := range wanting {
		name := names[state]
		switch {
		case name == "":
			name = DefaultName(state)
		case taken[name+"'"]:
			name += "'" + strconv.Itoa(state)
		default:
			name += "'"
		}
		for taken[name] {
			m.Work(len(name))
			name += "'"
		}
		names[state], taken[name] = name, true
	}
	return names
}

// SetName returns the name of a set of states, as in {q0,q1}.
func (l Labels) SetName(states []uint32) string {
	if len(states) == 0 {
		return "∅"
	}
	var name []byte
	for _, state := range states {
		name = append(append(name, ','), l.Name(state)...)
	}
	name[0] = '{'
	return string(append(name, '}'))
}

// subsetLabels names subsets after their states, if those have names.
func subsetLabels(m *meter.Meter, own Labels, subsets *intern.Lists[block]) Labels {
	if !own.Named() {
		return Labels{}
	}
	labels := Labels{spell: func(subset uint32) string { return own.SetName(appendStates(nil, subsets.At(subset)...)) }}
	// Only a comma within a name can give two sets the same one.
	if slices.ContainsFunc(own.Names, func(name string) bool { return strings.Contains(name, ",") }) {
		return labels.spelledOut(m, subsets.Len())
	}
	return labels
}
