package props_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/props"
)

func conjecture(t *testing.T, text string) props.Law {
	t.Helper()
	law, err := props.Space{}.Conjecture(text)
	if err != nil {
		t.Fatal(err)
	}
	return law
}

func TestTrueConjecturesHold(t *testing.T) {
	for _, text := range []string{
		"r(sr)* == (rs)*r", "r* >= rr", "r <= s => r* <= s*", "ar != b", "r ⊉ s ⇒ s ⊈ r", "ε !<= ar", "XX* ⊇ X",
		"r ≤ s <=> r+s ≡ s", "ε ⊆ r ∧ ε ⊆ s -> r+s ⊆ rs",
	} {
		props.Test(t, props.Run{Cases: 30}, conjecture(t, text))
	}
}

func TestFalseConjecturesShrinkToAFewNodes(t *testing.T) {
	for text, nodes := range map[string]int{
		"(r+s)* = r*+s*": 3, "rs = sr": 3, "(rs)* = r*s*": 2, "¬(r*) = (¬r)*": 1, "r* ⊆ r": 1, "r ≠ rr": 1, "r ⊈ s": 2,
		"ε ⊈ r ⇒ rr* = r": 1, "r ⊆ s, s ⊆ t ⇒ t ⊆ r": 3, "r = ε ⇔ ε ⊆ r": 3, "ε ⊆ r ⇔ r = ε": 3,
	} {
		for seed := range int64(10) {
			result, size := conjecture(t, text).Check(props.Run{Cases: 1000, Seed: seed}), 0
			for _, binding := range result.Counterexample {
				size += binding.Value.(props.Tree).Size()
			}
			if size == 0 || size > nodes {
				t.Errorf("%s, seed %d: %v", text, seed, result)
			}
		}
	}
}

func TestFaultsInAConjectureHaveAPlace(t *testing.T) {
	for _, c := range []struct{ text, place, cause string }{
		{"", "", "expected an expression"},
		{"r+s", "", "expected a relation"},
		{"r = ", " ", "expected an expression"},
		{"r = s+", "+", "needs an expression"},
		{"r = s = t", "=", "one conclusion"},
		{"r = s, s = r", ",", "one conclusion"},
		{"r = s ⇒ s = t ⇒ r = t", "⇒", "one conclusion"},
		{"r = s, s = t ⇔ r = t", "⇔", "one conclusion"},
		{"r ⇒ s = t", "⇒", "expected a relation"},
		{"r = s ⇒ t", "", "expected a relation"},
		{"r? = r+ε", "?", "neither a letter"},
		{"r = ⊣r", "⊣", "assertion"},
		{"a+b = b+a", "a+b = b+a", "no variable"},
		{"r = \xff", "\xff", "UTF-8"},
	} {
		_, err := props.Space{}.Conjecture(c.text)
		fault, ok := errors.AsType[*algebra.ParseError](err)
		if !ok || fault.Pattern != c.text || c.text[fault.Start:fault.End] != c.place || !strings.Contains(fault.Cause, c.cause) {
			t.Errorf("%q: want %q at %q, got %v", c.text, c.cause, c.place, err)
		}
	}
}

func TestTheStatementNamesTheVariables(t *testing.T) {
	if got, want := conjecture(t, "a(d+c) = ad+ac").Statement, "for all c, d: a(d+c) = ad+ac"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestSignsCanBeSymbols(t *testing.T) {
	law, err := props.Space{Alphabet: "=,"}.Conjecture(`r(\=+\,) = r[=,]`)
	if err != nil {
		t.Fatal(err)
	}
	props.Test(t, props.Run{Cases: 10}, law)
}

func FuzzConjecture(f *testing.F) {
	f.Add("ε ⊈ r, rs ⊆ s => r*s = [a,]¬s")
	f.Fuzz(func(t *testing.T, text string) {
		law, err := props.Space{Size: 3}.Conjecture(text)
		if err != nil {
			if fault, ok := errors.AsType[*algebra.ParseError](err); !ok || fault.End > len(text) || fault.Error() == "" {
				t.Fatal(err)
			}
		} else if verdict := law.Check(props.Run{Cases: 1}).String(); strings.Contains(verdict, "panic: ") || strings.Contains(verdict, "rxalg's") {
			t.Fatal(verdict)
		}
	})
}

func TestARarePremiseFails(t *testing.T) {
	result := conjecture(t, "r = abab ⇒ r ⊆ r*").Check(props.Run{})
	if result.Err == nil || result.Counterexample != nil || result.Vacuous < 900 || !strings.HasPrefix(result.String(), "hardly tested") {
		t.Errorf("got %v", result)
	}
}

func TestALimitIsNeitherAPassNorACounterexample(t *testing.T) {
	result := props.ForAll("huge", func(int) error { return &limit.Error{Kind: limit.OnStates} }, gen.Int()).Check(props.Run{})
	if result.Err == nil || result.Counterexample != nil || result.TooLarge != 1000 || result.Held != 0 {
		t.Errorf("got %v", result)
	}
}

func TestShrinkingKeepsThePremise(t *testing.T) {
	law := props.ForAll("long words", func(w string) error {
		if len(w) < 3 {
			return props.ErrPremise
		}
		return errors.New("no")
	}, props.Space{}.Words().WithLabel("w"))
	if got, want := law.Check(props.Run{}).String(), `false for w = "aaa": no`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAMisshapenCheckIsAnError(t *testing.T) {
	for _, check := range []any{
		nil, 3, (func(string) error)(nil), func() error { return nil }, func(string) int { return 0 }, func(props.Tree) error { return nil },
	} {
		result := props.ForAll("bad", check, props.Space{}.Words()).Check(props.Run{})
		if result.Err == nil || result.Counterexample != nil || !strings.Contains(result.String(), "the check") {
			t.Errorf("%T: got %v", check, result)
		}
	}
}

func TestLawsAndGopterRunEachOther(t *testing.T) {
	parameters := gopter.DefaultTestParametersWithSeed(1)
	if result := conjecture(t, "rr = r").Prop.Check(parameters); result.Status != gopter.TestFailed || result.Args[0].ArgFormatted != "a" {
		t.Errorf("gopter reports %+v", result)
	}
	law := props.Law{Prop: prop.ForAll(func(w string) bool { return w == "" }, props.Space{}.Words())}
	if got, want := law.Check(props.Run{}).String(), `false for #1 = "a": the property is false`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestACheckMayReturnBoolAndTakeAPlainDFA(t *testing.T) {
	space := props.Space{}
	walks := func(d *dfa.DFA, w string) bool { return d.Accepts(w) == d.Accepting(d.Walk(0, w)) }
	if result := props.ForAll("walks", walks, space.DFAs(), space.Words()).Check(props.Run{}); result.Err != nil || result.Held != 100 {
		t.Error(result)
	}
	rejects := func(d *dfa.DFA) bool { return !d.Accepts("") }
	got := props.ForAll("rejects", rejects, space.DFAs().WithLabel("M")).Check(props.Run{}).String()
	if want := "false for M = {0*: [ab]→0}: the property is false"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
