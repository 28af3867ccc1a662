package tdfa_test

import (
	"flag"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/derive/tagged"
	"github.com/rxalg/rxalg/dfa/tdfa"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
	"github.com/rxalg/rxalg/internal/oracle"
)

var patterns = flag.Int("patterns", 120, "random patterns of each kind to compare the engines on")

var policies = []tagged.Policy{tagged.POSIX, tagged.PreOrder, tagged.PostOrder}

var (
	grouped = oracle.Grammar{
		Atoms: []string{"a", "b", "a", ".", "()", "ab", "(a)", "a*", "a?", "(a|aa)"},
		Forms: []string{
			"%s%s", "%s%s", "%s%s%s", "(?:%s%s)", "(%s)", "(%s|%s)", "(?:%s|%s)", "(%s)*", "(?:%s)*", "(%s)+", "(%s)?",
			"(?:%s){2}", "(%s){0,2}", "(?:%s){2,3}", "(%s){2,}", "(%s){0}",
		},
	}
	lazy     = grouped.With([]string{"a*?", "(a*?)", "(.??)"}, []string{"(%s)*?", "((?:%s)*?)", "((%s)+?)", "(%s)??", "(?:%s){1,2}?"})
	asserted = lazy.With(
		[]string{"^", "$", `\b`, `\B`, "(?m:^)", "(?m:$)", `\b{start}`, `\b{end}`, "é"},
		[]string{"(%s&%s)", "~(%s)", "(?=%s)", "(?!%s)", "(?<=%s)", "(?<!%s)", "(?:(?=%s)|%s)"})
)

func TestTaggedDFADerivativesAndReferenceAgree(t *testing.T) {
	for name, kind := range map[string]struct {
		grammar oracle.Grammar
		symbols []string
	}{
		"groups":     {grouped, []string{"a", "a", "b"}},
		"lazy":       {lazy, []string{"a", "a", "b"}},
		"assertions": {asserted, []string{"a", "a", "a", "b", "\n", "é"}},
	} {
		t.Run(name, func(t *testing.T) {
			random := rand.New(rand.NewPCG(6, 37))
			matches := 0
			for range *patterns {
				pattern := kind.grammar.Pattern(random, 2+random.IntN(2))
				texts := make([]string, 10)
				for i := range texts {
					for range random.IntN(6) {
						texts[i] += kind.symbols[random.IntN(len(kind.symbols))]
					}
				}
				for _, policy := range policies {
					matches += checkAgreement(t, pattern, tagged.Options{Policy: policy}, texts)
					matches += checkAgreement(t, pattern, tagged.Options{Policy: policy, Search: true}, texts)
				}
			}
			if matches < 10**patterns {
				t.Errorf("only %d matches were compared", matches)
			}
		})
	}
}

// checkAgreement returns how many of the texts the reference found to match.
func checkAgreement(t *testing.T, pattern string, options tagged.Options, texts []string) (matches int) {
	t.Helper()
	tree, err := syntax.Parse(nil, pattern, syntax.Ext, term.ASCIIWord)
	if err != nil {
		t.Fatal(err)
	}
	p := compile(t, pattern, options)
	matcher := newMatcher(t, p, limit.Budget{})
	prober := newMatcher(t, p, limit.Budget{})
	tdfa.StartProbing(prober)
	whole, _ := tdfa.Build(t.Context(), p, limit.Budget{States: 100}) // nil for the few that are large
	for _, text := range texts {
		derived, err := p.Match(t.Context(), text, limit.Budget{})
		if err != nil {
			t.Fatal(pattern, err)
		}
		want, listed := oracle.Submatch(tree, text, string(options.Policy), options.Search)
		if !listed {
			want = derived
		} else if want != nil {
			matches++
		}
		got := map[string][]int{"derivatives": derived, "the DFA on demand": match(t, matcher, text), "probing": match(t, prober, text)}
		if whole != nil {
			got["the whole DFA"], got["the DFA's listed operations"] = whole.Match(text), interpret(whole, len(p.Names()), text)
		}
		for engine, spans := range got {
			if !slices.Equal(spans, want) {
				t.Fatalf("%q on %q, %+v: %s gave %v, want %v", pattern, text, options, engine, spans, want)
			}
		}
	}
	return matches
}

// interpret runs a DFA by what its methods say of it.
func interpret(d *tdfa.DFA, groups int, text string) []int {
	banks := map[int][]int{1: slices.Repeat([]int{tagged.Unset}, 2*len(d.Groups()))}
	apply := func(ops []tdfa.Op, position int) {
		for _, op := range ops {
			switch op.Kind {
			case tdfa.Copy:
				banks[op.Bank] = slices.Clone(banks[op.From])
			case tdfa.Set:
				banks[op.Bank][op.Slot] = position
			case tdfa.Clear:
				banks[op.Bank][op.Slot] = tagged.Unset
			}
		}
	}
	apply(d.Initial(), 0)
	state := 0
	for position, c := range text {
		edges := d.Edges(state)
		e := edges[slices.IndexFunc(edges, func(e tdfa.Edge) bool { return e.Symbols.Contains(c) })]
		apply(e.Ops, position)
		state = e.To
	}
	bank, final, ok := d.Accepting(state)
	if !ok {
		return nil
	}
	apply(final, len(text))
	spans := append([]int{0, len(text)}, slices.Repeat([]int{tagged.Unset}, 2*groups-2)...)
	for pair, group := range d.Groups() {
		copy(spans[2*group:], banks[bank][2*pair:][:2])
	}
	return spans
}

// With little memory the cache is emptied many times within one text.
func TestEmptyingTheCacheKeepsTheBanks(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 4))
	var text strings.Builder
	for range 3000 {
		text.WriteByte("ab"[random.IntN(2)])
	}
	const tail = "abbbbbbbbbbbb"
	text.WriteString(tail + "c")
	start, end := 3000, 3000+len(tail)
	for _, policy := range policies {
		p := compile(t, `\b([ab]*)(?<!c)(a[ab]{12})(?=c)(~(b*))`, tagged.Options{Policy: policy})
		budget, want := limit.Budget{Memory: 1 << 20}, []int{0, end + 1, 0, start, start, end, end, end + 1}
		if got := match(t, newMatcher(t, p, budget), text.String()); !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", policy, got, want)
		}
		if _, err := tdfa.Build(t.Context(), p, budget); err == nil {
			t.Errorf("%s: the whole DFA fits, so the cache was never full", policy)
		}
	}
}

func compile(t *testing.T, pattern string, options tagged.Options) *tagged.Pattern {
	t.Helper()
	p, err := tagged.Compile(algebra.NewStore(), pattern, algebra.Ext, options)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func newMatcher(t *testing.T, p *tagged.Pattern, budget limit.Budget) *tdfa.Matcher {
	t.Helper()
	m, err := tdfa.NewMatcher(t.Context(), p, budget)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func match(t *testing.T, m *tdfa.Matcher, text string) []int {
	t.Helper()
	spans, err := m.Match(t.Context(), text)
	if err != nil {
		t.Fatal(err)
	}
	return spans
}
