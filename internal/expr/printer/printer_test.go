package printer

import (
	"errors"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
	"github.com/rxalg/rxalg/internal/oracle"
)

func parse(t *testing.T, table *term.Table, pattern string, d *syntax.Dialect) term.ID {
	t.Helper()
	tree, err := syntax.Parse(nil, pattern, d, term.ASCIIWord)
	if err != nil {
		t.Fatalf("%s: %v", d.Name, err)
	}
	e, err := tree.Lower(table, tree.Root)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func newTable() *term.Table { return term.NewTable(symbols.All(), nil) }

func TestWritesAsAPersonWould(t *testing.T) {
	for _, c := range []struct{ dialect, pattern, want string }{
		{"ext", `[0-9][A-Za-z0-9_][^\n][^0-9]`, `\d\w.\D`},
		{"ext", `[-a-zA-Z0-9_.]`, `[\w.-]`},
		{"ext", `[\x00-.0-\x{10FFFF}]`, `[^/]`},
		{"ext", `[--9][?-Z][ -~][+,-]`, `[\d./-][A-Z?@][ -~][+,-]`},
		{"ext", `[\^a][\^-][\]\\]`, `[a^][\^-][\\\]]`},
		{"ext", `\p{L}\P{Lu}[\p{L}\p{N}_][^\p{Greek}]`, `\pL\P{Lu}[\pL\pN_]\P{Greek}`},
		{"ext", `[^\P{L}a]`, `[^\PLa]`},
		{"ext", `[Aa][Bb][Cc]`, `(?i)abc`},
		{"ext", `[Aa]bc`, `[Aa]bc`},
		{"ext", `(?i)ask\w[^a-f]`, `(?i)ask\w[^a-f]`},
		{"ext", `Key=(?i:true|false)`, `Key=(?i:false|true)`},
		{"ext", `x(?i:abc)+`, `x(?i:abc)+`},
		{"ext", `[Ff][Aa][Ll][Ss][Ee]`, `(?i:fal)[Ss][Ee]`}, // (?i)s also matches ſ
		{"ext", `[\s\S]*a[\s\S]*`, `(?s).*a.*`},
		{"ext", `[\s\S]..`, `[\s\S]..`},
		{"ext", `(?:(?:c|(b))|(?:a))\/\-\}`, `(a|b|c)/-}`},
		{"ext", `\~a\&\~(b|c)`, `~a\&\~(b|c)`},
		{"re2", `\~a\&\~(b|c)`, `~a&~(b|c)`},
		{"ext", `a{0,1}b{1,}(c{2}){3,}(?:^)*`, `a?b+(c{2}){3,}(^)*`},
		{"ext", `(?=a)(?<!b|c)`, `(?=a)(?<!b|c)`},
		{"ext", `a{2500}`, `a{2500}`},
		{"re2", `a{2500,}b{900,1100}`, `a{1000}a{1000}a{500,}b{900,1000}b{0,100}`},
		{"re2", `(a{400}b){5}`, `(a{400}b){2}(a{400}b){2}a{400}b`},
		{"posix", `[\]^a-][\^-]\d[^\n][\s\S]`, "[]a^-][-^][0-9]([^\t-\v]|[\t\v])."},
		{"js", `[^:]+:[^a]*`, `[^:]+:[^a]*`},
		{"js", `(:[^:]+)+`, `(:[^:]+)+`},
		{"js", `[^a]+b?[^c]+`, `/[^a]+b?[^c]+/u`},
		{"js", `[^a]😀`, `/[^a]😀/u`},
		{"pcre", `(?<!a(\b)*)`, `(?<!a())`},
		{"re2", `(a{0,2500}b)*`, `((a{0,999}|a{1000}(a{0,999}|a{1000}a{0,500}))b)*`},
		{"java", `[\n-\r\x{85}\x{2028}\x{2029}-]\x0B`, `[\v\-]\x0B`},
		{"java", `(?<![a\n])(?<!\x{10400}|\x{10428})b`, `(?<![a\n])(?<!𐐀|𐐨)b`},
		{"java", `(?<=[^\x{E0001}])b`, `(?<=[^\x{E0001}])b😀{0}`},
		{"math", `(b|a)*a?b+`, `(a+b)*(ε+a)bb*`},
	} {
		table := newTable()
		d, _ := syntax.Named(c.dialect)
		got, err := Pattern(table, parse(t, table, c.pattern, syntax.Ext), d, limit.DefaultLength)
		if got != c.want || err != nil {
			t.Errorf("%s in %s: got %s, %v; want %s", c.pattern, c.dialect, got, err, c.want)
		}
	}
}

func TestWritesJavaAnchorsByName(t *testing.T) {
	for _, pattern := range []string{`\ba\B$`, `(?m:^)a+(?m:$)`, `(?i)\babc\b`, `a(\b|c)`} {
		table := newTable()
		if got, err := Portable(table, parse(t, table, pattern, syntax.Java), syntax.Java, limit.DefaultLength); got != pattern || err != nil {
			t.Errorf("%s was written as %.80s, %v", pattern, got, err)
		}
	}
}

func TestReadsBackAsTheSameNode(t *testing.T) {
	grammar := oracle.Full.With([]string{"[Aa]", "[Bb][Cc][Dd]", "[Kk]", "(?i:ask)", `\~`, `\&`, `[^Aa]`, `\p{Zs}`, "é"}, nil)
	random := rand.New(rand.NewPCG(1, 2))
	for range 600 {
		table, pattern := newTable(), grammar.Pattern(random, 4)
		e := parse(t, table, pattern, syntax.Ext)
		text, err := Pattern(table, e, syntax.Ext, limit.DefaultLength)
		if err != nil || parse(t, table, text, syntax.Ext) != e {
			t.Fatalf("%s was written as %s, %v", pattern, text, err)
		}
	}
}

func TestEveryDialectReadsItsClassesBack(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	ends := []rune("\x00\t\n\r !&+,-./09:=AKZ[\\]^_`akz{|}~\x7Fé\u0301\uD7FF\uE000\uFFFF😀\U0010FFFF")
	for range 400 {
		var set symbols.Set
		for range 1 + random.IntN(4) {
			i := random.IntN(len(ends))
			set = set.Union(symbols.Between(ends[i], ends[min(i+random.IntN(4), len(ends)-1)]))
		}
		if random.IntN(3) == 0 {
			set = set.Complement()
		}
		for _, d := range syntax.Dialects {
			d = d.Written()
			table := newTable()
			e := table.Set(set)
			text, err := Pattern(table, e, d, limit.DefaultLength)
			if err != nil || !symbolsOf(table, parse(t, table, text, d)).Equal(set) {
				t.Fatalf("%v was written in %s as %q, %v", set, d.Name, text, err)
			}
		}
	}
}

// symbolsOf returns the symbols of a set, or of a union of sets.
func symbolsOf(table *term.Table, e term.ID) (set symbols.Set) {
	if table.Op(e) != term.OpUnion {
		return table.Symbols(e)
	}
	for _, operand := range table.Operands(e) {
		set = set.Union(table.Symbols(operand))
	}
	return set
}

func TestGoReadsWhatIsPortable(t *testing.T) {
	nested := func(depth int) string { return strings.Repeat("(x|y", depth) + "z" + strings.Repeat(")*", depth) }
	for pattern, word := range map[string]string{
		`a{5000}`:               strings.Repeat("a", 5000),
		`((a{40}b){40}c){2,3}`:  strings.Repeat(strings.Repeat(strings.Repeat("a", 40)+"b", 40)+"c", 2),
		`(a{1001}|b){2,}`:       strings.Repeat("a", 2002),
		nested(PortableNesting): "x",
	} {
		table := newTable()
		text, err := Portable(table, parse(t, table, pattern, syntax.Ext), syntax.Ext, limit.DefaultLength)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := regexp.Compile(text); err != nil {
			t.Fatalf("%.40s: %.80v", pattern, err)
		}
		if re := regexp.MustCompile("^(?:" + text + ")$"); !re.MatchString(word) || re.MatchString(word+"a") {
			t.Errorf("%.40s changed its meaning as %.80s", pattern, text)
		}
	}
	table := newTable()
	_, err := Portable(table, parse(t, table, nested(PortableNesting+1), syntax.Ext), syntax.Ext, limit.DefaultLength)
	if reached, ok := errors.AsType[*limit.Error](err); !ok || reached.Kind != limit.OnNesting {
		t.Errorf("one level deeper: got %v, want the nesting limit", err)
	}
}

func TestStopsAtTheLengthLimit(t *testing.T) {
	table := newTable()
	e := parse(t, table, "[Aa][Bb]", syntax.Ext)
	for range 100 {
		e = table.Sequence(table.Star(e), table.Symbol('c'), table.Union(e, table.Symbol('d')))
	}
	text, err := Pattern(table, e, syntax.RE2, 500)
	if reached, ok := errors.AsType[*limit.Error](err); !ok || reached.Kind != limit.OnLength || len(text) > 500 {
		t.Errorf("got %d bytes and %v, want at most 500 and the length limit", len(text), err)
	}
}
