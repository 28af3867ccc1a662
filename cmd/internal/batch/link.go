package batch

import (
	"bufio"
	"io"
	"sync"
	"time"
)

// holdAtMost bounds how long an answer waits behind a slow question.
const holdAtMost = 2 * time.Millisecond

// A link is a batch's input and output. It gathers answers into fewer writes while
// questions are at hand, since each write wakes the program at the other end, and
// holds none back while it waits for more.
type link struct {
	in io.Reader

	mutex   sync.Mutex
	out     *bufio.Writer // keeps its first error
	reading bool
	timer   *time.Timer // running while out holds anything
}

func newLink(in io.Reader, out io.Writer) *link {
	l := &link{in: in, out: bufio.NewWriterSize(out, 32<<10)}
	l.timer = time.AfterFunc(holdAtMost, func() { _ = l.flush() }) // the next write reports it
	return l
}

func (l *link) Read(p []byte) (int, error) {
	l.setReading(true)
	defer l.setReading(false)
	_ = l.flush() // likewise
	return l.in.Read(p)
}

func (l *link) setReading(reading bool) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.reading = reading
}

func (l *link) Write(p []byte) (int, error) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.out.Buffered() == 0 && !l.reading {
		l.timer.Reset(holdAtMost)
	}
	n, err := l.out.Write(p)
	if l.reading {
		err = l.out.Flush()
	}
	return n, err
}

func (l *link) flush() error {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return l.out.Flush()
}
