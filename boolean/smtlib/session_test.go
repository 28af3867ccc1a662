package smtlib

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra/limit"
)

func checksOf(t *testing.T, script string, options Options) []Check {
	t.Helper()
	transcript, err := Run(t.Context(), []byte("(declare-const x String)"+script), options)
	if err != nil {
		t.Fatalf("%.300s: %v", script, err)
	}
	return transcript.Checks
}

// checksByWalking is checksOf with the walk as the first shortcut, which small scripts never come to.
func checksByWalking(t *testing.T, script string) []Check {
	t.Helper()
	s := newScript(t.Context(), "(declare-const x String) (check-sat)"+script, Options{})
	for !s.exited {
		if err := s.step(t.Context()); err != nil {
			t.Fatal(err)
		}
		if s.session != nil {
			s.session.shortcuts, s.session.last = []shortcut{s.session.walk}, nil
		}
	}
	return s.Checks[1:]
}

func TestTheWalk(t *testing.T) {
	const loop = `(re.* (str.to_re "ab")) (str.to_re "c")`
	for script, want := range map[string]string{
		// The only class with words starts where no set does.
		`(assert (str.in_re x (re.diff (re.range "a" "z") (re.range "a" "m"))))`: `"n"`,
		// A readable symbol comes first, even if it is mentioned late.
		`(assert (distinct x "")) (check-sat) (assert (not (str.in_re x (re.++ (re.range "a" "y") re.all))))`: `"z"`,
		// The first walk passes the start of the second, on a cycle that it leaves elsewhere.
		`(push) (assert (str.in_re x (re.++ ` + loop + `))) (check-sat) (pop) (assert (str.in_re x (re.++ (str.to_re "b") ` + loop + `)))`: `"bc"`,
		// It does not count to a long bound, and finds a longer word first.
		`(assert (< (str.len x) 290)) (assert (str.in_re x (re.union ((_ re.^ 300) (str.to_re "a")) (str.to_re "b"))))`: `"b"`,
	} {
		checks := checksByWalking(t, script+"(check-sat)")
		if got := checks[len(checks)-1]; got.Value != want {
			t.Errorf("%s: got %+v", script, got)
		}
	}
}

// bytewise returns the value of a literal with a byte for each character, as samples count them.
func bytewise(literal string) string {
	return strings.Map(func(r rune) rune { return min(r, '~') }, unquote(&sexp{text: strings.Trim(literal, `"`)}))
}

func conjunctionOf(stack []sample) sample {
	return applied("and true", func(w string) bool {
		return !slices.ContainsFunc(stack, func(f sample) bool { return !f.holds(w) })
	}, stack...)
}

// randomSession returns a script that asserts, pushes and pops, and the formula
// that each of its checks asks about.
func (g generator) randomSession(commands int, formula func() sample) (script string, asked []sample) {
	var stack []sample
	var levels []int
	for range commands {
		switch choice := g.IntN(8); {
		case choice < 3 && len(levels) > 0:
			last := len(levels) - 1
			script, stack, levels = script+"(pop 1)", stack[:levels[last]], levels[:last]
		case choice < 6 || len(levels) == 0:
			script, levels = script+"(push 1)", append(levels, len(stack))
			fallthrough
		default:
			f := formula()
			script, stack = script+"(assert "+f.text+")", append(stack, f)
		}
		if g.IntN(4) > 0 {
			script, asked = script+"(check-sat)\n", append(asked, conjunctionOf(slices.Clone(stack)))
		}
	}
	return script, asked
}

// seldomFalse keeps a stack of many formulas satisfiable about half of the time.
func (g generator) seldomFalse(a, b sample) sample {
	if g.IntN(3) == 0 {
		return a
	}
	return applied("=>", func(w string) bool { return !a.holds(w) || b.holds(w) }, a, b)
}

func TestChecksInTurnAreAsChecksAlone(t *testing.T) {
	g, counts, rounds := newGenerator(9), map[Status]int{}, 60
	if *long {
		rounds = 1000
	}
	for round := range rounds {
		script, asked := g.randomSession(40, func() sample { return g.seldomFalse(g.formula(0), g.formula(0)) })
		checks := checksOf(t, script, Options{})
		if round%2 == 1 {
			checks = checksByWalking(t, script)
		}
		for i, check := range checks {
			counts[check.Status]++
			if check.Status == Sat && !asked[i].holds(bytewise(check.Value)) || check.Status != Sat && decide(t, asked[i].text).Status != Unsat {
				t.Fatalf("check %d is %+v:\n%s", i+1, check, script)
			}
		}
	}
	if counts[Sat] < 5*rounds || counts[Unsat] < 5*rounds {
		t.Errorf("the cases are one-sided: %v", counts)
	}
}

// Which lengths a word of (abc)*(de)? or the like can have depends only on their
// remainders by 6. So constants that are moved up by a multiple of 6 keep the answer,
// whether words of that length are counted out, spelled out or neither.
func TestLongLengths(t *testing.T) {
	const base = 30
	languages := []string{`(re.* (str.to_re "ab"))`, `(re.* (str.to_re "abc"))`, `(re.++ (str.to_re "a") (re.* ((_ re.^ 3) re.allchar)))`, `(re.* (re.range "a" "b"))`}
	g, counts := newGenerator(11), map[Status]int{}
	atom := func() sample {
		if g.IntN(3) == 0 {
			return sample{text: "(str.in_re x " + languages[g.IntN(len(languages))] + ")"}
		}
		return sample{text: fmt.Sprintf("(%s (str.len x) (+ base %d))", []string{"<", "=", "distinct", ">"}[g.IntN(4)], g.IntN(8))}
	}
	for range 25 {
		script, asked := g.randomSession(20, func() sample { return g.seldomFalse(atom(), atom()) })
		want := checksOf(t, fmt.Sprint("(define-const base Int ", base, ")", script), Options{})
		for _, moved := range []string{"252", "600", "1073741820", "600000000000000000000"} {
			definition := "(define-const base Int " + moved + ")"
			for i, check := range checksOf(t, definition+script, Options{}) {
				counts[check.Status]++
				if check.Status != want[i].Status {
					t.Fatalf("from %s, check %d is %s:\n%s", moved, i+1, check.Status, script)
				}
				if check.Value != "" && checksOf(t, definition+"(assert (let ((x "+check.Value+")) "+asked[i].text+")) (check-sat)", Options{})[0].Status != Sat {
					t.Fatalf("from %s, check %d has a wrong model:\n%s", moved, i+1, script)
				}
			}
		}
	}
	if counts[Sat] < 200 || counts[Unsat] < 200 {
		t.Errorf("the cases are one-sided: %v", counts)
	}
}

// The layers of this language have too many terms to be listed before all else.
func TestLongLengthsOfALargeLanguage(t *testing.T) {
	// Its words of a and b have even lengths from 402 on, and a search may meet the one of c first.
	const member = `(assert (str.in_re x (re.union ((_ re.^ 900) (str.to_re "c"))
		(re.++ (re.* ((_ re.^ 2) (re.range "a" "b"))) (str.to_re "a") ((_ re.^ 401) (re.range "a" "b"))))))`
	for bound, want := range map[string]int{ // the length of the model, 0 if too long to spell, or -1
		"(= (str.len x) 602)": 602, "(= (str.len x) 603)": -1, "(< (str.len x) 402)": -1, "(< (str.len x) 403)": 402,
		"(< 602 (str.len x) 605)": 604, "(= (str.len x) 2000000)": 0, "(= (str.len x) 2000001)": -1,
	} {
		check := checksOf(t, member+"(assert "+bound+") (check-sat)", Options{})[0]
		if check.Status == Unknown || (check.Status == Sat) != (want >= 0) || len(strings.Trim(check.Value, `"`)) != max(want, 0) {
			t.Errorf("%s: got %s, with a literal of %d bytes", bound, check.Status, len(check.Value))
		}
	}
}

func TestSessionsAgainstZ3(t *testing.T) {
	g, rounds := newGenerator(13), 2
	if *long {
		rounds = 100
	}
	agreed, checks := 0, 0
	for range rounds {
		script, asked := g.randomSession(20, func() sample { return g.seldomFalse(g.formula(0), g.formula(0)) })
		var alone strings.Builder // z3's limit on work runs until a reset
		for _, f := range asked {
			fmt.Fprintf(&alone, "(reset) (declare-const x String) (assert %s) (check-sat)\n", f.text)
		}
		theirs := z3(t, alone.String())
		for i, check := range checksOf(t, script, Options{}) {
			checks++
			if Status(theirs[i]) == check.Status {
				agreed++
			} else if Status(theirs[i]) != Unknown {
				t.Errorf("got %s %s, and z3 %s: %s", check.Status, check.Value, theirs[i], asked[i].text)
			}
		}
	}
	t.Logf("z3 confirmed %d of %d", agreed, checks)
	if agreed < checks/2 {
		t.Fail()
	}
}

// A search of all the assertions would need far more states than the budget has.
func TestChecksBuildOnEarlierOnes(t *testing.T) {
	const checks = 400
	var script strings.Builder
	script.WriteString(`(assert (str.in_re x (re.+ (re.range "0" "9"))))`)
	for i := range checks {
		fmt.Fprintf(&script, `(assert (distinct x "%d")) (assert (not (str.contains x "%d"))) (check-sat)`, i, 1000+i)
	}
	fmt.Fprint(&script, `(assert (str.suffixof "1234" x)) (check-sat)`)
	for i, check := range checksOf(t, script.String(), Options{Budget: limit.Budget{States: 50}}) {
		if (check.Status == Sat) != (i < checks) || check.Status == Unknown {
			t.Fatalf("check %d is %+v", i+1, check)
		}
	}
}

func TestManyInfixes(t *testing.T) {
	var infixes []string
	script := ""
	for i := range 40 {
		infixes = append(infixes, fmt.Sprintf("w%d;", i))
		script += `(assert (str.contains x "` + infixes[i] + `"))`
	}
	check := checksOf(t, script+`(assert (not (str.contains x ";w"))) (check-sat)`, Options{Budget: limit.Budget{Memory: 64 << 20}})[0]
	if strings.Contains(check.Value, ";w") || slices.ContainsFunc(infixes, func(infix string) bool { return !strings.Contains(check.Value, infix) }) {
		t.Errorf("got %+v", check)
	}
	// These fit only if they overlap.
	script = "(assert (= (str.len x) 10))"
	for i := range manyInfixes + 1 {
		script += fmt.Sprintf(`(assert (str.contains x "%d%d"))`, i, i+1)
	}
	if got := checksOf(t, script+"(check-sat)", Options{})[0]; got.Value != `"0123456789"` {
		t.Errorf("got %+v", got)
	}
}
