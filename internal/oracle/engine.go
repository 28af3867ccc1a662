package oracle

import (
	"slices"
	"unicode/utf8"

	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// FindAll returns each match in turn, as the find-all of the engine of tree's dialect
// does. The engine must be one that backtracks, and the rest is as for Backtrack.
func FindAll(tree *syntax.Tree, text string) (matches [][]int, ok bool) {
	engine := tree.Dialect.Engine
	b := backtracker{engine: engine, text: []rune(text), onPath: map[choicePoint]bool{}}
	// PCRE2 and Python look for a longer match where they found an empty one.
	retries := engine == syntax.PCREEngine || engine == syntax.PythonEngine
	for start, lastEnd, leastEnd := 0, -1, 0; start <= len(b.text); {
		var spans []int
		unset := slices.Repeat([]int{-1}, 2*len(tree.Groups))
		matched := b.match(tree.Root, cursor{at: start, groups: unset}, func(c cursor) bool {
			spans = c.with(0, start, c.at).groups
			return c.at >= leastEnd
		})
		if !matched {
			start++
			continue
		}
		end := spans[1]
		// Go passes over an empty match that follows another directly.
		if engine != syntax.GoEngine || end != lastEnd {
			matches = append(matches, inBytes(b.text, spans))
		}
		lastEnd = end
		switch {
		case end > start:
			start = end
		case retries:
			leastEnd = end + 1
		default:
			start++
		}
	}
	return matches, b.steps <= mostSteps
}

// inBytes turns places counted in symbols into byte offsets.
func inBytes(text []rune, places []int) []int {
	for i, at := range places {
		if at > 0 {
			places[i] = 0
			for _, r := range text[:at] {
				places[i] += utf8.RuneLen(r)
			}
		}
	}
	return places
}

// Compared returns what a comparison sees of matches: the span of each, and with
// groups those of its groups up to the last that is set.
func Compared[Match ~[]int](matches []Match, groups bool) (seen [][]int) {
	for _, match := range matches {
		for len(match) > 2 && (!groups || match[len(match)-1] < 0) {
			match = match[:len(match)-2]
		}
		seen = append(seen, match)
	}
	return seen
}
