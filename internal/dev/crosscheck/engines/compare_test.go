package engines

import (
	"errors"
	"flag"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/derive"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/dev/engines"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

var (
	full = flag.Bool("full", false, "try every shared pattern, and many more random ones")
	seed = flag.Uint64("seed", 1, "the seed of the random patterns and texts")
)

func newRandom() *rand.Rand { return rand.New(rand.NewPCG(*seed, 0)) }

// times scales the size of a sample.
func times(n int) int {
	if *full {
		return 40 * n
	}
	return n
}

// A reading is what rxalg makes of a pattern, and the texts on which to check it.
type reading struct {
	pattern string
	fault   *syntax.Error
	texts   []string
	// whole and found say of each text whether it matches, and whether it holds a match.
	whole, found []bool
	// written says that rxalg wrote the pattern, so it must suit the engine's shortcuts too.
	written bool
}

// read parses pattern. Its texts are those given, and as many more as samples,
// drawn from inside its language and from near it.
func read(t *testing.T, random *rand.Rand, d *syntax.Dialect, pattern string, texts []string, samples int) reading {
	r := reading{pattern: pattern, texts: []string{}}
	tree, err := syntax.Parse(nil, pattern, d, term.ASCIIWord)
	if err != nil {
		r.fault, _ = errors.AsType[*syntax.Error](err)
		return r
	}
	table := term.NewTable(symbols.All(), meter.New(t.Context(), limit.Budget{}))
	whole := algebra.Expr(table.Ref(must(tree.Lower(table, tree.Root))))
	tree.Searched = true
	search := algebra.Expr(table.Ref(table.Search(must(tree.Lower(table, tree.Root)))))

	r.texts = append(r.texts, texts...)
	if verdict, err := boolean.Empty(t.Context(), whole, limit.Budget{States: 2000}); err == nil && !verdict.Holds {
		r.texts = append(r.texts, verdict.Witness.Word, verdict.Witness.Word+"\n")
	}
	for range samples / 2 {
		word := engines.Spell(random, nil, tree.Root)
		r.texts = append(r.texts, string(word), string(engines.Mutate(random, word)))
	}
	r.texts = usable(tree, r.texts)
	r.whole, r.found = matches(t, whole, r.texts), matches(t, search, r.texts)
	return r
}

// usable drops the texts that regexec cannot take, and those with
// a newline, at which GNU's ^ and $ hold where the standard's do not.
// It also drops those on which a note says that Java may differ.
func usable(tree *syntax.Tree, texts []string) []string {
	d := tree.Dialect
	return slices.DeleteFunc(texts, func(text string) bool {
		if tree.LookbehindByUnit && len(tree.Notes) > 0 && strings.ContainsFunc(text, func(r rune) bool { return r > 0xFFFF }) {
			return true
		}
		return d == syntax.POSIX && strings.ContainsAny(text, "\x00\n")
	})
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func matches(t *testing.T, e algebra.Expr, texts []string) []bool {
	matcher := must(derive.NewMatcher(t.Context(), e, limit.Budget{}))
	verdicts := make([]bool, len(texts))
	for i, text := range texts {
		verdicts[i] = must(matcher.Match(t.Context(), text))
	}
	return verdicts
}

// A tally counts how a set of patterns fared.
type tally struct {
	read, invalid, gaveUp, inside, outside int
	refused                                map[string]int // by cause, of those that the engine reads
}

// compare fails on each reading that differs from the engine's. A pattern that the
// engine reads may be refused as unsupported, but not as faulty.
func (e engine) compare(t *testing.T, readings []reading) tally {
	t.Helper()
	trials := make([]engines.Trial, len(readings))
	for i, r := range readings {
		trials[i] = engines.Trial{Pattern: r.pattern, Texts: r.texts, NoShortcuts: !r.written}
	}
	results := engines.Run(t, e.dialect.Engine, trials)
	sum := tally{refused: map[string]int{}}
	for i, got := range results {
		switch r := readings[i]; {
		case r.fault != nil && got.Error != "":
			sum.invalid++
		case r.fault != nil && (r.fault.Unsupported || r.fault.Limit != nil):
			sum.refused[r.fault.Cause]++
		case r.fault != nil:
			t.Errorf("%#q: the engine reads it, but: %s", r.pattern, r.fault.Cause)
		case strings.Contains(got.Error, "too large") && !r.written:
			sum.gaveUp++
		case got.Error != "":
			t.Errorf("%#q: read, but the engine says: %s", r.pattern, got.Error)
		default:
			sum.read++
			sum.check(t, r, got)
		}
	}
	return sum
}

func (sum *tally) check(t *testing.T, r reading, got engines.Result) {
	t.Helper()
	if got.GaveUp {
		sum.gaveUp++
		return
	}
	for i, text := range r.texts {
		whole, found := got.Outcomes[i].Whole != nil, got.Outcomes[i].First != nil
		if whole != r.whole[i] || found != r.found[i] {
			t.Errorf("%#q on %+q: whole %v and search %v, but the engine says %v and %v",
				r.pattern, text, r.whole[i], r.found[i], whole, found)
			return
		}
		if whole {
			sum.inside++
		} else {
			sum.outside++
		}
	}
}

// requireSubstance fails if the comparison checked too little to mean anything.
func (sum tally) requireSubstance(t *testing.T) {
	t.Helper()
	t.Logf("%+v", sum)
	if sum.inside < sum.read/2 || sum.outside < sum.read || sum.gaveUp*20 >= sum.read {
		t.Error("too few texts were compared")
	}
}
