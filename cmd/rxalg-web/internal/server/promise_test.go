package server

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/internal/dev/corpus"
)

// /api/ask answers as batch does, which has its own record.
func TestTheRoutesAreAsPromised(t *testing.T) {
	var lines []string
	for _, c := range []struct{ method, route, body string }{
		{http.MethodGet, "/", ""},
		{http.MethodPost, "/api/ask", `{"op":"minimize","a":"a","format":"svg"}`},
		{http.MethodPost, "/api/ask", `[`},
		{http.MethodPost, "/api/read", `{"automaton_a":"0 1 open open\n1\n","labels":"tokens"}`},
		{http.MethodPost, "/api/read", `{"a":"("}`},
	} {
		answer := httptest.NewRecorder()
		New(Hosts{}).ServeHTTP(answer, httptest.NewRequestWithContext(t.Context(), c.method, "http://localhost"+c.route, strings.NewReader(c.body)))
		mediaType, _, _ := strings.Cut(answer.Header().Get("Content-Type"), ";")
		heading := fmt.Sprintf("%s %s %d:", c.method, c.route, answer.Code)
		lines = append(lines, heading+" "+mediaType)
		if mediaType == "application/json" {
			for _, field := range corpus.Fields(t, answer.Body.Bytes()) {
				lines = append(lines, heading+" "+field)
			}
		}
	}
	corpus.KeepPromise(t, "routes.txt", lines)
}
