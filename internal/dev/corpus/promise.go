package corpus

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// KeepPromise compares lines with the record of them in testdata/api. With
// RXALG_RECORD=1 it adds new lines to the record. It never takes one out, since
// what has been released is promised for good.
func KeepPromise(t *testing.T, file string, lines []string) {
	t.Helper()
	path := filepath.Join(Root(), "testdata", "api", file)
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	recorded := strings.FieldsFunc(string(data), func(r rune) bool { return r == '\n' || r == '\r' })
	for _, line := range recorded {
		if !slices.Contains(lines, line) {
			t.Errorf("promised, but gone or changed: %s", line)
		}
	}
	if os.Getenv("RXALG_RECORD") == "1" {
		all := slices.Compact(slices.Sorted(slices.Values(slices.Concat(recorded, lines))))
		if err := os.WriteFile(path, []byte(strings.Join(all, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
		return
	}
	for _, line := range lines {
		if !slices.Contains(recorded, line) {
			t.Errorf("new, so promise it with RXALG_RECORD=1 or hide it: %s", line)
		}
	}
}
