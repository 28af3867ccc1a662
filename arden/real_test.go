package arden_test

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"testing"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/internal/dev/corpus"
)

// sample returns a seeded choice of the wanted cases of a file.
func sample(t *testing.T, file string, n int, wanted func(corpus.Case) bool) []corpus.Case {
	t.Helper()
	list, err := corpus.Read(corpus.Path(t, "cases/"+file))
	if err != nil {
		t.Fatal(err)
	}
	list = slices.DeleteFunc(list, func(c corpus.Case) bool { return !wanted(c) })
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
	return list[:min(n**effort, len(list))]
}

// walk returns the words along a random path that keeps to live states, and each
// of them with one stray symbol more.
func walk(random *rand.Rand, d *dfa.DFA) (words []string) {
	word, state, classes := "", 0, d.Classes()
	for range 40 {
		words = append(words, word, word+string(classes[random.IntN(len(classes))].Min()))
		edges := slices.DeleteFunc(d.Edges(state), func(e dfa.Edge) bool {
			return !d.Accepting(e.To) && len(d.Edges(e.To)) == 1 && d.Edges(e.To)[0].To == e.To
		})
		if len(edges) == 0 {
			break
		}
		edge := edges[random.IntN(len(edges))]
		ranges := slices.Collect(edge.Symbols.Ranges())
		word, state = word+string(ranges[random.IntN(len(ranges))].Hi), edge.To
	}
	return words
}

func TestRealPatternsComeBackRightAndShort(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	var ratios []float64
	for _, c := range sample(t, "real-minimize.jsonl", 200, func(c corpus.Case) bool { return c.Want.States <= 100 }) {
		text := toRegex(t, c.A, algebra.RE2, algebra.RE2)
		requireEqual(t, c.A, algebra.RE2, text, algebra.RE2)
		if isExponential(t, text, algebra.RE2) {
			t.Errorf("%s became %s, which backtracks exponentially", c.A, text)
		}
		before, after := regexp.MustCompile("^(?:"+c.A+")$"), regexp.MustCompile("^(?:"+text+")$")
		for _, word := range walk(random, minimal(t, c.A, algebra.RE2)) {
			if before.MatchString(word) != after.MatchString(word) {
				t.Fatalf("to Go's regexp, %s and %s differ on %q", c.A, text, word)
			}
		}
		ratios = append(ratios, float64(utf8.RuneCountInString(text))/float64(utf8.RuneCountInString(c.A)))
	}
	slices.Sort(ratios)
	if median, ninetieth := ratios[len(ratios)/2], ratios[len(ratios)*9/10]; median > 0.75 || ninetieth > 1 {
		t.Errorf("output over input: median %.2f, 90th percentile %.2f", median, ninetieth)
	}
}

func TestEqualRealPatternsPrintTheSame(t *testing.T) {
	for _, c := range sample(t, "real-edits.jsonl", 30, func(c corpus.Case) bool { return *c.Want.Result && c.A != c.B }) {
		if a, b := toRegex(t, c.A, algebra.RE2, algebra.RE2), toRegex(t, c.B, algebra.RE2, algebra.RE2); a != b {
			t.Errorf("%s gave %s and %s", c.ID, a, b)
		}
	}
}
