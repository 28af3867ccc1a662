package boolean_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/boolean"
)

func ExampleWarnings() {
	warnings, _ := boolean.Warnings(context.Background(), "colou?r", algebra.Math, limit.Budget{})
	fmt.Println(warnings[0].Start, warnings[0].Text)
	// Output: 5 in math ? is a plain symbol, and an optional a is written (ε+a); for a programmer's pattern use --syntax ext
}

func TestWarnings(t *testing.T) {
	// The key is a part of the first warning, or "" for none.
	for in, cases := range map[algebra.Syntax]map[string][]string{
		algebra.Math: {
			"": {
				"(a+b)*abb", `(0 \cup 1)^* 1^{2}`, "{a,b}*", "ε+φ", "a+b+c+d+e", `\?\.`, "(?<!a)b", "[^a-c]", "[.?-]", "-1", "a^{2,3}", "a^?",
				"(u+v)*uv", "α+β", "café", `a\ b`, `a\{A}`, `a\|b+c`, `a\{0,1\}`,
			},
			"--syntax ext": {"colou?r", "a.b", "a{2}", "a{2,3}b", `\d`, `\w\w`, "^ab", "ab$", `\unknown`, "/ab+/i"},
			"for union":    {"a U b", "(0U1)*", "a* u b", "a^+ U b", "a or b", "a,b", "(0u1)*", "a v b"},
			"write ε":      {"a+eps", "(eps+a)b", "aeps", "epsilon", "lambda+a", "e+a", "a+€", "!+a"},
			"∅":            {"a+empty", "αφ", "søn"},
			"difference":   {"Σ*-a", "a* − b", `Σ* \ a`, `Σ*\a`, `Σ*\{a}`, `Σ*\{ε}`},
			"parentheses":  {"[a+b]*", "[(a+b)c]", "[aa]*"},
			"exponent":     {"0^10", "0^21^3"},
			"LaTeX":        {"$ab$", `\(ab\)`, `a\,b`, `a~b\cup c`},
			"Markdown":     {`a\*`, `(a\|b)*`},
			"of its own":   {"a ⊕ b", "ξ+a", "(\u0430+b)*a", "【a+b】*"},
			"alone":        {"L(a*b)", "r = a*b"},
			"digit 0":      {"(O+1)*0"},
		},
		algebra.Ext: {
			"":              {"a+", `\d+\.\d+`, "/api/", "/usr/local", "^a|^b", "a{2}", "(UK|US)", "steps", `\start`, "é+", `\b\w+`, "a&.", "(ab){2}c*"},
			"--syntax math": {"(a+b)*", "(a|b)^*", "a^2b", "a⁺b", `\Sigma^*`, `a\ast`, "a{b,c}*", "(a U b)*", "(0U1)*", "(a|eps)b", "a|ɛ"},
			"--syntax js":   {"/ab+/i", "/^a$/", "/ab/g"},
			"--syntax pcre": {"/a b/x"},
			"--syntax re2":  {`\?a=1&b=2`},
		},
		algebra.Python:  {"--syntax js": {"/ab+/i"}},
		algebra.Java:    {"repeats nothing": {"a{2}{3}"}, "POSIX": {"[[:alpha:]]"}, "code units": {"(?<=a.{0,9})b"}},
		algebra.Glob:    {"": {"**/*.{c,h}"}, "whole part": {"**.js"}, "extended": {"@(a|b)"}, "sequences": {"{1..3}"}, "negate": {"!a"}},
		algebra.Fnmatch: {"--syntax glob": {"*.{c,h}"}, "[!": {"[^a]"}, "quotes nothing": {`\*`}},
	} {
		for want, patterns := range cases {
			for _, pattern := range patterns {
				warnings, err := boolean.Warnings(t.Context(), pattern, in, limit.Budget{})
				if err != nil || (want == "") != (warnings == nil) || want != "" && !strings.Contains(warnings[0].Text, want) {
					t.Errorf("%s %#q: got %v, %v; want %q", in, pattern, warnings, err, want)
				}
			}
		}
	}
}

func TestASymbolOfTheAlphabetHasNoWarning(t *testing.T) {
	warnings, err := boolean.Warnings(t.Context(), "aUb.^?", algebra.Math, limit.Budget{}, algebra.WithAlphabet(symbols.Of("abU.^?")))
	if warnings != nil || err != nil {
		t.Errorf("got %v, %v", warnings, err)
	}
}
