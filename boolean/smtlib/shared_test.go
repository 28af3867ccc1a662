package smtlib

import (
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/rxalg/rxalg/internal/dev/corpus"
)

// The folder of a benchmark file is its answer, but for one fault in
// regexlib_membership. Beside the membership of x, those files assert that of
// two sample strings. The samples contain a match and need not be one, so many
// files in sat are unsatisfiable, and z3 says so too. There the folder is the
// answer to the file without its samples.
const falselySat = 603

func TestSharedFiles(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(corpus.Path(t, "data/smt"), "*", "*", "*.smt2"))
	if err != nil || len(paths) != 2172 {
		t.Fatalf("found %d files: %v", len(paths), err)
	}
	samples := regexp.MustCompile(`\(assert \(str\.in_re Witness\d regexA\)\)`)
	variable := regexp.MustCompile(`\(assert \(str\.in_re x regexA\)\)`)
	differ := 0
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		script, want := string(data), filepath.Base(filepath.Dir(path))
		got := output(t, script)
		if got == "unsat" && want == "sat" && samples.MatchString(script) {
			differ++
			if *long && z3(t, variable.ReplaceAllString(script, ""))[0] == "sat" {
				t.Errorf("%s: z3 finds the samples to be members", path)
			}
			got = output(t, samples.ReplaceAllString(script, ""))
		}
		if got != want {
			t.Errorf("%s: got %s", path, got)
		}
	}
	if differ != falselySat {
		t.Errorf("%d files are unsat because of their samples, want %d", differ, falselySat)
	}
}
