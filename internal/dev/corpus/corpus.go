// Package corpus finds the public test data that lives beside the project.
package corpus

import (
	"os"
	"path/filepath"
	"testing"
)

// Root returns the top of the project, from any folder within it.
func Root() string {
	dir, _ := os.Getwd() // "" on failure, and the paths then fail in their turn
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			break
		}
	}
	return dir
}

// Dir returns $RXALG_SHARED, or else the folder "shared" beside the project.
func Dir() string {
	if dir := os.Getenv("RXALG_SHARED"); dir != "" {
		return dir
	}
	return filepath.Join(Root(), "..", "shared")
}

// Path returns the path of a shared file or folder, such as "cases/paper.jsonl".
// If it is absent the test is skipped, or fails under CI=true.
func Path(t testing.TB, name string) string {
	t.Helper()
	path := filepath.Join(Dir(), filepath.FromSlash(name))
	if _, err := os.Stat(path); err != nil {
		lack(t, "the shared test data (set RXALG_SHARED): "+err.Error(), os.Getenv("CI") == "true")
	}
	return path
}

// Missing skips a test for want of a program. It fails the test instead under
// .ci/run, which has installed them all and says so with RXALG_TOOLS=all.
func Missing(t testing.TB, what string) {
	t.Helper()
	lack(t, what, os.Getenv("RXALG_TOOLS") == "all")
}

func lack(t testing.TB, what string, required bool) {
	t.Helper()
	if required {
		t.Fatal("missing " + what)
	}
	t.Skip("missing " + what)
}
