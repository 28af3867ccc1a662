package eliminate

import (
	"math/rand/v2"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/arden/internal/backtrack"
	"github.com/rxalg/rxalg/arden/internal/shorten"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
	"github.com/rxalg/rxalg/internal/oracle"
	"github.com/rxalg/rxalg/minimize"
)

var shapes = oracle.Grammar{
	Atoms: []string{"a", "b", "c", "[ab]", "[abc]", "a+", "[ab]*", "b?", "ab", "c{2,3}"},
	Forms: []string{"%s%s", "%s%s%s", "(%s|%s)", "(%s%s)*", "(%s)+", "(%s%s)?"},
}

// start returns a search over the minimal DFA of a pattern, and that DFA.
func start(t *testing.T, pattern string) (*search, *automaton.Table) {
	t.Helper()
	minimal, err := minimize.Expr(t.Context(), algebra.NewStore().MustParse(pattern, algebra.RE2), limit.Budget{})
	if err != nil {
		t.Fatal(err)
	}
	d := (*automaton.Table)(minimal)
	table := term.NewTable(minimal.Alphabet(), meter.New(t.Context(), limit.Budget{}))
	x := newSearch(t.Context(), shorten.New(table, syntax.RE2, d.Classes().Sets()), backtrack.Safe)
	return x, x.over(d)
}

func checkEqual(t *testing.T, x *search, e term.ID, pattern, how string) {
	t.Helper()
	solution := algebra.Expr(x.b.Table().Ref(e))
	verdict, err := boolean.Equivalent(t.Context(), solution, algebra.NewStore().MustParse(pattern, algebra.RE2), limit.Budget{})
	if !verdict.Holds {
		t.Errorf("%s became %s by %s: %v, %v", pattern, solution, how, verdict, err)
	}
}

// A wrong system would go unseen wherever another is shorter.
func TestEachStrategyStatesTheLanguage(t *testing.T) {
	random, used := rand.New(rand.NewPCG(1, 2)), make([]int, len(strategies()))
	patterns := []string{`[ab]*a[ab]{5}`} // has a small reversal
	for range 120 {
		patterns = append(patterns, shapes.Pattern(random, 3))
	}
	for _, pattern := range patterns {
		x, d := start(t, pattern)
		if d.Len() > 70 {
			continue
		}
		l := x.newLanguage(d)
		for i, s := range strategies() {
			g := s.system(l)
			if g == nil {
				continue
			}
			alone := x.inner()
			alone.allowed, alone.maxCost = backtrack.Exponential, 2_000
			alone.try(s, g)
			alone.rank()
			for _, solved := range alone.systems {
				used[i]++
				checkEqual(t, x, solved.solution, pattern, solved.source)
				if solved.unambiguous && x.b.Risk(x.b.Polish(solved.solution)) != backtrack.Safe {
					t.Errorf("%s is not safe by %s", pattern, solved.source)
				}
			}
		}
	}
	for i, s := range strategies() {
		if used[i] == 0 {
			t.Errorf("no pattern used %s", s.source)
		}
	}
}

func TestWideningKeepsTheLanguageWhenItsStepsRunOut(t *testing.T) {
	defer func(usual allowance) { forWidening = usual }(forWidening)
	const pattern = `(ab)?(c{2}d)?y`
	for steps := range 30 {
		forWidening = allowance{perSymbol: steps}
		x, d := start(t, pattern)
		checkEqual(t, x, x.widened(x.best(func() { x.explore(d) }).solution, d, 0), pattern, "widening")
	}
}

func TestWideningUnrollsNoRiskyCount(t *testing.T) {
	const pattern = `(\w+\s?){1,30}` // whose own equations give \w+(\s(\w+(\s…)?)?)?
	x, d := start(t, pattern)
	x.add(&system{unambiguous: true, graph: x.newLanguage(d).forward.graph})
	solution := x.systems[0].solution
	e := x.widened(solution, d, 0)
	if e == solution || x.b.Unrolled(x.b.Polish(e), backtrack.LargeCount) {
		t.Errorf("got %s", algebra.Expr(x.b.Table().Ref(e)))
	}
}
