package server

import (
	"flag"
	"net/url"
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp"
)

var screenshots = flag.String("screenshots", "", "save pictures of the page in this `folder`; web.png is the README's")

func TestScreenshots(t *testing.T) {
	if *screenshots == "" {
		t.Skip("needs -screenshots")
	}
	b := openTab(t, New(Hosts{}))
	save := func(name string, shot chromedp.Action[[]byte]) {
		if err := os.WriteFile(filepath.Join(*screenshots, name+".png"), result(b, shot), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	whole := chromedp.FullScreenshot(100)

	b.prefer("light")
	b.open("")
	save("web", whole)

	b.open(url.Values{"a": {`(a+b)*a(a+b){8}`}, "b": {`é[0-9]+(x|y{3,1})`}, "word": {"ab"}}.Encode())
	save("error", whole)

	b.prefer("dark")
	b.open(url.Values{"a": {`\d+(\.\d+)?`}, "automaton_b": {evenAs}, "file_b": {"even.txt"}, "word": {"3.1x"}}.Encode())
	b.evaluate(each("details", "e.open = true"))
	b.expectOf(each(".steps", "e")+".length", "6")
	save("dark-steps", whole)

	b.open(url.Values{"a": {`(a+b)*abba`}, "b": {`[\w.]+@\w+\.(com|org|info)&~(.*root.*)`}, "word": {"me@a.com"}}.Encode())
	save("dark-large", whole)

	b.prefer("light")
	engines := url.Values{"syntax": {"python"}, "a": {`<(.*?)>`}, "b": {`<(.*)>`}, "word": {"<b>"}}.Encode()
	b.open(engines)
	b.choose("#side-a .target", "js")
	save("matches", whole)

	b.resize(375, 700)
	b.open(engines)
	save("narrow", whole)

	b.open(url.Values{"syntax": {"math"}, "a": {"colou?r"}, "automaton_b": {evenAs}, "file_b": {"even.txt"}, "word": {"ε"}}.Encode())
	save("narrow-file", whole)
}
