// Command bench measures rxalg beside its peers, and prints a Markdown table for
// each benchmark named, or for all:
//
//	go run ./internal/dev/bench [NAME...]
//
// It exits with 1 if an answer is wrong or a target is missed.
package main

import (
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
)

// benchmarks is by name. Each file adds its own.
var benchmarks = map[string]func(*bench) error{}

func main() {
	if err := runAll(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func runAll(names []string) error {
	known := slices.Sorted(maps.Keys(benchmarks))
	for _, name := range names {
		if benchmarks[name] == nil {
			return fmt.Errorf("no benchmark %q: choose from %s", name, strings.Join(known, ", "))
		}
	}
	if len(names) == 0 {
		names = known
	}
	b, err := newBench()
	if err != nil {
		return err
	}
	defer os.RemoveAll(b.dir)
	for _, name := range names {
		fmt.Printf("\n## %s\n\n", name)
		if err := benchmarks[name](b); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
	}
	if b.missed > 0 {
		return fmt.Errorf("%d target(s) missed", b.missed)
	}
	return nil
}
