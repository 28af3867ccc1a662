package words

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// This file lists the words of an NFA by length, and then by symbol.
//
// Layer i is the states that some word of length i leads to. When a layer has an
// accepting state, a pass back through the layers keeps the states that accept at
// just that length, and a walk through those meets no dead end. So lengths with no
// word cost one layer each, and no DFA is built.

// AnyLength asks Words for the words of every length.
const AnyLength = -1

// Words yields the words of that length. An error is the last thing yielded.
func Words(ctx context.Context, source Source, length int, budget limit.Budget) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		if length < AnyLength {
			return
		}
		l := lister{meter: meter.New(ctx, budget), source: source, wanted: length}
		// The caller's loop body runs outside Catch, so its panics stay its own.
		for {
			word, found, err := l.next()
			if err != nil {
				yield("", err)
			}
			if !found || !yield(word, nil) {
				return
			}
		}
	}
}

type lister struct {
	nfa
	meter  *meter.Meter
	source Source
	wanted int
	runs   []run // the alphabet in rising order
	// The indices in runs, rising: by class, and by label once it has been read.
	classRuns, labelRuns [][]int32

	layers stateSets
	// lastLayer is, by state, one more than the number of the last layer with it.
	lastLayer []int
	met       int // states
	// barren is the first layer after the last one with an accepting state.
	barren int

	// useful holds, by symbols still to read, the states that accept after as many.
	useful stateSets
	walk
}

// A run is consecutive symbols of one class.
type run struct {
	symbols.Range
	class int32
}

func (l *lister) next() (word string, found bool, err error) {
	defer meter.Catch(&err)
	if l.classes == nil {
		l.start()
	} else if l.advance() {
		return string(l.word), true, nil
	} else if !l.addLayer() {
		return "", false, nil
	}
	for !l.hasWords() {
		if !l.addLayer() {
			return "", false, nil
		}
	}
	l.keepUseful()
	l.begin()
	return string(l.word), true, nil
}

func (l *lister) start() {
	l.nfa = l.source(l.meter)
	for class, set := range l.classes.Sets() {
		for r := range set.Ranges() {
			l.runs = meter.Append(l.meter, l.runs, run{r, int32(class)})
		}
	}
	slices.SortFunc(l.runs, func(a, b run) int { return cmp.Compare(a.Lo, b.Lo) })
	l.classRuns = meter.Make[[]int32](l.meter, l.classes.Len())
	for i, r := range l.runs {
		l.classRuns[r.class] = append(l.classRuns[r.class], int32(i))
	}
	for _, state := range l.starts {
		l.meet(state)
	}
	l.layers.close(l.meter)
}

// length is that of the words that lead to the last layer.
func (l *lister) length() int { return l.layers.len() - 1 }

func (l *lister) hasWords() bool {
	if !slices.ContainsFunc(l.layers.at(l.length()), l.accepts) {
		return false
	}
	l.barren = l.length() + 1
	return l.wanted == AnyLength || l.wanted == l.length()
}

// addLayer reports false if no longer word is wanted, or there is none. That is
// so when a layer adds nothing to the barren ones before it.
func (l *lister) addLayer() bool {
	if l.length() == l.wanted {
		return false
	}
	grew := false
	meet := func(_, to uint32) { grew = l.meet(to) || grew }
	for _, state := range l.layers.at(l.length()) {
		l.moves(state, meet)
	}
	l.layers.close(l.meter)
	return grew
}

// meet puts a state in the open layer, and reports whether no barren one has it.
func (l *lister) meet(state uint32) bool {
	l.meter.Work(1)
	if missing := int(state) + 1 - len(l.lastLayer); missing > 0 {
		l.lastLayer = meter.Grow(l.meter, l.lastLayer, missing)[:state+1]
	}
	last := l.lastLayer[state]
	if last == 0 {
		l.met++
		l.meter.States(l.met)
	}
	if last <= l.layers.len() {
		l.lastLayer[state] = l.layers.len() + 1
		l.layers.add(l.meter, state)
	}
	return last <= l.barren
}

func (l *lister) keepUseful() {
	l.useful.truncate(0)
	var onward []uint32
	var leadsOn bool
	check := func(_, to uint32) { leadsOn = leadsOn || contains(onward, to) }
	for i := l.length(); i >= 0; i-- {
		for _, state := range l.layers.at(i) {
			l.meter.Work(1)
			leadsOn = false
			if i < l.length() {
				l.moves(state, check)
			} else {
				leadsOn = l.accepts(state)
			}
			if leadsOn {
				l.useful.add(l.meter, state)
			}
		}
		onward = l.useful.close(l.meter)
	}
}

// stateSets is a stack of sorted sets in one array, and an open set above them.
type stateSets struct {
	states []uint32
	ends   []int
}

func (s *stateSets) len() int { return len(s.ends) }

func (s *stateSets) startOf(i int) int {
	if i == 0 {
		return 0
	}
	return s.ends[i-1]
}

func (s *stateSets) at(i int) []uint32 { return s.states[s.startOf(i):s.ends[i]] }

func (s *stateSets) add(m *meter.Meter, state uint32) { s.states = meter.Append(m, s.states, state) }

// close pushes the open set, and returns it.
func (s *stateSets) close(m *meter.Meter) []uint32 {
	start := s.startOf(s.len())
	open := s.states[start:]
	slices.Sort(open)
	open = slices.Compact(open)
	s.states = s.states[:start+len(open)]
	s.ends = meter.Append(m, s.ends, len(s.states))
	return open
}

// truncate keeps the first n sets.
func (s *stateSets) truncate(n int) { s.states, s.ends = s.states[:s.startOf(n)], s.ends[:n] }

func contains(set []uint32, state uint32) bool {
	_, found := slices.BinarySearch(set, state)
	return found
}
