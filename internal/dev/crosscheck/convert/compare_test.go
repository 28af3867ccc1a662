package convert

import (
	"errors"
	"flag"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/arden/convert"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/internal/dev/engines"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

var (
	scale = flag.Int("scale", 1, "multiply the number of patterns")
	seed  = flag.Uint64("seed", 1, "the seed of the patterns and texts")
)

// budget keeps a test quick where a pattern is hard.
var budget = limit.Budget{States: 100_000, Length: 20_000}

// A trial is one conversion, to be run on the engines at both ends.
type trial struct {
	from, to *syntax.Dialect
	pattern  string
	split    bool
	exact    bool
	alphabet symbols.Set
	texts    []string

	keeps         convert.Keeps
	allOf, noneOf []string
	notes         string
	// original and results are places in the runs of the two engines.
	original int
	results  []int
}

// A suite gathers trials, so that each engine is started once.
type suite struct {
	*testing.T
	random  *rand.Rand
	trials  []*trial
	runs    map[syntax.Engine][]engines.Trial
	refused int
}

func newSuite(t *testing.T) *suite {
	return &suite{T: t, random: rand.New(rand.NewPCG(*seed, 0)), runs: map[syntax.Engine][]engines.Trial{}}
}

// add converts a pattern, unless its own syntax refuses it.
func (s *suite) add(c trial) {
	if c.alphabet.IsEmpty() {
		c.alphabet = symbols.All()
	}
	store := algebra.NewStore(algebra.WithAlphabet(c.alphabet))
	e, err := store.Parse(c.pattern, algebra.Syntax(c.from.Name))
	if err != nil {
		return
	}
	if err := c.convert(s, store); err != nil {
		if _, isLimit := errors.AsType[*limit.Error](err); !isLimit && !errors.Is(err, errors.ErrUnsupported) {
			s.Errorf("%s to %s, %#q: %v", c.from.Name, c.to.Name, c.pattern, err)
		}
		s.Logf("refused: %s to %s, %.200q: %v", c.from.Name, c.to.Name, c.pattern, err)
		s.refused++
		return
	}
	c.texts = slices.DeleteFunc(slices.Concat(c.texts, s.textsNear(e, c.pattern, c.from), s.textsNear(e, slices.Concat(c.allOf, c.noneOf)[0], c.to)), c.excuses)
	// The original runs by its definition, and a result as programs will run it.
	c.original = s.schedule(c.from, engines.Trial{Pattern: c.pattern, Texts: c.texts, NoShortcuts: true})
	for _, result := range slices.Concat(c.allOf, c.noneOf) {
		c.results = append(c.results, s.schedule(c.to, engines.Trial{Pattern: result, Texts: c.texts}))
	}
	s.trials = append(s.trials, &c)
}

func (c *trial) convert(s *suite, store *algebra.Store) error {
	options := convert.Options{From: algebra.Syntax(c.from.Name), To: algebra.Syntax(c.to.Name), Exact: c.exact}
	if c.split {
		parts, err := convert.Split(s.Context(), store, c.pattern, options, budget)
		c.keeps, c.allOf, c.noneOf, c.notes = convert.Texts, parts.AllOf, parts.NoneOf, strings.Join(parts.Notes, "\n")
		return err
	}
	result, err := convert.Pattern(s.Context(), store, c.pattern, options, budget)
	c.keeps, c.allOf, c.notes = result.Keeps, []string{result.Pattern}, strings.Join(result.Notes, "\n")
	if err == nil && c.keeps != convert.Groups && !strings.HasPrefix(c.notes, "this keeps") {
		s.Errorf("%s to %s, %#q: it keeps %s, and no note says so", c.from.Name, c.to.Name, c.pattern, c.keeps)
	}
	return err
}

func (s *suite) schedule(d *syntax.Dialect, run engines.Trial) int {
	s.runs[d.Engine] = append(s.runs[d.Engine], run)
	return len(s.runs[d.Engine]) - 1
}

// textsNear returns texts in and near the language of a pattern, some with more around them.
func (s *suite) textsNear(e algebra.Expr, pattern string, d *syntax.Dialect) (texts []string) {
	tree, err := syntax.Parse(nil, pattern, d, term.ASCIIWord)
	if err != nil {
		s.Fatalf("%#q in %s: %v", pattern, d.Name, err)
	}
	if verdict, err := boolean.Empty(s.Context(), e.Store().Search(e), limit.Budget{States: 500}); err == nil && !verdict.Holds {
		texts = append(texts, verdict.Witness.Word, verdict.Witness.Word+"\n")
	}
	tricky := func() string { return string(engines.Tricky[s.random.IntN(len(engines.Tricky))]) }
	for range 4 {
		word := engines.Spell(s.random, nil, tree.Root)
		end := []string{"\n", "\n", "\r\n", "\u2028"}[s.random.IntN(4)]
		texts = append(texts, string(word), string(word)+end, string(engines.Mutate(s.random, word)), tricky()+string(word)+tricky())
	}
	return texts
}

// excuses reports whether a text is outside what the conversion claims.
func (c *trial) excuses(text string) bool {
	// Below this, and among the tricky symbols, every version of Unicode since 13 agrees.
	const firstUnsettled, lastTricky = 0x250, 0x1F60E
	isAstral := func(r rune) bool { return r > 0xFFFF }
	mayDrift := func(r rune) bool {
		return r >= firstUnsettled && (!slices.Contains(engines.Tricky, r) || r == '\U0001E4F0' || r > lastTricky)
	}
	usesPOSIX := c.from == syntax.POSIX || c.to == syntax.POSIX
	return !symbols.Of(text).SubsetOf(c.alphabet) || usesPOSIX && strings.ContainsAny(text, "\x00\n") ||
		!c.exact && strings.Contains(c.notes, "above U+FFFF") && strings.ContainsFunc(text, isAstral) ||
		!c.exact && strings.Contains(c.notes, "Unicode versions") && strings.ContainsFunc(text, mayDrift)
}

// check runs the engines, and fails on each conversion that does not keep what it claims.
func (s *suite) check() {
	results := map[syntax.Engine][]engines.Result{}
	for _, engine := range slices.Sorted(maps.Keys(s.runs)) {
		results[engine] = engines.Run(s.T, engine, s.runs[engine])
	}
	kept, matched, missed := map[convert.Keeps]int{}, 0, 0
	for _, c := range s.trials {
		original := results[c.from.Engine][c.original]
		ran := original.Error == "" && !original.GaveUp
		var converted []engines.Result
		for _, place := range c.results {
			result := results[c.to.Engine][place]
			if result.Error != "" {
				s.Errorf("%s to %s, %#q: the engine rejects %.300q: %s", c.from.Name, c.to.Name, c.pattern, c.allOf, result.Error)
			}
			converted, ran = append(converted, result), ran && result.Error == "" && !result.GaveUp
		}
		if !ran {
			continue
		}
		kept[c.keeps]++
		for i, text := range c.texts {
			want := original.Outcomes[i].First
			if want != nil {
				matched++
			} else {
				missed++
			}
			if !c.agrees(want, converted, i) {
				s.Errorf("%s to %s, %#q became %.300q %q, which does not keep %s on %+q: %v, then %v\n%s",
					c.from.Name, c.to.Name, c.pattern, c.allOf, c.noneOf, c.keeps, text, want, converted[0].Outcomes[i].First, c.notes)
				break
			}
		}
	}
	s.Logf("%d converted, %d refused; compared %v, on %d texts with a match and %d without", len(s.trials), s.refused, kept, matched, missed)
	compared := kept[convert.Groups] + kept[convert.Spans] + kept[convert.Texts]
	if 5*compared < 4*(len(s.trials)+s.refused) || min(matched, missed) <= compared {
		s.Error("too little was compared")
	}
}

func (c *trial) agrees(want engines.Match, converted []engines.Result, text int) bool {
	found := true
	for i, result := range converted {
		found = found && (result.Outcomes[text].First != nil) == (i < len(c.allOf))
	}
	got := converted[0].Outcomes[text].First
	switch {
	case want == nil || !found || c.keeps == convert.Texts:
		return found == (want != nil)
	// glibc's groups are not always those that POSIX defines, nor another engine's where a note says so.
	case c.keeps == convert.Spans || c.from == syntax.POSIX || c.to == syntax.POSIX || strings.Contains(c.notes, "attempt that failed"):
		return slices.Equal(got[:2], want[:2])
	}
	return slices.Equal(withoutUnsetEnd(got), withoutUnsetEnd(want))
}

func withoutUnsetEnd(match engines.Match) engines.Match {
	for match[len(match)-1] < 0 {
		match = match[:len(match)-1]
	}
	return match
}
