package shorten

import (
	"flag"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/printer"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
	"github.com/rxalg/rxalg/internal/oracle"
)

func parse(t *testing.T, pattern string) *syntax.Tree {
	t.Helper()
	tree, err := syntax.Parse(nil, pattern, syntax.Ext, term.ASCIIWord)
	if err != nil {
		t.Fatal(err)
	}
	return tree
}

// tidied rebuilds a pattern, and writes what finish makes of it.
func tidied(t *testing.T, pattern string, finish func(*Builder, term.ID) term.ID) string {
	t.Helper()
	tree, table := parse(t, pattern), term.NewTable(symbols.All(), nil)
	e, err := tree.Lower(table, tree.Root)
	if err != nil {
		t.Fatal(err)
	}
	b := New(table, syntax.Ext, nil)
	text, err := printer.Pattern(table, finish(b, b.Tidy(e)), syntax.Ext, limit.DefaultLength)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func TestEachLawShortens(t *testing.T) {
	for pattern, want := range map[string]string{
		`((((((pa)?a)?a)?a)?a)?a)?a`:  `a{1,6}|pa{7}`,
		`aa*`:                         `a+`,
		`\d\d?\d{2,3}`:                `\d{3,5}`,
		`letter\d{2}`:                 `letter\d\d`,
		`a{1,3}[ab]*b?`:               `a[ab]*`,
		`a(ba)*b`:                     `(ab)+`,
		`\d{4}(\d{4})*`:               `(\d{4})+`,
		`a*(ba*)*`:                    `[ab]*`,
		`(a*b)*a*`:                    `[ab]*`,
		`\d*(\d|\d+x)`:                `\d+x?`,
		`(a+|b?c?)*`:                  `[abc]*`,
		`(ab*|b)+`:                    `[ab]+`,
		`(a{2,3}){2,3}(b{2}){0,2}`:    `a{4,9}(bb){0,2}`,
		`a|b|[c-f]`:                   `[a-f]`,
		`http://|https://`:            `https?://`,
		`enabled|disabled`:            `(dis|en)abled`,
		`ab|cb|de|df`:                 `[ac]b|d[ef]`,
		`abc|ade`:                     `abc|ade`,
		`x{3}|x{4}|x{5,9}|`:           `(x{3,9})?`,
		`one|two|x(one|two)`:          `x?(one|two)`,
		`([ab]b*)?`:                   `a?b*`,
		`\w+|\d{3}|abc`:               `\w+`,
		`\d+\.\d+\.\d+\.\d+`:          `(\d+\.){3}\d+`,
		`(ab(ab(ab)?)?)?`:             `(ab){0,3}`,
		`~(aa*)&(?=bb*)\bcc*\b|\bcc*`: `\bc+|~(a+)&(?=b)\bc+\b`,
	} {
		if got := tidied(t, pattern, (*Builder).Finish); got != want {
			t.Errorf("%s became %s, want %s", pattern, got, want)
		}
	}
}

// lawShapes makes the shapes that the laws look for far likelier than chance does.
var lawShapes = oracle.Grammar{
	Atoms: []string{"a", "a", "b", "c", "[ab]", "a*", "a+", "b?", "ab", "ba", "a{2}", "a{1,3}", "[ab]*", "b*", "()"},
	Forms: []string{"%s%s", "%s%s", "%s%s%s", "(%s|%s)", "(%s|%s|%s)", "(%s)*", "(%s)+", "(%s)?", "(%s){2}", "(%s){0,2}", "(%s){2,3}", "(%s){2,}"},
}

func TestLawsKeepTheLanguage(t *testing.T) {
	random, alphabet := rand.New(rand.NewPCG(1, 2)), []rune("abc")
	shallow := func(b *Builder, e term.ID) term.ID { return b.unnest(b.Polish(e), 32) }
	for i := range *rounds {
		x, y, z := lawShapes.Pattern(random, 2), lawShapes.Pattern(random, 1), lawShapes.Pattern(random, 1)
		pattern := [...]string{
			x + y, y + x + "|" + y + z, x + y + "|" + z + y, y + "(" + z + y + ")*" + z + x, "(" + x + "|" + y + ")*",
			y + "|" + z + "|" + x + "(" + y + "|" + z + ")", "(" + y + "(" + z + "(" + y + "(a(b(c" + z + ")?)?)?|c)?)?b|a)?" + x,
		}[i%7]
		got := tidied(t, pattern, shallow)
		if word, differ := oracle.LanguageOf(parse(t, pattern).Root, alphabet).Differ(oracle.LanguageOf(parse(t, got).Root, alphabet)); differ {
			t.Fatalf("%s became %s, which differs on %q", pattern, got, word)
		}
	}
}

func TestLawsKeepTheSpansOfAssertions(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range *rounds / 8 {
		pattern := oracle.Full.Pattern(random, 3)
		got := tidied(t, pattern, (*Builder).Finish)
		before, after := parse(t, pattern).Root, parse(t, got).Root
		for word := range oracle.Words("ab ", 3) {
			if !reflect.DeepEqual(oracle.Spans(before, []rune(word)), oracle.Spans(after, []rune(word))) {
				t.Fatalf("%s became %s, which differs within %q", pattern, got, word)
			}
		}
	}
}

var rounds = flag.Int("rounds", 2000, "random expressions for each property")
