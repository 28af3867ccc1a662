package rules

import (
	"sync"
	"sync/atomic"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/antimirov"
)

// matchers keeps for each rule the part of its DFA that words have walked.
type matchers struct {
	byRule []matcher
	bytes  atomic.Int64 // of all that are kept
}

type matcher struct {
	sync.Mutex
	automaton *antimirov.Automaton // nil until needed
	start     antimirov.State
	counted   int64 // its part of matchers.bytes
}

// cacheShare is the part of the memory, as one in so many, that matchers may keep.
const cacheShare = 8

// winner returns the first rule before end that matches word, or else end.
func (w worker) winner(word string, end int) (int, error) {
	var doubt error
	for _, rule := range w.index.mayMatch(word, end) {
		matched, err := w.matches(rule, word)
		if matched {
			return rule, nil
		}
		if doubt == nil {
			doubt = err
		}
	}
	return end, doubt
}

// matches reaches a limit only with a new automaton, so that the outcome does
// not depend on the words that came before.
func (w worker) matches(rule int, word string) (matched bool, err error) {
	m := &w.matchers.byRule[rule]
	m.Lock()
	defer m.Unlock()
	if m.automaton != nil {
		err = func() (err error) {
			defer meter.Catch(&err)
			m.automaton.Table.Meter().SetContext(w.ctx)
			matched = m.automaton.Matches(m.start, word)
			return nil
		}()
	}
	if m.automaton == nil || err != nil {
		err = w.metered(func(fresh *meter.Meter) {
			m.automaton, m.start = antimirov.ForMatching(fresh, w.table.Ref(w.rules[rule]))
			matched = m.automaton.Matches(m.start, word)
		})
	}
	if err == nil {
		size := m.automaton.Table.Meter().Bytes()
		total := w.matchers.bytes.Add(size - m.counted)
		if m.counted = size; total <= w.options.Budget.Memory/cacheShare {
			return matched, nil
		}
	}
	w.matchers.bytes.Add(-m.counted)
	m.automaton, m.counted = nil, 0
	return matched, err
}
