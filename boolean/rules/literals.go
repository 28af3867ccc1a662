package rules

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/rxalg/rxalg/internal/expr/term"
)

// A literalIndex files each rule under a text that all of its words contain, so
// that a word is matched against a few rules and not the whole list.
type literalIndex struct {
	byLiteral map[string][]int // each in rising order; "" for rules that have none
	lengths   []int            // of those literals, rising
	// What every word of a rule starts with and ends with, by rule.
	prefix, suffix []string
}

// newLiteralIndex files the rules that are wanted, each under its rarest literal.
func newLiteralIndex(t *term.Table, rules []term.ID, wanted func(rule int) bool) *literalIndex {
	x := &literalIndex{byLiteral: map[string][]int{}, prefix: make([]string, len(rules)), suffix: make([]string, len(rules))}
	literals, uses := make([][]string, len(rules)), map[string]int{}
	for i, e := range rules {
		runs := literalRuns(t, e)
		x.prefix[i], x.suffix[i] = runs[0], runs[len(runs)-1]
		literals[i] = slices.DeleteFunc(runs, func(run string) bool { return run == "" })
		for _, literal := range literals[i] {
			uses[literal]++
		}
	}
	for i, choices := range literals {
		if !wanted(i) {
			continue
		}
		best := ""
		if len(choices) > 0 {
			best = slices.MinFunc(choices, func(a, b string) int { return cmp.Or(uses[a]-uses[b], len(b)-len(a)) })
		}
		x.byLiteral[best], x.lengths = append(x.byLiteral[best], i), append(x.lengths, len(best))
	}
	slices.Sort(x.lengths)
	x.lengths = slices.Compact(x.lengths)
	return x
}

// literalRuns returns the texts, some empty, between those factors of e that are
// not a single symbol.
func literalRuns(t *term.Table, e term.ID) []string {
	var runs []string
	var run []byte
	for _, factor := range t.AppendFactors(nil, e) {
		if symbol, single := t.OnlySymbol(factor); single {
			run = utf8.AppendRune(run, symbol)
		} else {
			runs, run = append(runs, string(run)), run[:0]
		}
	}
	return append(runs, string(run))
}

// mayMatch returns, in order, the rules before end that word does not rule out.
func (x *literalIndex) mayMatch(word string, end int) []int {
	var rules []int
	met := map[string]bool{}
	for _, length := range x.lengths {
		for start := 0; start+length <= len(word); start++ {
			literal := word[start : start+length]
			if filed := x.byLiteral[literal]; filed != nil && !met[literal] {
				before, _ := slices.BinarySearch(filed, end)
				met[literal], rules = true, append(rules, filed[:before]...)
			}
		}
	}
	rules = slices.DeleteFunc(rules, func(i int) bool {
		return !strings.HasPrefix(word, x.prefix[i]) || !strings.HasSuffix(word, x.suffix[i])
	})
	slices.Sort(rules)
	return rules
}

// mayOverlap reports whether the starts of two rules agree, and their ends.
func (x *literalIndex) mayOverlap(i, j int) bool {
	agree := func(has func(string, string) bool, a, b string) bool { return has(a, b) || has(b, a) }
	return agree(strings.HasPrefix, x.prefix[i], x.prefix[j]) && agree(strings.HasSuffix, x.suffix[i], x.suffix[j])
}
