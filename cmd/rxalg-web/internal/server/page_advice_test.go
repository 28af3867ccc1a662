package server

import (
	"net/url"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// The tests of this file are of what keeps the page from misleading.

const matchesVerdict = "#matches h3"

// choose picks an option of a select, as a click on it would.
func (b tab) choose(selector, value string) {
	b.evaluate(each(selector, "(e.value = "+literal(value)+`, e.dispatchEvent(new Event("change")))`))
	b.settle()
}

func comparesMatches(b tab) {
	b.open(url.Values{"syntax": {"python"}, "a": {"in|int"}, "b": {"int|in"}}.Encode())
	b.expect(verdict, "A and B are equal")
	b.expect(matchesVerdict, "A search finds different matches")
	b.expect("#matches p", `In "int"`, `A finds "in" at 0`, `B finds "int" at 0`)

	b.open(url.Values{"syntax": {"js"}, "a": {"é(a*)(a*)"}, "b": {"é(a*?)(a*)"}}.Encode())
	b.expect(matchesVerdict, "The same match, but different groups")
	b.expect("#matches .a", `A finds "éa" at 0; group 1 "a" at 1; group 2 "" at 2`)

	b.open(url.Values{"syntax_a": {"js"}, "syntax_b": {"re2"}, "a": {"a*"}, "b": {"a*"}}.Encode())
	b.expect(matchesVerdict, "The same first match, but later ones differ")

	b.open(url.Values{"a": {"(a+)b"}, "b": {"(aa*)b"}}.Encode())
	b.expect(matchesVerdict, "The same matches and groups")
	b.retype(patternB, "a+b&.*")
	b.settle()
	b.expect(matchesVerdict)
	b.expect(".error")

	b.open("syntax=math&a=a&b=a")
	b.expect(matchesVerdict)
}

func offersAnotherSyntax(b tab) {
	b.open(url.Values{"syntax": {"math"}, "a": {"colou?r"}, "b": {"color|colour"}}.Encode())
	b.expect(verdict, "A and B are disjoint")
	b.expectPart("#operand-a .legend", "empty word")
	b.click("#operand-a .note button")
	b.expect(verdict, "A and B are equal")
	b.expectPart("#operand-a .legend", "repeats")
	b.expect("#operand-a .note")

	b.open(url.Values{"a": {"/ab+/i"}, "b": {"(?i)ab+"}}.Encode())
	b.click("#operand-a .note button")
	b.expect(verdict, "A and B are equal")
}

func keepsTheDoubleRing(b tab) {
	b.open(url.Values{"syntax": {"math"}, "a": {"a+b"}, "b": {"a"}, "word": {"babb"}}.Encode())
	b.expectOf(each("#side-a .node.visited ellipse + ellipse", "getComputedStyle(e).fill"), "none")
}

func readsEpsilonAsTheEmptyWord(b tab) {
	b.open(url.Values{"a": {"a*"}, "b": {"ε"}, "word": {"ε"}}.Encode())
	b.expect(".accepted, .rejected", "The empty word is accepted", "The empty word is rejected")
	b.click(".only_b button")
	b.expect(".accepted, .rejected", `"ε" is rejected`, `"ε" is accepted`)
}

func showsAFileAsItIs(b tab) {
	const nfa = `digraph { start [shape=point]; start -> p; p -> p [label="a,b"]; p -> q [label="b"]; q [shape=doublecircle] }`
	b.open(url.Values{"automaton_a": {nfa}, "file_a": {"n.dot"}, "syntax": {"math"}, "b": {"(a+b)*b"}}.Encode())
	b.expect(verdict, "A and B are equal")
	b.expect("#side-a .original .node text", "p", "q")
	b.expectOf(each("#side-a .original .node ellipse", "getComputedStyle(e).fill"), "none,none,none")
	b.expect("#side-a .picture .node text", "q0", "q1")
	b.expect("#side-a [data-op=simplify] code", "(a+b)*b")
	b.expect("#side-b .original svg")

	b.click("#operand-a .note button") // it names the other reading of a,b
	b.expectOf(each("#labels", "e.value"), "literal")
	b.expect(verdict, "A and B overlap")
	b.evaluate(each("#labels", "e.focus()"))
	b.do(chromedp.KeyEvent(kb.ArrowDown))
	b.expect(verdict, "A and B are equal")
}

func rewritesForAnEngine(b tab) {
	b.open(url.Values{"syntax": {"python"}, "a": {`(?P<n>[0-9][0-9]*?)x`}, "b": {"x+?"}}.Encode())
	b.expect("#side-a [data-op=refactor] code", `(?P<n>[0-9]+)x`)
	b.expectPart("#side-b [data-op=simplify] .note", `the input matches "x", the result "xx"; to keep that, take “Same groups”`)
	b.choose("#side-a .target", "js")
	b.expect("#side-a [data-op=convert] code", `(?<n>[0-9][0-9]*?)x`)
	b.expectPart("#side-a [data-op=convert] .note", "Keeps the match and its groups")
}
