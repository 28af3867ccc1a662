package rules

import (
	"slices"
	"sort"
	"unicode/utf8"

	"github.com/rxalg/rxalg/boolean/internal/antichain"
	"github.com/rxalg/rxalg/internal/base/heap"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/antimirov"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// find returns a shortest text that every rule of in takes and none of notIn does.
func (w worker) find(in, notIn []int) (text Witness, found bool, err error) {
	err = w.metered(func(m *meter.Meter) {
		arena := heap.TakeArena()
		defer arena.Release()
		m.UseArena(arena)
		t, languages := w.languages(m, slices.Concat(in, notIn))
		text.Text, found = shortest(m, t, languages[:len(in)], languages[len(in):])
		if w.options.Mode != Prefix || !slices.ContainsFunc(languages, t.LooksBehind) {
			return
		}
		goal := t.Inter(t.Inter(languages[:len(in)]...), t.Not(t.Union(languages[len(in):]...)))
		length := utf8.RuneCountInString(text.Text)
		if least, _ := t.Lengths(goal); found && length <= int(least) {
			return
		}
		whole, exists := shortest(m, t, []term.ID{t.Concat(t.All(), goal)}, nil)
		if exists && (!found || utf8.RuneCountInString(whole) < length) {
			text, found = splitWhere(m, t, goal, whole), true
		}
	})
	return text, found, err
}

// languages returns an expression for the texts that each rule takes. Unless the
// mode is Whole, their table is a new one, which the caller may add to.
func (l *list) languages(m *meter.Meter, rules []int) (*term.Table, []term.ID) {
	ids := make([]term.ID, len(rules))
	for i, rule := range rules {
		ids[i] = l.rules[rule]
	}
	if l.options.Mode == Whole {
		return l.table, ids
	}
	t := term.NewTable(l.table.Alphabet(), m)
	ids = t.ImportAll(l.table, ids)
	for i, e := range ids {
		factors := t.AppendFactors(nil, e)
		if len(factors) == 0 || factors[len(factors)-1] != t.All() {
			factors = append(factors, t.All())
		}
		if l.options.Mode == Search && factors[0] != t.All() {
			factors = slices.Insert(factors, 0, t.All())
		}
		ids[i] = t.Sequence(factors...)
	}
	return t, ids
}

// shortest returns a shortest word that all of in match and none of notIn does.
func shortest(m *meter.Meter, t *term.Table, in, notIn []term.ID) (word string, found bool) {
	refs := make([]term.Ref, 0, len(in)+len(notIn))
	for _, e := range slices.Concat(in, notIn) {
		refs = append(refs, t.Ref(e))
	}
	a, roots := antimirov.New(m, refs...)
	result, found := antichain.Shortest(a, antichain.Goal{In: a.Table.Inter(roots[:len(in)]...), NotIn: a.Table.Union(roots[len(in):]...)})
	return result.Word, found
}

// splitWhere splits a word of Σ*·e at the first place from which e matches the rest.
func splitWhere(m *meter.Meter, t *term.Table, e term.ID, word string) Witness {
	symbols := []rune(word)
	at := sort.Search(len(symbols), func(most int) bool { return matchesAfter(m, t, 0, most, e, word) })
	return Witness{Before: string(symbols[:at]), Text: string(symbols[at:])}
}

// matchesAfter reports whether e matches the rest of word after lo to hi symbols.
func matchesAfter(m *meter.Meter, t *term.Table, lo, hi int, e term.ID, word string) bool {
	a, start := antimirov.ForMatching(m, t.Ref(t.Concat(t.Repeat(t.Any(), uint32(lo), uint32(hi)), e)))
	return a.Matches(start, word)
}
