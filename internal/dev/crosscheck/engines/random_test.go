package engines

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/internal/dev/engines"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/oracle"
)

var (
	// Every dialect gets every token, so that it also fails where its engine does.
	tokens = strings.Fields(`a b A k s é ß 😀 𐐀 𐐨 0 1 8 _ - - , : = ! < > ' # & && -- ~ . . ^ $ | | * + ? *? +? ?? *+ ++ ?+
		( ( ( ) ) ) ) (?: (?= (?! (?<= (?<! (?> (?| (?# (?P<n> (?<n> (?<m> (?'n' (?<1> (?<é> (?<$> (?P=n) (?R) (?1) (?( (? (*F) (*pla: (*UCP)
		(?i) (?m) (?s) (?x) (?xx) (?a) (?u) (?n) (?J) (?U) (?^) (?-i) (?i: (?-i: (?a: (?x: (?s-i: (?i-i:
		[ [ [ [^ ] ] ] [:alpha:] [:^upper:] [:lower:] [:punct:] [:x:] [: :] [.a.] [=a=] [a-z] [^a] [] [^]
		{ } {2} {1,} {,2} {0,1} {2,1} {01} {,} {0}
		\ \\ \a \b \B \A \z \Z \G \d \D \w \W \s \S \h \H \v \V \R \N \K \e \f \n \r \t \Q \E \c \cA \c1 \g \k \k<n> \y \- \. \] \< \> \é
		\0 \1 \2 \8 \12 \012 \101 \400 \x \x4 \x41 \x{41} \x{D800} \o{101} \u \u0041 \u{41} \u{1F600} \uD83D \uDE00 \U0001F600 \N{U+41}
		\p \pL \p{L} \P{Lu} \p{^Ll} \p{Greek} \p{sc=Grek} \p{Script_Extensions=Latin} \p{Alphabetic} \p{l} \p{Any} \p{Xwd}
		\p{Alpha} \p{IsAlphabetic} \p{IsGreek} \p{InGreek} \p{IsLu} \p{Lower} \p{javaLowerCase} \p{blk=BasicLatin} (?d) (?iu) \b{g} {2}{3}`)
	flagsOf = map[*syntax.Dialect][]string{
		syntax.PCRE: {"i", "m", "s", "x", "u", "iu", "D", "mD", "A", "U", "n", "J", "gi"},
		// Not iv, since V8 11 does not fold the operands of -- and &&.
		syntax.JS: {"i", "m", "s", "u", "u", "iu", "v", "v", "y", "gm", "msu", "uv", "ii"},
	}
)

// withFlags writes some of the patterns of a dialect as /…/flags.
func withFlags(random *rand.Rand, d *syntax.Dialect, pattern string) string {
	if flags := flagsOf[d]; flags != nil && random.IntN(3) > 0 {
		written := "/" + pattern + "/" + flags[random.IntN(len(flags))]
		if _, _, ok := engines.Undelimit(written); ok {
			return written
		}
	}
	return pattern
}

// undefinedInPOSIX finds an escape that the standard leaves open, which glibc
// takes for a letter and rxalg refuses.
var undefinedInPOSIX = regexp.MustCompile(`\\[0ac-rt-vx-zAC-RT-VX-Z]`)

// wideInClass finds the ranges and collating elements beyond ASCII, which glibc
// rejects in C.UTF-8 and reads in other locales.
var wideInClass = regexp.MustCompile(`[^[:ascii:]]-|[-.=][^[:ascii:]]`)

func suitsRegcomp(pattern string) bool {
	return !wideInClass.MatchString(pattern) && !strings.Contains(pattern, "\x00") && !undefinedInPOSIX.MatchString(pattern)
}

// Token soup reaches the corners of a grammar that well-formed patterns miss.
func TestTokenSoup(t *testing.T) {
	tokens := append(slices.Clone(tokens), " ", " ", "\n")
	texts := []string{"", "a", "A", "-", "\n", "a\n", "ab", "😀", "a😀a", " ", "\\"}
	eachEngine(t, func(t *testing.T, e engine) {
		random := newRandom()
		var readings []reading
		for range times(1000) {
			form := []string{"%s", "%s", "%s", "a%s", "[%s]", "(%s)", "(%sa)", "(?x)a%s"}[random.IntN(8)]
			pattern := strings.Replace(form, "%s", soup(random, tokens, 5), 1)
			if e.dialect != syntax.POSIX || suitsRegcomp(pattern) {
				readings = append(readings, read(t, random, e.dialect, withFlags(random, e.dialect, pattern), texts, 10))
			}
		}
		e.compare(t, readings).requireSubstance(t)
	})
}

// Classes have a grammar of their own, and most of what case folding can get wrong.
func TestClassSoup(t *testing.T) {
	tokens := append(strings.Fields(`a k s A z é ẞ İ 😀 𐐀 𐐨 - - - ^ ] [ [a-k] [^s] && -- & \ \- \] \b \d \D \w \W \s \S \h \V \Q \E \c \c_ \8 \101 \xFF
		\uD83D \uDE00 \uFFFF \p{Lu} \P{Ll} \pN [:alpha:] [:upper:] [:^lower:] [:^ascii:] [:xdigit:] [:punct:] [:space:] [:graph:] [.-.] [: :] \v \p{Lower} \p{IsUpper} ß ı ÿ # [b-z&&[^k]] [=a=] [:word:]`), " ")
	var texts []string
	for _, r := range slices.Concat(engines.Tricky, []rune(`zZ]^[\&:`)) {
		texts = append(texts, string(r))
	}
	eachEngine(t, func(t *testing.T, e engine) {
		random := newRandom()
		var readings []reading
		for range times(300) {
			pattern := []string{"[", "[^"}[random.IntN(2)] + soup(random, tokens, 4) + "]"
			if e.dialect.InlineFlags {
				pattern = []string{"", "", "(?i)", "(?i)", "(?xx)", "(?ai)", "(?iu)", "(?iU)"}[random.IntN(8)] + pattern
			}
			if e.dialect != syntax.POSIX || suitsRegcomp(pattern) {
				readings = append(readings, read(t, random, e.dialect, withFlags(random, e.dialect, pattern), texts, 6))
			}
		}
		e.compare(t, readings).requireSubstance(t)
	})
}

// These are corners that the soups reach too rarely.
func TestCorners(t *testing.T) {
	patterns := strings.Fields(`(?a)(?u)a (?a)(?a)a (?i)𐐀|a (?i)b𐐀|ba (?i)a|[𐐀] (?i)𐐀|ab (?i)𐐨|a (?<=(?:a|bc){0})a (?<=(?:a|b){0})a (?<=a{0})a
		[[:<:]]?a .[[:<:]]?. .[[:>:]]*. [[:<:]]+a [[:word:]] [[:ascii:]] [[=a=]-c] [a-[=c=]] [[.a.]-c] [[:alpha:]]+ \bé \w+
		[0-9&&[^4]] [a-c[x-z]] [^a[b]] [a-z&&[b]c&&c] [&&a] (?iu)aß (?iu)ß (?x)a{1,\ 2} a{2}{3} (?<=a+)b (?<=a.*)b (?<=(?>b*?a?)b??) \R{2} (?<!\pL)a`)
	texts := []string{"", "a", "b", "c", "aa", "ab", "a b", "a ", " a", "é", "aé", "𐐀", "𐐨", "b𐐀", "𐐀a", "4", "5", "aẞ", "ẞ", "\r\n"}
	eachEngine(t, func(t *testing.T, e engine) {
		random := newRandom()
		var readings []reading
		for _, pattern := range patterns {
			if e.dialect != syntax.POSIX || suitsRegcomp(pattern) {
				readings = append(readings, read(t, random, e.dialect, pattern, texts, 4))
			}
		}
		e.compare(t, readings).requireSubstance(t)
	})
}

func soup(random *rand.Rand, tokens []string, most int) (text string) {
	for range 1 + random.IntN(most) {
		text += tokens[random.IntN(len(tokens))]
	}
	return text
}

// grow returns a random pattern in which each %s of a form is another.
func grow(random *rand.Rand, atoms, forms []string, depth int) string {
	if depth == 0 || random.IntN(6) == 0 {
		return atoms[random.IntN(len(atoms))]
	}
	parts := strings.Split(forms[random.IntN(len(forms))], "%s")
	pattern := parts[0]
	for _, part := range parts[1:] {
		pattern += grow(random, atoms, forms, depth-1) + part
	}
	return pattern
}

// Well-formed patterns are tried on every short text of the symbols that matter to
// anchors, to atomic groups and to code units.
func TestWellFormedPatterns(t *testing.T) {
	const (
		repeats     = `%s%s %s%s %s%s %s|%s (%s) (?:%s|%s) (?:%s)* (?:%s)+ (?:%s)? (?:%s)*? (?:%s)?? (?:%s)+? (?:%s){2} (?:%s){1,3} (?:%s){0,2}? (?:%s){2,} `
		lookaround  = `(?=%s) (?!%s) (?<=%s) (?<!%s) `
		atomic      = `(?>%s) (?>%s%s)%s (?>%s%s%s) (?:%s)*+ (?:%s)++ (?:%s)?+ (?:%s){2,3}+ `
		scopedFlags = `(?m:%s) (?s:%s) (?i:%s)`
	)
	kinds := map[*syntax.Dialect][][3]string{ // symbols of the texts, atoms, forms
		syntax.PCRE:   {{"ab", `a b ab . a* a?`, repeats + atomic + atomic + lookaround}, {"a\r\n", `a . ^ $ \Z \z \R \n \b \B \N`, repeats + lookaround + scopedFlags}},
		syntax.Python: {{"ab", `a b ab . a* a?`, repeats + atomic + atomic + lookaround}, {"é \n", `É . ^ $ \Z \n \b \B \w (?a:\b)`, repeats + lookaround + scopedFlags}},
		syntax.JS: {
			{"a😀😎", `a . . [^a] 😀 \uD83D \uDE00 [\uDC00-\uDFFF] [😀] \B \b ^ $`, repeats + lookaround},
			{"sſ\r", `S . ^ $ \b \B \w \W [^\W] \P{Ll} [^\P{Lu}]`, repeats + lookaround},
		},
		syntax.Java: {
			{"ab", `a b ab . a* a?`, repeats + atomic + atomic + lookaround},
			{"a\r\n", `a . ^ $ \Z \z \R \R \n \r (?d:$) (?dm:^)`, repeats + lookaround + scopedFlags + ` %s? %s{2}`},
			{"é\u0301_ ", `é . \b \B \w \W (?U:\b)`, repeats + lookaround},
			{"a𐐀😀", `a . \pL \PL [^a] \x{1F600} 😀 ^ \b`, repeats + lookaround + `(?<=%s) (?<!%s%s)`},
			{"ßẞİi", `(?iu)ß (?iu)i (?i)I ß ẞ İ ı [ß] [h-j]`, `%s%s %s%s %s%s %s|%s %s? (%s)*`},
		},
		syntax.POSIX: {{"ab ", `a b . [^a] \w \S`, `%s%s %s%s %s|%s (%s) (%s)* (%s)+? (%s){2} (%s){,2}`}},
	}
	eachEngine(t, func(t *testing.T, e engine) {
		random := newRandom()
		var readings []reading
		for _, kind := range kinds[e.dialect] {
			texts := slices.Collect(oracle.Words(kind[0], 8-len([]rune(kind[0]))*3/2))
			for range times(80) {
				pattern := withFlags(random, e.dialect, grow(random, strings.Fields(kind[1]), strings.Fields(kind[2]), 3))
				if !strings.HasSuffix(pattern, "/v") { // under which V8 11 forgets the ^ of a class in a repeated group
					readings = append(readings, read(t, random, e.dialect, pattern, texts, 0))
				}
			}
		}
		e.compare(t, readings).requireSubstance(t)
	})
}
