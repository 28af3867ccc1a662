// Package batch answers questions given as JSON Lines, on many cores, with the
// same bytes out as on one.
package batch

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"sync"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/query"
)

// Options set up a run.
type Options struct {
	Jobs   int
	Limits query.Limits
	// Defaults has the values of the fields that a line leaves out.
	Defaults query.Question
	// Answered, if not nil, is called after each answer is written.
	Answered func()
}

const (
	// window is how far reading may run ahead of writing, in lines, which lets the
	// other workers go on past a slow question while memory stays flat.
	window = 512
	// A line takes one more place in the window for each this many bytes.
	bytesPerPlace = 64 << 10
)

type job struct {
	line   []byte
	fault  error // of reading the line
	places int
	answer chan []byte
}

// Run writes one answer to out for each line of in that is not blank, in order,
// each as soon as it can. An error is one of reading or writing.
func Run(ctx context.Context, in io.Reader, out io.Writer, options Options) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	r := &runner{Options: options}
	r.Jobs = min(max(r.Jobs, 1), window)
	lines := bufio.NewReaderSize(in, bytesPerPlace)
	if r.Jobs == 1 {
		return eachLine(lines, func(j *job) error { return r.write(out, r.answer(ctx, j)) })
	}
	places, work, ordered := make(chan struct{}, window), make(chan *job, window), make(chan *job, window)
	for range r.Jobs {
		go func() {
			for j := range work {
				j.answer <- r.answer(ctx, j)
			}
		}()
	}
	var readErr error
	go func() {
		defer close(ordered)
		defer close(work)
		readErr = eachLine(lines, func(j *job) error {
			j.places, j.answer = min(1+len(j.line)/bytesPerPlace, window), make(chan []byte, 1)
			for range j.places {
				select {
				case places <- struct{}{}:
				case <-ctx.Done():
					return ctx.Err()
				}
			}
			work <- j
			ordered <- j
			return nil
		})
	}()
	for j := range ordered {
		if err := r.write(out, <-j.answer); err != nil {
			return err
		}
		for range j.places {
			<-places
		}
	}
	return readErr
}

// eachLine skips the bytes of a line past the size limit, and goes on.
func eachLine(in *bufio.Reader, visit func(*job) error) error {
	for {
		j := &job{}
		err := bufio.ErrBufferFull
		for errors.Is(err, bufio.ErrBufferFull) {
			var part []byte
			if part, err = in.ReadSlice('\n'); len(j.line)+len(part) > limit.FileSize {
				j.line, j.fault = nil, &limit.Error{Kind: limit.OnFileSize, Limit: limit.FileSize}
			} else if j.fault == nil {
				j.line = append(j.line, part...)
			}
		}
		if err != nil && !errors.Is(err, io.EOF) {
			return fmt.Errorf("reading the questions: %w", err)
		}
		if j.fault != nil || len(bytes.TrimSpace(j.line)) > 0 {
			if err := visit(j); err != nil {
				return err
			}
		}
		if err != nil {
			return nil
		}
	}
}

type runner struct {
	Options
	// memory is held shared by a question that keeps to its worker's share of the
	// limit, and alone by one that needs it all.
	memory sync.RWMutex
}

func (r *runner) write(out io.Writer, answer []byte) error {
	_, err := out.Write(answer)
	if r.Answered != nil {
		r.Answered()
	}
	return err
}

func (r *runner) answer(ctx context.Context, j *job) []byte {
	if j.fault != nil {
		return query.Reply{Err: query.Explain(j.fault)}.JSON()
	}
	q, err := query.Decode(j.line, r.Defaults)
	if j.line = nil; err != nil {
		return query.Reply{ID: q.ID, Err: query.Explain(err)}.JSON()
	}
	if r.Jobs > 1 {
		share := r.Limits
		share.Budget.Memory = max(share.Budget.WithDefaults().Memory/int64(r.Jobs), 1)
		r.memory.RLock()
		reply := query.Ask(ctx, q, share)
		r.memory.RUnlock()
		if !reply.RanOutOfMemory() {
			return reply.JSON()
		}
	}
	r.memory.Lock()
	defer r.memory.Unlock()
	return query.Ask(ctx, q, r.Limits).JSON()
}
