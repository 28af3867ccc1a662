package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"

	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// exitInterrupted is the shell's code for death by Ctrl-C.
const exitInterrupted = 130

// writeOutput sends what write writes to the file at path, or else to stdout.
func writeOutput(stdout io.Writer, path string, write func(io.Writer) error) error {
	if path == "" || path == "-" {
		return writeBuffered(stdout, write)
	}
	err := writeFile(path, write)
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("writing %s: %w", syntax.Visible(path), failure.Err)
	}
	return err
}

func writeBuffered(w io.Writer, write func(io.Writer) error) error {
	buffered := bufio.NewWriterSize(w, 64<<10)
	err := write(buffered)
	if flushErr := buffered.Flush(); err == nil {
		return flushErr
	}
	return err
}

// writeFile writes a draft beside path and renames it, so that a failure or
// Ctrl-C leaves the old file, or none.
func writeFile(path string, write func(io.Writer) error) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	old, statErr := os.Stat(path)
	if statErr == nil && !old.Mode().IsRegular() { // a device or a pipe cannot be replaced
		return writeAndClose(path, os.O_WRONLY, write)
	}
	draft := filepath.Join(filepath.Dir(path), fmt.Sprintf(".rxalg-%x", rand.Uint64()))
	defer os.Remove(draft)
	defer removeOnSignal(draft)()
	if err := writeAndClose(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, write); err != nil {
		return err
	}
	if statErr == nil {
		if err := os.Chmod(draft, old.Mode().Perm()); err != nil {
			return err
		}
	}
	return os.Rename(draft, path)
}

func writeAndClose(path string, flags int, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, flags, 0o666)
	if err != nil {
		return err
	}
	err = writeBuffered(file, write)
	if closeErr := file.Close(); err == nil {
		return closeErr
	}
	return err
}

// removeOnSignal is the only use of signals. At any other time the default,
// which is to die at once, is what Ctrl-C should do.
func removeOnSignal(path string) (stop func()) {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	go func() {
		if _, received := <-signals; received {
			_ = os.Remove(path) // it may not exist yet
			os.Exit(exitInterrupted)
		}
	}()
	return func() {
		signal.Stop(signals)
		close(signals)
	}
}
