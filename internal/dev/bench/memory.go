package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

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
