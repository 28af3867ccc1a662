package convert_test

import (
	"context"
	"errors"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/arden"
	"github.com/rxalg/rxalg/arden/convert"
)

const (
	ext, re2, pcre, js, python = algebra.Ext, algebra.RE2, algebra.PCRE, algebra.JS, algebra.Python
	java, posix                = algebra.Java, algebra.POSIX
	groups, spans, texts       = convert.Groups, convert.Spans, convert.Texts
)

// A conversion is a pattern, and what must come of it.
type conversion struct {
	from, to      algebra.Syntax
	pattern, want string
	keeps         convert.Keeps
	note          string // a part of the notes; if "", there must be none
}

func check(t *testing.T, options convert.Options, alphabet symbols.Set, cases []conversion) {
	t.Helper()
	for _, c := range cases {
		options.From, options.To = c.from, c.to
		got, err := convert.Pattern(t.Context(), algebra.NewStore(algebra.WithAlphabet(alphabet)), c.pattern, options, limit.Budget{})
		notes := strings.Join(got.Notes, "\n")
		if err != nil || got.Pattern != c.want || got.Keeps != c.keeps || !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
			t.Errorf("%#q from %s to %s\ngot  %#q, %s, %q, %v\nwant %#q, %s, %q", c.pattern, c.from, c.to, got.Pattern, got.Keeps, notes, err, c.want, c.keeps, c.note)
		}
	}
}

func TestKeepsTheAuthorsPattern(t *testing.T) {
	check(t, convert.Options{}, symbols.All(), []conversion{
		{re2, pcre, `^(?P<n>[0-9]{1,}?|x)(?:\.b){0,1}`, `^(?P<n>[0-9]{1,}?|x)(?:\.b){0,1}`, groups, ""},
		{re2, pcre, `^a$`, `^a\z`, groups, ""},
		{js, python, `^(?<y>\d{4})$`, `(?a)^(?P<y>\d{4})\Z`, groups, ""},
		{pcre, js, `^a$`, `^a(?=\n?$)`, groups, ""},
		{pcre, java, `^a.$`, `(?d)^a.$`, groups, ""},
		{re2, java, `\b(\d+)\b`, `(?<!\w)(\d+)(?!\w)`, groups, ""},
		{java, re2, `[0-9&&[^4]]`, `[0-35-9]`, groups, ""},
		{pcre, re2, `(?<a>x++)y`, `(?P<a>x+)y`, groups, ""},
		{pcre, re2, `(?!00)\d\d`, `[1-9]\d|0[1-9]`, groups, ""},
		{js, re2, `(?=^.?b)([ab]{2})`, `^(ab|b[ab])`, groups, ""},
		{js, re2, `(?!0)^(\d)`, `^([1-9])`, groups, ""},
		{pcre, python, `(?<=a|bc)x`, `(?:(?<=a)|(?<=bc))x`, groups, ""},
		{re2, ext, `a&b`, `a\&b`, groups, ""},
		{js, re2, `/ab/gi`, `(?i)ab`, groups, "the flag g is left out"},
		{pcre, java, `(?<a_b>x)`, `(?<aB>x)`, groups, "the group a_b is now named aB"},
	})
}

func TestSaysWhyItKeepsLess(t *testing.T) {
	check(t, convert.Options{}, symbols.All(), []conversion{
		{pcre, re2, `^(a+)$`, `^(a+)\n?$`, texts, `no $ that also holds before a last line end: on "a\n" the original matches "a", the result "a\n"`},
		{js, re2, `\d+(?=px)`, `\d+px`, texts, `search with (\d+)px and take group 1`},
		{js, re2, `(?<=#)(\d+)`, `#(\d+)`, texts, `search with #(\d+) and take group 1`},
		{js, re2, `a(?!b)`, `a(?:[^b]|$)`, texts, "re2 has no lookahead"},
		{js, python, `(?<=ab+)c`, `ab+c`, texts, "no lookbehind of such varying length"},
		{pcre, js, `(?:(a)|b)+`, `(?:(a)|b)+`, spans, `JavaScript alone clears the groups in a repeat at each iteration: on "ab" group 1 is "a"`},
		{js, re2, `[\uD800-\uDBFF]`, `[𐀀-\x{10FFFF}]`, texts, "the original stops between the two halves of a symbol"},
		{pcre, re2, `(?|(a)|(b))`, `(a)|(b)`, spans, "re2 has no (?|…)"},
		{re2, posix, `a|ab`, `a|ab`, texts, "POSIX takes the longest match"},
		{re2, posix, `(?:ab)+(c)`, `(ab)+(c)`, spans, "every pair of parentheses is a group"},
		{ext, pcre, `^(?:[a-z]+&~(if|in))$`, `^(?!(?:if|in)\z)[a-z]+\z`, texts, "no engine runs & or ~( )"},
	})
}

func TestToleratesTwoDifferencesUnlessExact(t *testing.T) {
	check(t, convert.Options{}, symbols.All(), []conversion{
		{pcre, re2, `[\p{L}\p{N}]+`, `[\p{L}\p{N}]+`, groups, "the Unicode versions of PCRE2 and Go class differently"},
		{python, java, `\w`, `[\pL\pN_]`, groups, "Unicode versions"},
		{python, re2, `(?!0)\d`, `[^\P{Nd}0]`, groups, "Unicode versions"},
		{js, python, `^.$`, `^[^\n\r\u2028\u2029]\Z`, groups, "differs on symbols above U+FFFF"},
	})
	check(t, convert.Options{Exact: true}, symbols.All(), []conversion{
		{js, python, `^.$`, `^[^\n\r\u2028\u2029𐀀-\U0010FFFF]\Z`, groups, ""},
	})
	exact, err := convert.Pattern(t.Context(), algebra.NewStore(), `\p{L}`, convert.Options{From: pcre, To: re2, Exact: true}, limit.Budget{})
	if err != nil || exact.Notes != nil {
		t.Fatal(exact.Notes, err)
	}
	const letterOfUnicode15 = "\U0001123F"
	if re := regexp.MustCompile(exact.Pattern); re.MatchString(letterOfUnicode15) || !re.MatchString("é") {
		t.Errorf("%.80s is not PCRE2's \\p{L}", exact.Pattern)
	}
}

func TestAPlainAlphabetLeavesPatternsAlone(t *testing.T) {
	const pattern = `^(\w+)\s*=\s*(.*?)\b$`
	check(t, convert.Options{}, symbols.Between(' ', '~'), []conversion{
		{python, re2, pattern, pattern, groups, ""},
		{java, js, pattern, pattern, groups, ""},
		{js, pcre, pattern, pattern, groups, ""},
	})
}

func TestAvoidsTheLimitsAndFaultsOfEngines(t *testing.T) {
	check(t, convert.Options{}, symbols.All(), []conversion{
		{pcre, re2, `x[ab]{1,1500}`, `x[ab]{1,1000}[ab]{0,500}`, groups, ""},
		{pcre, re2, `(ab){0,1200}?c`, `(?:(?:ab){0,1000}?(ab){1,200}?)??c`, groups, ""},
		{pcre, re2, `(?:a{40}){40}`, `(?:a{40}){25}(?:a{40}){15}`, groups, ""},
		{pcre, pcre, `\S+\h`, `[\S]+\h`, groups, "wrongly make it possessive"},
		{re2, java, `(?:(\d)-){2}x|\d`, `(?:\d-)(?:(\d)-)x|\d`, groups, "a repeat is respelled"},
		{re2, java, `(?:(\d)-){2}x`, `(?:(\d)-){2}x`, groups, ""},
		{java, re2, `(?:(\d)-){2}x|\d`, `(?:(\d)-){2}x|\d`, groups, "in these groups of the original: 1"},
		{pcre, python, `(?:(a)|b)*+`, `(?>(?:(a)|b)*)`, groups, "a repeat is respelled"},
		{pcre, java, `(?!^)`, `(?!^)😀{0}`, groups, "between the two halves"},
		{pcre, js, `(?!^)`, `/(?=[^]|$)(?:(?!^))/u`, groups, "between the two halves"},
		{re2, python, strings.Repeat("(", 600) + "a" + strings.Repeat(")", 600), `^[^a]*a`, texts, "more have changed"},
		{java, pcre, `(?<!\W\uD83D\uDE00)`, `(?<!\W😀)`, groups, "may differ on symbols above U+FFFF"},
		{re2, pcre, `(a+)+b`, `(a+)+b`, groups, "as with the original, a backtracking engine can take exponential time on (a+)+"},
	})
}

func TestAnchorsAPatternOfWholeTexts(t *testing.T) {
	check(t, convert.Options{Anchored: true}, symbols.All(), []conversion{
		{algebra.Glob, re2, `*.go`, `^[^/]*\.go$`, texts, "glob has no engine"},
		{re2, python, `(a)|b`, `^(?:(a)|b)\Z`, groups, ""},
	})
	check(t, convert.Options{Anchored: true}, symbols.Of("ab"), []conversion{
		{algebra.Math, python, `¬(a*)b`, `^a*b[ab]*b\Z`, texts, "math has no engine"},
	})
}

// Go's regexp runs each result, and the texts that it must find are listed here.
func TestARebuiltPatternWorksInASearch(t *testing.T) {
	for _, c := range []struct {
		pattern       string
		found, missed []string
	}{
		{`^(?=.*\d)(?=.*[a-z]).{3,}$`, []string{"a1-", "--1-a", "1aa\n"}, []string{"a1", "aaa", "\na1-", "a1-\nx"}},
		{`&(?![a-z]{1,3};)`, []string{"&", "x&;", "&abcd;", "&a;&"}, []string{"", "&a;", "x&abc;y"}},
		{`^(?:(?!ab).)*$`, []string{"", "ba", "aa\n"}, []string{"ab", "xaby", "a\na"}},
		{`(?<!ab|cb)(?<=b)x`, []string{"bx", "abx bx"}, []string{"x", "abx", "cbx"}},
	} {
		result, err := convert.Pattern(t.Context(), algebra.NewStore(), c.pattern, convert.Options{From: pcre, To: re2}, limit.Budget{})
		if err != nil {
			t.Fatal(err)
		}
		re := regexp.MustCompile(result.Pattern)
		for _, text := range slices.Concat(c.found, c.missed) {
			if re.MatchString(text) != slices.Contains(c.found, text) {
				t.Errorf("%#q became %#q, which is wrong on %q", c.pattern, result.Pattern, text)
			}
		}
		if repeat, err := arden.FindAmbiguousRepeat(t.Context(), result.Pattern, re2, limit.Budget{}); repeat != nil || err != nil {
			t.Errorf("%#q became %#q, which can backtrack exponentially: %v", c.pattern, result.Pattern, err)
		}
	}
}

func TestAHalfOfASymbolStandsForEachSymbolThatHasIt(t *testing.T) {
	result, err := convert.Pattern(t.Context(), algebra.NewStore(), `[^]\uDE00`, convert.Options{From: js, To: re2}, limit.Budget{})
	if err != nil {
		t.Fatal(err)
	}
	if re := regexp.MustCompile(result.Pattern); !re.MatchString("😀") || !re.MatchString("\U00011200") || re.MatchString("a😁") {
		t.Errorf("%.80s is wrong", result.Pattern)
	}
}

func TestSplit(t *testing.T) {
	for _, c := range []struct {
		from                         algebra.Syntax
		pattern, allOf, noneOf, note string
	}{
		{pcre, `^(?=.*[a-z])(?=.*\d)(?!.*_).{8,64}$`, `[a-z] \d ^.{8,64}\n?$`, `_`, ""},
		{pcre, `^(?:(?=.*\d)|(?=.*-))(?=.*a).*$`, `^(?:.*\d|.*-) a ^.*\n?$`, ``, ""},
		{pcre, `^((?!admin).)*$`, `^.*\n?$`, `admin`, ""},
		{pcre, `^(?!.*bar)`, ``, `^.*bar`, ""},
		{js, `^[\w.]+(?<!\.tmp)$`, `^[\w.]+$`, `\.tmp$`, ""},
		{ext, `^([a-z]+&~(if|in))$`, `^[a-z]+$`, `^(?:if|in)$`, ""},
		{pcre, `(a)b`, `ab`, ``, ""},
		{pcre, `a(?!b)`, `a(?:[^b]|$)`, ``, "the pattern stays whole"},
	} {
		got, err := convert.Split(t.Context(), algebra.NewStore(), c.pattern, convert.Options{From: c.from, To: re2}, limit.Budget{})
		notes := strings.Join(got.Notes, "\n")
		if err != nil || strings.Join(got.AllOf, " ") != c.allOf || strings.Join(got.NoneOf, " ") != c.noneOf || !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
			t.Errorf("%#q: got %#q and none of %#q, %q, %v", c.pattern, got.AllOf, got.NoneOf, notes, err)
		}
	}
}

func TestErrors(t *testing.T) {
	try := func(ctx context.Context, pattern string, to algebra.Syntax, budget limit.Budget) error {
		_, err := convert.Pattern(ctx, algebra.NewStore(), pattern, convert.Options{From: pcre, To: to}, budget)
		return err
	}
	if fault, ok := errors.AsType[*algebra.ParseError](try(t.Context(), `(a)\1`, re2, limit.Budget{})); !ok || !fault.Unsupported || fault.Start != 3 {
		t.Errorf("a backreference gave %v", fault)
	}
	for _, c := range []struct {
		pattern string
		to      algebra.Syntax
		cause   string
	}{
		{`a`, algebra.Math, "toregex"},
		{`a\n`, posix, "a newline"},
		{`w(?:[a-z]+ ){0,3000}x`, pcre, "64 KiB"},
	} {
		if err := try(t.Context(), c.pattern, c.to, limit.Budget{}); !errors.Is(err, errors.ErrUnsupported) || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%#q to %s gave %v", c.pattern, c.to, err)
		}
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	const hard = `^(?=.*a)(?=.*b)(?=.*c).{8,20}$`
	for _, err := range []error{try(t.Context(), hard, re2, limit.Budget{States: 20}), try(t.Context(), hard, re2, limit.Budget{Length: 100}), try(cancelled, hard, re2, limit.Budget{})} {
		if _, isLimit := errors.AsType[*limit.Error](err); !isLimit {
			t.Errorf("got %v, want a limit", err)
		}
	}
}
