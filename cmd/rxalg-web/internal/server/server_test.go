package server

import (
	"bytes"
	"context"
	"encoding/json"
	"encoding/xml"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/rxalg/rxalg/cmd/internal/batch"
	"github.com/rxalg/rxalg/cmd/internal/query"
	"github.com/rxalg/rxalg/dfa/dfafile"
)

type reply struct {
	ID        int
	Automaton string
	Alphabet  string
	Tokens    map[string]string
	Error     query.Error
}

func newPost(route, question string) *http.Request {
	return httptest.NewRequest(http.MethodPost, "http://localhost:7925"+route, strings.NewReader(question))
}

func record(handler http.Handler, r *http.Request) *httptest.ResponseRecorder {
	w := httptest.NewRecorder()
	handler.ServeHTTP(w, r)
	return w
}

func post(route, question string) *httptest.ResponseRecorder {
	return record(newDesk(patience).handler(Hosts{}), newPost(route, question))
}

func decoded(t *testing.T, w *httptest.ResponseRecorder) (r reply) {
	t.Helper()
	if err := json.Unmarshal(w.Body.Bytes(), &r); err != nil {
		t.Fatalf("%v in %s", err, w.Body)
	}
	return r
}

func askFor(t *testing.T, question string) reply {
	t.Helper()
	return decoded(t, post("/api/ask", question))
}

func TestAskAnswersAsBatchDoes(t *testing.T) {
	questions := []string{`{"op":"equiv","a":"(","b":"a"}`, `{"op":"nothing"}`, `{"op":"minimize","a":"a*b","steps":true,"format":"dot"}`, `{"id":1,"a":2}`, `[`}
	for _, op := range query.Ops() {
		questions = append(questions, `{"id":"x","op":"`+op+`","a":"(a|b)*b","b":"a*b","text":"ab"}`)
	}
	for _, question := range questions {
		var want bytes.Buffer
		if err := batch.Run(t.Context(), strings.NewReader(question), &want, batch.Options{}); err != nil {
			t.Fatal(err)
		}
		if got := post("/api/ask", question).Body.String(); got != want.String() {
			t.Errorf("%s\ngot  %s\nwant %s", question, got, &want)
		}
	}
}

func TestReadGivesWhatTheOperandsShare(t *testing.T) {
	for question, want := range map[string]string{
		`{"syntax":"math","a":"¬a"}`:                           "[a]",
		`{"syntax":"math","a":"¬a","b":"c"}`:                   "[ac]",
		`{"syntax":"math","a":"ε"}`:                            "",
		`{"syntax":"math","a":"a","alphabet":"cab"}`:           "[a-c]",
		`{"syntax":"math","a":"z","automaton_b":"0 1 x x\n1"}`: "[xz]",
		`{"syntax_a":"math","a":"a","b":"b"}`:                  `[\x{0}-\x{D7FF}\x{E000}-\x{10FFFF}]`,
	} {
		got := decoded(t, post("/api/read", question))
		if got.Alphabet != want || got.Error.Message != "" {
			t.Errorf("%s: got %+v, want %s", question, got, want)
		}
		again := strings.Replace(question, "}", `,"alphabet":`+literal(want)+"}", 1)
		if got := decoded(t, post("/api/read", again)); got.Alphabet != want {
			t.Errorf("%s: got %+v", again, got)
		}
	}
	got := decoded(t, post("/api/read", `{"automaton_a":"0 1 open open\n1","automaton_b":"0 1 other other\n1"}`))
	if len(got.Tokens) != 2 || got.Tokens["open"] == got.Tokens["other"] {
		t.Errorf("two tokens: got %+v", got)
	}
	if fault := decoded(t, post("/api/read", `{"a":"a","b":"é**"}`)).Error; fault.Operand != "b" || fault.Span == nil {
		t.Errorf("a bad pattern: got %+v", fault)
	}
}

func TestOnlyItsOwnPageIsAnswered(t *testing.T) {
	public := Hosts{AnyAddress: true, Names: []string{"lectern"}}
	for _, c := range []struct {
		hosts        Hosts
		host, origin string
		allowed      bool
	}{
		{Hosts{}, "127.0.0.1:7925", "http://127.0.0.1:7925", true},
		{Hosts{}, "[::1]:80", "", true},
		{Hosts{}, "LocalHost", "", true},
		{Hosts{}, "", "", false},
		{Hosts{}, "192.0.2.1:7925", "", false},
		{Hosts{}, "site.example:7925", "http://site.example:7925", false},
		{Hosts{}, "localhost.site.example", "", false},
		{Hosts{}, "127.0.0.1.site.example", "", false},
		{Hosts{}, "localhost:7925", "http://site.example", false},
		{Hosts{}, "localhost:7925", "http://localhost:8000", false},
		{Hosts{}, "localhost:7925", "null", false},
		{public, "192.0.2.1:7925", "http://192.0.2.1:7925", true},
		{public, "Lectern:7925", "", true},
		{public, "site.example:7925", "", false},
		{public, "192.0.2.1:7925", "http://192.0.2.2:7925", false},
	} {
		for _, r := range []*http.Request{newPost("/api/ask", `{"op":"empty","a":"a"}`), httptest.NewRequest(http.MethodGet, "/", nil)} {
			r.Host = c.host
			if c.origin != "" {
				r.Header.Set("Origin", c.origin)
			}
			want := map[bool]int{true: http.StatusOK, false: http.StatusForbidden}[c.allowed]
			if got := record(New(c.hosts), r).Code; got != want {
				t.Errorf("%s %+v: got %d", r.Method, c, got)
			}
		}
	}
}

func TestItServesItsAssetsAndNoOtherFile(t *testing.T) {
	get := func(path string) *httptest.ResponseRecorder {
		return record(New(Hosts{}), httptest.NewRequest(http.MethodGet, "http://localhost"+path, nil))
	}
	assets, err := fs.ReadDir(embedded, "page")
	if err != nil {
		t.Fatal(err)
	}
	for _, asset := range assets {
		w := get("/" + asset.Name())
		if w.Code != http.StatusOK || w.Header().Get("Content-Type") == "" || !strings.Contains(w.Header().Get("Content-Security-Policy"), "default-src 'none'") {
			t.Errorf("%s: got %d, %v", asset.Name(), w.Code, w.Header())
		}
	}
	for _, path := range []string{"/web.go", "/..%2fweb.go", "/page/", "/page", "/api/ask"} {
		if w := get(path); w.Code < http.StatusBadRequest {
			t.Errorf("%s: got %d", path, w.Code)
		}
	}
}

func TestNoQuestionReadsAFileOrRunsAProgram(t *testing.T) {
	dir := t.TempDir()
	program, file, trace := filepath.Join(dir, "dot"), filepath.Join(dir, "pattern"), filepath.Join(dir, "ran")
	for path, content := range map[string]string{program: "#!/bin/sh\n: >" + trace + "\n", file: "private"} {
		if err := os.WriteFile(path, []byte(content), 0o700); err != nil {
			t.Fatal(err)
		}
	}
	t.Setenv("PATH", dir)
	for _, format := range dfafile.Formats() {
		if got := askFor(t, `{"op":"minimize","syntax":"math","a":"ab","graphviz":`+literal(program)+`,"format":"`+string(format)+`"}`); got.Automaton == "" {
			t.Errorf("%s: got %+v", format, got)
		}
	}
	if _, err := os.Stat(trace); err == nil {
		t.Error("the program dot was run")
	}
	for _, op := range query.Ops() {
		for _, field := range []string{"a", "automaton_a", "text", "symbols", "file"} {
			question := `{"op":"` + op + `","files":[{"name":` + literal(file) + `}],"` + field + `":` + literal(file) + `}`
			if got := post("/api/ask", question).Body.String(); strings.Contains(got, "private") {
				t.Errorf("%s: got %s", question, got)
			}
		}
	}
}

func TestTextStaysTextInSVG(t *testing.T) {
	for _, more := range []string{``, `,"steps":true`} {
		got := askFor(t, `{"id":7,"op":"todfa","format":"SVG","automaton_a":`+literal(evenAs)+more+`}`)
		var svg struct {
			Texts []string `xml:"g>g>text"`
		}
		if err := xml.Unmarshal([]byte(got.Automaton), &svg); err != nil {
			t.Fatalf("%v in %+v", err, got)
		}
		slices.Sort(svg.Texts)
		if want := []string{"&lt;odd", "<b>even</b>", "a", "again", "b"}; !slices.Equal(slices.Compact(svg.Texts), want) || got.ID != 7 {
			t.Errorf("got the id %d and the texts %q, want %q", got.ID, svg.Texts, want)
		}
	}
}

func TestATaggedDFAIsDrawnToo(t *testing.T) {
	if got := askFor(t, `{"op":"todfa","a":"(a*)(a)","groups":true,"format":"svg"}`); !strings.Contains(got.Automaton, "</text>") {
		t.Errorf("got %+v", got)
	}
}

func TestLimits(t *testing.T) {
	for _, c := range []struct {
		question, message string
		status            int
	}{
		{`{"op":"empty","a":"` + strings.Repeat("a", maxQuestionBytes) + `"}`, "size limit of 1MiB", http.StatusRequestEntityTooLarge},
		{`{"op":"minimize","a":"(a{1000}){300}"}`, "200000 states", http.StatusOK},
		{`{"op":"words","a":"a{2000}[ab]{13}","all":true}`, "too long to send", http.StatusOK},
		{`{"op":"words","a":"a{2000}[ab]{40}","all":true}`, "memory limit of 128MiB", http.StatusOK},
		{`{"op":"minimize","a":"a{500}","format":"svg"}`, "too large to draw", http.StatusOK},
	} {
		w := post("/api/ask", c.question)
		got := decoded(t, w).Error
		if w.Code != c.status || got.Kind != query.LimitError || !strings.Contains(got.Message, c.message) || strings.Contains(got.Message, "--max") {
			t.Errorf("%.60s: got %d, %+v", c.question, w.Code, got)
		}
	}
	got := decoded(t, record(newDesk(time.Millisecond).handler(Hosts{}), newPost("/api/ask", `{"op":"minimize","a":".*a.{40}"}`)))
	if !strings.Contains(got.Error.Message, "time limit") {
		t.Errorf("out of time: got %+v", got)
	}
}

func TestConcurrentRequestsShareTheLimits(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		started := make(chan struct{}, 2*maxAdmitted)
		route := newDesk(Timeout).route(func(ctx context.Context, q *query.Question) []byte {
			if started <- struct{}{}; q.Op == "endless" {
				<-ctx.Done()
			}
			return []byte("{}")
		})
		ctx, cancel := context.WithCancel(t.Context())
		var requests sync.WaitGroup
		for range maxAdmitted {
			requests.Go(func() { record(route, newPost("/", `{"op":"endless"}`).WithContext(ctx)) })
		}
		if synctest.Wait(); len(started) != maxWorking {
			t.Errorf("%d questions are at work", len(started))
		}
		if w := record(route, newPost("/", "{}")); w.Code != http.StatusServiceUnavailable || decoded(t, w).Error.Kind != query.LimitError {
			t.Errorf("one too many: got %d, %s", w.Code, w.Body)
		}
		start := time.Now()
		cancel()
		requests.Wait()
		if w := record(route, newPost("/", "{}")); w.Code != http.StatusOK || time.Since(start) > 0 {
			t.Errorf("after cancelling: got %d in %v", w.Code, time.Since(start))
		}
	})
}
