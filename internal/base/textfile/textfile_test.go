package textfile

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"
)

func TestDecode(t *testing.T) {
	for _, c := range []struct{ data, named, want, fault string }{
		{data: "\uFEFFé\r\nb\rc\r\r\n\x1A", want: "é\nb\nc\n"},
		{data: "\xFF\xFE\xB5\x03\r\x00\n\x00", want: "ε\n"},
		{data: "\xFE\xFF\x00a", named: "latin1", want: "a"},
		{data: "a\x00*\x00", want: "a*"},
		{data: "\x00a\x00*", want: "a*"},
		{data: "\xFF\xFE\x00\x00a\x00\x00\x00", want: "a"},
		{data: "\xFF\xFEa\x00\xFD\xFF", want: "a\uFFFD"},
		{data: "\x80\xE9", named: "CP1252", want: "€é"},
		{data: "\x82", named: "ibm437", want: "é"},
		{data: "\x82\xA0", named: "Shift_JIS", want: "あ"},
		{data: "\uFEFFé", named: "latin1", want: "é"},
		{data: "a\r\n\xE9", fault: "line 2 is not valid UTF-8"},
		{data: "\xFF\xFEa\x00\x00\xD8a\x00", fault: "line 1 is not valid UTF-16LE"},
		{data: "\xFF\xFEa\x00b", fault: "not valid UTF-16LE"},
		{data: "\x81", named: "windows-1252", fault: "not valid Windows 1252"},
		{data: "a", named: "klingon", fault: "unknown encoding"},
	} {
		got, err := Decode([]byte(c.data), c.named)
		if got != c.want || (err == nil) != (c.fault == "") || err != nil && !strings.Contains(err.Error(), c.fault) {
			t.Errorf("Decode(%q, %q) = %q, %v; want %q, %q", c.data, c.named, got, err, c.want, c.fault)
		}
	}
	for _, name := range Names() {
		if _, err := lookup(name); err != nil {
			t.Error(err)
		}
	}
}

func lines(in io.Reader) (got []string, err error) {
	err = EachLine(in, "", func(line []byte, fault error) error {
		if fault != nil {
			line = []byte("fault")
		}
		got = append(got, string(line))
		return nil
	})
	return got, err
}

func TestEachLine(t *testing.T) {
	long := strings.Repeat("x", 3*bufferSize)
	for data, want := range map[string][]string{
		"":                                 nil,
		"a":                                {"a"},
		"\uFEFFa\r\n\n\uFEFFb":             {"a", "", "b"},
		"\xFF\xFE bad\ngood\n":             {"fault", "good"},
		"\xFF\xFE\ngood\n":                 {"fault", "good"},
		"\x00\ngood\n":                     {"\x00", "good"},
		long + "\nb":                       {long, "b"},
		"\xFE\xFF\x00a\x0A\x0A\x00\n\x00b": {"a\u0A0A", "b"},
		"\xFF\xFEa\x00\x0A\x01\n\x00\x00\xD8\n\x00b\x00": {"a\u010A", "fault", "b"},
	} {
		if got, err := lines(iotest.OneByteReader(strings.NewReader(data))); err != nil || !slices.Equal(got, want) {
			t.Errorf("lines of %.40q = %.40q, %v; want %.40q", data, got, err, want)
		}
	}
}

// A reader that has only its first line to give stands for a waiting program.
func TestEachLineReadsNothingPastALine(t *testing.T) {
	seen := errors.New("seen")
	for _, first := range []string{"\n", "1\n", "{}\n", "\xFF\xFE\n", "\uFEFF{}\n", "\xFF\xFE1\x00\n\x00", "\x001\x00\n", "1\x00\n\x00"} {
		in := io.MultiReader(strings.NewReader(first), readerFunc(func() { t.Errorf("read past %q", first) }))
		if err := EachLine(in, "", func([]byte, error) error { return seen }); !errors.Is(err, seen) {
			t.Errorf("%q: %v", first, err)
		}
	}
}

type readerFunc func()

func (f readerFunc) Read([]byte) (int, error) {
	f()
	return 0, io.EOF
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte("\xFF\xFEa\x00\r\x00\n\x00"))
	f.Add([]byte("\uFEFFé\r\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if text, _ := Decode(data, ""); !utf8.ValidString(text) || strings.Contains(text, "\r") {
			t.Errorf("Decode(%q) = %q", data, text)
		}
		if got, err := lines(strings.NewReader(string(data))); err != nil || !utf8.ValidString(strings.Join(got, "")) {
			t.Errorf("lines of %q = %q, %v", data, got, err)
		}
	})
}
