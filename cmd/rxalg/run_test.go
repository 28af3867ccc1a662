package main

import (
	"strings"
	"testing"
)

// An outcome is what one run of the command left.
type outcome struct {
	code           int
	stdout, stderr string
}

// rxalg runs the command in this process.
func rxalg(stdin string, args ...string) outcome {
	var stdout, stderr strings.Builder
	code := run(args, strings.NewReader(stdin), &stdout, &stderr)
	return outcome{code, stdout.String(), stderr.String()}
}

// A commandCase is a command line and what it must do.
type commandCase struct {
	args   []string
	stdin  string
	code   int
	stdout string // all of it
	stderr string // a part of it; if "", there must be none
}

func checkCommands(t *testing.T, cases []commandCase) {
	t.Helper()
	for _, c := range cases {
		got := rxalg(c.stdin, c.args...)
		if got.code != c.code || got.stdout != c.stdout || !strings.Contains(got.stderr, c.stderr) || c.stderr == "" && got.stderr != "" {
			t.Errorf("rxalg %.200q\ngot  exit %d, stdout %q, stderr %q\nwant exit %d, stdout %q, stderr with %q",
				c.args, got.code, got.stdout, got.stderr, c.code, c.stdout, c.stderr)
		}
	}
}

func args(list ...string) []string { return list }
