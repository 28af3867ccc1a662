package dot

import (
	"bytes"
	"context"
	"html"
	"strconv"
	"strings"
	"unicode"

	"gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/markup"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/reading"
	"github.com/rxalg/rxalg/dfa/internal/stored"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// dotGrowth is what gonum's parser and its tree take for a byte of text.
const dotGrowth = 24

var (
	dotFault = markup.Pattern{Source: `(?s)line=(\d+)|^(\d+):\d+`}
	htmlTag  = markup.Pattern{Source: `<[^>]*>`}
	htmlLine = markup.Pattern{Source: `(?i)<br\b[^>]*>`}
)

// parseDOT returns the one graph of the file.
func parseDOT(ctx context.Context, r *reading.Reader) *ast.Graph {
	r.Meter.Charge(dotGrowth * len(r.Text))
	source := prepareDOT(r)
	var file *ast.File
	parsed := make(chan error, 1)
	go func() { // the parser cannot be stopped, but it can be left
		var err error
		file, err = dot.ParseBytes(source)
		parsed <- err
	}()
	select {
	case <-ctx.Done():
		meter.Fail(&limit.Error{Kind: limit.OnTime, Cause: ctx.Err()})
	case err := <-parsed:
		if err != nil {
			failDOT(r, err)
		}
	}
	if len(file.Graphs) != 1 {
		r.Refuse(0, "the file has %d graphs, and can hold only one automaton", len(file.Graphs))
	}
	if !file.Graphs[0].Directed {
		r.Fail(0, "the graph is undirected; an automaton is a digraph")
	}
	return file.Graphs[0]
}

// failDOT words an error of the parser, whose type is not exported.
func failDOT(r *reading.Reader, err error) {
	found := dotFault.Get().FindStringSubmatch(err.Error())
	if found == nil {
		r.Fail(0, "%s", stored.Shortened(err.Error(), 200))
	}
	line, _ := strconv.Atoi(found[1] + found[2])
	lines := strings.SplitN(strings.TrimRight(r.Text, " \t\n"), "\n", line+1)
	if line > len(lines) {
		r.Fail(len(lines), "syntax error: the file ends before the graph does")
	}
	r.Fail(line, "syntax error in %s", stored.Quoted(strings.TrimSpace(lines[max(line, 1)-1])))
}

// prepareDOT bounds what gonum recurses on, and writes in the way that it takes
// what only Graphviz does: keywords in any case, "a" + "b", and lists as in a, b.
// Lines stay where they are.
func prepareDOT(r *reading.Reader) []byte {
	p := dotPreparer{text: r.Text, out: make([]byte, 0, len(r.Text)+1)}
	for p.text != "" {
		r.Meter.Work(8)
		if p.step(); p.depth > limit.Nesting {
			meter.Fail(&limit.Error{Kind: limit.OnNesting, Limit: limit.Nesting})
		}
		if p.chain > limit.Depth {
			meter.Fail(&limit.Error{Kind: limit.OnNesting, Limit: limit.Depth})
		}
	}
	return append(p.out, '\n')
}

type dotPreparer struct {
	text         string // what is left
	out          []byte
	depth, chain int // of braces, and of edges in one statement
	inAttributes bool
	lastID       int  // where it starts in out
	inList       bool // of nodes
	listIsTarget bool
	wantsID      bool // after a comma of that list
}

// dotList names the subgraph that stands for a list of nodes.
const dotList = "__rxalg_list"

func (p *dotPreparer) step() {
	token := p.text[:dotTokenLength(p.text)]
	p.text = p.text[len(token):]
	switch first := token[0]; {
	case len(token) > 1 && first == '/' || first == '#':
		p.out = append(append(p.out, ' '), strings.Repeat("\n", strings.Count(token, "\n"))...)
	case first == ',' && !p.inAttributes:
		if !p.inList {
			id := string(p.out[p.lastID:])
			p.listIsTarget = bytes.HasSuffix(bytes.TrimSpace(p.out[:p.lastID]), []byte("->"))
			p.out = append(p.out[:p.lastID], " subgraph "+dotList+"{"+id...)
		}
		p.out, p.inList, p.wantsID = append(p.out, ' '), true, true
	case first == '"' || first == '<' || isDOTWord(rune(first)):
		p.identifier(token)
	default:
		p.punctuation(token)
	}
}

func (p *dotPreparer) identifier(token string) {
	switch lower := strings.ToLower(token[:min(len(token), 9)]); lower {
	case "strict", "graph", "digraph", "subgraph", "node", "edge":
		token = lower
	}
	p.lastID = len(p.out)
	p.out = append(p.out, strings.ReplaceAll(token, "\uFFFD", "&#xFFFD;")...) // gonum takes it for a fault
	for token[0] == '"' {
		after, joined := strings.CutPrefix(strings.TrimLeft(p.text, " \t\n"), "+")
		after = strings.TrimLeft(after, " \t\n")
		if !joined || !strings.HasPrefix(after, `"`) {
			break
		}
		breaks := strings.Repeat("\\\n", strings.Count(p.text[:len(p.text)-len(after)], "\n"))
		token = after[:dotTokenLength(after)]
		p.out, p.text = append(append(p.out[:len(p.out)-1], breaks...), token[1:]...), after[len(token):]
	}
	if p.wantsID && !strings.HasPrefix(strings.TrimLeft(p.text, " \t\n"), ",") {
		p.closeList()
	}
	p.wantsID = false
}

// closeList ends a list of nodes. Attributes cannot follow a subgraph, so a list
// that has them becomes an edge to dotList.
func (p *dotPreparer) closeList() {
	p.out, p.inList = append(p.out, '}'), false
	if !p.listIsTarget && strings.HasPrefix(strings.TrimLeft(p.text, " \t\n"), "[") {
		p.out = append(p.out, "->"+dotList...)
	}
}

func (p *dotPreparer) punctuation(token string) {
	switch token {
	case "{":
		p.depth++
	case "}":
		p.depth--
	case "[", "]":
		p.inAttributes, p.chain = token == "[", p.chainAfterStatement()
	case ";":
		p.chain = p.chainAfterStatement()
	case "->", "--":
		p.chain++
	}
	p.out = append(p.out, token...)
}

// chainAfterStatement counts on within a subgraph, which may be a link of a chain.
func (p *dotPreparer) chainAfterStatement() int {
	if p.depth > 1 {
		return p.chain
	}
	return 0
}

func isDOTWord(r rune) bool {
	return r > unicode.MaxASCII || r == '_' || r == '.' || unicode.IsLetter(r) || unicode.IsDigit(r)
}

// dotTokenLength takes an unclosed string or comment to the end of the text.
func dotTokenLength(text string) int {
	through := func(from int, end string) int {
		if i := strings.Index(text[from:], end); i >= 0 {
			return from + i + len(end)
		}
		return len(text)
	}
	switch {
	case strings.HasPrefix(text, "/*"):
		return through(2, "*/")
	case strings.HasPrefix(text, "//") || text[0] == '#':
		return through(0, "\n")
	case strings.HasPrefix(text, "->") || strings.HasPrefix(text, "--"):
		return 2
	case text[0] == '"' || text[0] == '<':
		return markup.StringLength(text)
	}
	if end := strings.IndexFunc(text, func(r rune) bool { return !isDOTWord(r) }); end >= 0 {
		return max(end, 1)
	}
	return len(text)
}

// dotText returns what Graphviz shows for an identifier, with \n for a line break.
func dotText(id string) string {
	switch {
	case strings.HasPrefix(id, "<"):
		id = htmlTag.Get().ReplaceAllString(htmlLine.Get().ReplaceAllString(id[1:len(id)-1], "\n"), "")
	case strings.HasPrefix(id, `"`):
		id = id[1 : len(id)-1]
		if strings.Contains(id, `\`) {
			id = dotEscapes().Replace(id)
		}
	}
	if strings.Contains(id, ";") {
		return html.UnescapeString(id)
	}
	return id
}

func dotEscapes() *strings.Replacer {
	return strings.NewReplacer(`\\`, `\`, `\"`, `"`, "\\\n", "", `\n`, "\n", `\l`, "\n", `\r`, "\n")
}
