// Package oracle is the slow, obvious semantics that the algorithms are checked
// against. It works on syntax trees by the definitions, and shares no code with
// constructors, derivatives or automata. The rxalg command does not link it.
package oracle

import (
	"iter"

	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Matches reports whether n matches the whole of text.
func Matches(n *syntax.Node, text string) bool {
	symbols := []rune(text)
	return Spans(n, symbols)[0][len(symbols)]
}

// A Relation says for each i and j whether text[i:j] matches.
type Relation [][]bool

func relation(text []rune, holds func(i, j int) bool) Relation {
	size := len(text) + 1
	r, cells := make(Relation, size), make([]bool, size*size)
	for i := range r {
		r[i] = cells[i*size:][:size]
		for j := i; j < size; j++ {
			r[i][j] = holds(i, j)
		}
	}
	return r
}

func exists(from, to int, holds func(k int) bool) bool {
	for k := from; k <= to; k++ {
		if holds(k) {
			return true
		}
	}
	return false
}

func compose(text []rune, a, b Relation) Relation {
	return relation(text, func(i, j int) bool { return exists(i, j, func(k int) bool { return a[i][k] && b[k][j] }) })
}

func identity(text []rune) Relation { return relation(text, func(i, j int) bool { return i == j }) }

// Spans returns the spans of text that n matches.
func Spans(n *syntax.Node, text []rune) Relation {
	subs := make([]Relation, len(n.Subs))
	for i, sub := range n.Subs {
		subs[i] = Spans(sub, text)
	}
	switch n.Kind {
	case syntax.Concat, syntax.Group:
		r := identity(text)
		for _, sub := range subs {
			r = compose(text, r, sub)
		}
		return r
	case syntax.Repeat:
		return repeat(text, subs[0], n.Min, n.Max)
	}
	return relation(text, func(i, j int) bool {
		switch n.Kind {
		case syntax.Literal:
			return string(text[i:j]) == n.Text
		case syntax.Class:
			return j == i+1 && n.Set.Contains(text[i])
		case syntax.Alternate:
			return exists(0, len(subs)-1, func(k int) bool { return subs[k][i][j] })
		case syntax.Intersect:
			return !exists(0, len(subs)-1, func(k int) bool { return !subs[k][i][j] })
		case syntax.Complement:
			return !subs[0][i][j]
		case syntax.Lookahead:
			return i == j && n.Negated != exists(i, len(text), func(k int) bool { return subs[0][i][k] })
		case syntax.Lookbehind:
			return i == j && n.Negated != exists(0, i, func(k int) bool { return subs[0][k][i] })
		default:
			return i == j && anchorHolds(n, text, i)
		}
	})
}

func repeat(text []rune, body Relation, lo, hi uint32) Relation {
	// With more iterations than symbols some are empty, and can be added or dropped.
	enough := uint32(len(text)) + 1
	if lo > enough {
		lo = enough
	}
	if hi == term.Unbounded || hi > enough {
		hi = enough
	}
	power, sum := identity(text), relation(text, func(int, int) bool { return false })
	for count := range hi + 1 {
		if count >= lo {
			sum = relation(text, func(i, j int) bool { return sum[i][j] || power[i][j] })
		}
		power = compose(text, power, body)
	}
	return sum
}

func anchorHolds(n *syntax.Node, text []rune, at int) bool {
	before, after := n.Test.StartIsIn(), n.Test.EndIsIn()
	if at > 0 {
		before = n.Set.Contains(text[at-1])
	}
	if at < len(text) {
		after = n.Set.Contains(text[at])
	}
	return n.Test.Holds(before, after)
}

// Words yields every word over the symbols of alphabet up to a length, shortest first.
func Words(alphabet string, maxLength int) iter.Seq[string] {
	return func(yield func(string) bool) {
		for level, length := []string{""}, 0; length <= maxLength; length++ {
			var longer []string
			for _, word := range level {
				if !yield(word) {
					return
				}
				for _, symbol := range alphabet {
					longer = append(longer, word+string(symbol))
				}
			}
			level = longer
		}
	}
}
