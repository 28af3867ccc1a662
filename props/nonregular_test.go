package props

import (
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/pumping"
)

// No test can show that a language is not regular. These follow each argument of
// the paper up to a bound.

func balanced(word string) bool {
	return word == strings.Repeat("a", len(word)/2)+strings.Repeat("b", len(word)/2)
}

// separates requires that the kth extension completes the kth prefix and no other,
// so that the prefixes have different derivatives.
func separates(t *testing.T, contains func(string) bool, prefix, extension func(k int) string) {
	t.Helper()
	const bound = 30
	for i := range bound {
		for k := range bound {
			if word := prefix(i) + extension(k); contains(word) != (i == k) {
				t.Fatalf("membership of %q is %v", word, contains(word))
			}
		}
	}
}

// distinguishes returns how many of n classes package pumping finds, and checks its extensions.
func distinguishes(t *testing.T, contains func(string) bool, n int) int {
	t.Helper()
	found, err := pumping.Distinguish(t.Context(), pumping.Language{Alphabet: symbols.Of("ab"), Contains: contains}, n, 6, limit.Budget{})
	if err != nil {
		t.Fatal(err)
	}
	for i, extensions := range found.Extensions {
		for k, extension := range extensions[:i] {
			if contains(found.Prefixes[i]+extension) == contains(found.Prefixes[k]+extension) {
				t.Errorf("%q does not tell %q from %q", extension, found.Prefixes[i], found.Prefixes[k])
			}
		}
	}
	return len(found.Prefixes)
}

func repeated(part string) func(int) string {
	return func(k int) string { return strings.Repeat(part, k) }
}

func TestExample4(t *testing.T) {
	separates(t, balanced, repeated("a"), repeated("b"))
	if n := distinguishes(t, balanced, 10); n != 10 {
		t.Errorf("aⁿbⁿ shows only %d classes", n)
	}
}

// Formulas in a and b, with every sum and product in parentheses.
func TestExample5(t *testing.T) {
	reduce := strings.NewReplacer("b", "a", "(a+a)", "a", "(a*a)", "a")
	isFormula := func(word string) bool {
		for reduce.Replace(word) != word {
			word = reduce.Replace(word)
		}
		return word == "a"
	}
	for _, formula := range []string{"a", "(a*b)", "((a+b)*a)", "(((a*b)+a)+(b*b))"} {
		if !isFormula(formula) {
			t.Errorf("%s is no formula", formula)
		}
	}
	separates(t, isFormula, func(k int) string { return strings.Repeat("(", k) + "a" }, repeated("+b)"))
}

// The paper's {sts} is every word, since s may be empty. {ss} is what it means.
func TestExample6(t *testing.T) {
	sts := func(word string) bool {
		for n := range len(word)/2 + 1 {
			if strings.HasSuffix(word, word[:n]) {
				return true
			}
		}
		return false
	}
	if n := distinguishes(t, sts, 10); n != 1 {
		t.Errorf("{sts} shows %d classes", n)
	}
	ss := func(word string) bool { return word[:len(word)/2] == word[len(word)/2:] }
	half := func(k int) string { return strings.Repeat("a", k) + "b" }
	separates(t, ss, half, half)
	if n := distinguishes(t, ss, 10); n != 10 {
		t.Errorf("{ss} shows only %d classes", n)
	}
}

func TestExample7(t *testing.T) {
	for p := 1; p <= 6; p++ {
		word := strings.Repeat("a", p) + strings.Repeat("b", p)
		for end := range p + 1 {
			for start := range end {
				if twice := word[:end] + word[start:]; balanced(twice) {
					t.Errorf("%q pumps to %q", word, twice)
				}
			}
		}
		found, err := pumping.Defeat(t.Context(), pumping.Language{Alphabet: symbols.Of("ab"), Contains: balanced}, p, 2*p, limit.Budget{})
		if err != nil || found == nil || !balanced(found.Word) || len(found.Word) < p {
			t.Errorf("p = %d: got %+v, %v", p, found, err)
		}
	}
}
