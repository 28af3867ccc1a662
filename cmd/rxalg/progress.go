package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"sync/atomic"
	"time"

	"golang.org/x/term"

	"github.com/rxalg/rxalg/internal/base/meter"
)

const (
	progressAfter = time.Second
	progressEvery = 200 * time.Millisecond
)

// A progress keeps a count on one line of a terminal, once work has lasted.
type progress struct {
	count         atomic.Int64
	quit, stopped chan struct{} // nil if nothing is shown
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// showProgress starts counting in a unit such as "states". It shows nothing
// unless stderr is a terminal.
func showProgress(stderr io.Writer, unit string) *progress {
	p := &progress{}
	if !isTerminal(stderr) {
		return p
	}
	p.quit, p.stopped = make(chan struct{}), make(chan struct{})
	go func() {
		defer close(p.stopped)
		start, width := time.Now(), 0
		for wait := progressAfter; ; wait = progressEvery {
			select {
			case <-p.quit:
				if width > 0 {
					fmt.Fprintf(stderr, "\r%*s\r", width, "")
				}
				return
			case <-time.After(wait):
				line := fmt.Sprintf("working: %d %s, %.0f s", p.count.Load(), unit, time.Since(start).Seconds())
				width = max(width, len(line))
				fmt.Fprintf(stderr, "\r%-*s", width, line)
			}
		}
	}()
	return p
}

// watchStates returns a context under which the count follows the states built.
func (p *progress) watchStates(ctx context.Context) context.Context {
	if p.quit == nil {
		return ctx
	}
	return meter.WithScope(ctx, func(s *meter.Scope) { s.States = &p.count })
}

// stop erases the line.
func (p *progress) stop() {
	if p.quit != nil {
		close(p.quit)
		<-p.stopped
	}
}
