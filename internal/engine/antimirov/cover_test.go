package antimirov_test

import (
	"context"
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/antimirov"
	"github.com/rxalg/rxalg/internal/expr/minterm"
	"github.com/rxalg/rxalg/internal/expr/term"
	"github.com/rxalg/rxalg/internal/oracle"
	"github.com/rxalg/rxalg/internal/oracle/shape"
	"github.com/rxalg/rxalg/minimize"
	"github.com/rxalg/rxalg/props"
)

var (
	seed  = flag.Int64("seed", 1, "seed of the instances")
	cases = flag.Int("cases", 40, "how many instances each rule must shrink")
)

// A covering is a set of terms of which a rule may drop some. The shapes take in
// near misses, where it must not.
type covering struct {
	name  string
	terms []string
}

// In these the first term covers the second by a rule that Covers knows too.
var direct = []covering{
	{"Σ* covers anything", []string{`Σ{I/3,}`, `aR`, `S`}},
	{"a star absorbs a set", []string{`X*T`, `YX*T`}},
	{"a star absorbs a tree", []string{`[ab]*T`, `aR[ab]*T`}},
	{"a star absorbs across another", []string{`X*T`, `aY*aX*T`}},
	{"wider counts", []string{`R{I,I+J+2}T`, `R{K,K+L}T`}},
	{"wider counts in the tail", []string{`X{I/2,J+2}cY{K/2,K+2}T`, `X{M,M+1}cY{N,N+L/2}T`}},
	{"wider counts of trees in the tail", []string{`aR{I/2,J+2}cS{0,2}`, `aR{K,K+L/2}cS{M/2,2}`}},
	{"a star after a count lifts it", []string{`Y{I}X*T`, `Y{I+J,I+J+K}X*T`}},
	{"a star lifts a count in the tail", []string{`cY{I/2+1}X*T`, `cY{J+1,J+1+K}X*T`}},
}

var others = []covering{
	{"a skippable head", []string{`R{I/3,J+1}aT`, `aT`}},
	{"a nullable assertion is not skippable", []string{`(?:X|(?:\B){I/2})aT`, `aT`}},
	{"a chain of skippable heads", []string{`R*S?bT`, `S?bT`, `bT`}},
	{"two that cover each other", []string{`Y?X*T`, `X*T`, `Y*X*T`}},
	{"counts that meet", []string{`R{I,I+J}T`, `R{K+1,K+1+L}T`, `R{M+2,M+2+N}T`}},
	{"a crowd of exact counts", crowd()},
}

// crowd has a gap unless I is 0.
func crowd() (terms []string) {
	for count := 1; count <= 36; count++ {
		terms = append(terms, fmt.Sprintf("X{%d+%d*I}cT", count, count/20))
	}
	return terms
}

func TestEachCoveringRuleKeepsTheLanguage(t *testing.T) {
	for _, rule := range slices.Concat(direct, others) {
		run := props.Run{Cases: *cases, Seed: *seed}
		if len(rule.terms) > 10 {
			run.Cases = max(run.Cases/10, 1)
		}
		whole := strings.Join(rule.terms, "|")
		props.Test(t, run, shape.Law(rule.name, append([]string{whole}, rule.terms...), func(in []shape.Instance) error {
			want := in[0].Language()
			got := shape.LanguageOf(shape.Must(minimize.Expr(t.Context(), in[0].Expr, shape.Budget)))
			if word, differ := got.Differ(want); differ {
				return fmt.Errorf("the minimal DFA of %#q is wrong on %q", in[0].Pattern, word)
			}
			return dropsSoundly(t.Context(), in[0].Pattern, want, in[1:])
		}))
	}
}

// automatonOf takes the terms as they are, without the rewrites that antimirov.New makes.
func automatonOf(ctx context.Context, instances []shape.Instance) (*antimirov.Automaton, []term.ID) {
	m, alphabet := meter.New(ctx, shape.Budget), instances[0].Expr.Store().Alphabet()
	table, terms := term.NewTable(alphabet, m), make([]term.ID, len(instances))
	for i, in := range instances {
		terms[i] = table.Import(term.Ref(in.Expr))
	}
	return antimirov.Over(table, minterm.New(m, alphabet, table.SetsIn(terms...))), terms
}

// dropsSoundly counts as its premise that the state has fewer terms than were given.
func dropsSoundly(ctx context.Context, pattern string, want oracle.Language, instances []shape.Instance) error {
	a, terms := automatonOf(ctx, instances)
	kept := a.Members(a.StateOf(terms...))
	if err := shape.Keeps(pattern, a.Table.Ref(a.Table.Union(kept...)), want); err != nil {
		return err
	}
	slices.Sort(terms)
	terms = slices.Compact(terms)
	if terms[0] == term.Empty || len(kept) == len(terms) {
		return props.ErrPremise
	}
	return nil
}

// Searches skip a term that Covers vouches for, so it must never do so wrongly.
func TestCoversMeansInclusion(t *testing.T) {
	for _, rule := range direct {
		props.Test(t, props.Run{Cases: *cases, Seed: *seed}, shape.Law(rule.name, rule.terms[:2], func(in []shape.Instance) error {
			a, terms := automatonOf(t.Context(), in)
			if terms[0] == terms[1] || slices.Contains(terms, term.Empty) {
				return props.ErrPremise
			}
			if !a.Covers(a.StateOf(terms[0]), terms[1]) {
				return props.ErrPremise
			}
			if word, missed := in[1].Language().Minus(in[0].Language()).Shortest(); missed {
				return fmt.Errorf("%#q is said to cover %#q, but lacks %q", in[0].Pattern, in[1].Pattern, word)
			}
			return nil
		}))
	}
}
