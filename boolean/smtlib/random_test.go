package smtlib

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/internal/dev/corpus"
)

var (
	long = flag.Bool("long", false, "check many more cases, and the shared files, against z3")
	seed = flag.Uint64("seed", 0, "try other random cases")
)

// A sample is a term, and whether it holds of a word by the definitions in the standard.
type sample struct {
	text  string
	holds func(word string) bool
}

func applied(function string, holds func(string) bool, args ...sample) sample {
	for _, arg := range args {
		function += " " + arg.text
	}
	return sample{"(" + function + ")", holds}
}

// splits reports whether word is a word of a followed by one of b.
func splits(word string, a, b func(string) bool) bool {
	for i := range len(word) + 1 {
		if a(word[:i]) && b(word[i:]) {
			return true
		}
	}
	return false
}

func repeats(word string, a sample, lo, hi int) bool {
	if hi < lo || hi == 0 || lo == 0 && word == "" {
		return lo == 0 && word == ""
	}
	first := func(part string) bool { return (lo > 0 || part != "") && a.holds(part) }
	return splits(word, first, func(rest string) bool { return repeats(rest, a, max(lo-1, 0), hi-1) })
}

type generator struct{ *rand.Rand }

func newGenerator(stream uint64) generator { return generator{rand.New(rand.NewPCG(stream, *seed))} }

func (g generator) word() string { return []string{"", "a", "b", "ab", "ba", "aa"}[g.IntN(6)] }

func (g generator) regex(depth int) sample {
	if word := g.word(); depth == 0 || g.IntN(6) == 0 {
		literal := sample{`(str.to_re "` + word + `")`, func(w string) bool { return w == word }}
		return []sample{
			literal, literal, literal, literal,
			{"re.none", func(string) bool { return false }},
			{"re.all", func(string) bool { return true }},
			{"re.allchar", func(w string) bool { return len(w) == 1 }},
			{`(re.range "a" "b")`, func(w string) bool { return w == "a" || w == "b" }},
		}[g.IntN(8)]
	}
	a, b, lo, hi := g.regex(depth-1), g.regex(depth-1), g.IntN(3), 1+g.IntN(3)
	concat := applied("re.++", func(w string) bool { return splits(w, a.holds, b.holds) }, a, b)
	return []sample{
		concat, concat,
		applied("re.union", func(w string) bool { return a.holds(w) || b.holds(w) }, a, b),
		applied("re.inter", func(w string) bool { return a.holds(w) && b.holds(w) }, a, b),
		applied("re.diff", func(w string) bool { return a.holds(w) && !b.holds(w) }, a, b),
		applied("re.comp", func(w string) bool { return !a.holds(w) }, a),
		applied("re.opt", func(w string) bool { return w == "" || a.holds(w) }, a),
		applied("re.*", func(w string) bool { return repeats(w, a, 0, len(w)) }, a),
		applied("re.+", func(w string) bool { return repeats(w, a, 1, len(w)+1) }, a),
		applied(fmt.Sprintf("(_ re.loop %d %d)", lo, lo+hi), func(w string) bool { return repeats(w, a, lo, lo+hi) }, a),
	}[g.IntN(10)]
}

// length compares the length of x, or that plus a constant, with n, on either side.
func (g generator) length(n int) sample {
	added := g.IntN(4) - 1
	left := sample{text: [...]string{"(- (str.len x) 1)", "(str.len x)", "(+ 1 (str.len x))", "(+ (str.len x) 2)"}[added+1]}
	right, sign := sample{text: fmt.Sprint(n)}, 1
	if g.IntN(3) == 0 {
		left, right, sign = right, left, -1
	}
	relation := g.IntN(6)
	return applied([...]string{"<", "<=", "=", "distinct", ">=", ">"}[relation], func(w string) bool {
		d := sign * (len(w) + added - n)
		return [...]bool{d < 0, d <= 0, d == 0, d != 0, d >= 0, d > 0}[relation]
	}, left, right)
}

// part has x, or seldom a fixed string, on either side of a function on parts.
func (g generator) part() sample {
	function, fixed, other := g.IntN(3), g.word()+g.word(), g.word()
	left, right, swapped, ground := sample{text: "x"}, sample{text: `"` + fixed + `"`}, g.IntN(2) == 0, g.IntN(8) == 0
	if ground {
		left.text = `"` + other + `"`
	}
	if swapped {
		left, right = right, left
	}
	return applied([...]string{"str.prefixof", "str.suffixof", "str.contains"}[function], func(a string) bool {
		b := fixed
		if ground {
			a = other
		}
		if swapped {
			a, b = b, a
		}
		return [...]bool{strings.HasPrefix(b, a), strings.HasSuffix(b, a), strings.Contains(a, b)}[function]
	}, left, right)
}

func (g generator) formula(depth int) sample {
	x := sample{text: "x"}
	if r, word := g.regex(3), g.word(); depth == 0 {
		member, literal := applied("str.in_re", r.holds, x, r), sample{text: `"` + word + `"`}
		return []sample{
			member, member, member, member, g.length(g.IntN(5)), g.length(g.IntN(5)), g.part(), g.part(),
			applied("=", func(w string) bool { return w == word }, x, literal),
			applied("str.in_re", func(string) bool { return r.holds(word) }, literal, r),
		}[g.IntN(10)]
	}
	a, b, c := g.formula(depth-1), g.formula(depth-1), g.formula(0)
	all := applied("and", func(w string) bool { return a.holds(w) && b.holds(w) && c.holds(w) }, a, b, c)
	return []sample{
		all, all, all,
		applied("or", func(w string) bool { return a.holds(w) || b.holds(w) }, a, b),
		applied("not", func(w string) bool { return !a.holds(w) }, a),
		applied("=>", func(w string) bool { return !a.holds(w) || !b.holds(w) || c.holds(w) }, a, b, c),
		applied("xor", func(w string) bool { return a.holds(w) != b.holds(w) != c.holds(w) }, a, b, c),
		applied("=", func(w string) bool { return a.holds(w) == b.holds(w) && b.holds(w) == c.holds(w) }, a, b, c),
		applied("ite", func(w string) bool { return a.holds(w) && b.holds(w) || !a.holds(w) && c.holds(w) }, a, b, c),
	}[g.IntN(9)]
}

func decide(t *testing.T, formula string) Check {
	t.Helper()
	transcript, err := Run(t.Context(), []byte("(declare-const x String) (assert "+formula+") (check-sat)"), Options{})
	if err != nil {
		t.Fatalf("%s: %v", formula, err)
	}
	return transcript.Checks[0]
}

func TestAgainstTheDefinitions(t *testing.T) {
	words := []string{""}
	for i := 0; len(words[i]) < 4; i++ {
		words = append(words, words[i]+"a", words[i]+"b", words[i]+"c")
	}
	g, counts := newGenerator(1), map[Status]int{}
	for range 1500 {
		f := g.formula(2)
		check := decide(t, f.text)
		counts[check.Status]++
		if check.Status == Sat && !f.holds(strings.Trim(check.Value, `"`)) {
			t.Errorf("%s is no model of %s", check.Value, f.text)
		} else if i := slices.IndexFunc(words, f.holds); check.Status != Sat && i >= 0 {
			t.Errorf("got %s, but %q is a model of %s", check.Status, words[i], f.text)
		}
	}
	if counts[Sat] < 300 || counts[Unsat] < 300 {
		t.Errorf("the cases are one-sided: %v", counts)
	}
}

// z3 returns the lines that z3 prints for a script, with "unknown" where it gives up.
func z3(t *testing.T, script string) []string {
	t.Helper()
	if _, err := exec.LookPath("z3"); err != nil {
		corpus.Missing(t, "z3")
	}
	cmd := exec.CommandContext(t.Context(), "z3", "-in", "rlimit=200000")
	cmd.Stdin = strings.NewReader(script)
	printed, err := cmd.Output()
	if err != nil {
		t.Fatalf("z3: %v\n%.2000s", err, printed)
	}
	return strings.Fields(string(printed))
}

// z3 is given each formula with our model, or without one if we found none. On other
// seeds z3 4.8.12 may err: it finds "" in a re.loop over one of re.none.
func TestAgainstZ3(t *testing.T) {
	cases := 40
	if *long {
		cases = 1000
	}
	g := newGenerator(3)
	var script strings.Builder
	var formulas []string
	var ours []Status
	for range cases {
		formula := g.formula(1).text
		check := decide(t, formula)
		if check.Value != "" {
			formula = "(let ((x " + check.Value + ")) " + formula + ")"
		}
		fmt.Fprintf(&script, "(reset) (declare-const x String) (assert %s) (check-sat)\n", formula)
		formulas, ours = append(formulas, formula), append(ours, check.Status)
	}
	agreed := 0
	for i, theirs := range z3(t, script.String()) {
		if Status(theirs) == ours[i] {
			agreed++
		} else if Status(theirs) != Unknown {
			t.Errorf("got %s, and z3 %s: %s", ours[i], theirs, formulas[i])
		}
	}
	if agreed < cases*3/4 {
		t.Errorf("z3 confirmed only %d of %d", agreed, cases)
	}
}

// Two expressions are equal just when no word is in one of them alone, and that
// question is checked against the definitions above.
func TestEquations(t *testing.T) {
	g, equal := newGenerator(7), 0
	for range 1000 {
		a, b := g.regex(2).text, g.regex(2).text
		holds := decide(t, "(= "+a+" "+b+")").Status == Sat
		if differ := decide(t, "(xor (str.in_re x "+a+") (str.in_re x "+b+"))"); holds == (differ.Status == Sat) {
			t.Errorf("%s = %s is %t, and a word of one alone is %+v", a, b, holds, differ)
		}
		if holds {
			equal++
		}
	}
	if equal < 20 {
		t.Errorf("only %d pairs were equal", equal)
	}
}

// A printed RegLan value must read back as the same language.
func TestValuesReadBack(t *testing.T) {
	g := newGenerator(5)
	for range 300 {
		regex := g.regex(4).text
		printed := output(t, "(define-const r RegLan "+regex+") (check-sat) (get-value (r))")
		value := strings.TrimSuffix(strings.TrimPrefix(printed, "sat\n((r "), "))")
		if decide(t, "(= "+value+" "+regex+")").Status != Sat {
			t.Errorf("%s is printed as %s", regex, value)
		}
	}
}
