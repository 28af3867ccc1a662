package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/rxalg/rxalg/internal/dev/corpus"
)

// A bench is what the benchmarks of one run share.
type bench struct {
	dir    string // scratch
	rxalg  string // the command, freshly built
	missed int
}

func newBench() (*bench, error) {
	dir, err := os.MkdirTemp("", "rxalg-bench")
	if err != nil {
		return nil, err
	}
	b := &bench{dir: dir, rxalg: filepath.Join(dir, "rxalg")}
	_, err = measure(nil, "go", "build", "-o", b.rxalg, filepath.Join(corpus.Root(), "cmd", "rxalg"))
	return b, err
}

// withoutCgo builds the command as the release archives have it. It starts sooner,
// since a flag library's import of net otherwise links the C library.
func (b *bench) withoutCgo() (string, error) {
	path := b.rxalg + "-static"
	_, err := measure(nil, "env", "CGO_ENABLED=0", "go", "build", "-o", path, filepath.Join(corpus.Root(), "cmd", "rxalg"))
	return path, err
}

// sharedPath returns the path of a shared file, such as "cases/paper.jsonl".
func sharedPath(name string) string { return filepath.Join(corpus.Dir(), filepath.FromSlash(name)) }

// scratchFile writes a file that lasts for the run, and returns its path.
func (b *bench) scratchFile(name string, content []byte) (string, error) {
	path := filepath.Join(b.dir, name)
	return path, os.WriteFile(path, content, 0o600)
}

// A measurement is one run of a whole process.
type measurement struct {
	wall   time.Duration
	cpu    time.Duration // user and system
	stdout []byte
}

// measure runs a program. Exit code 1, which is a no, is not an error.
func measure(stdin []byte, program string, args ...string) (measurement, error) {
	cmd := exec.Command(program, args...)
	var stdout, stderr bytes.Buffer
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	if stdin != nil {
		cmd.Stdin = bytes.NewReader(stdin)
	}
	start := time.Now()
	err := cmd.Run()
	wall := time.Since(start)
	if exit, ok := errors.AsType[*exec.ExitError](err); err != nil && (!ok || exit.ExitCode() != 1 || stdout.Len() == 0) {
		return measurement{}, fmt.Errorf("%s: %w\n%s", program, err, stderr.Bytes())
	}
	return measurement{wall, cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime(), stdout.Bytes()}, nil
}

// median returns the run with the median time of n.
func median(n int, stdin []byte, program string, args ...string) (measurement, error) {
	runs := make([]measurement, n)
	for i := range runs {
		var err error
		runs[i], err = measure(stdin, program, args...)
		if err != nil {
			return measurement{}, err
		}
	}
	slices.SortFunc(runs, func(x, y measurement) int { return cmp.Compare(x.wall, y.wall) })
	return runs[n/2], nil
}

// repeats is how many runs a median is of, where runs are short.
const repeats = 5

// batch times rxalg on cases, and checks every answer.
func (b *bench) batch(list []corpus.Case, jobs int) (measurement, error) {
	run, err := median(repeats, corpus.Input(list), b.rxalg, "batch", "--jobs", fmt.Sprint(jobs))
	if err == nil {
		_, err = corpus.Check(list, run.stdout)
	}
	return run, err
}

// header starts a table.
func header(columns ...string) {
	row(columns...)
	fmt.Println("|" + strings.Repeat("---|", len(columns)))
}

func row(cells ...string) { fmt.Println("| " + strings.Join(cells, " | ") + " |") }

// target returns a cell that says whether a target was met.
func (b *bench) target(met bool, description string) string {
	if met {
		return description
	}
	b.missed++
	return description + " **missed**"
}

// ratioHeader starts a table for ratioRow.
func ratioHeader(peer string) { header("Work", peer, "rxalg", "Times as fast", "Target") }

// ratioRow reports how many times as fast as a peer rxalg was.
func (b *bench) ratioRow(work string, peer, own time.Duration, atLeast float64) {
	ratio := float64(peer) / float64(own)
	row(work, seconds(peer), seconds(own), fmt.Sprintf("%.3g", ratio), b.target(ratio >= atLeast, fmt.Sprint(atLeast)))
}

func seconds(d time.Duration) string {
	if d < time.Second {
		return fmt.Sprintf("%.3g ms", d.Seconds()*1000)
	}
	return fmt.Sprintf("%.3g s", d.Seconds())
}
