// Package server serves the page, and the two routes that it asks.
//
// Both routes take a question as batch does, and answer as batch does. What is
// added here is what a server needs: a check of who is asking, limits that hold
// across requests, and SVG without the program dot. No question can name a file
// or a program, since the fields that could are not read from JSON.
package server

import (
	"embed"
	"io/fs"
	"net/http"
	"path"
	"time"

	"github.com/rxalg/rxalg/algebra/limit"
)

//go:embed page
var embedded embed.FS

// The limits on a request.
const (
	maxQuestionBytes = 1 << 20
	maxAnswerBytes   = 8 << 20
	// Timeout covers the wait for a turn, the work and the drawing.
	Timeout = 10 * time.Second

	// maxWorking is above the six connections that a browser opens, so the slow
	// panels of one page never keep a quick one waiting here.
	maxWorking = 8
	// maxAdmitted counts those that wait or are being sent too, for they hold memory.
	maxAdmitted = 32

	memoryEach = 128 << 20
	// Memory is what the questions at work may take between them.
	Memory = maxWorking * memoryEach
)

var budget = limit.Budget{States: 200_000, Memory: memoryEach, Length: 20_000}

// The page runs its own scripts and styles, asks its own server, and no more.
const contentSecurityPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

// New returns the handler of every route.
func New(hosts Hosts) http.Handler { return newDesk(Timeout).handler(hosts) }

func (d *desk) handler(hosts Hosts) http.Handler {
	routes := http.NewServeMux()
	routes.Handle("POST /api/ask", d.route(ask))
	routes.Handle("POST /api/read", d.route(read))
	routes.HandleFunc("GET /{$}", serveAsset)
	routes.HandleFunc("GET /{asset}", serveAsset)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		header := w.Header()
		header.Set("Content-Security-Policy", contentSecurityPolicy)
		header.Set("Cross-Origin-Resource-Policy", "same-origin")
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Cache-Control", "no-cache")
		if err := hosts.check(r); err != nil {
			refuse(w, http.StatusForbidden, err)
			return
		}
		routes.ServeHTTP(w, r)
	})
}

func serveAsset(w http.ResponseWriter, r *http.Request) {
	name := r.PathValue("asset")
	if name == "" {
		name = "index.html"
	}
	content, err := fs.ReadFile(embedded, "page/"+name)
	if err != nil {
		http.NotFound(w, r)
		return
	}
	w.Header().Set("Content-Type", contentTypes[path.Ext(name)])
	_, _ = w.Write(content) // the browser has gone
}

// contentTypes does not depend on the machine's own table, as package mime does.
var contentTypes = map[string]string{
	".html": "text/html; charset=utf-8",
	".css":  "text/css; charset=utf-8",
	".js":   "text/javascript; charset=utf-8",
	".svg":  "image/svg+xml",
}
