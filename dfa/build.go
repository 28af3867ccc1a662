package dfa

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/automaton"
	"github.com/rxalg/rxalg/internal/classes"
	"github.com/rxalg/rxalg/internal/meter"
)

// A State describes one state to New.
type State struct {
	Name      string // optional
	Accepting bool
	Edges     []Edge // each To is an index among the states
}

// New returns the DFA over alphabet with the given states, numbered in that
// order, so the first is the start. If any move is missing, a dead state is
// added after them to take it.
//
// It is an error for an edge to lead to no state, to have a symbol outside the
// alphabet, or to share a symbol with an edge that leads elsewhere.
func New(ctx context.Context, alphabet symbols.Set, states []State, budget limit.Budget) (_ *DFA, err error) {
	defer meter.Catch(&err)
	m := meter.New(ctx, budget)
	m.States(len(states))
	sets, err := edgeSets(m, alphabet, states)
	if err != nil {
		return nil, err
	}
	partition := classes.New(m, alphabet, sets)
	width, dead := partition.Len(), uint32(len(states))
	next, accept := meter.Make[uint32](m, (len(states)+1)*width), make([]bool, len(states)+1)
	for i := range next {
		next[i] = dead
	}
	var within []int32
	for from, state := range states {
		accept[from] = state.Accepting
		row := next[from*width:][:width]
		for _, edge := range state.Edges {
			within = partition.AppendWithin(within[:0], edge.Symbols)
			m.Work(len(within))
			for _, class := range within {
				if to := row[class]; to != dead && to != uint32(edge.To) {
					return nil, fmt.Errorf("state %d has moves to both %d and %d on %q", from, to, edge.To, partition.Least(int(class)))
				}
				row[class] = uint32(edge.To)
			}
		}
	}
	size := len(states)
	if slices.Contains(next[:size*width], dead) {
		size++
	}
	m.States(size)
	return (*DFA)(automaton.New(partition, next[:size*width], accept[:size], automaton.Labels{Names: namesOf(states, size)})), nil
}

// edgeSets checks the edges one by one, and returns their symbols.
func edgeSets(m *meter.Meter, alphabet symbols.Set, states []State) ([]symbols.Set, error) {
	if len(states) == 0 {
		return nil, errors.New("a DFA needs a start state")
	}
	var sets []symbols.Set
	// Edges repeat a few sets many times; the least symbol finds most repeats.
	latest := map[rune]symbols.Set{}
	for from, state := range states {
		for _, edge := range state.Edges {
			if edge.To < 0 || edge.To >= len(states) {
				return nil, fmt.Errorf("state %d has an edge to %d, which is no state", from, edge.To)
			}
			if !edge.Symbols.SubsetOf(alphabet) {
				return nil, fmt.Errorf("state %d has an edge on %q, which is not in the alphabet", from, edge.Symbols.Minus(alphabet).Min())
			}
			if least := edge.Symbols.Min(); !latest[least].Equal(edge.Symbols) {
				latest[least], sets = edge.Symbols, meter.Append(m, sets, edge.Symbols)
			}
		}
	}
	return sets, nil
}

// namesOf gives each unnamed state a name that no other has, or returns nil if
// none is named.
func namesOf(states []State, size int) []string {
	if !slices.ContainsFunc(states, func(s State) bool { return s.Name != "" }) {
		return nil
	}
	names, taken := make([]string, size), map[string]bool{}
	for i, state := range states {
		names[i], taken[state.Name] = state.Name, true
	}
	for i := range names {
		if names[i] != "" {
			continue
		}
		if names[i] = "q" + strconv.Itoa(i); i == len(states) {
			names[i] = "dead"
		}
		for taken[names[i]] {
			names[i] += "'"
		}
	}
	return names
}
