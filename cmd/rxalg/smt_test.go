package main

import (
	"os"
	"testing"
)

func TestSMT(t *testing.T) {
	const x = "(declare-const x String)\n"
	t.Chdir(t.TempDir())
	for name, script := range map[string]string{
		"sat":     x + `(set-info :status unsat) (assert (= x "a")) (check-sat)`,
		"unsat":   x + `(assert (distinct x x)) (check-sat)`,
		"outside": x + "(check-sat)\n(assert (= (str.at x 0) \"a\")) (check-sat)",
		"hard":    x + `(assert (str.in_re x (re.inter (re.+ ((_ re.^ 101) re.allchar)) (re.+ ((_ re.^ 103) (re.range "a" "z")))))) (check-sat)`,
	} {
		if err := os.WriteFile(name, []byte(script), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	checkCommands(t, []commandCase{
		{args: args("smt", "sat", "unsat", "-"), stdin: "(check-sat)(check-sat)", stdout: "sat\nunsat\nsat\nsat\n"},
		{args: args("smt", "-"), stdin: x + `(assert (= x "a")) (check-sat) (get-model)`, stdout: "sat\n(\n  (define-fun x () String \"a\")\n)\n"},
		{args: args("smt", "-"), stdin: "(assert false) (check-sat)\n(get-model)", stdout: "unsat\n", stderr: "note: stdin: line 2: there is no model"},
		{args: args("smt", "-"), stderr: "no (check-sat)"},
		{args: args("smt", "-"), stdin: "\uFEFF; caf\xe9\r(check-sat)\r", stdout: "sat\n"},
		{args: args("smt", "--encoding", "latin1", "-"), stdin: "(assert (= \"\xe9\" \"\\u{e9}\")) (check-sat)", stdout: "sat\n"},

		{args: args("smt", "outside", "unsat"), code: 2, stdout: "sat\nunsat\n", stderr: "outside: line 3, column 13: unsupported: the function str.at"},
		{args: args("smt", "absent", "sat"), code: 2, stdout: "sat\n", stderr: "absent: "},
		{args: args("smt", "--max-states", "50", "hard", "sat"), code: 3, stdout: "unknown\nsat\n", stderr: "hard: line 2: no answer within the limit of 50 states"},
		{args: args("smt", "--max-states", "50", "outside", "hard"), code: 2, stdout: "sat\nunknown\n", stderr: "str.at"},
		{args: args("smt"), code: 2, stderr: "smt needs a file"},

		{args: args("smt", "--json", "sat", "unsat"), stdout: `{"file":"sat","checks":[{"line":2,"status":"sat","model":{"x":"\"a\""}}],"output":"sat\n"}
{"file":"unsat","checks":[{"line":2,"status":"unsat"}],"output":"unsat\n"}
`},
		{args: args("batch"), stdin: `{"op":"smt","text":"(check-sat) (oops"}
{"op":"smt","text":"(get-proof)"}
`, stdout: `{"checks":[{"line":1,"status":"sat"}],"output":"sat\n","error":{"kind":"syntax","message":"line 1, column 13: this ( is never closed"}}
{"error":{"kind":"unsupported","message":"line 1, column 1: unsupported: the command get-proof"}}
`},
	})
}
