package engines

import (
	"errors"
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"sort"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/arden"
	"github.com/rxalg/rxalg/internal/dev/engines"
	"github.com/rxalg/rxalg/internal/expr/printer"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
	"github.com/rxalg/rxalg/minimize"
)

// What is written for an engine must mean the same to it, whether it is solved
// from the minimal DFA or is the pattern itself, assertions and all.
func TestWrittenPatterns(t *testing.T) {
	atoms := strings.Fields(`a b / - \] \^ \{ \} \\ \& \~ # é 😀 \n \t \x{2028} \x00 . (?s:.) \d \w \W \s \S \pL (?i:k) [^a] [\]\-^] [&~|] [a😀-😎] [\[:] ^ $ \b \B (?m:^) (?m:$) \b{start}`)
	forms := strings.Fields(`%s%s %s%s %s%s %s|%s (%s)* (%s)+ (%s)? (%s){2,3} (?=%s) (?<!%s)`)
	budget := limit.Budget{States: 300}
	eachEngine(t, func(t *testing.T, e engine) {
		random := newRandom()
		var readings []reading
		for i := range times(100) {
			source := grow(random, atoms, forms, 3)
			r := read(t, random, syntax.Ext, source, []string{"", "\n", "😀"}, 24)
			expr := algebra.NewStore().MustParse(source, algebra.Ext)
			if i%2 == 0 {
				d, err := minimize.Expr(t.Context(), expr, budget)
				if err != nil {
					continue
				}
				expr = must(arden.Expr(t.Context(), d, limit.Budget{}))
			}
			written, err := expr.Pattern(algebra.Syntax(e.dialect.Name), limit.Budget{})
			if errors.Is(err, errors.ErrUnsupported) && i%2 == 1 {
				continue // such as lookaround in posix
			} else if err != nil {
				t.Fatalf("%#q: %v", source, err)
			}
			if _, err := printer.ForEngine(written, e.dialect); err != nil {
				continue
			}
			again := read(t, random, e.dialect, written, r.texts, 0)
			if again.fault != nil {
				t.Fatalf("%#q was written as %#q: %v", source, written, again.fault)
			}
			again.whole = matches(t, algebra.NewStore().MustParse(source, algebra.Ext), again.texts)
			again.written = true
			readings = append(readings, again)
		}
		e.compare(t, readings).requireSubstance(t)
	})
}

// Each pair of names is tried on a text that needs the repeat to give a symbol back.
func TestPCREPossessesNothingThatIsWritten(t *testing.T) {
	names := strings.Fields(`. \N \d \D \s \S \w \W \h \H \v \V \R \pL \PL \PN \P{Lu} \P{Ll} \P{L&} \p{Cf} \p{Pc} \p{Xan} \p{Xwd} \p{Xsp}
		\p{Greek} \P{Greek} \P{Latin} \p{Inherited} \P{sc=Greek} \p{Han} \p{Common}`)
	texts := []string{"aa", "aaa", "11", "  ", "\r\r", "\u0085\u0085", "\u00a0\u00a0", "\u180e\u180e", "__", "\u0342\u0342", "、、"}
	patterns := strings.Fields(`a+(?:b)?+a a+(?>b?|c)a \Qa\E+(b)?+a (?:.*?aa)++$ \S*(x?|y)(z)?\h (\h\S?){2} \S+?(?:\h|x)`)
	for _, a := range names {
		for _, b := range names {
			patterns = append(patterns, a+"+"+b, "/"+a+"+"+b+"/u")
		}
	}
	var trials []engines.Trial
	for _, pattern := range patterns {
		trials = append(trials, engines.Trial{Pattern: pattern, Texts: texts, NoShortcuts: true},
			engines.Trial{Pattern: must(printer.ForEngine(pattern, syntax.PCRE)), Texts: texts})
	}
	results := engines.Run(t, syntax.PCREEngine, trials)
	for i := 0; i < len(results); i += 2 {
		if results[i].Outcomes == nil || !reflect.DeepEqual(results[i], results[i+1]) {
			t.Errorf("%#q gives %v, but as %#q %v", trials[i].Pattern, results[i], trials[i+1].Pattern, results[i+1])
		}
	}
}

// The largest count that is let through must compile, and be near the true largest.
func TestPCRECompilesWhatIsWritten(t *testing.T) {
	atoms := strings.Fields(`a é 😀 abc . \d \pL [a-z] [^a] [^ab] [é😀-😎] [\pL_] [^\h,] [\W€] \R $ \b (?i:k) (?i:[а-я]) (?<=a|bc)`)
	forms := strings.Fields(`%s%s %s%s (%s|%s) (?:%s)* (%s){2,3} (?:%s){0,2} (?=%s) [a-c]{2,5}%s \d{2,}%s x{0,9}%s y+%s z?+%s`)
	random := newRandom()
	var trials []engines.Trial
	for range times(30) {
		body := grow(random, atoms, forms, 3)
		counted := func(n int) string { return fmt.Sprintf("(?:%s){0,%d}", body, n) }
		refused := sort.Search(int(syntax.PCRE.MaxCount), func(n int) bool {
			_, err := printer.ForEngine(counted(n), syntax.PCRE)
			return err != nil
		})
		trials = append(trials, engines.Trial{Pattern: counted(refused - 1)}, engines.Trial{Pattern: counted(3 * refused)})
	}
	for i, result := range engines.Run(t, syntax.PCREEngine, trials) {
		if compiles := result.Error == ""; compiles != (i%2 == 0) {
			t.Errorf("%#q: PCRE2 says %q", trials[i].Pattern, result.Error)
		}
	}
}

func TestGrepReadsWhatIsWritten(t *testing.T) {
	lines := []string{"a", "z", "_", "]", "-", "^", "[", " ", "\t", "\v", "\r", "é", "ü", "😀", "\U0010FFFF"}
	for class, writable := range map[string]bool{
		`.`: true, `[^a]`: true, `[^a\n]`: true, `[^\n\t]`: true, `[\t-\r]`: true, `[à-ÿ\]^-]`: true, `[^é[]`: true, `\W`: true,
		`\n`: false, `\s`: false, `\pL`: false, `\x00`: false, `[^\x00-\x7F]`: false,
	} {
		table := term.NewTable(symbols.All(), nil)
		tree := must(syntax.Parse(nil, class, syntax.RE2, term.ASCIIWord))
		written, err := printer.Anchored(table, must(tree.Lower(table, tree.Root)), syntax.POSIX, limit.DefaultLength)
		if (err == nil) != writable || err != nil && !errors.Is(err, errors.ErrUnsupported) {
			t.Fatalf("%#q was written as %q, %v", class, written, err)
		}
		if err != nil {
			continue
		}
		input := []byte(strings.Join(lines, "\n") + "\n")
		got := strings.Split(strings.TrimSuffix(engines.Output(t, input, "env", "LC_ALL=C.UTF-8", "grep", "-E", written), "\n"), "\n")
		want := slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return !regexp.MustCompile(class).MatchString(line) })
		if !slices.Equal(got, want) {
			t.Errorf("%#q as %q finds %q, want %q", class, written, got, want)
		}
	}
}
