package props

import (
	"slices"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/arden"
	"github.com/rxalg/rxalg/derive"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/minimize"
)

func textbook(pattern string) Tree { return MustParseTree(pattern, algebra.Math) }

// worked runs one fixed case as a law's check would be run.
func worked(t *testing.T, alphabet string, steps func(j judge)) {
	t.Helper()
	if err := trial(func([]any) error { steps(Space{Alphabet: alphabet}.judge(nil)); return nil }).run(nil); err != nil {
		t.Fatal(err)
	}
}

// general runs an example that the paper states for every language.
func general(t *testing.T, variables string, check any) {
	t.Helper()
	if result := (Space{}).judge(nil).law(t.Name(), "", variables, check).Check(Run{}); result.Err != nil {
		t.Fatal(result)
	}
}

func prints(d *dfa.DFA, want string) {
	require(DFA{d}.String() == want, "the DFA is %v, not %s", DFA{d}, want)
}

// With ε in r, Σ* solves X = rX+s too, and need not be r*s.
func TestExample1(t *testing.T) {
	j := Space{}.judge(nil)
	Test(t, Run{}, j.identity("another solution", "ε ⊆ r ⇒ Σ* = rΣ*+s"))
	worked(t, "ab", func(j judge) {
		j.holds(comparison{textbook("Σ*"), textbook("(ε+a)*b"), relation{denied: true}})
	})
}

// The words that lead to a nullable derivative are all in the language.
func TestExample2(t *testing.T) {
	j := Space{}.judge(nil)
	general(t, "r u", func(r Tree, u string) error {
		assume(j.derived(r, u).Nullable())
		v := j.twin(u, j.language(r))
		require(r.Matches(v), "%q has the same derivative, and is not in r", v)
		return nil
	})
}

// A word of the language stays in it when followed by symbols that loop at its derivative.
func TestExample3(t *testing.T) {
	j := Space{}.judge(nil)
	general(t, "r u", func(r Tree, u string) error {
		d := j.minimal(r)
		equation := arden.Equations(d).Equation(d.Walk(0, u))
		loop := slices.IndexFunc(equation.Terms, func(term arden.Term) bool { return term.State == d.Walk(0, u) })
		assume(equation.Nullable && loop >= 0)
		j.within(Concat(Word(u), Star(Symbols(equation.Terms[loop].Symbols))), r)
		return nil
	})
}

func TestExample8(t *testing.T) {
	worked(t, "abc", func(j judge) {
		j.equal(textbook("a+b"), textbook("b+a"))
		j.equal(textbook("(a+b)(a+b)"), textbook("aa+ab+ba+bb"))
		j.equal(textbook("(a+b)*"), textbook("(a*b*)*"))
		j.means(j.derived(textbook("abc"), "a"), j.language(textbook("bc")), "∂a abc")
	})
	j := Space{}.judge(nil)
	general(t, "r", func(r Tree) error {
		j.means(j.derived(Star(r), "a"), j.language(Concat(treeOf(j.derived(r, "a")), Star(r))), "∂a(r*)")
		return nil
	})
}

func TestExample9(t *testing.T) {
	j := Space{}.judge(nil)
	general(t, "r w", func(r Tree, w string) error {
		require(treeOf(j.derived(r, w)).Matches("") == r.Matches(w), "only one of w ∈ r and ε ∈ ∂w r is so")
		return nil
	})
}

// The characteristic equations hold with expressions for their unknowns.
func TestExample10(t *testing.T) {
	j := Space{}.judge(nil)
	general(t, "r w", func(r Tree, w string) error {
		d, right := j.derivativeDFA(r), Empty()
		label := func(state int) Tree {
			e, _ := d.Expr(state)
			return treeOf(e)
		}
		equation := arden.Equations(d).Equation(d.Walk(0, w))
		if equation.Nullable {
			right = Epsilon()
		}
		for _, term := range equation.Terms {
			right = Union(right, Concat(Symbols(term.Symbols), label(term.State)))
		}
		j.equal(label(d.Walk(0, w)), right)
		return nil
	})
}

func TestExample11(t *testing.T) {
	worked(t, "ab", func(j judge) {
		e := j.expr(textbook("ab*"))
		for _, c := range "abb" {
			e = must(derive.BySymbol(j.ctx, e, c, j.budget))
			require(e.String() == "b*", "a derivative is %v, not b*", e)
		}
		require(e.Nullable() && textbook("ab*").Matches("abb"), "ab* does not match abb")
	})
}

// A one-figure counter with keys for up, down and reset, which accepts 2, 4, 6 and 8.
func TestExample12(t *testing.T) {
	worked(t, "+-r", func(j judge) {
		counter := make(table, 10)
		for figure := range counter {
			counter[figure] = row{figure > 0 && figure%2 == 0, []int{(figure + 1) % 10, (figure + 9) % 10, 0}}
		}
		d := counter.build(j.alphabet)
		for _, word := range j.words {
			since := word[strings.LastIndex(word, "r")+1:]
			figure := (10 + strings.Count(since, "+") - strings.Count(since, "-")) % 10
			require(d.Walk(0, word) == figure, "%q does not lead to %d", word, figure)
		}
		require(d.Accepts("--") && d.Accepts("+r++") && !d.Accepts("+-") && !d.Accepts("+++"), "the wrong figures accept")
		require(must(minimize.DFA(j.ctx, d.DFA, j.budget)).States() == 10, "two figures are equivalent")
	})
}

const abStar = "{0: a→1 [bc]→2; 1*: [ac]→2 b→1; 2: [a-c]→2}"

func TestExample13(t *testing.T) {
	worked(t, "abc", func(j judge) {
		d := table{{false, []int{1, 2, 2}}, {true, []int{2, 1, 2}}, {false, []int{2, 2, 2}}}.build(j.alphabet)
		j.recognises(d.DFA, j.meaning(textbook("ab*")), "the paper's DFA")
		prints(j.minimal(textbook("ab*")), abStar)
	})
}

func TestExample14(t *testing.T) {
	worked(t, "abc", func(j judge) {
		d := table{{true, []int{0, 1, 2}}, {false, []int{0, 1, 2}}, {false, []int{2, 2, 2}}}.build(j.alphabet)
		var words []string
		for _, class := range must(minimize.Classes(j.ctx, d.DFA, j.budget)) {
			words = append(words, class.Word)
		}
		require(slices.Equal(words, []string{"", "b", "c"}), "the shortest words to the states are %q", words)
		system := arden.Equations(d.DFA)
		require(system.String() == "q0 = ε + a q0 + b q1 + c q2\nq1 = a q0 + b q1 + c q2\nq2 = [abc] q2\n", "the equations are\n%v", system)
		for state, solution := range []string{"(a+bb*a)*", "b*a(a+bb*a)*", "∅"} {
			j.means(must(system.Solve(j.ctx, state, j.budget)), j.language(textbook(solution)), "a solution")
		}
		j.roundTrips(d.DFA, j.language(textbook("(a+bb*a)*")))
	})
}

func (j judge) labelled(d *dfa.DFA, labels ...string) {
	for state, want := range labels {
		e, _ := d.Expr(state)
		require(e == textbook(want).Expr(e.Store()), "state %d is %v, not %s", state, e, want)
	}
}

func TestExample15(t *testing.T) {
	worked(t, "abc", func(j judge) {
		d := j.derivativeDFA(textbook("ab*"))
		prints(d, abStar)
		j.labelled(d, "ab*", "b*", "∅")
	})
}

// Similarity misses that the first two states are equal.
func TestExample16(t *testing.T) {
	worked(t, "abc", func(j judge) {
		r := textbook("(a+ab+b)*")
		d := j.derivativeDFA(r)
		prints(d, "{0*: a→1 b→0 c→2; 1*: a→1 b→0 c→2; 2: [a-c]→2}")
		j.labelled(d, "(a+ab+b)*", "(ε+b)(a+ab+b)*", "∅")
		j.equal(r, textbook("(ε+b)(a+ab+b)*"))
		prints(j.minimal(r), "{0*: [ab]→0 c→1; 1: [a-c]→1}")
	})
}

// The words with an a at the mth place from the end need 2^m states.
func TestExponentialFamily(t *testing.T) {
	worked(t, "ab", func(j judge) {
		either := Symbols(symbols.Of("ab"))
		for m := 1; m <= 8; m++ {
			states := j.derivatives(Concat(Star(either), Word("a"), power(either, m-1)))
			require(states == 1<<m, "m = %d gives %d states", m, states)
		}
	})
}
