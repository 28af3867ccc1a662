package crosscheck

import (
	"errors"
	"math/rand/v2"
	"regexp"
	gosyntax "regexp/syntax"
	"slices"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/derive"
	"github.com/rxalg/rxalg/internal/oracle"
)

// agreeWithGo checks that re2 reads pattern just if Go does, and means the same
// as a whole text and as a search. It reports whether the pattern was read.
func agreeWithGo(t *testing.T, pattern string, texts []string) bool {
	t.Helper()
	store := algebra.NewStore()
	e, err := store.Parse(pattern, algebra.RE2)
	re, goErr := regexp.Compile(pattern)
	if fault, ok := errors.AsType[*gosyntax.Error](goErr); ok &&
		slices.Contains([]gosyntax.ErrorCode{gosyntax.ErrInvalidRepeatSize, gosyntax.ErrLarge, gosyntax.ErrNestingDepth}, fault.Code) {
		return false // the limits differ
	}
	if (err == nil) != (goErr == nil) {
		t.Fatalf("%#q: error %v, but Go's is %v", pattern, err, goErr)
	}
	if err != nil {
		return false
	}
	re.Longest()
	whole, err := derive.NewMatcher(t.Context(), e, budget)
	if err != nil {
		t.Fatal(err)
	}
	search, err := derive.NewMatcher(t.Context(), store.Search(e), budget)
	if err != nil {
		t.Fatal(err)
	}
	for _, text := range texts {
		span := re.FindStringIndex(text)
		isWhole, wholeErr := whole.Match(t.Context(), text)
		found, searchErr := search.Match(t.Context(), text)
		if wholeErr != nil || searchErr != nil || found != (span != nil) || isWhole != slices.Equal(span, []int{0, len(text)}) {
			t.Fatalf("%#q on %q: whole %v (%v), search %v (%v), but Go finds %v", pattern, text, isWhole, wholeErr, found, searchErr, span)
		}
	}
	return true
}

func TestMembershipAgreesWithGo(t *testing.T) {
	random := rand.New(rand.NewPCG(*seed, 1))
	grammar := oracle.Anchored.With(
		[]string{`\A`, `\z`, `\w`, `\W`, `\pL`, `\P{Lu}`, "[[:^lower:]]", "k", "ſ", "[j-t]", "[^É]"},
		[]string{"(?i:%s)", "(?s:%s)", "(?m:%s)", "(%s)*?"})
	texts := slices.Concat(slices.Collect(oracle.Words("ab \n", 3)), slices.Collect(oracle.Words("aAKKsé\xff", 2)), []string{"a\xff", "\xe2\x82"})
	for range 1500 * *scale {
		if pattern := grammar.Pattern(random, 4); !agreeWithGo(t, pattern, texts) {
			t.Fatalf("%#q was not read", pattern)
		}
	}
}

var soupTexts = slices.Collect(oracle.Words("aA-{1]\n", 2))

// Token soup reaches the corners of the grammar that well-formed patterns miss.
func TestSyntaxAgreesWithGo(t *testing.T) {
	tokens := strings.Fields(`a a A 1 0 7 - - , [ [ [^ ] ] ( ( ) ) (? (?: (?P< (?< > : i s U m { } {1} {1, {01} {2,1} * + ? | ^ $ . \ \d \W \b \Q \E
		\p \pL \p{ Lu ^L Any \x \x{ \x41 \0 \1 \8 \_ \C [:alpha:] [:^upper:] [: :] & ~ = ! é \z \Z`)
	random, read := rand.New(rand.NewPCG(*seed, 2)), 0
	for range 40_000 * *scale {
		var pattern strings.Builder
		for range 1 + random.IntN(6) {
			pattern.WriteString(tokens[random.IntN(len(tokens))])
		}
		if agreeWithGo(t, pattern.String(), soupTexts) {
			read++
		}
	}
	if read < 4000 {
		t.Errorf("only %d patterns were well formed", read)
	}
}

func FuzzSyntaxAgreesWithGo(f *testing.F) {
	for _, pattern := range []string{`(?i)[^\W\pL-]+?\Qa*\E{2,}`, `(?P<n>a|\b)$[[:^word:]\x{1F}-\177]`} {
		f.Add(pattern, "a-")
	}
	f.Fuzz(func(t *testing.T, pattern, text string) {
		if regexp.MustCompile(`(?i)\\x\{0*d[89a-f]..\}`).MatchString(pattern) {
			t.Skip("Go matches a literal surrogate as U+FFFD in some engines only")
		}
		agreeWithGo(t, pattern, []string{text})
	})
}
