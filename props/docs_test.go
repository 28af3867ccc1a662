package props_test

import (
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/props"
)

func theoremsPage(t *testing.T) string {
	t.Helper()
	page, err := os.ReadFile("../docs/theorems.md")
	if err != nil {
		t.Fatal(err)
	}
	return string(page)
}

func TestThePageHasARowForEachResult(t *testing.T) {
	var results []string
	for kind, last := range map[string]int{"Theorem": 33, "Proposition": 2, "Corollary": 8, "Example": 16, "Algorithm": 3} {
		for n := range last {
			results = append(results, fmt.Sprint(kind, " ", n+1))
		}
	}
	seen := map[string]bool{}
	for _, law := range (props.Space{}).Laws() {
		if seen[law.Name] || law.Statement == "" {
			t.Errorf("%s is named twice or has no statement", law.Name)
		}
		result, _, _ := strings.Cut(law.Name, "/")
		seen[law.Name], results = true, append(results, result)
	}
	page := theoremsPage(t)
	for _, result := range results {
		if !regexp.MustCompile(`(?m)^\| ` + regexp.QuoteMeta(result) + `\b`).MatchString(page) {
			t.Errorf("no row for %s", result)
		}
	}
}

func TestThePageNamesRealLawsAndTests(t *testing.T) {
	page, laws := theoremsPage(t), props.Space{}.Laws()
	for _, match := range regexp.MustCompile("`((?:Theorem|Proposition|Corollary|Algorithm|Definition|NFAs|Operations|Matches)[ /][^`]+)`").FindAllStringSubmatch(page, -1) {
		family, isFamily := strings.CutSuffix(match[1], "…")
		if !slices.ContainsFunc(laws, func(l props.Law) bool { return l.Name == match[1] || isFamily && strings.HasPrefix(l.Name, family) }) {
			t.Errorf("no law %s", match[1])
		}
	}
	var tests []byte
	module := os.DirFS("..")
	for _, pattern := range []string{"*/*_test.go", "*/*/*_test.go"} {
		files, _ := fs.Glob(module, pattern)
		for _, file := range files {
			source, err := fs.ReadFile(module, file)
			if err != nil {
				t.Fatal(err)
			}
			tests = append(tests, source...)
		}
	}
	for _, match := range regexp.MustCompile("`(Test\\w+)`").FindAllStringSubmatch(page, -1) {
		if !strings.Contains(string(tests), "func "+match[1]+"(") {
			t.Errorf("no test %s", match[1])
		}
	}
}
