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

// A crew is workers that each read a line, answer it, and write whatever has come
// due. Most questions take less time than handing them between goroutines would.
type crew struct {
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
	c := &crew{runner: r, out: out, ended: make(chan error, 2)}
	c.room.L = &c.writing
	var readErr error
	next, stop := iter.Pull(func(yield func(*job) bool) {
		readErr = r.eachLine(in, func(j *job) error {
			if !yield(j) {
				return errors.New("stopped")
			}
			return nil
		})
	})
	c.next = next
	var workers sync.WaitGroup
	for range r.Jobs {
		workers.Go(func() {
			for j, number := c.take(); j != nil; j, number = c.take() {
				c.deliver(number, r.answer(ctx, j))
			}
		})
	}
	// A failure to write must not wait for a worker that is blocked on reading.
	go func() {
		workers.Wait()
		stop()
		c.ended <- readErr
	}()
	return <-c.ended
}

// take returns the next job and its line number, or nil if there is no more to do.
func (c *crew) take() (*job, int) {
	c.reading.Lock()
	defer c.reading.Unlock()
	c.writing.Lock()
	for !c.failed && (c.read-c.written == window || c.waitingBytes > maxWaitingBytes) {
		c.room.Wait()
	}
	failed := c.failed
	c.writing.Unlock()
	if failed {
		return nil, 0
	}
	j, more := c.next()
	if !more {
		return nil, 0
	}
	c.read++
	return j, c.read - 1
}

func (c *crew) deliver(number int, answer []byte) {
	c.writing.Lock()
	defer c.writing.Unlock()
	defer c.room.Signal()
	c.waiting[number%window] = answer
	c.waitingBytes += len(answer)
	for due := &c.waiting[c.written%window]; *due != nil && !c.failed; due = &c.waiting[c.written%window] {
		if err := c.write(c.out, *due); err != nil {
			c.failed = true
			c.ended <- err
		}
		c.waitingBytes -= len(*due)
		*due = nil
		c.written++
	}
}
