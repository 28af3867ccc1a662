package dfafile_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/dfa/dfafile"
	"github.com/rxalg/rxalg/internal/dev/corpus"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/minimize"
)

// testdata/real-files.tsv says what each file that people saved must give.
func TestRealFiles(t *testing.T) {
	outcomes := map[string][]string{}
	for line := range strings.Lines(string(must(os.ReadFile("testdata/real-files.tsv")))) {
		if fields := strings.Split(strings.TrimSuffix(line, "\n"), "\t"); !strings.HasPrefix(line, "#") {
			outcomes[fields[0]] = append(fields[1:], "")
		}
	}
	paths := append(must(filepath.Glob(corpus.Path(t, "data/jflap")+"/*/*.j*")), must(filepath.Glob(corpus.Path(t, "data/dot")+"/*/*.dot"))...)
	if len(paths) != len(outcomes) {
		t.Errorf("%d files, and %d outcomes", len(paths), len(outcomes))
	}
	for _, path := range paths {
		want, data := outcomes[filepath.Base(path)], must(os.ReadFile(path))
		switch {
		case want == nil:
			t.Errorf("no outcome for %s", path)
		case want[0] == "refused":
			checkRead(t, path, readCase{text: string(data), fault: want[1]})
		case want[0] == "language":
			checkRead(t, path, readCase{text: string(data), pattern: want[1], note: want[2]})
		default:
			file := must(dfafile.Read(t.Context(), data, dfafile.ReadOptions{}))
			if !file.DFA.Accepts(must(strconv.Unquote(want[1]))) || file.DFA.Accepts(must(strconv.Unquote(want[2]))) ||
				!strings.Contains(strings.Join(file.Notes, "\n"), want[3]) {
				t.Errorf("%s: want %q, and got notes %q", path, want, file.Notes)
			}
		}
	}
}

func TestATTSizes(t *testing.T) {
	dir := corpus.Path(t, "data/att")
	rows := strings.Split(strings.TrimSpace(string(must(os.ReadFile(dir+"/counts.tsv")))), "\n")[1:]
	if files := must(filepath.Glob(dir + "/*.att")); len(files) != len(rows) {
		t.Errorf("%d files, and %d counts", len(files), len(rows))
	}
	for _, row := range rows {
		fields := strings.Fields(row)
		name := strings.Join(fields[:6], ".") + ".att"
		for _, table := range [][]byte{nil, must(os.ReadFile(dir + "/alph" + strings.TrimLeft(fields[0], "0") + ".txt"))} {
			file := must(dfafile.Read(t.Context(), must(os.ReadFile(filepath.Join(dir, name))), dfafile.ReadOptions{SymbolTable: table}))
			d := (*automaton.Table)(must(minimize.DFA(t.Context(), file.DFA, limit.Budget{})))
			size := d.Len()
			if d.Sink() != automaton.None {
				size--
			}
			if strconv.Itoa(size) != fields[6] || file.Notes != nil {
				t.Errorf("%s: %d live states and notes %q, want %s", name, size, file.Notes, fields[6])
			}
		}
	}
}

// The files are in the forms that people and other tools write.
func TestCaseFiles(t *testing.T) {
	dir := corpus.Path(t, "cases/files")
	for line := range strings.Lines(string(must(os.ReadFile(dir + "/expected.tsv")))) {
		fields := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
		name, verb, want := fields[0], fields[1], fields[2]
		var options dfafile.ReadOptions
		if strings.HasSuffix(name, ".att") { // as the command takes it
			options.Format = dfafile.ATT
		}
		file, err := dfafile.Read(t.Context(), must(os.ReadFile(filepath.Join(dir, name))), options)
		switch {
		case verb == "says" && err == nil:
			err = errors.New(strings.Join(file.Notes, "\n"))
			fallthrough
		case verb == "says":
			if !strings.Contains(err.Error(), want) {
				t.Errorf("%s: %q lacks %q", name, err, want)
			}
		case err != nil:
			t.Errorf("%s: %v", name, err)
		default:
			if word, differ := difference(file.DFA, minimal(want)); differ {
				t.Errorf("%s differs from %s on %q", name, want, word)
			}
		}
	}
}

func TestMataQuestions(t *testing.T) {
	dir := corpus.Path(t, "data/nfa/mata")
	for _, row := range strings.Split(strings.TrimSpace(string(must(os.ReadFile(dir+"/questions.tsv")))), "\n")[1:] {
		fields := strings.Fields(row)
		first, second := must(os.ReadFile(filepath.Join(dir, fields[1]))), must(os.ReadFile(filepath.Join(dir, fields[2])))
		a := must(dfafile.ReadNFA(t.Context(), first, dfafile.ReadOptions{Beside: second})).NFA
		b := must(dfafile.ReadNFA(t.Context(), second, dfafile.ReadOptions{Beside: first})).NFA
		decide := map[string]func(context.Context, algebra.Expr, algebra.Expr, limit.Budget) (boolean.Verdict, error){
			"subset": boolean.Subset, "overlap": boolean.Overlap,
		}[fields[0]]
		store := algebra.NewStore(algebra.WithAlphabet(a.Alphabet()))
		if got := must(decide(t.Context(), a.Expr(store), b.Expr(store), limit.Budget{})).Holds; got != (fields[3] == "yes") {
			t.Errorf("%s: got %v", row, got)
		}
	}
}
