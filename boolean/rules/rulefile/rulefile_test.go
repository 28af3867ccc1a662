package rulefile

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra/limit"
)

type readCase struct {
	text    string
	options Options
	// want is each rule as line:column:pattern, with ! before one that has an error.
	want string
	says string // part of the only note, or with no want of the error
}

func key(name string) Options { return Options{Key: name} }

var structured = []readCase{
	{text: "- '\\w+'\n\n# digits\n- \\d+\n- \"a\\tb\"\n- 404\n", want: "1:3:\\w+ 4:3:\\d+ 5:3:a\tb 6:3:404"},
	{text: "%YAML 1.2\n---\n- a\n---\n- b\n---\n", want: "3:3:a 5:3:b"},
	{text: "  - a\n  - b", want: "1:5:a 2:5:b", says: "--from lines"},
	{text: "- a\n- b", options: Options{Name: "x.txt"}, want: "1:1:- a 2:1:- b", says: "--from yaml"},
	{text: "- a\n- 'b'", options: Options{Name: "x.txt"}, want: "1:3:a 2:3:b"},
	{text: "a,b", options: Options{Name: "x.csv"}, want: "1:1:a,b", says: "table"},
	{text: "# c\n%YAML 1.2\n---\n- a", want: "4:3:a"},
	{text: "-\n  a\n-\n  b", want: "2:3:a 4:3:b"},
	{text: "--- [a, b]", want: "1:6:a 1:9:b"},
	{text: "[\n  a,\n  b\n]", want: "2:3:a 3:3:b"},
	{text: "- |\n  a\n- |-\n  b", want: "1:3:a\n 3:3:b", says: "line 1 starts a YAML block"},
	{text: "- &x {re: a}\n- <<: *x", options: key("re"), want: "1:11:a", says: "line 2 has an alias"},
	{text: "- '%{A}'", options: Options{Format: YAML}, want: "1:3:%{A}", says: "grok"},
	{text: "patterns:\n- a\n- >-\n  b\n- c", want: "2:3:a 3:3:b 5:3:c"},
	{text: `['é', 'b']`, want: "1:2:é 1:7:b"},
	{text: "[\n  'a',\n  'b'\n]", want: "2:3:a 3:3:b"},
	{text: "patterns: ['a', b]", want: "1:12:a 1:17:b", says: "quote it"},
	{text: "- &x 'a'\n- *x\n- ~\n- !b c", options: Options{Format: YAML}, want: "1:3:a 2:3:a !3:3:~ !4:3:c"},
	{text: "- 'a\u2028'\n- b", want: "1:3:a\u2028 2:3:b"},
	{text: "x: &l [a]\nr:\n  - regex: 'b'\n  - regex: *l", options: key("regex"), want: "3:12:b 4:12:a", says: "quote it"},
	{text: "a:\n  - re: b\n  - re: [\"c\"]\n    more: {re: d, pre: e}", options: key("re"), want: "2:9:b 3:10:c 4:16:d"},
	{text: "regex: a", options: key("regex"), want: "1:8:a"},
	{text: "a:\n- re: x\n- re: y\nb:\n- re: z\n- re: w", options: key("re"), want: "2:7:x 3:7:y 5:7:z 6:7:w", says: `"a.re" and "b.re"`},
	{text: "a:\n- re: x\nb:\n- re: z", options: key("b.re"), want: "4:7:z"},

	{text: "[[rules]]\nregex = '''\\w+'''\n[[rules]]\nid = 'x'\nregex = \"\\\\d\"", options: key("regex"), want: `2:9:\w+ 5:9:\d`},
	{text: "# list\npatterns = [\n  'a', # first\n  'b', 'c',\n]", want: "3:3:a 4:3:b 4:8:c"},
	{text: "patterns=['a','b']", want: "1:11:a 1:15:b"},
	{text: "r = [{re = 'a'}, {re = 1}]\nx.re = '''\nb'''\n\"re\" = true", options: key("re"), want: "1:12:a !1:24:1 2:8:b !4:8:true"},

	{text: `["a","\\d", "é","b"]`, want: `1:2:a 1:6:\d 1:13:é 1:17:b`},
	{text: "\ufeff[\r\n  \"a\",\r\n  null,\r\n  \"\"\r\n]", want: "2:3:a !3:3:null 4:3:"},
	{text: `{"patterns": ["a"]}`, want: "1:15:a"},
	{text: `["\ud800", "\ufffd", "\ud83d\ude00"]`, want: "!1:2:\ufffd 1:12:\ufffd 1:22:😀"},
	{text: "{\"re\": \"a\"}\n{\"re\": \"b\", \"x\": \"re\"}", options: key("re"), want: "1:8:a 2:8:b"},
	{text: `{"p": {"pattern": {"type": "string", "pattern": "a"}}}`, options: key("pattern"), want: "1:49:a", says: "left out"},
	{text: "// \"rules\n[\n /* é */ \"a\\\"//\", // b\n\",]\",\n]", want: `3:10:a"// 4:1:,]`},
	{text: "{\n  /* a\n  b */\n  \"re\": \"/*\",\n}", options: key("re"), want: "4:9:/*"},
	{text: "[]", want: " "},
	{text: "[a]", options: Options{Name: "x.YML"}, want: "1:2:a"},
	{text: "- a", options: Options{Name: "x.yaml", Format: Lines}, want: "1:1:- a"},
	{text: "[a]", options: Options{Format: YAML}, want: "1:2:a"},
}

var refused = []readCase{
	{text: "rules:\n  - id: a\n    regex: b\n    regex2: c\n  - regex: d", says: `--key (the keys here: "regex", "id", "regex2")`},
	{text: "word: '\\w+'\nnumber: '\\d+'", says: "--key"},
	{text: "---\nword: a", says: "--key"},
	{text: "a:\n  b: c", says: "--key"},
	{text: "{re: a, id: b}", says: "--key"},
	{text: "tags: ['a']\nregex: b", says: "--key"},
	{text: "- a\n- b: c", says: "line 2 is a mapping"},
	{text: "- 'a'\n- [bc]", says: "line 2 has a list within a list"},
	{text: "- a\n- \"\\w+\"", says: "line 2: found unknown escape character"},
	{text: "- '*.js'\n- *.ts", says: "not valid YAML"},
	{text: "id: a\nregex: b+", says: "--key"},
	{text: "id: a\nword: '\\w+'", says: "--key"},
	{text: "version: 1\nrules: [a, b]", says: "--key"},
	{text: "id=\"a\"\nregex=\"b\"", says: "--key"},
	{text: "word='\\w+'\nnumber='\\d+'", says: "--key"},
	{text: "word \\w+\nid %{word:x}", says: "grok"},
	{text: `{"patterns": ["%{IP:a} b", "%{WORD}", "c"]}`, says: "grok file, whose patterns are named and refer to each other as %{NAME}; write them out in full, or use --from json"},
	{text: "<?xml version=\"1.0\"?>\n<a/>", says: "XML"},
	{text: "<rules>\n<r>a</r>\n</rules>", says: "XML"},
	{text: "<rules>\n  <r>\n  a</r>\n</rules>", says: "XML"},
	{text: "a\nb", options: Options{Name: "x.yaml"}, says: "--from lines"},
	{text: "a\nb", options: key("re"), says: `no key "re"`},
	{text: "- id: a", options: key("re"), says: `"id"`},
	{text: "- '\xe9'", says: "not valid UTF-8"},
	{text: "[[rules]]\nregex = 'a'", says: "--key"},
	{text: "title = \"x\"\nregex = \"a\"", says: "--key"},
	{text: "[[rules]]\nregex = \"\\w\"", says: "not valid TOML: line 2"},
	{text: `[{"re": "a"}]`, says: "--key"},
	{text: "{\"re\": \"a\"}\n{\"re\": \"b\"}", says: "--key"},
	{text: `["\w+", "\d+"]`, says: "not valid JSON: line 1, column 2"},
	{text: "[\n\"a\",\n\"b\",,\n]", says: "not valid JSON: line 4"},
	{text: "[\n\"a\"]\n/* b", options: Options{Format: JSON}, says: "not valid JSON: line 3"},
	{text: "a:\n\t- b", says: "line 2: found character that cannot start any token; YAML is indented with spaces"},
	{text: "{\n  \"re\": \"a\",", says: "ends in the middle"},
	{text: strings.Repeat("[", 2000) + `"a"` + strings.Repeat("]", 2000), says: "nesting limit"},
	{text: "WORD \\w+\n# ids\nID %{WORD}", says: "grok"},
	{text: "%{IP:client} %{WORD:method}", says: "grok"},
	{text: "a", options: Options{Name: "x.grok"}, says: "grok"},
	{text: "a", options: Options{Format: "xml"}, says: "unknown format"},
	{text: "a", options: Options{Format: Lines, Key: "a"}, says: "no keys"},
}

func TestRead(t *testing.T) {
	for _, c := range append(structured, refused...) {
		file, err := Read(t.Context(), []byte(c.text), c.options)
		if c.want == "" {
			if err == nil || !strings.Contains(err.Error(), c.says) {
				t.Errorf("%.80q: got %v, %v; want an error with %q", c.text, file, err, c.says)
			}
			continue
		}
		var got []string
		for _, rule := range file.Rules {
			got = append(got, fmt.Sprintf("%s%d:%d:%s", map[bool]string{true: "!"}[rule.Err != nil], rule.Line, rule.Column, rule.Pattern))
		}
		notes := strings.Join(file.Notes, "\n")
		if err != nil || strings.Join(got, " ") != strings.TrimSpace(c.want) || !strings.Contains(notes, c.says) || c.says == "" && notes != "" {
			t.Errorf("%q: got %q, notes %q, %v", c.text, got, notes, err)
		}
	}
}

func TestPlainListsThatLookLikeSomethingElse(t *testing.T) {
	for text, note := range map[string]string{
		"[abc]":                             "",
		"[abc]\n[def]\n[123]":               "",
		"[123]":                             "",
		"[[:alpha:]]\n[a-z]=[0-9]+\nx":      "",
		"[\"']\\w+[\"']\n[\"',]":            "",
		"\"[^\"]*\"\n'[^']*'":               "",
		"{\n}\n-\n\\w+":                     "",
		"- a\nb\nc":                         "",
		"---\n-\n\\*\\*\\*":                 "",
		"a: b\n\\d+":                        "",
		"http:\nftp:":                       "",
		"GET /a\nPOST /b":                   "",
		"a%{2}\nx y":                        "",
		"{a,b}/*.js\n{c,d}":                 "",
		"{\"id\": \\d+}\nerror":             "JSON",
		"<b>\n<i>\n</i>\n</b>":              "",
		"a%{2}\n2 x\ny z":                   "",
		"- [a-z]+\n- \\d+":                  "--from yaml",
		"[\"a\",]":                          "",
		"//.*\n/\\*.*\\*/\n[\"a\"]+":        "",
		"/*\n[\"a\"]":                       "",
		"- [abc]\n- x":                      "--from yaml",
		"- (a|b)\n  - c":                    "--from yaml",
		"a: b":                              "--from yaml",
		"Host: .*\nAccept: [a-z]+":          "--from yaml",
		"[a, b]":                            "--from yaml",
		"a:\n  - b\n{{ if }}\n  - c":        "--from yaml",
		"id=\"a\"\nclass=\"b\"":             "--from toml",
		"href=\"[^\"]*\"\nsrc=\"[^\"]*\"":   "--from toml",
		"[rule]\nregex = \\w+":              "--from toml",
		"WORD \\w+\nNUMBER \\d+":            "grok",
		"a\nb\nc\n%{WORD}":                  "grok",
		"regex = \"\\w+\"\nother = \"\\d\"": "--from toml",
	} {
		file, err := Read(t.Context(), []byte(text), Options{})
		var patterns []string
		for _, rule := range file.Rules {
			patterns = append(patterns, rule.Pattern)
		}
		notes := strings.Join(file.Notes, "\n")
		if err != nil || strings.Join(patterns, "\n") != text || !strings.Contains(notes, note) || note == "" && notes != "" {
			t.Errorf("%q: got %q, notes %q, %v", text, patterns, notes, err)
		}
	}
}

func TestKindsOfError(t *testing.T) {
	if _, err := Read(t.Context(), []byte("A %{B}"), Options{}); !errors.Is(err, errors.ErrUnsupported) {
		t.Errorf("grok: got %v", err)
	}
	// Each alias stands for a thousand strings.
	bomb := "a: &a [" + strings.Repeat("x,", 1000) + "]\n" + strings.Repeat("b: *a\n", 1000)
	_, err := Read(t.Context(), []byte(bomb), Options{Key: "b", Budget: limit.Budget{Memory: 4 << 20}})
	if reached, _ := errors.AsType[*limit.Error](err); reached == nil || reached.Kind != limit.OnMemory {
		t.Errorf("aliases: got %v", err)
	}
}

// Any bytes must give an error, or rules in order at places that exist.
func FuzzRead(f *testing.F) {
	for i, c := range append(structured, refused...) {
		f.Add([]byte(c.text), c.options.Key, uint8(i))
	}
	f.Fuzz(func(t *testing.T, data []byte, key string, format uint8) {
		options := Options{Key: key, Format: []Format{"", "", YAML, TOML, JSON}[format%5], Budget: limit.Budget{Memory: 16 << 20}}
		file, _ := Read(t.Context(), data, options)
		line, lines := 1, 1+strings.Count(string(data), "\n")+strings.Count(string(data), "\r")
		for _, rule := range file.Rules {
			if rule.Line < line || rule.Line > lines || rule.Column < 1 {
				t.Fatalf("%+v after line %d, of %d", rule, line, lines)
			}
			line = rule.Line
		}
	})
}
