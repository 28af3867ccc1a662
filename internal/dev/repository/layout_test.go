package repository

import (
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/internal/dev/corpus"
)

// mayImport lists, for each public folder, the others that it may depend on,
// directly or through internal packages.
var mayImport = map[string]string{
	"algebra":  "",
	"derive":   "algebra",
	"dfa":      "algebra derive",
	"minimize": "algebra derive dfa",
	"boolean":  "algebra derive dfa minimize",
	"pumping":  "algebra derive dfa minimize",
	"arden":    "algebra derive dfa minimize boolean",
	"props":    "algebra derive dfa minimize boolean pumping arden",
	"cmd":      "algebra derive dfa minimize boolean pumping arden",
}

// mustNotLink keeps start-up quick and the library light.
var mustNotLink = map[string][]string{
	module + "/algebra":   {"cobra", "gopter", "gonum", "x/text"},
	module + "/boolean":   {"cobra", "gopter", "gonum"},
	module + "/arden":     {"cobra", "gopter", "gonum"},
	module + "/cmd/rxalg": {"go-graphviz", "gopter", "chromedp", "cobra/doc", "net/http", module + "/internal/oracle"},
}

// mayUse lists, for each folder of the top internal/, what it may import of the
// project. The tools in internal/dev may import anything.
var mayUse = map[string]string{
	"internal/base":   "internal/base algebra/limit",
	"internal/expr":   "internal/base internal/expr algebra/limit algebra/symbols",
	"internal/engine": "internal/base internal/expr internal/engine algebra/limit algebra/symbols",
	"internal/oracle": "internal/base internal/expr internal/oracle algebra dfa props",
}

func within(path, folder string) bool {
	return strings.HasPrefix(path+"/", module+"/"+folder+"/")
}

func TestInternalImportsFollowTheLayers(t *testing.T) {
	for line := range strings.Lines(goTool(t, corpus.Root(), "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...")) {
		fields := strings.Fields(line)
		path := fields[0]
		if within(path, "internal/dev") {
			continue
		}
		var allowed []string
		for folder, list := range mayUse {
			if within(path, folder) {
				allowed = strings.Fields(list)
			}
		}
		if within(path, "internal") && allowed == nil {
			t.Errorf("%s is in none of the folders of internal/", path)
		}
		for _, imported := range fields[1:] {
			listed := slices.ContainsFunc(allowed, func(folder string) bool { return within(imported, folder) })
			if within(imported, "internal/dev") || allowed != nil && topFolder(imported) != "" && !listed {
				t.Errorf("%s must not import %s", path, imported)
			}
		}
	}
}

func TestImportsFollowTheLayers(t *testing.T) {
	for line := range strings.Lines(goTool(t, corpus.Root(), "list", "-f", `{{.ImportPath}} {{join .Deps " "}}`, "./...")) {
		fields := strings.Fields(line)
		path, folder := fields[0], topFolder(fields[0])
		allowed := append(strings.Fields(mayImport[folder]), folder, "internal", "")
		for _, dependency := range fields[1:] {
			banned := slices.ContainsFunc(mustNotLink[path], func(part string) bool { return strings.Contains(dependency, part) })
			if banned || folder != "internal" && !slices.Contains(allowed, topFolder(dependency)) {
				t.Errorf("%s must not depend on %s", path, dependency)
			}
		}
	}
}

func TestTheTopLevelHoldsNothingElse(t *testing.T) {
	files, err := exec.Command("git", "-C", corpus.Root(), "ls-files").Output()
	if err != nil {
		t.Skip("not in a git checkout: ", err)
	}
	others := []string{"go.mod", "go.sum", "README.md", "LICENSE", "internal", "docs", "testdata"}
	for file := range strings.Lines(string(files)) {
		top, _, _ := strings.Cut(strings.TrimSpace(file), "/")
		if _, public := mayImport[top]; !public && top[0] != '.' && !slices.Contains(others, top) {
			t.Errorf("%s does not belong at the top level", top)
		}
	}
}

func TestTheArchitecturePageDrawsTheTree(t *testing.T) {
	page, err := os.ReadFile(filepath.Join(corpus.Root(), "docs", "architecture.md"))
	if err != nil {
		t.Fatal(err)
	}
	_, tree, _ := strings.Cut(string(page), "```text\n")
	tree, _, _ = strings.Cut(tree, "```")
	var drawn, parents []string
	for line := range strings.Lines(tree) {
		const indent = 2
		depth := (len(line) - len(strings.TrimLeft(line, " "))) / indent
		fields := strings.Fields(line)
		parents = append(parents[:depth], fields[0])
		if len(fields) > 1 {
			drawn = append(drawn, path.Join(module, path.Join(parents...)))
		}
	}
	packages := strings.Fields(goTool(t, corpus.Root(), "list", "./..."))
	for _, name := range slices.Concat(packages, drawn) {
		if slices.Contains(drawn, name) != slices.Contains(packages, name) {
			t.Errorf("%s is in only one of the project and the page's tree", name)
		}
	}
}
