package syntax

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/term"
)

func mustParse(t testing.TB, d *Dialect, pattern string) *Tree {
	t.Helper()
	tree, err := Parse(nil, pattern, d, term.ASCIIWord)
	if err != nil {
		t.Fatalf("%s: %v", d.Name, err)
	}
	return tree
}

func walk(n *Node, visit func(*Node)) {
	visit(n)
	for _, sub := range n.Subs {
		walk(sub, visit)
	}
}

func TestGroupsAndLaziness(t *testing.T) {
	for _, c := range []struct {
		dialect       *Dialect
		pattern, want string
	}{
		{Ext, "(a(?P<x>b))(?:c)(?<y>d*?)", "1=(a(?P<x>b)) 2x=(?P<x>b) 3y=(?<y>d*?) lazy=d*?"},
		{RE2, "(?U)ab*c+?", "lazy=b*"},
		{Math, "(a+(b))*", "1=(a+(b)) 2=(b)"},
		{POSIX, "(a)+?", "1=(a)"},
		{PCRE, "/(a) (?'n' b+ ?)/xn", "1n=(?'n' b+ ?) lazy=b+ ?"},
		{PCRE, "(?|(a)|(b)(c))(d)", "1=(a) 1=(b) 2=(c) 3=(d)"},
		{PCRE, "(?>(a)|(ab))(c)++", "1=(a) 2=(ab) 3=(c)"},
		{JS, `(?<$\u0061>a)`, `1$a=(?<$\u0061>a)`},
		{Python, "(?P<é>a??)", "1é=(?P<é>a??) lazy=a??"},
	} {
		tree := mustParse(t, c.dialect, c.pattern)
		var got []string
		walk(tree.Root, func(n *Node) {
			if text := c.pattern[n.Start:n.End]; n.Kind == Group {
				got = append(got, fmt.Sprintf("%d%s=%s", n.Index, tree.Groups[n.Index], text))
			} else if n.Lazy {
				got = append(got, "lazy="+text)
			}
		})
		if strings.Join(got, " ") != c.want {
			t.Errorf("%s %s: got %s, want %s", c.dialect.Name, c.pattern, got, c.want)
		}
	}
}

func TestMathMentions(t *testing.T) {
	if got := mustParse(t, Math, `(a + \+)* Σ [^c-e] ε`).Mentioned; !got.Equal(symbols.Of("a+cde")) {
		t.Errorf("got %v", got)
	}
}

func TestCodeUnits(t *testing.T) {
	const text = "a😀\xffé😎"
	units, offset := CodeUnits(text)
	var got []int
	for i := range units + "." {
		got = append(got, offset(i))
	}
	if want := []int{0, 1, 5, 5, 6, 8, 12, 12}; !slices.Equal(got, want) {
		t.Errorf("got offsets %v, want %v", got, want)
	}
	halves := mustParse(t, JS, "😀").Root.Subs
	if r := []rune(units); !halves[0].Set.Contains(r[1]) || !halves[1].Set.Contains(r[2]) || halves[1].Set.Contains(r[6]) {
		t.Errorf("%+q is not spelled as the classes are", units)
	}
}

// Both ways through Fold are tried on every symbol: alone, and in a large set.
func TestFoldIsSimpleFold(t *testing.T) {
	caseless := symbols.Between(0x4E00, 0x4FFF)
	var all folding
	for r := range symbols.All().Symbols() {
		orbit := string(r)
		for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
			orbit, all = orbit+string(other), append(all, casePair{r, other})
		}
		if orbit == string(r) {
			continue
		}
		alone, want := symbols.Between(r, r), symbols.Of(orbit)
		if !Fold(alone).Equal(want) || !Fold(alone.Union(caseless)).Equal(want.Union(caseless)) {
			t.Errorf("%U folds to %v, want %v", r, Fold(alone), want)
		}
	}
	if got := newGoFolding(); !slices.Equal(got, all) {
		t.Errorf("the table has %d pairs, want %d", len(got), len(all))
	}
}

// The printer relies on every name of a table reading back as what it names.
func TestNamesReadBack(t *testing.T) {
	for _, d := range Dialects {
		d = d.Written()
		for _, c := range d.NamedClasses() {
			if !mustParse(t, d, c.Text).Root.Set.Equal(c.Set) {
				t.Errorf("%s: %s reads as another set", d.Name, c.Text)
			}
		}
		for _, r := range "\x00\a\b\t\v\x1b\x7f\u00ad\u2028\U000E0001" {
			pattern := d.Escape(r)
			if d.CodeUnits {
				pattern = "/" + pattern + "/u"
			}
			if got := mustParse(t, d, pattern).Root.Text; got != string(r) {
				t.Errorf("%s: %q reads as %q", d.Name, pattern, got)
			}
		}
	}
}
