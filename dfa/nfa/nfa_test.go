package nfa_test

import (
	"context"
	"encoding/json"
	"errors"
	"flag"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/dfa/nfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/dev/nfatest"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
	"github.com/rxalg/rxalg/internal/oracle"
)

var (
	seed  = flag.Uint64("seed", 1, "of the random tests")
	scale = flag.Int("scale", 1, "how many times as long the random tests run")

	budget limit.Budget
)

func languageOf(n *nfa.NFA) oracle.Language { return nfatest.Language(nfatest.StatesOf(n)) }

// forRandomNFAs calls check with each NFA, and the language of the states that it was given.
func forRandomNFAs(trials int, check func(n *nfa.NFA, language oracle.Language)) {
	random := rand.New(rand.NewPCG(*seed, 0))
	for range trials * *scale {
		states := nfatest.RandomStates(random, 7)
		check(nfatest.New(states), nfatest.Language(states))
	}
}

func TestEveryFormHasTheLanguage(t *testing.T) {
	forRandomNFAs(300, func(n *nfa.NFA, want oracle.Language) {
		d, reduced := meter.Must(n.DFA(t.Context(), budget)), meter.Must(n.Reduce(t.Context(), budget))
		for form, got := range map[string]oracle.Language{
			"State":         languageOf(n),
			"DFA":           nfatest.DFALanguage(d),
			"FromDFA":       languageOf(meter.Must(nfa.FromDFA(t.Context(), d, budget))),
			"Reduce":        languageOf(reduced),
			"FromExpr":      languageOf(meter.Must(nfa.FromExpr(t.Context(), n.Expr(nil), budget))),
			"a larger Over": languageOf(meter.Must(n.Over(t.Context(), symbols.All(), budget))),
		} {
			if word, differ := got.Differ(want); differ {
				t.Fatalf("%s differs on %q from the %v", form, word, n)
			}
		}
		hasEpsilon := slices.ContainsFunc(nfatest.StatesOf(reduced), func(s nfa.State) bool { return s.Epsilon != nil })
		if hasEpsilon || reduced.States() > n.States() {
			t.Fatalf("the %v\nis reduced to the %v", n, reduced)
		}
	})
}

func TestSearchAcceptsTheTextsWithAWord(t *testing.T) {
	forRandomNFAs(200, func(n *nfa.NFA, language oracle.Language) {
		searching, want := meter.Must(n.Search(t.Context(), budget)), nfatest.Searched(language)
		if !languageOf(searching).Equal(want) || !nfatest.DFALanguage(meter.Must(searching.DFA(t.Context(), budget))).Equal(want) {
			t.Fatalf("the %v\nis searched by the %v", n, searching)
		}
		if searching.State(0).Name != "s0" || searching.State(n.States()).Name != "before" || searching.State(n.States()+1).Name != "after" {
			t.Fatalf("the names are lost in the %v", searching)
		}
	})
}

func leftmostLongest(language oracle.Language, text string) []int {
	for start := range len(text) + 1 {
		for end := len(text); end >= start; end-- {
			if language.Has(text[start:end]) {
				return []int{start, end}
			}
		}
	}
	return nil
}

func TestAcceptsAndFind(t *testing.T) {
	forRandomNFAs(100, func(n *nfa.NFA, language oracle.Language) {
		withoutB := meter.Must(n.Over(t.Context(), symbols.Of("acd"), budget))
		for word := range oracle.Words(nfatest.Alphabet, 4) {
			want := language.Has(word)
			if n.Accepts(word) != want || n.Accepts(word+"d") || withoutB.Accepts(word) != (want && !strings.Contains(word, "b")) {
				t.Fatalf("wrong on %q: the %v", word, n)
			}
			if got, want := meter.Must(n.Find(t.Context(), word, budget)), leftmostLongest(language, word); !slices.Equal(got, want) {
				t.Fatalf("Find(%q) = %v, want %v, in the %v", word, got, want, n)
			}
		}
	})
}

func TestJSONKeepsEveryState(t *testing.T) {
	forRandomNFAs(50, func(n *nfa.NFA, _ oracle.Language) {
		var back struct{ N *nfa.NFA }
		data := meter.Must(json.Marshal(struct{ N *nfa.NFA }{n}))
		if err := json.Unmarshal(data, &back); err != nil || !reflect.DeepEqual(nfatest.StatesOf(back.N), nfatest.StatesOf(n)) || !back.N.Alphabet().Equal(n.Alphabet()) {
			t.Fatalf("%s is read as the %v, %v", data, back.N, err)
		}
		if err := json.Unmarshal(meter.Must(json.Marshal(n)), new(dfa.DFA)); (err == nil) != n.Deterministic() {
			t.Fatalf("as a DFA: %v, for the %v", err, n)
		}
	})
	if _, err := json.Marshal(new(nfa.NFA)); err == nil {
		t.Error("the zero NFA was written")
	}
	if err := json.Unmarshal([]byte(`{"states":7}`), new(nfa.NFA)); err == nil {
		t.Error("what is no automaton was read")
	}
}

func TestConstructionsHaveThePatternsLanguage(t *testing.T) {
	random := rand.New(rand.NewPCG(*seed, 1))
	atoms := []string{"a", "b", "c", "ab", "[ab]", "[^a]", ".", "()", `[^\s\S]`}
	plain, boolean := oracle.Grammar{Atoms: atoms, Forms: oracle.Plain.Forms}, oracle.Grammar{Atoms: atoms, Forms: oracle.Boolean.Forms}
	store, dialect := algebra.NewStore(algebra.WithAlphabet(symbols.Of(nfatest.Alphabet))), meter.Must(syntax.Named("ext"))
	check := func(construction, pattern string, n *nfa.NFA) {
		tree := meter.Must(syntax.Parse(nil, pattern, dialect, term.ASCIIWord))
		if word, differ := languageOf(n).Differ(oracle.LanguageOf(tree.Root, []rune(nfatest.Alphabet))); differ {
			t.Fatalf("%s of %s is wrong on %q: the %v", construction, pattern, word, n)
		}
	}
	for range 200 * *scale {
		pattern := plain.Pattern(random, 2)
		check("Thompson", pattern, meter.Must(nfa.Thompson(t.Context(), store, pattern, algebra.Ext, budget)))
		check("Glushkov", pattern, meter.Must(nfa.Glushkov(t.Context(), store, pattern, algebra.Ext, budget)))
		pattern = boolean.Pattern(random, 2)
		check("FromExpr", pattern, meter.Must(nfa.FromExpr(t.Context(), store.MustParse(pattern, algebra.Ext), budget)))
	}
}

func TestPartialDerivativesKeepAssertions(t *testing.T) {
	random, dialect := rand.New(rand.NewPCG(*seed, 2)), meter.Must(syntax.Named("ext"))
	for range 150 * *scale {
		pattern := oracle.Full.Pattern(random, 3)
		tree := meter.Must(syntax.Parse(nil, pattern, dialect, term.ASCIIWord))
		n := meter.Must(nfa.FromExpr(t.Context(), algebra.NewStore().MustParse(pattern, algebra.Ext), budget))
		for word := range oracle.Words("ab \n", 3) {
			if n.Accepts(word) != oracle.Matches(tree.Root, word) {
				t.Fatalf("wrong on %q for %s: the %v", word, pattern, n)
			}
		}
	}
}

func TestConstructionsRefuseWithThePlace(t *testing.T) {
	_, err := nfa.Glushkov(t.Context(), algebra.NewStore(), "ab$", algebra.Ext, budget)
	if fault, ok := errors.AsType[*algebra.ParseError](err); !ok || !fault.Unsupported || fault.Start != 2 || fault.End != 3 {
		t.Errorf("got %#v", err)
	}
	_, err = nfa.Thompson(t.Context(), algebra.NewStore(algebra.WithAlphabet(symbols.Of("a"))), "ab", algebra.Ext, budget)
	if _, ok := errors.AsType[*algebra.ParseError](err); !ok {
		t.Errorf("a symbol outside the alphabet: got %#v", err)
	}
}

func TestNewRefusesWhatIsNoNFA(t *testing.T) {
	for want, states := range map[string][]nfa.State{
		"needs a start state":        {{Accepting: true}},
		"state 0 has an ε-move to 1": {{Start: true, Epsilon: []int{1}}},
		"state 1 has an edge to -1":  {{Start: true}, {Edges: []nfa.Edge{nfatest.Edge("a", -1)}}},
		"'b', which is not in the":   {{Start: true, Edges: []nfa.Edge{nfatest.Edge("ab", 0)}}},
	} {
		if _, err := nfa.New(t.Context(), symbols.Of("a"), states, budget); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestStatesAreTidied(t *testing.T) {
	n := nfatest.New([]nfa.State{
		{Name: "p", Edges: []nfa.Edge{nfatest.Edge("c", 0), nfatest.Edge("b", 1), nfatest.Edge("", 2), nfatest.Edge("a", 0)}, Epsilon: []int{2, 1, 2}},
		{Name: "p", Start: true},
		{Start: true, Accepting: true},
	})
	if want := "NFA of 3 states\n    p: ε p', ε q2, [ac] p, b p'\n->  p'\n->* q2"; n.String() != want {
		t.Errorf("got\n%v\nwant\n%s", n, want)
	}
	if _, has := n.Derivative(0); has || !slices.Equal(n.Starts(), []int{1, 2}) || !reflect.DeepEqual(n.State(3), nfa.State{}) || !reflect.DeepEqual(n.State(-1), nfa.State{}) {
		t.Errorf("a derivative: %v; the starts: %v; state 3: %v", has, n.Starts(), n.State(3))
	}
}

func TestDeterministicNFAKeepsItsStates(t *testing.T) {
	n := nfatest.New([]nfa.State{
		{Name: "dead", Accepting: true},
		{Name: "first", Start: true, Edges: []nfa.Edge{nfatest.Edge("ab", 0), nfatest.Edge("a", 0)}},
	})
	want := "DFA of 3 states\n->  first: [ab] dead, c dead'\n  * dead: [abc] dead'\n    dead': [abc] dead'"
	if d := meter.Must(n.DFA(t.Context(), budget)); !n.Deterministic() || d.String() != want {
		t.Errorf("got\n%v\nwant\n%s", d, want)
	}
}

func TestLimitsAreErrors(t *testing.T) {
	n := nfatest.New(nfatest.NthFromEnd(30))
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	_, onStates := n.DFA(t.Context(), limit.Budget{States: 1000})
	_, onMemory := n.DFA(t.Context(), limit.Budget{Memory: 1 << 16})
	_, onCount := nfa.Thompson(t.Context(), algebra.NewStore(), "(a{1000}){1000}", algebra.Ext, limit.Budget{States: 1000})
	for _, err := range []error{onStates, onMemory, onCount} {
		if _, ok := errors.AsType[*limit.Error](err); !ok {
			t.Errorf("got %v, want a limit", err)
		}
	}
	if _, err := n.DFA(ended, budget); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after the context ended", err)
	}
}

func TestReduceTakesMemoryInProportion(t *testing.T) {
	for _, length := range []int{2000, 40_000} {
		reduced, err := nfatest.New(nfatest.OptionalChain(length)).Reduce(t.Context(), limit.Budget{Memory: int64(length) << 12})
		if err != nil || !reduced.Deterministic() || reduced.States() != length+1 {
			t.Errorf("a chain of %d: %v", length, err)
		}
	}
}
