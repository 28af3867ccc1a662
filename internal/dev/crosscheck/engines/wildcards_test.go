package engines

import (
	"encoding/json"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/rxalg/rxalg/internal/dev/engines"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
	"github.com/rxalg/rxalg/internal/oracle"
)

// doublestarDeparts finds the patterns in which doublestar can depart from its manual.
// It looks for ** before it opens braces, and at the end of a path it knows only a
// few of the patterns that match nothing.
var doublestarDeparts = regexp.MustCompile(`\*\*\{|\*\*\*|\*(/\*\*)+$|\*\*/\*\*`)

func TestGlobsFollowDoublestar(t *testing.T) {
	inName := strings.Fields(`a a b é * * ? [ab] [a-é] {a,b} {a,ab} {a/b,b} {a,{b,é}} , \*`)
	paths := []string{"é", "é/a", "*", ",", "a,"}
	for path := range oracle.Words("ab/", 5) {
		if !slices.Contains(strings.Split(path, "/"), "") {
			paths = append(paths, path)
		}
	}
	random, matched := newRandom(), 0
	for range times(600) {
		parts := make([]string, 1+random.IntN(3))
		for i := range parts {
			parts[i] = []string{soup(random, inName, 3), soup(random, inName, 2), "**", "{**/a,b}"}[random.IntN(4)]
		}
		pattern := strings.Join(parts, "/")
		if doublestarDeparts.MatchString(pattern) {
			continue
		}
		r := read(t, random, syntax.Glob, pattern, paths, 0)
		for i, path := range paths {
			want := doublestar.MatchUnvalidated(pattern, path)
			if r.whole[i] != want {
				t.Errorf("%#q on %q: got %v, but doublestar says %v", pattern, path, r.whole[i], want)
				break
			}
			if want {
				matched++
			}
		}
	}
	if matched < times(600) {
		t.Errorf("only %d paths matched", matched)
	}
}

func TestGlobsAreValidAsInDoublestar(t *testing.T) {
	tokens, random := strings.Fields(`a / * ** { { } } , [ [! ] ] - \`), newRandom()
	for range times(1000) {
		pattern := soup(random, tokens, 6)
		if _, err := syntax.Parse(nil, pattern, syntax.Glob, term.ASCIIWord); (err == nil) != doublestar.ValidatePattern(pattern) {
			t.Errorf("%#q: got %v, and doublestar disagrees", pattern, err)
		}
	}
}

func TestWildcardsFollowFnmatchcase(t *testing.T) {
	const script = `import fnmatch, json, sys
print(json.dumps([[fnmatch.fnmatchcase(text, pattern) for text in texts] for pattern, *texts in json.load(sys.stdin)]))`
	tokens := strings.Fields(`a b z é / * * ? [ [ [! ] ] - - ^ \ & && ~ {a,b} [a-z] [!a] .`)
	random := newRandom()
	var readings []reading
	var trials [][]string
	for range times(600) {
		form := []string{"%s", "[%s]", "[!%s]"}[random.IntN(3)]
		pattern := strings.Replace(form, "%s", soup(random, tokens, 6), 1)
		r := read(t, random, syntax.Fnmatch, pattern, strings.Split("a,b,z,é,/,[,],-,^,!,\\,&,\n,,a/b", ","), 8)
		readings, trials = append(readings, r), append(trials, append([]string{pattern}, r.texts...))
	}
	var wants [][]bool
	if err := json.Unmarshal([]byte(engines.Output(t, must(json.Marshal(trials)), "python3", "-c", script)), &wants); err != nil {
		t.Fatal(err)
	}
	for i, r := range readings {
		if r.fault != nil || !slices.Equal(r.whole, wants[i]) {
			t.Errorf("%#q on %q: got %v, %v; Python says %v", r.pattern, r.texts, r.whole, r.fault, wants[i])
		}
	}
}
