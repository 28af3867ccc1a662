package corpus

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// An NFAQuestion is a yes-or-no question about two files of automata.
type NFAQuestion struct {
	Op   string // subset, equiv or overlap
	A, B string // paths
	Yes  bool
	// Mata is the CPU time recorded for Mata, or 0 if there is none.
	Mata time.Duration
}

// ReadNFAQuestions reads a table whose columns are op, a, b, answer and perhaps
// mata_seconds, under a line that names them.
func ReadNFAQuestions(path string) ([]NFAQuestion, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var list []NFAQuestion
	dir := filepath.Dir(path)
	for i, line := range slices.Collect(strings.Lines(string(data)))[1:] {
		fields := strings.Fields(line)
		if len(fields) < 4 {
			return nil, fmt.Errorf("%s:%d: too few columns", path, i+2)
		}
		q := NFAQuestion{Op: fields[0], A: filepath.Join(dir, fields[1]), B: filepath.Join(dir, fields[2]), Yes: fields[3] == "yes"}
		if len(fields) > 4 && fields[4] != "-" {
			q.Mata, err = time.ParseDuration(fields[4] + "s")
		}
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %w", path, i+2, err)
		}
		list = append(list, q)
	}
	return list, nil
}
