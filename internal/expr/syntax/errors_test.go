package syntax

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/expr/term"
)

func faultOf(t *testing.T, d *Dialect, pattern string) *Error {
	t.Helper()
	_, err := Parse(nil, pattern, d, term.ASCIIWord)
	fault, ok := errors.AsType[*Error](Suggest(err, d))
	if !ok {
		t.Fatalf("%s %#.80q: got %v, want a fault", d.Name, pattern, err)
	}
	return fault
}

// A faultCase has the place of the fault between « and », and a part of its cause.
type faultCase struct {
	dialect       *Dialect
	marked, cause string
}

var unmark = strings.NewReplacer("«", "", "»", "")

func mark(pattern string, start, end int) string {
	return pattern[:start] + "«" + pattern[start:end] + "»" + pattern[end:]
}

func checkFaults(t *testing.T, cases []faultCase, unsupported bool) {
	t.Helper()
	for _, c := range cases {
		pattern := unmark.Replace(c.marked)
		got := faultOf(t, c.dialect, pattern)
		if marked := mark(pattern, got.Start, got.End); marked != c.marked || !strings.Contains(got.Cause, c.cause) || got.Unsupported != unsupported {
			t.Errorf("%s: got %s: %s (unsupported: %v), want %s: %s", c.dialect.Name, marked, got.Cause, got.Unsupported, c.marked, c.cause)
		}
		if got.Fix == "" && len(got.ReadsIn) == 0 {
			t.Errorf("%s %s: no advice", c.dialect.Name, c.marked)
		}
	}
}

var syntaxFaults = []faultCase{
	{Ext, "é«(»b", "never closed"},
	{Ext, "a«)»", "closes nothing"},
	{Ext, "a«[»b", "never closed"},
	{Ext, "a|«*»", "nothing to repeat"},
	{Ext, "a*«*»", "cannot follow"},
	{Ext, "a«{3,2}»", "larger"},
	{Ext, "[a«z-a»]", "backwards"},
	{Ext, `[«a-\d»]`, "end in a class"},
	{Ext, "[«[:alfa:]»]", "unknown class name"},
	{Ext, `«\p{Elvish}»`, "unknown Unicode class"},
	{Ext, `a«\»`, "ends in"},
	{Ext, `«\y»`, "unknown escape"},
	{Ext, `«\x4»g`, "hexadecimal"},
	{Ext, "«(?x»)a", "unknown flag"},
	{Ext, "«(?P<a b>»c)", "group name"},
	{Ext, "a«&»", "empty side"},
	{Ext, "(«&»a)", "empty side"},
	{Ext, "~«(»a", "never closed"},
	{Ext, "a«\xff»", "UTF-8"},
	{RE2, "«(?=»a)", "no lookaround"},
	{Math, "a«+»", "each side"},
	{Math, "«∩»a", "each side"},
	{Math, "«*»a", "expected an expression"},
	{Math, "a¬«»", "expected an expression"},
	{Math, "«(»a+b", "never closed"},
	{Math, "«[»ab", "never closed"},
	{Math, "[^a«ε»]", "only symbols"},
	{Math, "[«b-a»]", "backwards"},
	{POSIX, `«\d»`, "unknown escape"},
	{POSIX, "a«{»x", "opens no count"},
	{POSIX, "(«?»:a)", "nothing to repeat"},
	{POSIX, "^«*»", "assertion"},
	{POSIX, "[«[.ch.]»]", "collating"},
	{POSIX, "[«[:»alpha]", "never closed"},
	{POSIX, "[«a-c-»e]", "share an end"},
	{PCRE, "/a«(»/i", "never closed"},
	{PCRE, "/a/i«q»", "unknown flag"},
	{PCRE, "«[:alpha:]»", "only inside brackets"},
	{PCRE, `[«\d-»a]`, "begin with a class"},
	{PCRE, "a«{65536}»", "65535"},
	{PCRE, "«(?<=a+)»b", "one length"},
	{PCRE, "«(?<=(a|bc))»", "one length"},
	{PCRE, `«(?<=\R)»`, "one length"},
	{PCRE, "(?<n>a)«(?<n>»b)", "two groups"},
	{PCRE, "(?|(?<n>a)|«(?<m>»b))", "shares its number"},
	{PCRE, `«\x{D800}»`, "code point"},
	{PCRE, `«\u»20AC`, "unknown escape"},
	{PCRE, "a«(?#»b", "comment"},
	{PCRE, "(«*»)", "nothing to repeat"},
	{JS, "«(?i»)a", "unknown kind"},
	{JS, "«(?P»<n>a)", "unknown kind"},
	{JS, "a+«+»", "cannot follow"},
	{JS, "(?<=a)«*»", "assertion"},
	{JS, "[«😀-»😎]", "backwards"},
	{JS, "/a/i«i»", "twice"},
	{JS, "/a/u«v»", "rule each other out"},
	{JS, `/«\-»/u`, "unknown escape"},
	{JS, "/a«}»/u", "closes nothing"},
	{JS, `/«\p{Greek}»/u`, "unknown Unicode class"},
	{JS, "/[a«|»]/v", "operator"},
	{JS, "/[a&&b«c»]/v", "expected &&"},
	{Python, "a«(?i)»", "must come first"},
	{Python, "«(?au»)", "rule each other out"},
	{Python, "«(?-a»:b)", "cannot be cleared"},
	{Python, "«(?<»n>a)", "unknown flag or kind"},
	{Python, "«(?<=a|bc)»", "one length"},
	{Python, `a«\z»`, "unknown escape"},
	{Python, `«\p»L`, "unknown escape"},
	{Python, `«\400»`, "octal"},
	{Python, `«\u20»`, "hexadecimal"},
}

func TestSyntaxFaults(t *testing.T) { checkFaults(t, syntaxFaults, false) }

var unsupportedFaults = []faultCase{
	{Ext, `(a)«\1»`, "backreference"},
	{Ext, "a*«+»", "possessive"},
	{RE2, "«(?>»a)", "atomic"},
	{RE2, "a«(?R»)", "recursion"},
	{POSIX, `(a)«\1»`, "backreference"},
	{PCRE, `(a+)b«\1»`, "backreference"},
	{PCRE, `(?<n>a)«\k»<n>`, "backreference"},
	{PCRE, `(a«(?-1»))`, "recursion"},
	{PCRE, "(a)«(?(»1)b)", "conditional"},
	{PCRE, "a«(*SKIP»)", "verbs"},
	{PCRE, `a«\K»b`, `\K`},
	{PCRE, `«\X»`, `\X`},
	{PCRE, "b«(?>(?:a*)*b)»", "empty text"},
	{PCRE, "«(?:(a)|ab){2,3}+»", "capture group"},
	{PCRE, "«(?>a{0,99}b)»", "large count"},
	{PCRE, `«[\S[:alpha:]]»`, "mixes"},
	{PCRE, `«[^\W\p{Lu}]»`, "mixes"},
	{JS, `«\1»(a)`, "backreference"},
	{JS, `«\k»<n>(?<n>a)`, "backreference"},
	{JS, `/[«\q{»ab}]/v`, "strings"},
	{JS, `/«\p{RGI_Emoji}»/v`, "strings"},
	{Python, "(?P<n>a)«(?P=»n)", "backreference"},
	{Python, `«\N{EM DASH}»`, "by name"},
	{Python, "(?i)[a«𐐀»]", "capital"},
	{Python, "(?ai)[«z-𐐀»]", "beyond U+FFFF"},
}

func TestUnsupported(t *testing.T) { checkFaults(t, unsupportedFaults, true) }

func TestLimits(t *testing.T) {
	deep := func(open string) string { return strings.Repeat(open, limit.Nesting+1) }
	for _, c := range []struct {
		dialect *Dialect
		pattern string
		want    limit.Kind
	}{
		{Ext, deep("("), limit.OnNesting},
		{Ext, deep("~("), limit.OnNesting},
		{Math, deep("¬") + "a", limit.OnNesting},
		{PCRE, deep("(?>"), limit.OnNesting},
		{JS, "/" + deep("[") + "/v", limit.OnNesting},
		{POSIX, "a*" + deep("+"), limit.OnNesting},
		{Python, "a{100001}", limit.OnCount},
		{RE2, "a{1,99999999999999999999}", limit.OnCount},
	} {
		if got, ok := errors.AsType[*limit.Error](faultOf(t, c.dialect, c.pattern)); !ok || got.Kind != c.want {
			t.Errorf("%s %.20s: got %v, want limit %v", c.dialect.Name, c.pattern, got, c.want)
		}
	}
}

func TestGuardsAreBounded(t *testing.T) {
	pattern := strings.Repeat("(?>", 40) + "a" + strings.Repeat("|.b)c?d", 40)
	if fault := faultOf(t, PCRE, pattern); !fault.Unsupported || !strings.Contains(fault.Cause, "too many choices") {
		t.Errorf("got %s", fault.Cause)
	}
}

func TestSuggest(t *testing.T) {
	for _, c := range []struct {
		dialect       *Dialect
		pattern, want string
	}{
		{RE2, "(?=a)b", "ext pcre js python java"},
		{Ext, `a\Z`, "pcre python java"}, // to js it is the letter Z
		{Ext, `\u20AC`, "js python java"},
		{Ext, "a++", "pcre python java"},
		{JS, "a++", "posix pcre python java"},
		{Ext, "a**", "math posix"},
		{Python, "(?<=a+)b", "ext js java"},
		{Ext, `(a)\1`, ""},
		{Ext, "(a", ""},
		{RE2, "(?=a)" + strings.Repeat("b", maxSuggested), ""},
	} {
		if got := faultOf(t, c.dialect, c.pattern).ReadsIn; !slices.Equal(got, strings.Fields(c.want)) {
			t.Errorf("%s %.20s: reads in %v, want %s", c.dialect.Name, c.pattern, got, c.want)
		}
	}
}

func TestNotes(t *testing.T) {
	for _, c := range []faultCase{
		{JS, `«\p»{L}\p{N}`, "flag u"},
		{JS, `«\A»b`, "plain letter"},
		{JS, "«/»usr/local", "is text"},
		{Python, "[«[:alpha:]»]", "no POSIX classes"},
		{PCRE, "a«{,3}»", "not a count"},
	} {
		pattern := unmark.Replace(c.marked)
		notes := mustParse(t, c.dialect, pattern).Notes
		if len(notes) != 1 || mark(pattern, notes[0].Start, notes[0].End) != c.marked || !strings.Contains(notes[0].Text, c.cause) {
			t.Errorf("%s %s: got %v", c.dialect.Name, c.marked, notes)
		}
	}
}

func TestUnderline(t *testing.T) {
	long := strings.Repeat("x", 100)
	for _, c := range [][2]string{
		{"ab«cd»e", "  abcde\n    ^^"},
		{"日本«(»", "  日本(\n      ^"},
		{"\t\x1b«»", "  \\t\\x1B\n        ^"},
		{long + "«(»" + long, "  …" + long[:48] + "(" + long[:48] + "…\n  " + strings.Repeat(" ", 49) + "^"},
	} {
		start := strings.Index(c[0], "«")
		if got := Underline(unmark.Replace(c[0]), start, strings.Index(c[0], "»")-len("«")); got != c[1] {
			t.Errorf("%q: got\n%s\nwant\n%s", c[0], got, c[1])
		}
	}
}
