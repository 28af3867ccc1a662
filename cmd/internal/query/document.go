package query

import (
	"fmt"

	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// document returns the input of an op that reads one whole file, and the
// encoding that was named for it. In a batch it is the text, and has no name.
func (q *request) document() (file *File, encoding string, err error) {
	switch {
	case q.Files[0] != nil:
		return q.Files[0], q.Encoding, nil
	case q.Text != nil:
		return &File{Data: []byte(*q.Text)}, "", nil
	}
	return nil, "", fmt.Errorf(`the op %s needs the field "text", with what the file would hold`, q.Op)
}

// inFile starts a message with the name of its file, if it has one.
func inFile(name, message string) string {
	if name == "" {
		return message
	}
	return syntax.Visible(name) + ": " + message
}
