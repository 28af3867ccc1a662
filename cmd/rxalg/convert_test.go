package main

import (
	"strings"
	"testing"
)

func TestConvert(t *testing.T) {
	toGo := func(from string, rest ...string) []string {
		return append(args("convert", "--syntax", from, "--to", "re2"), rest...)
	}
	const rule = `^(?=.*\d)(?!.*_)[!-~]{8,}$`
	checkCommands(t, []commandCase{
		{args: toGo("python", `(?a)^(?P<n>\d+?)\Z`), stdout: "^(?P<n>\\d+?)$\n"},
		{args: toGo("js", "--json", `(a)`), stdout: `{"regex":"(a)","keeps":"groups"}` + "\n"},
		{args: toGo("js", "-f", "-"), stdin: "/(a)/i\n", stdout: "(?i)(a)\n"},
		{args: toGo("pcre", `(?<=#)\d+`), stdout: "#\\d+\n", stderr: `search with #(\d+) and take group 1`},
		{args: toGo("pcre", `^a$`), stdout: "^a\\n?$\n", stderr: "--alphabet '[ -~]' keeps the pattern unchanged"},
		{args: toGo("pcre", "--alphabet", "[ -~]", `^a$`), stdout: "^a$\n"},
		{args: toGo("js", `^[^a]$`), stdout: "^[^a]$\n", stderr: "above U+FFFF"},
		{args: toGo("js", "--exact", `^[^a]$`), stdout: "^[^a𐀀-\\x{10FFFF}]$\n"},
		{args: toGo("js", "--split", rule), stdout: "must find:     \\d\nmust find:     ^[!-~]{8,}$\nmust not find: _\n"},
		{args: toGo("js", "--split", "--json", `^(?=.*a)b+a$`), stdout: `{"all_of":["a","^b+a$"],"none_of":[]}` + "\n"},
		{args: toGo("glob", `*.go`), stdout: "^[^/]*\\.go$\n", stderr: "glob has no engine"},
		{args: toGo("glob", "--search", `*.go`), stdout: "[^/]*\\.go\n", stderr: "glob has no engine"},
		{args: toGo("math", `a+b`), stdout: "a|b\n", stderr: "add --anchored"},
		{args: args("convert", "a"), code: 2, stderr: "give --to"},
		{args: args("convert", "--to", "glob", "a"), code: 2, stderr: "only read"},
		{args: toGo("pcre", `(a)\1`), code: 2, stderr: "backreferences are not supported"},
		{args: toGo("re2", "-f", "-"), stdin: "0 1 a\n1\n", code: 2, stderr: "toregex --anchored"},
		{args: toGo("js", "--max-length", "60", `^(?=.*a)(?=.*b)(?=.*c)\w{8,}$`), code: 3, stderr: "--split gives"},
		{
			args:   args("batch"),
			stdin:  `{"op":"convert","syntax":"js","to":"python","a":"a$"}` + "\n" + `{"op":"convert","syntax":"js","to":"re2","split":true,"a":"^(?!a)"}` + "\n",
			stdout: `{"regex":"a\\Z","keeps":"groups"}` + "\n" + `{"all_of":[],"none_of":["^a"]}` + "\n",
		},
	})
}

func TestConvertPointsFromALongResultToSplit(t *testing.T) {
	got := rxalg("", "convert", "--syntax", "js", "--to", "re2", `^(?=.*\d)(?=.*[a-z])\w{8,}$`)
	if got.code != 0 || !strings.Contains(got.stderr, "--split gives patterns that must or must not be found: 3 of them") {
		t.Errorf("%+v", got)
	}
}
