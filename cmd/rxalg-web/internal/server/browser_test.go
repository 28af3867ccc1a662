package server

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"github.com/rxalg/rxalg/internal/dev/corpus"
)

// patience is how long anything may take on a loaded machine.
const patience = time.Minute

func findBrowser() string {
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	return ""
}

// A tab is the page in a real browser.
type tab struct {
	*testing.T
	ctx context.Context
	url string
}

// openTab serves handler, and starts a browser that can reach nothing else.
func openTab(t *testing.T, handler http.Handler) tab {
	path := cmp.Or(os.Getenv("RXALG_CHROMIUM"), findBrowser())
	if path == "" {
		corpus.Missing(t, "a browser: install chromium, or set RXALG_CHROMIUM")
	}
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(path), chromedp.DisableGPU, chromedp.WSURLReadTimeout(patience),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), chromedp.Flag("hide-scrollbars", true))
	ctx, stopBrowser := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(stopBrowser)
	ctx, closeTab := chromedp.NewContext(ctx)
	t.Cleanup(closeTab)
	if err := chromedp.Do(ctx); err != nil {
		t.Fatal(err)
	}
	b := tab{t, ctx, server.URL}
	b.resize(1280, 900)
	// An exception, a missing asset and a breach of the security policy all come here.
	messages, ended := chromedp.Console(ctx), make(chan struct{})
	go func() {
		defer close(ended)
		for message, err := range messages {
			if err != nil {
				return
			}
			if message.Type == chromedp.ConsoleException || message.Type == "error" {
				t.Errorf("the console says: %s", message.Text)
			}
		}
	}()
	t.Cleanup(func() { closeTab(); <-ended })
	return b
}

func (b tab) run(name string, test func(b tab)) {
	b.Run(name, func(t *testing.T) { test(tab{t, b.ctx, b.url}) })
}

func (b tab) do(actions ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	result(b, chromedp.Steps(actions...))
}

func result[T any](b tab, action chromedp.Action[T]) T {
	b.Helper()
	ctx, cancel := context.WithTimeout(b.ctx, patience)
	defer cancel()
	value, err := chromedp.Run(ctx, action)
	if err != nil {
		b.Fatal(err)
	}
	return value
}

// visit loads the page afresh with a question in its address.
func (b tab) visit(fragment string) {
	b.Helper()
	b.do(chromedp.Navigate("about:blank"), chromedp.Navigate(b.url+"/#"+fragment))
}

// open is visit, and waits for every answer.
func (b tab) open(fragment string) {
	b.Helper()
	b.visit(fragment)
	b.settle()
}

func (b tab) settle() {
	b.Helper()
	b.expectOf(`document.body.dataset.state`, "answered")
}

// expectOf waits until a JavaScript expression has a value.
func (b tab) expectOf(expression, want string) {
	b.Helper()
	// chromedp.Poll builds a function from text, which the page's policy forbids.
	script := fmt.Sprintf(`new Promise((resolve) => {
		const deadline = Date.now() + %d;
		const look = () => {
			const got = String(%s);
			if (got === %s || Date.now() > deadline) resolve(got); else setTimeout(look, 20);
		};
		look();
	})`, (patience / 2).Milliseconds(), expression, literal(want))
	if got := result(b, chromedp.Evaluate[string](script, chromedp.EvalAwaitPromise)); got != want {
		b.Fatalf("%s\ngot  %q\nwant %q", expression, got, want)
	}
}

// expect waits until the elements that a selector finds have these texts.
func (b tab) expect(selector string, texts ...string) {
	b.Helper()
	b.expectOf(each(selector, "e.textContent")+`.join("\n")`, strings.Join(texts, "\n"))
}

// expectPart waits until some element that a selector finds holds a text.
func (b tab) expectPart(selector, part string) {
	b.Helper()
	b.expectOf(fmt.Sprintf(`((all) => all.includes(%s) || all)(%s.join())`, literal(part), each(selector, "e.textContent")), "true")
}

// each returns JavaScript for the list of a value of every element e that a selector finds.
func each(selector, value string) string {
	return fmt.Sprintf(`[...document.querySelectorAll(%s)].map((e) => %s)`, literal(selector), value)
}

func literal(text string) string {
	quoted, _ := json.Marshal(text) // a string always encodes
	return string(quoted)
}

func (b tab) evaluate(script string) {
	b.Helper()
	result(b, chromedp.Evaluate[bool](script+"; true"))
}

func (b tab) click(selector string) {
	b.Helper()
	b.do(chromedp.Click(chromedp.CSS(selector)))
}

// retype replaces the text of a field, key by key.
func (b tab) retype(selector, text string) {
	b.Helper()
	b.evaluate(each(selector, "(e.focus(), e.select())"))
	b.do(chromedp.KeyEvent(text))
}

func (b tab) resize(width, height int64) { b.do(chromedp.EmulateViewport(width, height)) }

func (b tab) prefer(scheme string) {
	b.Helper()
	features := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}
	if _, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: features}); err != nil {
		b.Fatal(err)
	}
}
