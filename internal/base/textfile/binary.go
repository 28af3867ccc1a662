package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
)

// binaryKinds are files that get mistaken for the text of an automaton.
var binaryKinds = [...]struct{ opening, kind string }{
	{"\xD6\xFD\xB2\x7E", "OpenFst's own format, which fstprint turns into text"},
	{"\x1F\x8B", `compressed by gzip, as foma's own format is, which "write att" turns into text`},
	{"HFST\x00", "HFST's own format, which hfst-fst2txt turns into text"},
	{"PK\x03\x04", "a ZIP archive, as a spreadsheet is until it is saved as CSV"},
	{"%PDF-", "a PDF document"},
	{"\x89PNG", "a PNG picture"},
	{"\xFF\xD8\xFF", "a JPEG picture"},
}

// BinaryError says that data is not text, and what it is if its first bytes show that.
func BinaryError(data []byte) error {
	const message = "the file is binary, not text"
	if kind := binaryKind(data); kind != "" {
		return fmt.Errorf("%s: it is %s", message, kind)
	}
	return errors.New(message)
}

func binaryKind(data []byte) string {
	for _, b := range binaryKinds {
		if bytes.HasPrefix(data, []byte(b.opening)) {
			return b.kind
		}
	}
	return ""
}

// isBinary tells data that e cannot decode from text in another encoding, which has no
// control bytes. NUL is no such sign in UTF-16 and UTF-32, where a mark shows text.
func isBinary(data []byte, e *charset) bool {
	isWide := len(e.newline) > 1
	isControl := func(c byte) bool { return c < '\t' && (c != 0 || !isWide) || '\r' < c && c < dosEndOfFile[0] }
	return binaryKind(data) != "" || markedWide(data) == nil && slices.ContainsFunc(data, isControl)
}
