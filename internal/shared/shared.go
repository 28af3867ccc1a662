// Package shared finds the public test data that lives beside the project.
package shared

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
		Missing(t, "the shared test data (set RXALG_SHARED): "+err.Error())
	}
	return path
}

// Missing skips a test for want of something, or fails it under CI=true, where
// everything has been installed.
func Missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("CI") == "true" {
		t.Fatal("missing " + what)
	}
	t.Skip("missing " + what)
}
