package printer_test

import (
	"errors"
	"testing"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/printer"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

func printTree(t *testing.T, pattern string, from, to *syntax.Dialect, options printer.TreeOptions) (string, error) {
	t.Helper()
	tree, err := syntax.Parse(nil, pattern, from, term.ASCIIWord)
	if err != nil {
		t.Fatal(err)
	}
	if options.Alphabet.IsEmpty() {
		options.Alphabet = symbols.All()
	}
	options.Word = term.ASCIIWord
	return printer.Tree(tree, to, options)
}

func TestTreeKeepsTheAuthorsSpelling(t *testing.T) {
	re2, pcre, js, python, posix := syntax.RE2, syntax.PCRE, syntax.JS, syntax.Python, syntax.POSIX
	for _, c := range []struct {
		from, to      *syntax.Dialect
		pattern, want string
	}{
		{pcre, re2, `(?:a|[b-d\.]){1,}?\x41(c){0,1}`, `(?:a|[b-d\.]){1,}?\x41(c){0,1}`},
		{pcre, python, `(?<year>\d{4})-\d\d$`, `(?a)(?P<year>\d{4})-\d\d$`},
		{python, js, `(?P<n>a)\Z`, `(?<n>a)$`},
		{pcre, js, `^a$`, `^a(?=\n?$)`},
		{pcre, js, `/ab\/c/i`, `/ab\/c/i`},
		{re2, js, `(?i)ask/`, `/ask\//iu`},
		{re2, js, `(?m)^a.`, `/(?<![^\n])a[^\n]/u`},
		{js, re2, `/^a$/i`, `(?i)^a$`},
		{pcre, re2, `a(?i:bcd|efg)e`, `a(?i:bcd|efg)e`},
		{pcre, re2, `[\s,]\s`, `[\s\v,][\s\v]`},
		{python, re2, `[\w\-.]`, `[\pL\pN_\-.]`},
		{pcre, python, `a{,3}\0\x31`, `a\{,3}\x00\x31`},
		{pcre, python, `(?>a|ab)c++`, `(?>a|ab)c++`},
		{pcre, js, `a++b`, `/a+(?!a)b/u`},
		{re2, pcre, `/a/`, `\/a/`},
		{re2, posix, `(?P<n>\d+)(?:a|b)`, `([0-9]+)(a|b)`},
		{re2, syntax.Ext, `a&~(b)`, `a\&\~(b)`},
		{js, js, `😀+.`, `\uD83D\uDE00+.`},
		{pcre, pcre, `(?|(a)|(b))\R`, `(?|(a)|(b))\R`},
	} {
		options := printer.TreeOptions{Faithful: true, Tolerated: func() symbols.Set { return symbols.Between(0x800, 0x10FFFF) }}
		if c.from != python {
			options.Tolerated = nil
		}
		if got, err := printTree(t, c.pattern, c.from, c.to, options); got != c.want || err != nil {
			t.Errorf("%s from %s to %s: got %s, %v; want %s", c.pattern, c.from.Name, c.to.Name, got, err, c.want)
		}
	}
}

func TestTreeFindsTheShortestSpelling(t *testing.T) {
	for pattern, want := range map[string]string{
		`(?:[0-9]{1,})(?:a|(?:b))`: `\d+(?:a|b)`,
		`[aA][bB][cC](?P<n>[dD])`:  `(?i)abc(?<n>d)`,
		`[\s\S]*?\-[\s\S]\z`:       `(?s).*?-.\z`,
		`(?:a*)*(?:^)+(?:)?x$`:     `(?:a*)*(?:^)+(?:)?x$`,
	} {
		if got, err := printTree(t, pattern, syntax.PCRE, syntax.PCRE, printer.TreeOptions{}); got != want || err != nil {
			t.Errorf("%s: got %s, %v; want %s", pattern, got, err, want)
		}
	}
}

func TestTreeKeepsTheForm(t *testing.T) {
	for _, c := range []struct {
		dialect       *syntax.Dialect
		pattern, want string
	}{
		{syntax.JS, `/(?:a)\//`, `/a\//`},
		{syntax.JS, `/[aA][bB]/ygu`, `/ab/giuy`},
		{syntax.JS, `[aA][bB][cC]`, `[aA][bB][cC]`},
		{syntax.JS, `/(?:)/`, `/(?:)/`},
		{syntax.PCRE, `/[aA][bB] /xu`, `/ab/iu`},
	} {
		if got, err := printTree(t, c.pattern, c.dialect, c.dialect, printer.TreeOptions{KeepForm: true}); got != c.want || err != nil {
			t.Errorf("%s: got %s, %v; want %s", c.pattern, got, err, c.want)
		}
	}
}

func TestTreeRefusesWhatTheDialectLacks(t *testing.T) {
	for _, pattern := range []string{`a(?=b)`, `a$`, `a*?`} {
		if got, err := printTree(t, pattern, syntax.PCRE, syntax.POSIX, printer.TreeOptions{}); !errors.Is(err, errors.ErrUnsupported) {
			t.Errorf("%s: got %s, %v", pattern, got, err)
		}
	}
}
