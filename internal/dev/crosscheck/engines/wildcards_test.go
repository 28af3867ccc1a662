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
	"github.com/rxalg/rxalg/internal/oracle"
)

// doublestarDeparts finds the patterns in which doublestar can depart from its manual.
// It looks for ** before it opens braces, and at the end of a text it knows only a
// few of the patterns that match nothing.
var doublestarDeparts = regexp.MustCompile(`\*\*[{\\]|\*\{+,|\*\{.*,\}|\*[{},]+\*|\*\*\*|\*\}*/\*\*/?\}*(,|$)|/\{.*\*\*|\*\*/\{|[^/]\*\*/$|\*\*.*\}/\*\*$`)

func TestGlobsFollowDoublestar(t *testing.T) {
	tokens := strings.Fields(`a a b é / / / * * ** ** **/ /** ? [ab] [a-é] {a,b} {,a} {a/b,b} {a,{b,é}/} {**/a,b} {a/**,b} { } , \* \ [`)
	var paths []string
	for path := range oracle.Words("ab/", 5) {
		if !slices.Contains(strings.Split(path, "/"), "") {
			paths = append(paths, path)
		}
	}
	paths = append(paths, "é", "é/a", "*", ",", "a,")
	random, matched := newRandom(), 0
	for range times(600) {
		pattern := soup(random, tokens, 5)
		r := read(t, random, syntax.Glob, pattern, paths, 0)
		if valid := doublestar.ValidatePattern(pattern); valid != (r.fault == nil) {
			t.Errorf("%#q: doublestar says valid is %v, but got %v", pattern, valid, r.fault)
		}
		if r.fault != nil || doublestarDeparts.MatchString(pattern) || strings.Count(pattern, "[") > strings.Count(pattern, "]") {
			continue
		}
		for i, path := range paths {
			if want := doublestar.MatchUnvalidated(pattern, path); r.whole[i] != want {
				t.Errorf("%#q on %q: got %v, but doublestar says %v", pattern, path, r.whole[i], want)
				break
			} else if want {
				matched++
			}
		}
	}
	if matched < times(600) {
		t.Errorf("only %d paths matched", matched)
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
