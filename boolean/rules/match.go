package rules

import (
	"sync"
	"sync/atomic"
	"unicode/utf8"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/antimirov"
)

// matchers keeps for each rule the part of its DFA that texts have walked.
type matchers struct {
	byRule []matcher
	bytes  atomic.Int64 // of all that are kept
	// winners maps a Witness to the first rule of the list that takes it. Many rules
	// may share their shortest text, and each would look through all the others.
	winners sync.Map
}

func newMatchers(rules int) *matchers { return &matchers{byRule: make([]matcher, rules)} }

type matcher struct {
	sync.Mutex
	automaton *antimirov.Automaton // nil until needed
	start     antimirov.State
	counted   int64 // its part of matchers.bytes
}

// cacheShare is the part of the memory, as one in so many, that matchers may keep.
const cacheShare = 8

// winner returns the first rule before end that takes text, or else end.
func (w worker) winner(text Witness, end int) (int, error) {
	if first, known := w.matchers.winners.Load(text); known {
		return min(first.(int), end), nil
	}
	var undecided error
	for _, rule := range w.index.mayTake(text, end) {
		taken, err := w.takes(rule, text)
		if taken && undecided == nil {
			w.matchers.winners.Store(text, rule)
		}
		if taken {
			return rule, nil
		}
		if undecided == nil {
			undecided = err
		}
	}
	return end, undecided
}

func (w worker) takes(rule int, text Witness) (taken bool, err error) {
	least, most := w.table.Lengths(w.rules[rule])
	length := int64(utf8.RuneCountInString(text.Text))
	if length < int64(least) || w.options.Mode == Whole && length > int64(most) {
		return false, nil
	}
	if text.Before == "" || !w.table.LooksBehind(w.rules[rule]) {
		return w.takesWord(rule, text.Text)
	}
	err = w.metered(func(m *meter.Meter) {
		t, languages := w.languages(m, []int{rule})
		skipped := utf8.RuneCountInString(text.Before)
		taken = matchesAfter(m, t, skipped, skipped, languages[0], text.Before+text.Text)
	})
	return taken, err
}

// takesWord reaches a limit only with a new automaton, so that the outcome does
// not depend on the words that came before.
func (w worker) takesWord(rule int, word string) (taken bool, err error) {
	m := &w.matchers.byRule[rule]
	m.Lock()
	defer m.Unlock()
	if m.automaton != nil {
		err = func() (err error) {
			defer meter.Catch(&err)
			m.automaton.Table.Meter().SetContext(w.ctx)
			taken = m.automaton.Matches(m.start, word)
			return nil
		}()
	}
	if m.automaton == nil || err != nil {
		err = w.metered(func(fresh *meter.Meter) {
			t, languages := w.languages(fresh, []int{rule})
			m.automaton, m.start = antimirov.ForMatching(fresh, t.Ref(languages[0]))
			taken = m.automaton.Matches(m.start, word)
		})
	}
	if err == nil {
		size := m.automaton.Table.Meter().Bytes()
		total := w.matchers.bytes.Add(size - m.counted)
		m.counted = size
		if total <= w.options.Budget.Memory/cacheShare {
			return taken, nil
		}
	}
	w.matchers.bytes.Add(-m.counted)
	m.automaton, m.counted = nil, 0
	return taken, err
}
