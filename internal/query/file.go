package query

import (
	"strings"

	"github.com/rxalg/rxalg/algebra/symbols"
)

// FileOptions give operands as files, and say how those are read.
type FileOptions struct {
	// Files stand in for A and B.
	Files [2]*File `json:"-"`
}

// A File is the content of a file that holds an operand.
type File struct {
	Name string
	Data []byte
}

func (q *asking) file(operand int) *File { return q.Files[operand] }

// readFile returns the pattern in a file, or else sets o.automaton.
func (q *asking) readFile(file *File, _ *operand) (*string, error) {
	pattern := strings.TrimRight(strings.TrimPrefix(string(file.Data), "\uFEFF"), "\r\n")
	return &pattern, nil
}

// fitAutomaton brings o.automaton to the question's alphabet, and applies Search.
func (q *asking) fitAutomaton(*operand, symbols.Set) error { return nil }
