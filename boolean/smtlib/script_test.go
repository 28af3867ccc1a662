package smtlib

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/rxalg/rxalg/algebra/limit"
)

// declarations is one line, so that the text of a case starts on line 2.
const declarations = "(declare-const x String) (declare-const y String) (declare-const R RegLan) (declare-const S RegLan)\n"

func output(t *testing.T, script string) string {
	t.Helper()
	transcript, err := Run(t.Context(), []byte(script), Options{})
	if err != nil {
		t.Errorf("%.300s: %v", script, err)
	}
	return strings.TrimSuffix(transcript.Output, "\n")
}

// Each of these holds for every x, so its negation is unsat.
var theorems = []string{
	// Literals.
	`(= "\u{61}\u0062\u{00063}" "abc")`,
	`(= """" (_ char #x22) "\u{22}")`,
	`(= "\n\x41\\" (str.++ "\u{5c}" "n" "\u{5c}" "x41" "\u{5c}" "\u{5c}"))`,
	`(str.in_re "\u{}\u{30000}\u{000061}\u006\u{6g}\u{+6}\u{61" ((_ re.^ 45) re.allchar))`,
	`(distinct "\u{5c}u{61}" "a")`,
	`(= "é" "\u{e9}" (_ char #xE9))`,
	`(= "a;b" (str.++ "a" ";" "b"))`,
	// The alphabet.
	`(= re.allchar (re.range "\u{0}" "\u{2FFFF}"))`,
	`(distinct re.allchar (re.union (re.range "\u{0}" "\ud7ff") (re.range "\ue000" "\u{2FFFF}")))`,
	`(= (re.range "\ud7ff" "\ue000") (re.union (str.to_re "\ud7ff") (re.range "\ud800" "\udfff") (str.to_re "\ue000")))`,
	`(= re.none (re.range "\ue000" "\ud800") (re.range "\udc00" "a"))`,
	`(str.in_re "\ud83d\ude00" ((_ re.^ 2) re.allchar))`,
	`(distinct "\ud800" "\ud801" "\ufffd")`,
	// Regular expressions.
	`(= re.none (re.range "" "z") (re.range "a" "zz") (re.range "ab" "z") (re.range "b" "a") (re.range "" ""))`,
	`(= re.none ((_ re.loop 3 2) re.all) ((_ re.loop 1 0) (str.to_re "")))`,
	`(= (str.to_re "") ((_ re.^ 0) re.none) ((_ re.loop 0 0) re.all) (re.* re.none) (re.opt re.none))`,
	`(= ((_ re.loop 2 3) re.allchar) (re.loop re.allchar 2 3))`,
	`(= ((_ re.loop 2) re.allchar) (re.loop re.allchar 2) (re.++ re.allchar (re.+ re.allchar)))`,
	`(= (re.diff (re.range "a" "c") (str.to_re "a") (str.to_re "b")) (str.to_re "c"))`,
	`(= (re.comp re.allchar) (re.opt (re.++ re.allchar (re.+ re.allchar))))`,
	`(= re.nostr (as re.empty (RegEx String)) (re.complement re.all))`,
	`(= (str.in.re x (str.to.re "a")) (= "a" x))`,
	// Formulas.
	`(=> false true false)`,
	`(and (xor true true true) (not (xor true false true)) (not (distinct true false true)))`,
	`(not (= (= x "a") (= x "b") (not (= x "a"))))`,
	`(= x x)`,
	`(= (ite (= x "a") false (= x "b")) (ite (= x "b") true false) (not (ite (= x "b") (= x "c") true)))`,
	`(= (str.in_re x (re.* (ite (= x "aa") (str.to_re "a") re.none))) (or (= x "") (= x "aa")))`,
	`(distinct (ite (= x "a") "b" x) "a")`,
	`(= (= (ite (= x "a") re.all re.none) (re.* re.allchar)) (= x "a"))`,
	`(= (str.++ (ite true "a" "b") "c") "ac")`,
	// Lengths, and parts of strings.
	`(= (str.len "é\ud800\u{2FFFF}") 3 (- 5 1 1) (+ 4 (- 1)))`,
	`(and (> (str.len x) (- 1)) (<= (str.len x) (str.len x)) (< (str.len x) (+ 1 (str.len x))))`,
	`(= (< 1 (str.len x) 4) (>= 2 (- (str.len x) 1) 1) (str.in_re x ((_ re.loop 2 3) re.allchar)))`,
	`(=> (> (str.len x) 99999999999999999999) (> (str.len x) 9999999999) (> (str.len x) 99999999999))`,
	`(=> (str.in_re x (re.* (str.to_re "abc"))) (distinct (str.len x) 100000000000000000000 1000))`,
	`(= (= (str.len (ite (= x "a") "bb" x)) 1) (and (= (str.len x) 1) (distinct x "a")))`,
	`(and (str.prefixof "" x) (str.suffixof x x) (str.contains x "") (str.contains x x))`,
	`(= (str.prefixof x "ab") (or (= x "") (= x "a") (= x "ab")))`,
	`(= (str.suffixof x "ab") (or (= x "") (= x "b") (= x "ab")))`,
	`(= (str.contains "aba" x) (or (str.prefixof x "aba") (str.prefixof x "ba")))`,
	// Names.
	`(let ((a "1") (b "2")) (let ((a b) (b a)) (= (str.++ a b) "21")))`,
	`(and (let ((x "a")) (= x "a")) (let ((a x)) (let ((x "b")) (= (= a "b") (= a x)))))`,
	`(let ((|a b| "1") (|let| "2") (|c| "3")) (= (str.++ |a b| |let| c) "123"))`,
	`(= (! (= x "a") :named isA :weight 3) isA)`,
}

func TestTheorems(t *testing.T) {
	for _, formula := range theorems {
		script := fmt.Sprintf("%s(push) (assert %s) (check-sat) (pop) (assert (not %[2]s)) (check-sat)", declarations, formula)
		if got := output(t, script); got != "sat\nunsat" {
			t.Errorf("%s and its negation: %q", formula, got)
		}
	}
}

var scripts = []struct{ script, want string }{
	{`(check-sat) (assert false) (check-sat) (exit) (check-sat) )`, "sat unsat"},
	{`(set-info :status unsat) (set-info :source |a ; ) b|) (set-option :produce-models true) (check-sat) ; (check-sat)`, "sat"},
	{`(assert (str.in_re x R)) (assert (and true (= (re.+ S) R))) (assert (= S re.none)) (check-sat)`, "unsat"},
	{`(assert (= R S (str.to_re "a"))) (assert (str.in_re x R)) (check-sat) (get-value (x))`, `sat ((x "a"))`},
	{`(assert (= R re.all)) (assert (= R (re.* (re.opt re.allchar)))) (check-sat) (assert (= R re.allchar)) (check-sat)`, "sat unsat"},
	{`(assert (= R (re.opt (re.++ re.allchar R)))) (assert (= R re.all)) (check-sat)`, "sat"},
	{`(push 1) (assert (= R re.none)) (pop 1) (assert (= R re.all)) (assert (str.in_re x R)) (check-sat)`, "sat"},
	{`(push 3) (assert false) (pop 1) (check-sat) (assert false) (push 0) (push 2) (check-sat) (pop 4) (check-sat)`, "sat unsat sat"},
	{`(push) (define-const c String "a") (assert (= x c)) (check-sat) (pop) (define-const c Bool (= y "")) (assert c) (check-sat)`, "sat sat"},
	{`(set-option :global-declarations true) (push) (define-const c Bool false) (pop) (assert c) (check-sat)`, "unsat"},
	{`(assert false) (reset-assertions) (check-sat) (assert false) (reset) (declare-const x RegLan) (check-sat)`, "sat sat"},
	{`(define-fun a () Bool (= x "a")) (check-sat-assuming (a (not a))) (check-sat-assuming (a)) (get-value (x a))`, `unsat sat ((x "a") (a true))`},
	{`(define-fun in ((x String) (r RegLan)) Bool (str.in_re x (re.+ r))) (define-fun isB () Bool (= x "b"))
	  (assert (and (in "aa" (str.to_re "a")) (not (in "aa" (str.to_re "b"))) (let ((x "c")) isB))) (check-sat) (get-value (x))`, `sat ((x "b"))`},
	{`(define-sort Text () String) (declare-fun t () Text) (assert (= t "\u{5c}u{61}""\udfff")) (check-sat) (get-value (t))`, `sat ((t "\u{5c}u{61}""\u{dfff}"))`},
	{`(declare-const |a b| Bool) (declare-const n Int) (assert (= x "a")) (assert (= R (re.* (re.range "a" "\ud900")))) (check-sat) (get-model)`,
		`sat ( (define-fun x () String "a") (define-fun y () String "") (define-fun R () RegLan (re.* (re.range "a" "\u{d900}")))
		 (define-fun S () RegLan re.none) (define-fun |a b| () Bool false) (define-fun n () Int 0) )`},
	{`(get-model) (check-sat) (assert false) (get-model) (check-sat) (get-model) (get-value (x))`, "sat unsat"},
	{`(assert (= (str.len x) 2)) (assert (str.suffixof x "abc")) (check-sat) (get-value (x (- 1 (str.len x))))`, `sat ((x "bc") ((- 1 (str.len x)) (- 1)))`},
	{`(assert (= x "a")) (check-sat) (reset) (declare-const x String) (assert (= x "b")) (check-sat) (get-value (x))`, `sat sat ((x "b"))`},
	{`(push) (assert (= R re.none)) (check-sat) (pop) (assert (str.in_re x R)) (assert (= R re.all)) (check-sat)`, "sat sat"},
	{`(check-sat) (push) (assert (= x "a")) (check-sat) (pop) (assert (= y "b")) (check-sat) (get-value (y))`, `sat sat sat ((y "b"))`},
	{`(echo "a""b") (get-info :name) (set-option :print-success true) (push) (check-sat) (exit)`, `"a""b" (:name "rxalg") success success sat success`},
}

func TestScripts(t *testing.T) {
	oneLine := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	for _, c := range scripts {
		if got := oneLine(output(t, declarations+c.script)); got != oneLine(c.want) {
			t.Errorf("%s\ngot  %s\nwant %s", c.script, got, c.want)
		}
	}
}

var faults = []struct{ script, want string }{
	{`(assert (> (str.indexof x "a" 0) 3))`, "column 13: unsupported: the function str.indexof"},
	{`(assert (> (- 5 (str.len x)) 3)) (check-sat)`, "unsupported: arithmetic on the length of x"},
	{`(assert (= (+ (str.len x) (str.len x)) 3)) (check-sat)`, "unsupported: arithmetic on the length of x"},
	{`(assert (< (str.len x) (str.len y))) (check-sat)`, "unsupported: y, a second string variable"},
	{`(assert (str.contains x y)) (check-sat)`, "a second string variable"},
	{`(assert (str.prefixof "a" (str.++ x "b"))) (check-sat)`, "unsupported: str.++ of the variable x"},
	{`(declare-const n Int) (assert (= n (str.to_int x)))`, "unsupported: the function str.to_int"},
	{`(assert (< (* 2 (str.len x)) 2))`, "unsupported: the function *"},
	{`(declare-const n Int) (assert (= n (str.len x))) (check-sat)`, "unsupported: n, a variable of sort Int"},
	{`(assert (= (str.++ x "a") "ba")) (check-sat)`, "column 13: unsupported: str.++ of the variable x"},
	{`(assert (and false (str.in_re "a" (str.to_re x)))) (check-sat)`, "unsupported: str.to_re of the variable x"},
	{`(assert (str.in_re "a" (re.range "a" x))) (check-sat)`, "unsupported: re.range of the variable x"},
	{`(assert (= x "a")) (assert (= y "b")) (check-sat)`, "column 29: unsupported: y, a second string variable beside x"},
	{`(declare-const b Bool) (assert b) (check-sat)`, "unsupported: b, a variable of sort Bool"},
	{`(assert (str.in_re x R)) (check-sat)`, "unsupported: R, a variable of sort RegLan"},
	{`(assert (or (= R re.all) (= R re.none))) (check-sat)`, "unsupported: R, a variable of sort RegLan"},
	{`(assert (not (= R re.all))) (check-sat)`, "unsupported: R, a variable of sort RegLan"},
	{`(assert (= R (re.+ S))) (assert (= S (re.+ R))) (check-sat)`, "a variable of sort RegLan"},
	{`(assert (forall ((z String)) true))`, "unsupported: forall"},
	{`(declare-fun f (String) String)`, "unsupported: declare-fun of f"},
	{`(declare-const v (_ BitVec 8))`, "unsupported: the sort BitVec"},
	{`(define-fun-rec f () Bool f)`, "unsupported: the command define-fun-rec"},
	{`(assert (str.in_re x ((_ re.capture 1) re.all)))`, "unsupported: the function re.capture"},

	{`(assert (= x "a)`, `column 14: this " is never closed`},
	{`(assert (not true)`, "column 1: this ( is never closed"},
	{`(check-sat))`, "column 12: this ) closes nothing"},
	{`(assert (= "é" 'a'))`, `column 16: unexpected character '\''`},
	{`check-sat`, "expected a command"},
	{`(assert z)`, "column 9: z is not declared"},
	{`(assert (let ((a true)) a)) (assert a)`, "a is not declared"},
	{`(push) (declare-const z String) (pop) (assert (= z ""))`, "z is not declared"},
	{`(declare-const x String)`, "x is already declared"},
	{`(assert (let ((a true) (a false)) a))`, "a is bound twice"},
	{`(assert x)`, "expected a term of sort Bool, not String"},
	{`(assert (str.in_re x "a"))`, "argument 2 of str.in_re must be of sort RegLan, not String"},
	{`(assert (= x re.all))`, "argument 1 of = must be of sort RegLan, not String"},
	{`(assert (not true true))`, "not takes 1 argument(s), not 2"},
	{`(assert (= R (re.loop R)))`, "expected ((_ re.loop LO HI) REGEX)"},
	{`(assert (= R ((_ re.* 2) R)))`, "re.* takes no index"},
	{`(assert (= x (_ char #x30000)))`, "expected a character"},
	{"(assert (= x \"\xe9\"))", "the byte 0xE9 is not UTF-8"},
	{"(assert (= x \"\U000F0000\"))", "U+F0000 is beyond the last character"},
	{`(push 1) (pop 2)`, "pop has no push to undo"},
	{`(assert (= R ((_ re.^ 100001) S)))`, "column 23: the repeat count is above the limit"},
}

func TestFaults(t *testing.T) {
	for _, c := range faults {
		_, err := Run(t.Context(), []byte(declarations+c.script), Options{})
		fault, _ := errors.AsType[*Error](err)
		if fault == nil || fault.Line != 2 || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want line 2 and %q", c.script, err, c.want)
		} else if errors.Is(err, errors.ErrUnsupported) != strings.Contains(fault.Message, "unsupported") {
			t.Errorf("%s: %v is of the wrong kind", c.script, err)
		}
	}
}

func TestALimitIsUnknownAndTheRestGoOn(t *testing.T) {
	// The shortest word is as long as the product of the primes.
	hard := "(assert (distinct x \"\"))"
	for _, prime := range []int{101, 103, 107, 109, 113} {
		hard += fmt.Sprintf(`(assert (str.in_re x (re.* (re.++ ((_ re.^ %d) re.allchar) (re.range "a" "%c")))))`, prime-1, prime)
	}
	script := declarations + "(push)" + hard + "(check-sat) (get-model) (pop)\n(assert (= x \"a\")) (check-sat)"
	for kind, options := range map[limit.Kind]Options{
		limit.OnStates: {Budget: limit.Budget{States: 100}},
		limit.OnMemory: {Budget: limit.Budget{Memory: 1 << 20}},
		limit.OnTime:   {Timeout: 200 * time.Millisecond},
	} {
		transcript, err := Run(t.Context(), []byte(script), options)
		if err != nil || transcript.Output != "unknown\nsat\n" {
			t.Fatalf("%s: got %q, %v", kind, transcript.Output, err)
		}
		if reached, _ := errors.AsType[*limit.Error](transcript.Checks[0].Err); reached == nil || reached.Kind != kind || transcript.Checks[1].Line != 3 {
			t.Errorf("%s: got %+v", kind, transcript.Checks)
		}
	}
}

// The budget is far too small for work that is quadratic in the depth.
func TestDeepTerms(t *testing.T) {
	const depth, word = 20_000, `(str.to_re "a")`
	nest := func(times int, open, core, closing string) string {
		var text strings.Builder
		for i := range times {
			text.WriteString(strings.ReplaceAll(open, "#", fmt.Sprint(i)))
		}
		return text.String() + core + strings.Repeat(closing, times)
	}
	member := func(regex string) string { return "(str.in_re x " + regex + ")" }
	for name, formula := range map[string]string{
		"star":        member(nest(limit.Depth-3, "(re.* ", word, ")")),
		"concat":      member(nest(depth, "(re.++ ", word, ` (str.to_re "bc"))`)),
		"union":       member(nest(depth, `(re.union (str.to_re "#") `, word, ")")),
		"string":      "(= x " + nest(depth, "(str.++ ", `"a"`, ` "bc")`) + ")",
		"implication": nest(depth, `(=> (distinct x "#") `, "false", ")"),
		"cases":       nest(depth, `(ite (= x "#") true `, "false", ")"),
		"let":         "(let ((a " + word + ")) " + nest(depth, `(let ((a (re.++ a (str.to_re "#")))) `, member("a"), ")") + ")",
		"sharing":     `(let ((a (= x "a"))) ` + nest(100, `(let ((a (and (or a (= x "#")) (or a (= x "c"))))) `, "a", ")") + ")",
	} {
		transcript, err := Run(t.Context(), []byte(declarations+"(assert "+formula+") (check-sat)"), Options{Budget: limit.Budget{Memory: 200 << 20}})
		if err != nil || transcript.Output != "sat\n" {
			t.Errorf("%s: got %+v, %v", name, transcript.Checks, err)
		}
	}
	_, err := Run(t.Context(), []byte("(assert "+nest(limit.Depth, "(not ", "true", ")")+")"), Options{})
	if reached, _ := errors.AsType[*limit.Error](err); reached == nil || reached.Kind != limit.OnNesting {
		t.Errorf("past the limit: got %v", err)
	}
}

func TestFunctionsThatCallTheLastTwice(t *testing.T) {
	script := declarations + `(define-fun f0 ((s String)) Bool (= s "a"))`
	for i := range 100 {
		script += fmt.Sprintf("(define-fun f%d ((s String)) Bool (and (f%d s) (f%[2]d s)))", i+1, i)
	}
	if got := output(t, script+"(assert (f100 x)) (check-sat) (get-value (x))"); got != "sat\n((x \"a\"))" {
		t.Errorf("got %q", got)
	}
}

// Any text must end in a placed error or in answers, and asserting a model
// must leave the script satisfiable.
func FuzzRun(f *testing.F) {
	for _, formula := range theorems {
		f.Add("(assert " + formula + ")")
	}
	for _, c := range append(scripts, faults...) {
		f.Add(c.script)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if strings.Contains(text, "\x00") {
			t.Skip("a file that is not text has no places")
		}
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		options := Options{Budget: limit.Budget{States: 2000, Memory: 16 << 20}}
		script := declarations + text + "\n(check-sat)"
		transcript, err := Run(ctx, []byte(script), options)
		if fault, placed := errors.AsType[*Error](err); err != nil && (!placed || fault.Line < 1 || fault.Message == "") {
			t.Fatalf("got %v", err)
		}
		if err != nil || len(transcript.Checks) == 0 || strings.Contains(text, "exit") {
			return
		}
		if last := transcript.Checks[len(transcript.Checks)-1]; last.Variable == "x" {
			again, err := Run(ctx, []byte(script+"(assert (= x "+last.Value+")) (check-sat)"), options)
			if err == nil && again.Checks[len(again.Checks)-1].Status == Unsat {
				t.Fatalf("%s is no model", last.Value)
			}
		}
	})
}
