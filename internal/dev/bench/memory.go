package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

func init() { benchmarks["chains"] = memoryOfChains }

// memoryOfChains measures the peak memory of commands on two long chains of states.
func memoryOfChains(b *bench) error {
	const length, mostMB = 10_000, 60
	commands := []string{"empty", "minimize", "todfa", "tonfa"}
	header(slices.Concat([]string{fmt.Sprintf("Peak memory on a chain of %d states", length)}, commands, []string{"Target"})...)
	for _, chain := range []struct{ name, link string }{
		{"An `a` and an ε between neighbours", "%[1]d\t%[2]d\ta\ta\n%[1]d\t%[2]d\t@0@\t@0@\n"},
		{"A different token on each move", "%[1]d\t%[2]d\tt%[1]d\tt%[1]d\n"},
	} {
		var text []byte
		for state := range length {
			text = fmt.Appendf(text, chain.link, state, state+1)
		}
		text = fmt.Appendln(text, length)
		cells, highest := []string{chain.name}, int64(0)
		for _, command := range commands {
			args := []string{command, "-f", "-"}
			if command != "empty" {
				args = append(args, "--format", "att")
			}
			peak, err := b.peakMemory(text, args...)
			if err != nil {
				return err
			}
			cells, highest = append(cells, fmt.Sprintf("%d MB", peak/1e6)), max(highest, peak)
		}
		row(append(cells, b.target(highest <= mostMB*1e6, fmt.Sprintf("at most %d MB", mostMB)))...)
	}
	return nil
}

// peakMemory returns the most bytes that a run of rxalg had resident. It asks GNU
// time, since a child of this process would report this one's peak as its own.
func (b *bench) peakMemory(stdin []byte, args ...string) (int64, error) {
	report := filepath.Join(b.dir, "peak")
	if _, err := measure(stdin, "time", append([]string{"-q", "-f", "%M", "-o", report, b.rxalg}, args...)...); err != nil {
		return 0, fmt.Errorf("needs GNU time: %w", err)
	}
	text, err := os.ReadFile(report)
	if err != nil {
		return 0, err
	}
	kibibytes, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64)
	return kibibytes << 10, err
}
