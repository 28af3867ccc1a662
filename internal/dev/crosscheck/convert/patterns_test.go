package convert

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/dev/corpus"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/oracle"
)

var dialects = []*syntax.Dialect{syntax.RE2, syntax.PCRE, syntax.JS, syntax.Python, syntax.Java}

// draw returns a trial between two engines, now and then with an option.
func (s *suite) draw(pattern string) trial {
	order := s.random.Perm(len(dialects))
	c := trial{from: dialects[order[0]], to: dialects[order[1]], pattern: pattern}
	switch s.random.IntN(12) {
	case 0:
		c.exact = true
	case 1:
		c.split = true
	case 2:
		c.alphabet = symbols.Between(' ', '~')
	}
	return c
}

func realPatterns(t *testing.T) []string {
	patterns, err := corpus.ReadPatterns(corpus.Path(t, "data/patterns"))
	if err != nil {
		t.Fatal(err)
	}
	return patterns
}

func TestRealPatterns(t *testing.T) {
	s, patterns := newSuite(t), realPatterns(t)
	for range 150 * *scale {
		s.add(s.draw(patterns[s.random.IntN(len(patterns))]))
	}
	s.check()
}

// A kind is some patterns on which engines differ, and the symbols that show it.
type kind struct {
	symbols string
	oracle.Grammar
}

var kinds = func() []kind {
	const (
		repeats    = `%s%s %s%s %s%s %s%s%s (%s|%s) (?:%s|%s) (?:%s|) (%s) (%s)* (%s)+ (%s)? (?:%s)* (?:%s)+? (%s)*? (%s)?? (%s){2} (?:%s){0,2} (%s){1,2}? `
		lookaround = `(?=%s) (?!%s) (?<=%s) (?<!%s) (?=%s)%s (?!%s)%s `
		atomic     = `(?>%s) (?:%s)*+ (%s)++ (?:%s)?+ (?|(%s)|(%s)) `
		flags      = `(?m:%s) (?s:%s) (?i:%s) (?a:%s) (?U:%s) `
	)
	of := func(symbols, atoms, forms string) kind {
		return kind{symbols, oracle.Grammar{Atoms: strings.Fields(atoms), Forms: strings.Fields(forms)}}
	}
	return []kind{
		of("ab", `a b ab [ab] . () a? a* b*? ^ $`, repeats),
		of("ab", `a b ab [ab] . a? a+ ^ $`, repeats+lookaround+atomic),
		of("a\r\n", `a . ^ $ $ \Z \z \A \R \n \s \S \h \v \b \B`, repeats+lookaround+flags),
		of("a é\u0301", `a é \w \W \d \b \b \B \s [^\W\d] \p{L} \P{Lu}`, repeats+lookaround+flags),
		of("kſK", `k S ſ ß İ [a-z] [^k] \w \W \b \p{Lu} [[:upper:]]`, repeats+flags+`(?i:%s) (?i:%s) (?iu:%s)`),
		of("a😀𐐀", `a . . [^a] 😀 [😀-😎] \S \W \b \B \p{L} \uD83D\uDE00 ^ $`, repeats+lookaround),
	}
}()

func TestRandomPatterns(t *testing.T) {
	s := newSuite(t)
	for _, k := range kinds {
		texts := slices.Collect(oracle.Words(k.symbols, 6-len([]rune(k.symbols))*3/4))
		for range 40 * *scale {
			c := s.draw(k.Pattern(s.random, 1+s.random.IntN(3)))
			if flags := []string{"u", "i", "iu", "m", "s"}; c.from.Delimited && s.random.IntN(3) == 0 {
				c.pattern = "/" + c.pattern + "/" + flags[s.random.IntN(len(flags))]
			}
			c.texts = texts
			s.add(c)
		}
	}
	s.check()
}

// These meet the limits and faults of the engines that they are written for.
func TestCorners(t *testing.T) {
	s := newSuite(t)
	patterns := strings.Fields(`^a{1500}$ ^(ab){2,1200}$ ^(?:a{40}){40}$ (?P<a_b>x)(?P<aB>y) (?<é>x) (?<$a>x) (?J)(?<n>x)|(?<n>y)
		(?P<a_name_of_more_than_thirty_two_symbols>x) (?<=a|bc)x (?<!ab?)x (?<=a+b)x \S+[\t\xA0\x20] \P{Greek}+\P{Latin} .*\R
		/a/b/ /a/ [[a] [a&&b] [a||b] [a--b] a{,2} a{ x]} \Qa.b\E+ (?x)a\ b#c (?U)a+b+? [\w-.] \8 \cA \e \0 a|(?i)b \Ga \N\H (?i)𐐨|a
		^(?=.*\d)(?=.*[a-z])(?!.*\s).{4,8}$ ^(?:(?!ab).)*$ (?:(a)|b)* (?:(\d)-){2}x|\d (?:(a)|b)*+ (a|ab){1,3}+c (?!^) [^]\uDE00 \B (a*)+ (a|ab)(c|bcd)?`)
	texts := []string{"a\u00a0", "xy", "bcx", "abx", "aab x", "/a/b/", "a{,2}", "1-2-y", "ab", "aba", "a\r", "αя", strings.Repeat("a", 1500), strings.Repeat("a", 1600), strings.Repeat("ab", 1100)}
	for _, pattern := range patterns {
		for _, from := range dialects {
			for _, to := range dialects {
				if from != to && (*scale > 1 || s.random.IntN(8) == 0) {
					s.add(trial{from: from, to: to, pattern: pattern, texts: texts})
				}
			}
		}
	}
	s.check()
}

func TestPOSIX(t *testing.T) {
	s, patterns := newSuite(t), realPatterns(t)
	line := symbols.Of("\x00\n").Complement()
	for range 40 * *scale {
		c := s.draw(patterns[s.random.IntN(len(patterns))])
		c.to, c.alphabet = syntax.POSIX, []symbols.Set{line, symbols.Between(' ', '~')}[s.random.IntN(2)]
		s.add(c)
		c.from, c.to = syntax.POSIX, c.from
		s.add(c)
	}
	s.check()
	if _, err := exec.LookPath("grep"); err != nil {
		corpus.Missing(t, "grep")
	}
	for _, c := range s.trials {
		if c.to == syntax.POSIX && !c.split {
			s.checkWithGrep(c)
		}
	}
}

// checkWithGrep fails if grep -E rejects a result, or warns of it.
func (s *suite) checkWithGrep(c *trial) {
	grep := exec.CommandContext(s.Context(), "grep", "-E", "-e", c.allOf[0])
	grep.Env = append(grep.Environ(), "LC_ALL=C.UTF-8")
	if complaint, _ := grep.CombinedOutput(); len(complaint) > 0 {
		s.Errorf("%#q in %s became %#q: %s", c.pattern, c.from.Name, c.allOf[0], complaint)
	}
}
