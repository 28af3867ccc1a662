package props_test

import (
	"errors"
	"flag"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/minimize"
	"github.com/rxalg/rxalg/props"
)

var (
	seed  = flag.Int64("seed", 1, "seed of the generated cases")
	cases = flag.Int("cases", 100, "how many cases each law must hold in")
)

func run() props.Run { return props.Run{Cases: *cases, Seed: *seed} }

func named(laws []props.Law, name string) props.Law {
	return laws[slices.IndexFunc(laws, func(l props.Law) bool { return l.Name == name })]
}

func TestLaws(t *testing.T) { props.Test(t, run(), props.Space{}.Laws()...) }

// Three symbols let a class be neither one symbol nor all, and these need quoting.
func TestLawsInOtherSpaces(t *testing.T) {
	for name, space := range map[string]props.Space{
		"awkward symbols": {Alphabet: "\n+é😀", Size: 7, States: 4},
		"one symbol":      {Alphabet: "0", Operators: props.Kleene},
	} {
		t.Run(name, func(t *testing.T) { props.Test(t, props.Run{Cases: max(*cases/10, 1), Seed: *seed}, space.Laws()...) })
	}
}

// Refinement that stops early shows only where states differ on long words.
func TestMinimisingLargerDFAs(t *testing.T) {
	props.Test(t, run(), named(props.Space{Alphabet: "abc", States: 40}.Laws(), "Theorem 31/exists"))
}

func TestGoRegexpObeysTheLaws(t *testing.T) {
	laws := props.Space{Operators: props.Practical}.LawsFor(goRegexp{})
	if len(laws) < 40 {
		t.Errorf("only %d laws apply", len(laws))
	}
	props.Test(t, props.Run{Cases: max(*cases/5, 1), Seed: *seed}, laws...)
}

type engine func(props.Tree) (func(string) bool, error)

func (e engine) Compile(t props.Tree) (func(string) bool, error) { return e(t) }

func TestAnImplementationGetsOnlyItsOperators(t *testing.T) {
	for operators, others := range map[props.Operators]string{
		props.UseConcat:                     "+*Σ[{×¬",
		props.UseStar | props.UseComplement: "+Σ[{×",
		props.Kleene:                        "Σ[{×¬",
		props.Kleene | props.UseIntersect:   "Σ[{¬",
	} {
		picky := engine(func(tree props.Tree) (func(string) bool, error) {
			if strings.ContainsAny(tree.String(), others) {
				return nil, errors.ErrUnsupported
			}
			minimal, err := minimize.Expr(t.Context(), tree.Expr(algebra.NewStore()), limit.Budget{})
			return minimal.Accepts, err
		})
		props.Test(t, props.Run{Cases: 3, Seed: *seed}, props.Space{Operators: operators}.LawsFor(picky)...)
	}
}

func TestAFaultyImplementationIsCaught(t *testing.T) {
	for want, faulty := range map[string]engine{
		// Without a group around it, an anchor binds to one alternative.
		`false for r = ∅, s = ε: the implementation's ∅+ε wrongly has "a"`: func(tree props.Tree) (func(string) bool, error) {
			pattern, err := tree.Pattern(algebra.RE2)
			return regexp.MustCompile("^" + pattern + "$").MatchString, err
		},
		`false for r = ∅, s = ∅: the implementation refuses ∅+∅: unsupported operation`: func(props.Tree) (func(string) bool, error) {
			return nil, errors.ErrUnsupported
		},
		`false for r = ∅, s = ∅: panic: oops`: func(props.Tree) (func(string) bool, error) { panic("oops") },
	} {
		law := named(props.Space{Operators: props.Kleene}.LawsFor(faulty), "Proposition 1/union-commutative")
		if got := law.Check(props.Run{}).String(); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}
