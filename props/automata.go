package props

import (
	"context"
	"fmt"
	"math"
	"math/rand"
	"slices"
	"strings"

	"github.com/leanovate/gopter"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa"
)

// A DFA is a generated automaton: a *dfa.DFA that prints on one line.
type DFA struct{ *dfa.DFA }

// String lists the moves of each state, and stars the accepting ones, as in
// "{0: a→1 b→0; 1*: [ab]→1}".
func (d DFA) String() string {
	if d.DFA == nil {
		return "{}"
	}
	rows := make([]string, d.States())
	for state := range rows {
		rows[state] = fmt.Sprint(state, ":")
		if d.Accepting(state) {
			rows[state] = fmt.Sprint(state, "*:")
		}
		for _, edge := range d.Edges(state) {
			rows[state] += fmt.Sprintf(" %v→%d", Symbols(edge.Symbols), edge.To)
		}
	}
	return "{" + strings.Join(rows, "; ") + "}"
}

// DFAs returns a generator of DFA values. Many have equivalent, dead or
// unreachable states. They shrink by merging states, by accepting less, and by
// moving to lower states.
func (s Space) DFAs() gopter.Gen {
	s = s.withDefaults()
	alphabet := []rune(s.Alphabet)
	return generator(func(random *rand.Rand) DFA {
		return drawTable(random, upTo(random, s.States), len(alphabet)).build(alphabet)
	}, func(d DFA) (smaller []DFA) {
		for _, t := range tableOf(d, alphabet).smaller() {
			smaller = append(smaller, t.build(alphabet))
		}
		return smaller
	})
}

// A table is a DFA that can be edited.
type table []row

type row struct {
	accepting bool
	next      []int // by index of symbol
}

func drawTable(random *rand.Rand, states, width int) table {
	// Moves drawn evenly nearly always give a minimal DFA, so some states are twins.
	originals := upTo(random, states)
	t := make(table, originals)
	for state := range t {
		t[state] = row{random.Intn(2) == 0, make([]int, width)}
		for symbol := range width {
			t[state].next[symbol] = random.Intn(originals)
		}
		if state+1 < originals {
			t[state].next[random.Intn(width)] = state + 1
		} else if state > 0 && random.Intn(4) == 0 {
			t[state].next = slices.Repeat([]int{state}, width)
		}
	}
	for len(t) < states {
		move := &pick(random, t).next[random.Intn(width)]
		t = append(t, row{t[*move].accepting, slices.Clone(t[*move].next)})
		*move = len(t) - 1
	}
	return t
}

func tableOf(d DFA, alphabet []rune) table {
	t := make(table, d.States())
	for state := range t {
		t[state].accepting = d.Accepting(state)
		for _, c := range alphabet {
			t[state].next = append(t[state].next, d.Step(state, c))
		}
	}
	return t
}

func (t table) build(alphabet []rune) DFA {
	states := make([]dfa.State, len(t))
	for i, r := range t {
		states[i].Accepting = r.accepting
		for symbol, c := range alphabet {
			states[i].Edges = append(states[i].Edges, dfa.Edge{Symbols: symbols.Between(c, c), To: r.next[symbol]})
		}
	}
	// The table is complete and already in memory, so nothing can be refused.
	unlimited := limit.Budget{States: math.MaxInt32, Memory: math.MaxInt64}
	return DFA{must(dfa.New(context.Background(), symbols.Of(string(alphabet)), states, unlimited))}
}

func (t table) clone() table {
	clone := slices.Clone(t)
	for state := range clone {
		clone[state].next = slices.Clone(t[state].next)
	}
	return clone
}

func (t table) smaller() (smaller []table) {
	for gone, r := range slices.Backward(t) {
		for _, heir := range slices.Compact(append([]int{0}, r.next...)) {
			if heir != gone {
				smaller = append(smaller, t.merged(gone, heir))
			}
		}
	}
	for state, r := range t {
		if r.accepting {
			edited := t.clone()
			edited[state].accepting = false
			smaller = append(smaller, edited)
		}
		for symbol, to := range r.next {
			for _, lower := range slices.Compact([]int{0, to / 2, to - 1}) {
				if 0 <= lower && lower < to {
					edited := t.clone()
					edited[state].next[symbol] = lower
					smaller = append(smaller, edited)
				}
			}
		}
	}
	return smaller
}

// merged returns t without the state gone, whose incoming moves go to heir. If
// the start goes, the next state becomes it.
func (t table) merged(gone, heir int) table {
	t = slices.Delete(t.clone(), gone, gone+1)
	for _, r := range t {
		for symbol, to := range r.next {
			if to == gone {
				to = heir
			}
			if to > gone {
				to--
			}
			r.next[symbol] = to
		}
	}
	return t
}
