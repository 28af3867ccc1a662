package main

import (
	"os"
	"path/filepath"

	"github.com/rxalg/rxalg/internal/dev/corpus"
)

// releasedCommit is the release that speed is compared with.
const releasedCommit = "343db64"

// released returns the command as it was at releasedCommit, built from git once a run.
func (b *bench) released() (string, error) {
	source := filepath.Join(b.dir, releasedCommit)
	program, archive := filepath.Join(source, "rxalg"), source+".tar"
	if _, err := os.Stat(program); err == nil {
		return program, nil
	}
	if err := os.MkdirAll(source, 0o700); err != nil {
		return "", err
	}
	for _, command := range [][]string{
		{"git", "-C", corpus.Root(), "archive", "-o", archive, releasedCommit},
		{"tar", "-x", "-f", archive, "-C", source},
		{"go", "build", "-C", source, "-o", program, "./cmd/rxalg"},
	} {
		if _, err := measure(nil, command[0], command[1:]...); err != nil {
			return "", err
		}
	}
	return program, nil
}
