// Package runs decides whether two patterns give the same matches and groups.
//
// On each text a pattern has at most one winning run: the one that its engine
// reports. A thread wins if it succeeds and every thread ranked above it fails. So
// the search reads a text symbol by symbol, guesses the winning thread of each
// side, and carries the set of their rivals, which must all fail by the end of the
// text. Beside them it keeps which slots of the two sides hold different values.
//
// The search is breadth first, so its witness is a shortest one. It drops a state
// if an earlier one has the same winners, no other rival, and the same differences.
package runs

import (
	"context"
	"errors"
	"iter"
	"slices"
	"unicode/utf8"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/submatch"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// A Question asks about two programs that have one alphabet, that both search or
// both do not, and whose policies are Engine or POSIX.
type Question struct {
	Programs    [2]*submatch.Program
	Groups, All bool
}

// A Difference is a text, and the first match on it that the two sides disagree on.
type Difference struct {
	Text string
	// Matches are as submatch.Program's Matches yields them, or nil for none.
	Matches [2][]int
	Earlier int // how many matches they agree on before it
}

// Shortest returns a difference on a shortest text, or nil. It fails as m does.
func Shortest(ctx context.Context, m *meter.Meter, q Question) *Difference {
	a, b := q.Programs[0], q.Programs[1]
	if q.All {
		refuseSearchStart(a)
		refuseSearchStart(b)
	}
	stepAlike := a.Stepping() == b.Stepping() && a.ByUnit == b.ByUnit || !a.MayMatchEmpty()
	if (!q.All || stepAlike) && submatch.Alike(m, a, b, q.Groups) {
		return nil
	}
	groups := 0
	if q.Groups {
		refuseLookaroundGroups(a)
		refuseLookaroundGroups(b)
		groups = max(len(a.Names), len(b.Names)) - 1
	}
	var shortest *Difference
	for first := 1; first == 1 || first <= groups; first += groupsAtOnce {
		d := q.shortest(ctx, newGraph(m, q, groupRange{first, min(first+groupsAtOnce-1, groups)}))
		if d != nil && (shortest == nil || utf8.RuneCountInString(d.Text) < utf8.RuneCountInString(shortest.Text)) {
			shortest = d
		}
	}
	return shortest
}

// shortest tries the searches that forget rivals first. Those are far smaller and
// miss no witness, and their own is mostly real.
func (q Question) shortest(ctx context.Context, g *graph) *Difference {
	a, b := g.sides[0], g.sides[1]
	// The leftmost longest match depends on the language alone.
	if !q.Groups && a.program.Policy == submatch.POSIX && b.program.Policy == submatch.POSIX && g.threads[a.first].asRival == g.threads[b.first].asRival {
		return nil
	}
	for _, p := range []precision{sinceParting, sinceMatchStart, sinceTextStart} {
		text, found := newSearch(g, q.All, p).run()
		if !found {
			return nil
		}
		if d := q.differenceOn(ctx, g.meter, text); d != nil {
			return d
		}
	}
	meter.Fail(errors.New("internal error: the two patterns agree on the text that should tell them apart"))
	return nil
}

// differenceOn runs both programs on text.
func (q Question) differenceOn(ctx context.Context, m *meter.Meter, text string) *Difference {
	var next [2]func() ([]int, bool)
	for i, p := range q.Programs {
		var stop func()
		next[i], stop = iter.Pull(p.Matches(ctx, text, m.Budget()))
		defer stop()
	}
	for earlier := 0; earlier == 0 || q.All; earlier++ {
		a, _ := next[0]()
		b, _ := next[1]()
		if a == nil && b == nil {
			break
		}
		if a == nil || b == nil || !slices.Equal(q.compared(a), q.compared(b)) {
			return &Difference{text, [2][]int{a, b}, earlier}
		}
	}
	return nil
}

// compared returns the part of a match that must be equal.
func (q Question) compared(spans []int) []int {
	for len(spans) > 2 && (!q.Groups || spans[len(spans)-1] == submatch.Unset) {
		spans = spans[:len(spans)-2]
	}
	return spans
}

func refuseSearchStart(p *submatch.Program) {
	if n := submatch.FindNode(p.Tree.Root, func(n *syntax.Node) bool { return n.Form == syntax.SearchStart }); n != nil {
		meter.Fail(submatch.Unsupported(p.Tree, n, `\G and the flags A and y are not supported in comparing every match`, "Compare the first match alone."))
	}
}

func refuseLookaroundGroups(p *submatch.Program) {
	if n := p.LookaroundWithGroups(); n != nil {
		meter.Fail(submatch.Unsupported(p.Tree, n, "groups within a lookaround cannot be compared", "Write them as (?:…), or compare only the spans of the matches."))
	}
}
