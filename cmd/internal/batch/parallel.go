package batch

import (
	"context"
	"errors"
	"io"
	"iter"
	"sync"
)

const (
	// window is how many lines reading may run ahead of writing. It lets the other
	// workers go on past a slow question while memory stays flat.
	window = 1024
	// maxWaitingBytes stops reading sooner where the answers that wait are long.
	maxWaitingBytes = 16 << 20
)

// A workerPool is workers that each read a line, answer it, and write the answers
// that are next in order. Most questions take less time than handing them between
// goroutines would.
type workerPool struct {
	*runner
	out   io.Writer
	ended chan error // the first to arrive is the outcome of the run

	reading sync.Mutex
	next    func() (*job, bool)
	read    int

	writing      sync.Mutex
	room         sync.Cond
	waiting      [window][]byte // answers, by line number modulo window
	waitingBytes int
	written      int
	failed       bool
}

func (r *runner) inParallel(ctx context.Context, in io.Reader, out io.Writer) error {
	p := &workerPool{runner: r, out: out, ended: make(chan error, 2)}
	p.room.L = &p.writing
	var readErr error
	next, stop := iter.Pull(func(yield func(*job) bool) {
		readErr = r.eachLine(in, func(j *job) error {
			if !yield(j) {
				return errors.New("stopped")
			}
			return nil
		})
	})
	p.next = next
	var workers sync.WaitGroup
	for range r.Jobs {
		workers.Go(func() {
			for j, number := p.take(); j != nil; j, number = p.take() {
				p.deliver(number, r.answer(ctx, j))
			}
		})
	}
	// A failure to write must not wait for a worker that is blocked on reading.
	go func() {
		workers.Wait()
		stop()
		p.ended <- readErr
	}()
	return <-p.ended
}

// take returns the next job and its line number, or nil if there is no more to do.
func (p *workerPool) take() (*job, int) {
	p.reading.Lock()
	defer p.reading.Unlock()
	p.writing.Lock()
	for !p.failed && (p.read-p.written == window || p.waitingBytes > maxWaitingBytes) {
		p.room.Wait()
	}
	failed := p.failed
	p.writing.Unlock()
	if failed {
		return nil, 0
	}
	j, more := p.next()
	if !more {
		return nil, 0
	}
	p.read++
	return j, p.read - 1
}

func (p *workerPool) deliver(number int, answer []byte) {
	p.writing.Lock()
	defer p.writing.Unlock()
	defer p.room.Signal()
	p.waiting[number%window] = answer
	p.waitingBytes += len(answer)
	for due := &p.waiting[p.written%window]; *due != nil && !p.failed; due = &p.waiting[p.written%window] {
		if err := p.write(p.out, *due); err != nil {
			p.failed = true
			p.ended <- err
		}
		p.waitingBytes -= len(*due)
		*due = nil
		p.written++
	}
}
