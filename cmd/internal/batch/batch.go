// Package batch answers questions given as JSON Lines, on many cores, with the
// same bytes out as on one.
package batch

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"sync"

	"github.com/rxalg/rxalg/cmd/internal/query"
	"github.com/rxalg/rxalg/internal/base/textfile"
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

type job struct {
	line  []byte
	fault error // of reading the line
}

// Run writes one answer to out for each line of in that is not blank, in order,
// each as soon as it can. An error is one of reading or writing.
func Run(ctx context.Context, in io.Reader, out io.Writer, options Options) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	r := &runner{Options: options}
	r.Jobs = min(max(r.Jobs, 1), window)
	r.Defaults.Graphviz = "dot"
	l := newLink(in, out)
	var err error
	if r.Jobs == 1 {
		err = r.eachLine(l, func(j *job) error { return r.write(l, r.answer(ctx, j)) })
	} else {
		err = r.inParallel(ctx, l, l)
	}
	return cmp.Or(err, l.flush())
}

// eachLine makes a job of each line that is not blank.
func (r *runner) eachLine(in io.Reader, visit func(*job) error) error {
	var stop error
	err := textfile.EachLine(in, r.Defaults.Encoding, func(line []byte, fault error) error {
		// No JSON has a raw CR between these braces, so there it ends a line.
		for end := bytes.Index(line, []byte("}\r{")); end >= 0 && stop == nil; end = bytes.Index(line, []byte("}\r{")) {
			stop, line = visit(&job{line: line[:end+1], fault: fault}), line[end+2:]
		}
		if stop == nil && (fault != nil || len(bytes.TrimSpace(line)) > 0) {
			stop = visit(&job{line: line, fault: fault})
		}
		return stop
	})
	if err != nil && stop == nil {
		return fmt.Errorf("reading the questions: %w", err)
	}
	return err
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
	q, err := query.Decode(j.line, r.Defaults) // for its ID, even if the line has a fault
	j.line, err = nil, cmp.Or(j.fault, err)
	if err != nil {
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
