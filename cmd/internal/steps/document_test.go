package steps

import (
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/base/latex"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/dev/corpus"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

func textbook(t *testing.T) *Document {
	t.Helper()
	dialect, err := syntax.Named("math")
	if err != nil {
		t.Fatal(err)
	}
	return New(meter.New(t.Context(), limit.Budget{}), dialect)
}

func TestTextAndJSON(t *testing.T) {
	doc := textbook(t)
	doc.Heading("First")
	doc.Line("move", "%s = %s", Derivative(doc.Word("ab"), Name("q\x1b")), doc.Pattern("%s*"))
	doc.Detail("words", "%s, %s", doc.Word(""), doc.Word("a\n"))
	doc.Heading("Second")
	doc.Row(Text("state"), Text("a"))
	doc.Row(Name("p"), Number(12))
	doc.Conclude()
	doc.Line("result", "only in LaTeX")

	var text strings.Builder
	want := "First\n  ∂_ab(q\\x1B) = %s*\n    ε, \"a\\n\"\n\nSecond\n  state  a\n  p      12\n"
	if err := doc.WriteText(&text); err != nil || text.String() != want {
		t.Errorf("got %v and\n%s\nwant\n%s", err, &text, want)
	}
	wantStep := Step{"move", `∂_ab(q\x1B) = %s*`, []Value{{"word", "ab"}, {"name", "q\x1b"}, {"expr", "%s*"}}}
	if steps := doc.Steps(); len(steps) != 6 || !reflect.DeepEqual(steps[1], wantStep) {
		t.Errorf("got %+v", steps)
	}
}

// Every kind of symbol goes through every font and layout, and so does text too
// long for TeX to hold at once.
func TestLaTeXCompiles(t *testing.T) {
	for _, tool := range []string{"pdflatex", "pdftotext"} {
		if _, err := exec.LookPath(tool); err != nil {
			corpus.Missing(t, tool)
		}
	}
	pieces := []string{"[x]", "**", "--", "^^41", `\`, `\\`, "!`", "\xff", "中😀\u0301\u2028"}
	for _, r := range latex.Signs {
		if r > 0x7F {
			pieces = append(pieces, string(r))
		}
	}
	for r := range rune(0x180) {
		pieces = append(pieces, string(r))
	}
	doc := textbook(t)
	fonts := func(s string) []Span {
		return []Span{Text(s), Math(s), Math(`\` + s), Name(s), doc.Word(s), Sub(Math(s)), Sub(Span{font: code, text: s})}
	}
	doc.Heading("%s", Join(fonts(strings.Join(pieces, "")), " "))
	for _, piece := range pieces {
		doc.Line("line", "%s", Join(fonts(piece), " "))
	}
	for _, piece := range pieces[:200] {
		doc.Row(Text(piece), Math(piece))
	}
	doc.Detail("long", "%s", Math(strings.Repeat("(a+b)*", 6000)))
	doc.Row(Text(strings.Repeat("wide ", 40)), Name("q1"))
	doc.Conclude()
	doc.Line("result", "the very end")

	var tex strings.Builder
	dir := t.TempDir()
	if err := doc.WriteLaTeX(&tex); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(dir, "steps.tex"), []byte(tex.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	run := func(name string, args ...string) string {
		cmd := exec.Command(name, args...)
		cmd.Dir = dir
		out, err := cmd.CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v\n%s", name, err, out[max(len(out)-1500, 0):])
		}
		return string(out)
	}
	run("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "steps.tex")
	if log, err := os.ReadFile(filepath.Join(dir, "steps.log")); err != nil || strings.Contains(string(log), "Missing character") {
		t.Errorf("a symbol was dropped, or there is no log: %v", err)
	}
	text := run("pdftotext", "steps.pdf", "-")
	for _, want := range []string{"U+4E2D", "U+1F600", "the very end"} {
		if !strings.Contains(text, want) {
			t.Errorf("the PDF lacks %q", want)
		}
	}
}
