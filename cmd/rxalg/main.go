// Command rxalg answers questions about regular expressions: whether two are the
// same, and if not on what text; their DFAs; and expressions for automata.
// Run "rxalg help" for its commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/rxalg/rxalg/cmd/internal/query"
)

// The exit codes.
const (
	exitYes   = 0
	exitNo    = 1
	exitInput = 2
	exitLimit = 3
)

// errNo is how a command that has printed a no asks for its exit code.
var errNo = errors.New("no")

func main() { os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := newRoot(args...)
	root.SetArgs(append([]string{}, args...)) // nil would mean os.Args
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	err := root.ExecuteContext(context.Background())
	switch {
	case err == nil:
		return exitYes
	case errors.Is(err, errNo):
		return exitNo
	}
	explained := query.Explain(err)
	fmt.Fprintln(stderr, "rxalg:", explained.Message)
	if explained.Kind == query.LimitError {
		return exitLimit
	}
	return exitInput
}
