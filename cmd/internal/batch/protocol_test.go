package batch_test

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/cmd/internal/batch"
	"github.com/rxalg/rxalg/cmd/internal/query"
)

// exchanges pairs each question with the start of its answer.
var exchanges = [][2]string{
	{`{"id":"x","op":"equiv","syntax":"re2","alphabet":"ab","search":false,"a":"a*","b":"a+","new":[1]}`, `{"id":"x","result":false,"witness":"","witness_in":"a"}`},
	{`{"id":{"n":[1, 2]},"op":"empty","a":"<"}`, `{"id":{"n":[1,2]},"result":false,"witness":"<"}`},
	{`{"id":12345678901234567890,"op":"todfa","a":""}`, `{"id":12345678901234567890,"states":2}`},
	{`{"op":"empty","a":"\ud83d\ude00\ufffd"}`, `{"result":false,"witness":"😀` + "\uFFFD" + `"}`},
	{`{"op":"empty","a":"\\x7f\\x9b"}`, `{"result":false,"witness":"\u007f\u009b"}`},
	{`{"op":"empty","a":"a=1&b=2"}`, `{"result":true,"notes":["& is intersection`},
	{`not json`, `{"error":{"kind":"input","message":"the question is not valid JSON`},
	{`[1]`, `{"error":{"kind":"input","message":"a question is a JSON object`},
	{`{"id":2,"op":"empty","a":7}`, `{"id":2,"error":{"kind":"input","message":"the field \"a\" cannot be a JSON number"}}`},
	{`{"id":3,"op":"equiv","a":"a"}`, `{"id":3,"error":{"kind":"input","message":"the op equiv needs the field \"b\""`},
	{`{"id":4,"op":"frob"}`, `{"id":4,"error":{"kind":"input","message":"unknown op`},
	{`{"id":5,"op":"empty","a":"\ud800"}`, `{"id":5,"error":{"kind":"input","message":"the question has half of a surrogate pair`},
	{`{"op":"empty","automaton_a":"\uD800\n->p q\n*q -"}`, `{"error":{"kind":"input","message":"the question has half of a surrogate pair`},
	{`{"op":"words","a":".","only":"\udc00"}`, `{"error":{"kind":"input","message":"the question has half of a surrogate pair`},
	{`{"id":"\ud800","op":"empty","a":"a","unknown":"\ud800"}`, `{"id":"\ud800","result":false,"witness":"a"}`},
	{`{"op":"empty","a":"(a"}`, `{"error":{"kind":"syntax"`},
	{`{"op":"empty","a":"(a)\\1"}`, `{"error":{"kind":"unsupported"`},
	{`{"op":"minimize","a":"[ab]*a[ab]{40}"}`, `{"error":{"kind":"limit","message":"no answer within the memory limit of 16MiB`},
	// This needs more than a worker's share of the memory, and less than all of it.
	{`{"op":"minimize","a":"[ab]*a[ab]{14}"}`, `{"states":32769}`},
}

var tight = query.Limits{Budget: limit.Budget{Memory: 16 << 20}}

func TestEachLineGetsItsOwnAnswer(t *testing.T) {
	var questions []string
	for _, exchange := range exchanges {
		questions = append(questions, exchange[0])
	}
	for _, jobs := range []int{1, 8} {
		output := answerAll(t, []byte(strings.Join(questions, "\r\n \n")), batch.Options{Jobs: jobs, Limits: tight})
		answers := strings.Split(strings.TrimSpace(string(output)), "\n")
		if len(answers) != len(exchanges) {
			t.Fatalf("%d jobs gave %d answers:\n%s", jobs, len(answers), output)
		}
		for i, exchange := range exchanges {
			if !strings.HasPrefix(answers[i], exchange[1]) {
				t.Errorf("%d jobs: %s\ngot  %s\nwant %s", jobs, exchange[0], answers[i], exchange[1])
			}
		}
	}
}

func TestConcurrentLinesDoNotChangeTheDefaults(t *testing.T) {
	input := strings.Repeat(`{"op":"empty","alphabet":"x","a":"."}`+"\n"+`{"op":"empty","a":"."}`+"\n", 50)
	options := batch.Options{Jobs: 4, Defaults: query.Question{PatternOptions: query.PatternOptions{Alphabet: new("y")}}}
	want := strings.Repeat(`{"result":false,"witness":"x"}`+"\n"+`{"result":false,"witness":"y"}`+"\n", 50)
	if got := string(answerAll(t, []byte(input), options)); got != want {
		t.Errorf("got %s", got)
	}
}

func TestAProgramCanHoldAConversation(t *testing.T) {
	for _, jobs := range []int{1, 3} {
		questions, ask := io.Pipe()
		answers, reply := io.Pipe()
		go func() { reply.CloseWithError(batch.Run(t.Context(), questions, reply, batch.Options{Jobs: jobs})) }()
		lines := bufio.NewScanner(answers)
		for _, exchange := range exchanges[:4] {
			if _, err := io.WriteString(ask, exchange[0]+"\n"); err != nil || !lines.Scan() || lines.Text() != exchange[1] {
				t.Fatalf("got %q, %v; want %s", lines.Text(), err, exchange[1])
			}
		}
		if ask.Close(); lines.Scan() || lines.Err() != nil {
			t.Errorf("at the end got %q, %v", lines.Text(), lines.Err())
		}
	}
}

func TestAnAnswerDoesNotWaitForASlowQuestionBehindIt(t *testing.T) {
	for _, jobs := range []int{1, 2} {
		ctx, cancel := context.WithCancel(t.Context())
		// The second question cannot end before it is cancelled, or runs out of memory.
		input := exchanges[0][0] + "\n" + `{"op":"minimize","a":"[ab]*a[ab]{60}"}` + "\n"
		answers, reply := io.Pipe()
		options := batch.Options{Jobs: jobs, Limits: query.Limits{Budget: limit.Budget{States: 1 << 30}}}
		go func() { reply.CloseWithError(batch.Run(ctx, strings.NewReader(input), reply, options)) }()
		lines := bufio.NewScanner(answers)
		lines.Scan()
		first := lines.Text()
		cancel()
		if lines.Scan(); first != exchanges[0][1] || !strings.Contains(lines.Text(), "stopped before") {
			t.Errorf("%d jobs: got %s and then %s", jobs, first, lines.Text())
		}
	}
}

func TestAFailureToWriteEndsTheRun(t *testing.T) {
	for _, jobs := range []int{1, 3} {
		answers, reply := io.Pipe()
		answers.Close()
		err := batch.Run(t.Context(), strings.NewReader(strings.Repeat(exchanges[0][0]+"\n", 3000)), reply, batch.Options{Jobs: jobs})
		if !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("%d jobs: got %v", jobs, err)
		}
	}
}

var fuzzLimits = query.Limits{Budget: limit.Budget{States: 2000, Memory: 16 << 20, Length: 5000}, Timeout: time.Second}

func FuzzEveryLineGetsValidJSON(f *testing.F) {
	for _, exchange := range exchanges {
		f.Add([]byte(exchange[0]))
	}
	f.Fuzz(func(t *testing.T, input []byte) {
		for answer := range bytes.Lines(answerAll(t, input, batch.Options{Jobs: 1, Limits: fuzzLimits})) {
			if !json.Valid(answer) {
				t.Errorf("%q is not JSON", answer)
			}
		}
	})
}

// Most mutations of a line are not JSON, so this one reaches the ops themselves.
func FuzzEveryOpAnswers(f *testing.F) {
	ops := query.Ops()
	for op := range ops {
		f.Add(uint8(op), uint8(op), uint8(op), `(a|b+)*(?<!a)c{1,2}&~(\bx)`, `(a)(b*)|c$`)
	}
	f.Fuzz(func(t *testing.T, op, syntax, flags uint8, a, b string) {
		q := query.Question{Op: ops[int(op)%len(ops)], A: &a, B: &b, Text: &b, Search: flags&1 != 0, Steps: flags&2 != 0, Groups: flags&4 != 0}
		q.Syntax = []string{"ext", "re2", "math", "posix", "pcre", "js", "python"}[syntax%7]
		if flags&8 != 0 {
			q.Alphabet = new("abc"[:flags>>4&3])
		}
		reply := query.Ask(t.Context(), &q, fuzzLimits)
		if answer := reply.JSON(); !json.Valid(answer) || (reply.Err == nil) == (reply.Answer == nil) {
			t.Errorf("got %q", answer)
		}
	})
}
