package dfafile_test

import (
	"encoding/xml"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/dfa/dfafile"
	"github.com/rxalg/rxalg/internal/dev/corpus"
)

func need(t *testing.T, programs ...string) {
	t.Helper()
	for _, program := range programs {
		if _, err := exec.LookPath(program); err != nil {
			corpus.Missing(t, program)
		}
	}
}

func run(t *testing.T, dir, stdin, program string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), program, args...)
	var stderr strings.Builder
	cmd.Dir, cmd.Stdin, cmd.Stderr = dir, strings.NewReader(stdin), &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s%s", program, err, out, &stderr)
	}
	return string(out)
}

func save(t *testing.T, dir, name, text string) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

func derivatives(t *testing.T, pattern string) *dfa.DFA {
	return must(dfa.FromExpr(t.Context(), algebra.NewStore().MustParse(pattern, algebra.Ext), limit.Budget{}))
}

func TestGraphvizShowsSymbolsAsText(t *testing.T) {
	need(t, "dot")
	var svg struct {
		Texts []string `xml:"g>g>text"`
	}
	text := written(t, derivatives(t, awkward+`|y\&lt;`), dfafile.WriteOptions{Format: dfafile.SVG, Graphviz: "dot", Derivatives: true})
	if err := xml.Unmarshal([]byte(text), &svg); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{`["$%&<\\é]`, `\n`, `\x20`, "_", "中", `\&lt;`} {
		if !slices.Contains(svg.Texts, want) {
			t.Errorf("no label %s among %q", want, svg.Texts)
		}
	}
}

func TestGraphvizRewritesDOTThatWeRead(t *testing.T) {
	need(t, "dot")
	const pattern = awkward + `|[\p{Lu}\p{Mn}a-]!`
	laidOut := run(t, "", written(t, minimal(pattern), dfafile.WriteOptions{Format: dfafile.DOT}), "dot")
	checkRead(t, "the output of dot", readCase{text: laidOut, pattern: pattern})
}

func TestPDFLaTeXCompilesTikZ(t *testing.T) {
	need(t, "dot", "pdflatex", "pdftotext")
	for _, options := range []dfafile.WriteOptions{{Graphviz: "dot"}, {Derivatives: true, ShowDead: true}} {
		dir := t.TempDir()
		options.Format = dfafile.TikZ
		save(t, dir, "dfa.tex", written(t, derivatives(t, `("|\\|<|\&|%|\$|é)+x|[#_^~{}] \n中λ`), options))
		run(t, dir, "", "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "dfa.tex")
		if text := run(t, dir, "", "pdftotext", "dfa.pdf", "-"); !strings.Contains(text, "$%&<") || !strings.Contains(text, "U+4E2D") {
			t.Errorf("the page has only %q", text)
		}
	}
}

func TestMermaidParsesOurs(t *testing.T) {
	need(t, "node")
	dir := filepath.Join(corpus.Root(), "testdata", "mermaid")
	if _, err := os.Stat(filepath.Join(dir, "node_modules")); err != nil {
		corpus.Missing(t, "Mermaid: run npm install --no-package-lock in testdata/mermaid")
	}
	text := written(t, derivatives(t, awkward+"|`[\\p{Greek}%]end"), dfafile.WriteOptions{Format: dfafile.Mermaid, Derivatives: true})
	if got, want := run(t, dir, text, "node", "parse.js"), fmt.Sprintln(strings.Count(text, "-->")); got != want {
		t.Errorf("Mermaid found %s edges, not %s", got, want)
	}
}

func TestFomaAgrees(t *testing.T) {
	need(t, "foma")
	for pattern, inFoma := range map[string]string{`(a|é|<)*ab`: `[a|é|%<]* a b`, `[^a]a*`: `\a a*`, ``: `0`} {
		dir := t.TempDir()
		save(t, dir, "ours.att", written(t, minimal(pattern), dfafile.WriteOptions{Format: dfafile.ATT}))
		out := run(t, dir, "", "foma", "-e", "read att ours.att", "-e", "minimize net", "-e", "regex "+inFoma+";",
			"-e", "write att theirs.att", "-e", "test equivalent", "-s")
		if !strings.Contains(out, "1 (1 = TRUE") {
			t.Errorf("%s: foma says\n%s", pattern, out)
		}
		theirs := string(must(os.ReadFile(filepath.Join(dir, "theirs.att"))))
		checkRead(t, theirs, readCase{text: theirs, options: dfafile.ReadOptions{Format: dfafile.ATT, Labels: dfafile.Tokens}, pattern: pattern})
	}
}

func TestFomaDrawingsAreRead(t *testing.T) {
	need(t, "foma")
	for pattern, inFoma := range map[string]string{`[a-p0,:?]+x`: `[a|b|c|d|e|f|g|h|i|j|k|l|m|n|o|p|%0|%,|%:|%?]+ x`, `[^a]a*`: `\a a*`, ``: `0`, ` "`: `" " %"`} {
		dir := t.TempDir()
		run(t, dir, "", "foma", "-e", "regex "+inFoma+";", "-e", "print dot >net.dot", "-s")
		text := string(must(os.ReadFile(filepath.Join(dir, "net.dot"))))
		checkRead(t, text, readCase{text: text, pattern: pattern, note: "state 0"})
	}
}

func TestWhatOpenFstPrintsAndDrawsIsRead(t *testing.T) {
	need(t, "fstcompile", "fstprint", "fstdraw")
	const table, weighted = "<eps> 0\na 1\n: 2\n/ 3\n", "3 1 a 0.5\n1 1 : 2\n1 2 <eps>\n1 2 / 1\n2 3.5\n"
	dir := t.TempDir()
	save(t, dir, "syms", table)
	compiled := run(t, dir, weighted, "fstcompile", "--acceptor", "--isymbols=syms")
	for _, program := range []string{"fstprint", "fstdraw"} {
		for _, args := range [][]string{{"--acceptor", "--isymbols=syms"}, {"--isymbols=syms", "--osymbols=syms"}, {"--acceptor"}, nil} {
			text := run(t, dir, compiled, program, args...)
			c := readCase{text: text, pattern: "a:*/?", note: "weights"}
			if len(args) < 2 {
				c.options = symbolTable(table)
			}
			checkRead(t, text, c)
		}
	}
	checkRead(t, "a compiled automaton", readCase{text: compiled, fault: "binary, not text: it is OpenFst's"})
}

func TestOpenFstAgrees(t *testing.T) {
	need(t, "fstcompile", "fstprint")
	d, dir := minimal(awkward), t.TempDir()
	table := written(t, d, dfafile.WriteOptions{Format: dfafile.ATTSymbols})
	save(t, dir, "syms", table)
	compiled := run(t, dir, written(t, d, dfafile.WriteOptions{Format: dfafile.ATT}), "fstcompile", "--isymbols=syms", "--osymbols=syms")
	codes := run(t, dir, compiled, "fstprint")
	checkRead(t, codes, readCase{text: codes, options: symbolTable(table), pattern: awkward})
}
