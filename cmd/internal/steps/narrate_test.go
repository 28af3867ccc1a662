package steps_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/cmd/internal/steps"
	"github.com/rxalg/rxalg/derive"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
	"github.com/rxalg/rxalg/internal/oracle"
)

// narrated builds the DFA of e, with steps in the syntax given.
func narrated(t *testing.T, e algebra.Expr, in algebra.Syntax) (*dfa.DFA, []steps.Step) {
	t.Helper()
	dialect, err := syntax.Named(string(in))
	if err != nil {
		t.Fatal(err)
	}
	m := meter.New(t.Context(), limit.Budget{})
	doc := steps.New(m, dialect)
	return steps.DFA(doc, m, term.Ref(e), steps.Span{}), doc.Steps()
}

func TestWatchingChangesNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 150 {
		pattern := oracle.Full.Pattern(random, 2)
		e := algebra.NewStore().MustParse(pattern, algebra.Ext)
		want, err := dfa.FromExpr(t.Context(), e, limit.Budget{})
		got, shown := narrated(t, e, algebra.Ext)
		announced := slices.DeleteFunc(shown, func(s steps.Step) bool { return s.Kind != "state" })
		if err != nil || got.States() != want.States() || len(announced) != want.States() {
			t.Fatalf("%q: %d states, %d announced, want %d; %v", pattern, got.States(), len(announced), want.States(), err)
		}
		for state := range want.States() {
			a, _ := got.Expr(state)
			if b, _ := want.Expr(state); a.String() != b.String() {
				t.Fatalf("%q: state %d is %s, want %s", pattern, state, a, b)
			}
		}
	}
}

// A reader who checks a line finds that each side is the derivative, and that
// rules are named just where two sides differ.
func TestEveryEquationHolds(t *testing.T) {
	grammar := oracle.Grammar{
		Atoms: []string{"a", "b", "ab", "ε", "[ab]"},
		Forms: []string{"%s%s", "%s%s", "(%s+%s)", "(%s+%s+%s)", "(%s)*", "¬(%s)", "(%s×%s)"},
	}
	random, checked := rand.New(rand.NewPCG(3, 4)), 0
	for range 80 {
		store := algebra.NewStore(algebra.WithAlphabet(symbols.Of("abc")))
		_, shown := narrated(t, store.MustParse(grammar.Pattern(random, 3), algebra.Math), algebra.Math)
		for _, step := range shown {
			if step.Kind == "rule" {
				checkEquation(t, store, step)
				checked++
			}
		}
	}
	if checked < 1000 {
		t.Errorf("only %d equations were checked", checked)
	}
}

func checkEquation(t *testing.T, store *algebra.Store, step steps.Step) {
	t.Helper()
	parse := func(text string) algebra.Expr { return store.MustParse(text, algebra.Math) }
	want, err := derive.BySymbol(t.Context(), parse(step.Values[1].Value), parse(step.Values[0].Value).Symbols().Min(), limit.Budget{})
	if err != nil {
		t.Fatal(err)
	}
	equation, _, _ := strings.Cut(step.Text, ", ")
	sides := strings.Split(equation, " = ")[2:]
	for _, side := range sides {
		if verdict, err := boolean.Equivalent(t.Context(), parse(side), want, limit.Budget{}); err != nil || !verdict.Holds {
			t.Fatalf("%s is not the derivative in %s; %v", side, step.Text, err)
		}
	}
	bare := strings.NewReplacer("(", "", ")", "")
	if named := strings.Contains(step.Text, ", by "); !named && bare.Replace(sides[0]) != bare.Replace(sides[len(sides)-1]) {
		t.Fatalf("no rule is named in %s", step.Text)
	}
}

func TestEachRuleIsNamed(t *testing.T) {
	for pattern, rules := range map[string][]string{
		"ab":          {"εr ≃ r", "∅r ≃ ∅"},
		"a+b":         {"∅+r ≃ r"},
		"ab+[ab]b":    {"r+r ≃ r"},
		"a(b+c)+ad":   {"(p+q)+r ≃ p+(q+r)"},
		"ac+[ab]*b":   {"p+q ≃ q+p"},
		"a¬∅+ab":      {"¬∅+r ≃ ¬∅"},
		"(abc)*":      {"(pq)r ≃ p(qr)"},
		"ab×[ab]b":    {"r×r ≃ r", "∅×r ≃ ∅"},
		"a¬∅×ab":      {"¬∅×r ≃ r"},
		"a(b×c*)×ad*": {"(p×q)×r ≃ p×(q×r)"},
		"¬(a¬b)":      {"¬¬r ≃ r", "¬∅ = Σ*"},
	} {
		_, shown := narrated(t, algebra.NewStore(algebra.WithAlphabet(symbols.Of("abcd"))).MustParse(pattern, algebra.Math), algebra.Math)
		for _, rule := range rules {
			if !slices.ContainsFunc(shown, func(s steps.Step) bool { return slices.Contains(s.Values, steps.Value{Type: "rule", Value: rule}) }) {
				t.Errorf("%s: no step is by %s", pattern, rule)
			}
		}
	}
}
