package submatch

import (
	"context"
	"iter"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// A Stepping is how an engine's find-all keeps from finding one empty match forever.
type Stepping uint8

// The kinds of Stepping.
const (
	// Advance goes on from the next symbol after an empty match.
	Advance Stepping = iota
	// Retry first looks for a match at the same place that is not empty.
	Retry
	// SkipAdjacent is Advance, and drops an empty match just after another match.
	SkipAdjacent
)

// Stepping returns the rule of p's engine. POSIX has no find-all, so it is sed's.
func (p *Program) Stepping() Stepping {
	switch {
	case p.Policy != Engine:
	case p.Engine == syntax.PCREEngine || p.Engine == syntax.PythonEngine:
		return Retry
	case p.Engine == syntax.JSEngine || p.Engine == syntax.JavaEngine:
		return Advance
	}
	return SkipAdjacent
}

// unitBytes is how far into a symbol Matches puts the place between its code units.
const unitBytes = utf8.UTFMax / 2

// Matches yields each match in turn as the engine's find-all does, or without
// Search the one match. text is over the alphabet. A place between two code units
// is inside the symbol. It is for short texts, and fails as a meter does.
func (p *Program) Matches(ctx context.Context, text string, budget limit.Budget) iter.Seq[[]int] {
	offset := func(at int) int { return at }
	if p.ByUnit {
		text, offset = syntax.CodeUnits(text)
	}
	return func(yield func([]int) bool) {
		for from, lastEnd, ends := 0, Unset, anywhere; from <= len(text); {
			spans := p.run(ctx, text, budget, from, ends)
			if spans == nil {
				return
			}
			end, empty := spans[1], spans[0] == spans[1]
			for i, at := range spans {
				spans[i] = offset(at)
				if at != Unset && spans[i] == offset(at+utf8.UTFMax) {
					spans[i] -= unitBytes
				}
			}
			skipped := empty && end == lastEnd && p.Stepping() == SkipAdjacent
			if !skipped && !yield(spans) || !p.Search {
				return
			}
			from, lastEnd, ends = end, end, anywhere
			if _, size := utf8.DecodeRuneInString(text[end:]); empty && p.Stepping() == Retry {
				ends.first = end + 1
			} else if empty {
				from += max(size, 1)
			}
		}
	}
}
