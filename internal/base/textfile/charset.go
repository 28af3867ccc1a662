package textfile

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// A charset is an encoding, and how a line ends in it.
type charset struct {
	name    string
	codec   encoding.Encoding // nil for UTF-8
	newline string            // one code unit
	mark    string
}

func plain() *charset { return &charset{name: "UTF-8", newline: "\n", mark: byteOrderMark} }

// wide lists UTF-32 first, since the marks of UTF-16 are prefixes of its own.
func wide() []*charset {
	return []*charset{
		{"UTF-32LE", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), "\n\x00\x00\x00", "\xFF\xFE\x00\x00"},
		{"UTF-32BE", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), "\x00\x00\x00\n", "\x00\x00\xFE\xFF"},
		{"UTF-16LE", utf16.UTF16(utf16.LittleEndian, utf16.IgnoreBOM), "\n\x00", "\xFF\xFE"},
		{"UTF-16BE", utf16.UTF16(utf16.BigEndian, utf16.IgnoreBOM), "\x00\n", "\xFE\xFF"},
	}
}

// choose returns the encoding that the first bytes show, or else the one named.
// It wants an ASCII symbol even after a wide mark, so that one bad line of UTF-8
// is not taken for the start of UTF-16.
func choose(peek func(n int) []byte, named string) (*charset, error) {
	fallback, err := lookup(named)
	if err != nil {
		return nil, err
	}
	if string(peek(len(byteOrderMark))) == byteOrderMark {
		return plain(), nil
	}
	for _, e := range wide() {
		width := len(e.newline)
		first, second := peek(width), peek(2*width)
		second = second[min(width, len(second)):]
		if e.isASCII(second) && (string(first) == e.mark || e.isASCII(first)) {
			return e, nil
		}
	}
	return fallback, nil
}

// markedWide returns the wide encoding whose mark starts data, or nil.
func markedWide(data []byte) *charset {
	for _, e := range wide() {
		if bytes.HasPrefix(data, []byte(e.mark)) {
			return e
		}
	}
	return nil
}

// isASCII reports whether unit is one ASCII symbol other than NUL.
func (e *charset) isASCII(unit []byte) bool {
	low := strings.IndexByte(e.newline, '\n')
	return len(unit) == len(e.newline) && unit[low] != 0 && unit[low] <= unicode.MaxASCII && bytes.Count(unit, []byte{0}) == len(unit)-1
}

// Names lists the encodings that people most often have to name.
func Names() []string {
	return []string{
		"utf-8", "utf-16le", "utf-16be", "windows-1250", "windows-1251", "windows-1252", "iso-8859-1", "iso-8859-15",
		"cp437", "cp850", "macintosh", "koi8-r", "shift_jis", "euc-jp", "euc-kr", "gbk", "big5",
	}
}

// lookup finds an encoding by name. The indexes of x/text would do, but they
// build their maps at every start of the program.
func lookup(name string) (*charset, error) {
	key := nameKey(name)
	// A file in UTF-16 or UTF-32 shows its byte order, or is not in it at all.
	if key == "" || key == "utf8" || key == "ascii" || key == "usascii" || key == "utf16" || key == "utf32" {
		return plain(), nil
	}
	for _, e := range wide() {
		if nameKey(e.name) == key {
			return e, nil
		}
	}
	for _, family := range [][]encoding.Encoding{charmap.All, japanese.All, korean.All, simplifiedchinese.All, traditionalchinese.All} {
		for _, codec := range family {
			if own := fmt.Sprint(codec); nameKey(own) == key {
				return &charset{name: own, codec: codec, newline: "\n"}, nil
			}
		}
	}
	return nil, fmt.Errorf("unknown encoding %q: choose one such as %s", name, strings.Join(Names(), ", "))
}

// nameKey is the same for the usual spellings of one encoding's name.
func nameKey(name string) string {
	key := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
	for _, prefix := range []string{"ibm", "windows", "codepage", "cp"} {
		key = strings.TrimPrefix(key, prefix)
	}
	switch key {
	case "latin1":
		return "iso88591"
	case "latin2":
		return "iso88592"
	case "latin9":
		return "iso885915"
	case "macroman":
		return "macintosh"
	case "sjis", "932":
		return "shiftjis"
	case "gb2312", "936":
		return "gbk"
	case "949":
		return "euckr"
	case "950":
		return "big5"
	}
	return key
}
