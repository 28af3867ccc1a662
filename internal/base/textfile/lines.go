package textfile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/rxalg/rxalg/algebra/limit"
)

const bufferSize = 64 << 10

// EachLine calls visit with each line of in as soon as the line has ended, and
// never waits for a byte past it. The line is UTF-8 without its ending, and is
// visit's to keep. One that is too long or badly encoded comes with a fault, and
// the rest go on. named is as for Decode.
func EachLine(in io.Reader, named string, visit func(line []byte, fault error) error) error {
	r := lineReader{in: bufio.NewReaderSize(in, bufferSize)}
	var err error
	if r.charset, err = choose(r.peek, named); err != nil {
		return err
	}
	for {
		raw, tooLong, err := r.read()
		if err != nil && !errors.Is(err, io.EOF) {
			return err
		}
		var stop error
		if tooLong {
			stop = visit(nil, &limit.Error{Kind: limit.OnFileSize, Limit: limit.FileSize})
		} else if len(raw) > 0 {
			stop = visit(r.clean(raw))
		}
		if stop != nil || err != nil {
			return stop
		}
	}
}

type lineReader struct {
	*charset
	in      *bufio.Reader
	stalled error // met by peek, and due once the buffer is empty
}

// peek returns up to n bytes, and fewer rather than wait past a line's end.
func (r *lineReader) peek(n int) []byte {
	for {
		have, _ := r.in.Peek(min(n, r.in.Buffered()))
		if len(have) == n || r.stalled != nil || bytes.IndexByte(have, '\n') >= 0 {
			return have
		}
		_, r.stalled = r.in.Peek(len(have) + 1)
	}
}

// read returns the bytes of one line with its ending, or skips one that is too long.
func (r *lineReader) read() (raw []byte, tooLong bool, err error) {
	if r.stalled != nil {
		rest, _ := r.in.Peek(r.in.Buffered()) // with no line ending, or peek had stopped
		return bytes.Clone(rest), false, r.stalled
	}
	width := len(r.newline)
	for {
		part, err := r.in.ReadSlice('\n')
		raw = append(raw, part...)
		if errors.Is(err, bufio.ErrBufferFull) {
			err = nil
		}
		for err == nil && len(raw)%width != 0 {
			var b byte
			if b, err = r.in.ReadByte(); err == nil {
				raw = append(raw, b)
			}
		}
		tooLong = tooLong || len(raw) > limit.FileSize
		if err != nil || bytes.HasSuffix(raw, []byte(r.newline)) {
			return raw, tooLong, err
		}
		if tooLong {
			raw = raw[:0]
		}
	}
}

// clean decodes a line. Any line may have a mark, since files get joined.
func (r *lineReader) clean(raw []byte) ([]byte, error) {
	line, bad := r.decode(raw)
	var fault error
	if bad {
		fault = fmt.Errorf("the line %w", r.misfit())
		if r.codec == nil {
			line = raw // most of it may still be of use
		}
	}
	return bytes.TrimPrefix(bytes.TrimRight(line, "\r\n"+dosEndOfFile), []byte(byteOrderMark)), fault
}
