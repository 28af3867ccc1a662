package server

import (
	"bytes"
	"io"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/rxalg/rxalg/dfa/dfafile"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

const (
	verdict  = "#relation h2"
	regions  = ".regions dd"
	patternA = "#operand-a textarea"
	patternB = "#operand-b textarea"
)

// evenAs has a state too many, and names that a browser could take for markup.
const evenAs = `{"format": "rxalg-automaton", "version": 1, "start": 0,
"classes": [{"label": "a", "ranges": [[97, 97]]}, {"label": "b", "ranges": [[98, 98]]}],
"states": [
	{"name": "<b>even</b>", "accepting": true, "next": [1, 0]},
	{"name": "&lt;odd", "accepting": false, "next": [2, 1]},
	{"name": "again", "accepting": true, "next": [1, 2]}]}`

// A staller holds back the op simplify of the pattern "slow" until it is cancelled.
type staller struct {
	http.Handler
	held, cancelled chan struct{}
}

func (s staller) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	body, _ := io.ReadAll(r.Body) // the handler answers a body that is cut short
	if bytes.Contains(body, []byte(`"a":"slow"`)) && bytes.Contains(body, []byte(`"simplify"`)) {
		s.held <- struct{}{}
		<-r.Context().Done()
		s.cancelled <- struct{}{}
		return
	}
	r.Body = io.NopCloser(bytes.NewReader(body))
	s.Handler.ServeHTTP(w, r)
}

func TestThePage(t *testing.T) {
	server := staller{newDesk(patience).handler(Hosts{}), make(chan struct{}, 8), make(chan struct{}, 8)}
	b := openTab(t, server)
	b.run("opens on an example", opensOnAnExample)
	b.run("answers each example", answersEachExample)
	b.run("answers as one types", answersAsOneTypes)
	b.run("follows a word by keyboard", followsAWordByKeyboard)
	b.run("shares one alphabet", sharesOneAlphabet)
	b.run("underlines errors", underlinesErrors)
	b.run("shows steps", showsSteps)
	b.run("downloads every format", downloadsEveryFormat)
	b.run("takes files", takesFiles)
	b.run("keeps text as text", keepsTextAsText)
	b.run("refuses one panel alone", refusesOnePanelAlone)
	b.run("compares matches", comparesMatches)
	b.run("offers another syntax", offersAnotherSyntax)
	b.run("keeps the double ring", keepsTheDoubleRing)
	b.run("reads ε as the empty word", readsEpsilonAsTheEmptyWord)
	b.run("shows a file as it is", showsAFileAsItIs)
	b.run("rewrites for an engine", rewritesForAnEngine)
	b.run("fits a phone, light or dark", fitsAPhone)
	b.run("cancels a slow panel", func(b tab) {
		b.visit("a=slow&b=s.*")
		await(b.T, server.held)
		b.expect(verdict, "A is inside B")
		b.expect("#side-a [data-op=toregex] code", "slow")
		b.retype(patternA, "x")
		await(b.T, server.cancelled)
		b.expect("#side-a [data-op=simplify] code", "x")
	})
}

func await(t *testing.T, event <-chan struct{}) {
	t.Helper()
	select {
	case <-event:
	case <-time.After(patience):
		t.Fatal("gave up waiting")
	}
}

func opensOnAnExample(b tab) {
	b.open("")
	b.expect(verdict, "A is inside B")
	b.expect(regions, "no word", `"abb"`, `"bb"`)
	b.expect(".count", "4 states", "3 states")
	b.expect("#side-b .node text", "q0", "q1", "q2")
	b.expect("#side-b [data-op=simplify] code", "(a+b)*bb")
	b.expectOf(each("#operand-a option", "e.value"), strings.Join(syntax.Names(), ","))
}

func answersEachExample(b tab) {
	b.open("")
	for _, want := range []string{"A is inside B", "A is inside B", "A and B are equal", "A and B are equal", "A and B overlap", "B is inside A", "A and B are equal"} {
		b.evaluate(each("#examples", "e.focus()"))
		b.do(chromedp.KeyEvent(kb.ArrowDown))
		b.settle()
		b.expect(verdict, want)
		b.expect(".error, .limit")
	}
}

func answersAsOneTypes(b tab) {
	b.open("a=x&b=y")
	b.expect(verdict, "A and B are disjoint")
	b.retype(patternA, `a*|\n`+kb.Enter)
	b.retype(patternB, "a+|%#")
	b.settle()
	b.expect(regions, "ε", `"a"`, `"%#"`)
	b.click("#search")
	b.settle()
	b.expect(verdict, "B is inside A")

	_, fragment, _ := strings.Cut(result(b, chromedp.Location()), "#")
	b.open(fragment)
	b.expectOf(each(".editor textarea", "e.value"), `a*|\n,a+|%#`)
	b.expect(verdict, "B is inside A")
}

func followsAWordByKeyboard(b tab) {
	b.open("a=ab*&b=ab")
	b.evaluate(each("#wide", "e.focus()"))
	b.do(chromedp.KeyEvent(kb.Tab + kb.Enter)) // the word that only A has
	b.expectOf(each("#word", "e.value"), "a")
	b.expect(".accepted, .rejected", `"a" is accepted`, `"a" is rejected`)

	b.retype("#word", "abb")
	b.settle()
	b.expect("#side-a .trace td:last-child", "ab*", "b*", "b*", "b*")
	states := result(b, chromedp.Evaluate[[]string](each("#side-a .trace .state", "e.textContent")))
	if len(states) != 4 || states[0] != "q0" || states[1] == "q0" || states[3] != states[1] {
		b.Fatalf("the states along the word are %q", states)
	}
	b.expect("#side-a .node.current text", states[3])
	b.expect("#side-a .edge.visited text", "a", "b")
	b.expect("#side-b .node.current")
	b.expect("#side-b tr.current .state", "dead")

	b.do(chromedp.KeyEvent(kb.Tab + kb.ArrowLeft + kb.ArrowLeft))
	b.expect("#progress", "1 of 3 read")
	b.expect("#side-a .edge.visited text", "a")
	b.click("#dead")
	b.expect("#side-a .node text", "q0", "q1", "q2")
}

// Alone, ¬a would be over {a} and reject b, against what the comparison says.
func sharesOneAlphabet(b tab) {
	b.open(url.Values{"syntax": {"math"}, "a": {"¬a"}, "b": {"b"}, "word": {"b"}}.Encode())
	b.expect(verdict, "B is inside A")
	b.expect(".accepted", `"b" is accepted`, `"b" is accepted`)
	b.expectOf(each("#side-a .node.current ellipse", "e")+".length", "2")
	b.retype("#word", "c")
	b.expect(".rejected", `"c" is rejected`, `"c" is rejected`)
}

func underlinesErrors(b tab) {
	b.open(url.Values{"a": {"é😀x{3,1}y"}, "b": {"b+"}}.Encode())
	b.expect("mark", "{3,1}")
	b.expectOf(each(".editor textarea", "e.ariaInvalid"), "true,false")
	b.expectPart("#operand-a .error", "at column 4")
	b.expect("#side-b [data-op=simplify] code", "b+")
	b.expect(verdict)

	b.retype(patternA, "(a+b)*")
	b.expect("mark")
	b.click("#operand-a .note button") // it suggests textbook notation
	b.expect(verdict, "B is inside A")

	b.retype("#alphabet", "[z-a]")
	b.expectPart("#relation .error", "alphabet")
}

func showsSteps(b tab) {
	b.open(url.Values{"syntax": {"math"}, "a": {"(a+b)*ab"}, "b": {"a"}, "word": {"a"}}.Encode())
	for op, part := range map[string]string{"minimize": "Splitting the states", "toregex": "Arden", "derive": "Deriving by each symbol"} {
		b.evaluate(each("#side-a [data-op="+op+"] summary", "e.focus()"))
		b.do(chromedp.KeyEvent(kb.Enter))
		b.expectPart("#side-a [data-op="+op+"] .steps", part)
	}
	b.expect("#side-a [data-op=minimize] th", "", "state", "a", "b", "expression")
}

func downloadsEveryFormat(b tab) {
	dir := b.TempDir()
	allow := browser.SetDownloadBehaviorParams{Behavior: browser.SetDownloadBehaviorBehaviorAllow, DownloadPath: dir}
	if _, err := chromedp.Call(b.ctx, browser.SetDownloadBehavior, allow); err != nil {
		b.Fatal(err)
	}
	const burst = 10 // Chromium lets a page start no more downloads within a second
	for i, format := range dfafile.Formats() {
		if i%burst == 0 {
			b.open("syntax=math&a=ab*&b=a")
		}
		b.click("#side-a .downloads [value=" + string(format) + "]")
		want := askFor(b.T, `{"op":"minimize","syntax":"math","a":"ab*","format":"`+string(format)+`"}`).Automaton
		isSaved := func(path string) bool {
			content, _ := os.ReadFile(path) // it may be renamed meanwhile
			named, _ := dfafile.FormatOfFile(path)
			return named == format && string(content) == want
		}
		for deadline, tick := time.Now().Add(patience), time.Tick(20*time.Millisecond); ; <-tick {
			if paths, _ := filepath.Glob(filepath.Join(dir, "a.*")); slices.ContainsFunc(paths, isSaved) {
				break
			} else if time.Now().After(deadline) {
				b.Fatalf("no file of %q is the %s", paths, format)
			}
		}
	}
}

func takesFiles(b tab) {
	drop := func(selector, content string) {
		b.evaluate(`{
			const dataTransfer = new DataTransfer();
			dataTransfer.items.add(new File([` + content + `], "dropped"));
			` + each(selector, `e.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}))`) + `}`)
	}
	path := filepath.Join(b.TempDir(), "even.json")
	if err := os.WriteFile(path, []byte(evenAs), 0o600); err != nil {
		b.Fatal(err)
	}
	b.open("a=x&b=" + url.QueryEscape("(b|ab*a)*"))
	b.do(chromedp.SetUploadFiles(chromedp.CSS("#operand-a [type=file]"), []string{path}))
	b.expect(verdict, "A and B are equal")
	b.do(chromedp.Reload())
	b.expect("#operand-a .name", "even.json")
	b.expect(verdict, "A and B are equal")

	drop("#side-b", `new Uint8Array([0xff, 0])`)
	b.expectPart("#operand-b .error", "not text in UTF-8")
	drop("#operand-b", `"digraph { a -> "`)
	b.expectPart("#operand-b .error", "dropped: ")
	drop("#operand-b", `new Uint16Array([..."\ufeff0\t1\ta\ta\n1\n"].map((c) => c.charCodeAt(0)))`)
	b.expect(verdict, "A and B are disjoint")
	b.expect("#side-b [data-op=toregex] code", "a")

	b.click("#operand-a .file button")
	b.expect("#side-a [data-op=toregex] code", "x")
}

func keepsTextAsText(b tab) {
	const markup = `<b id=x>&lt;`
	b.open(url.Values{"a": {markup}, "syntax": {"re2"}, "automaton_b": {evenAs}, "file_b": {markup}, "word": {markup}}.Encode())
	b.evaluate(each("details", "e.open = true"))
	b.expectOf(each(".steps", "e")+".length", "6")
	b.expect(".only_a button", `"`+markup+`"`)
	b.expectPart("#side-b .steps", "<b>even</b>")
	b.expectPart("#side-a .edge text", "<")
	b.expect("b, #x")
}

func refusesOnePanelAlone(b tab) {
	b.open(url.Values{"a": {"a{120}"}, "b": {"a*"}, "word": {"a"}}.Encode())
	b.expectPart("#side-a .picture", "too large to draw")
	b.expect(".count", "122 states", "2 states, the dead one not drawn")
	b.expect(verdict, "A is inside B")
	b.expect("#side-a .trace td:last-child", "a{120}", "a{119}")
	b.expect("#side-b .node text", "q0")
	b.click("#wide")
	b.expectOf(each(".side", "e.offsetWidth > innerWidth / 2"), "true,true")
}

func fitsAPhone(b tab) {
	const background = `getComputedStyle(document.body).backgroundColor`
	b.resize(340, 700)
	defer b.resize(1280, 900)
	b.open(url.Values{"a": {strings.Repeat("abc", 20)}, "b": {`\pL+`}, "word": {strings.Repeat("abc", 20)}}.Encode())
	b.evaluate(each("details", "e.open = true"))
	b.expectOf(each(".steps", "e")+".length", "6")
	b.expectOf(`document.documentElement.scrollWidth`, "340")

	b.prefer("light")
	light := result(b, chromedp.Evaluate[string](background))
	b.prefer("dark")
	b.expectOf(background+" === "+literal(light), "false")
	b.evaluate(each("#theme", "e.focus()"))
	b.do(chromedp.KeyEvent(kb.ArrowDown))
	b.expectOf(background, light)
}
