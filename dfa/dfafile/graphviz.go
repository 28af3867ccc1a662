package dfafile

import (
	"bufio"
	"bytes"
	"fmt"
	"os/exec"
	"strconv"
	"strings"
	"time"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/markup"
	"github.com/rxalg/rxalg/dfa/internal/stored"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

const pointsPerInch = 72

func (w *writer) hasGraphviz() bool {
	_, err := exec.LookPath(w.Graphviz)
	return err == nil
}

// isTangled reports more crossing edges than dot's layers take in seconds. A few
// hundred cost it minutes.
func (p *picture) isTangled() bool {
	const mostBeyondATree = 80
	extra := -len(p.nodes)
	for _, a := range p.arrows {
		if a.from != a.to {
			extra++
		}
	}
	return extra > mostBeyondATree
}

// runGraphviz returns what dot makes of the graph of a picture.
func (w *writer) runGraphviz(p *picture, graph *bytes.Buffer, args ...string) ([]byte, error) {
	if p.isTangled() {
		w.Note("the picture has too many edges to run left to right, so its states are spread out")
		args = append(args, "-Kneato", "-Gmaxiter=100", "-Goverlap=scale", "-Elen=2")
	}
	cmd := exec.CommandContext(w.ctx, w.Graphviz, append(args, "-Gnslimit=4", "-Gnslimit1=4")...)
	var stderr strings.Builder
	cmd.Stdin, cmd.Stderr, cmd.WaitDelay = graph, &stderr, time.Second
	out, err := cmd.Output()
	if w.ctx.Err() != nil {
		meter.Fail(&limit.Error{Kind: limit.OnTime, Cause: w.ctx.Err()})
	}
	if err != nil {
		return nil, fmt.Errorf("Graphviz's dot failed (%w): %s", err, syntax.Visible(stored.Shortened(strings.TrimSpace(stderr.String()), 200)))
	}
	return out, nil
}

func (w *writer) svg() {
	p := w.mustPicture()
	if !w.hasGraphviz() {
		meter.Fail(meter.Refusal("svg is drawn by Graphviz's program dot, which was not found; " +
			"install Graphviz (apt install graphviz, brew install graphviz), or use --format dot, mermaid or tikz"))
	}
	var graph bytes.Buffer
	out := w.Writer
	w.Writer = bufio.NewWriter(&graph)
	w.dot()
	_ = w.Flush() // a bytes.Buffer does not fail
	w.Writer = out
	drawing, err := w.runGraphviz(p, &graph, "-Tsvg", "-Gpad=0.15")
	if err != nil {
		meter.Fail(err)
	}
	w.put(drawing)
}

// placeByGraphviz lays out a picture whose symbols are that many points wide, and
// reports whether it could. Graphviz sees only the sizes of the labels.
func (w *writer) placeByGraphviz(p *picture, symbolWidth float64) bool {
	if !w.hasGraphviz() {
		return false
	}
	const courierWidth = 0.6 // of the font's size
	var graph bytes.Buffer
	fmt.Fprintf(&graph, "digraph { rankdir=LR ranksep=0.3 node [label=\"\" fixedsize=true]\n")
	fmt.Fprintf(&graph, "edge [arrowhead=none fontname=Courier fontsize=%.1f]\n", symbolWidth/courierWidth)
	for i := range w.Starts {
		fmt.Fprintf(&graph, "%s [width=0.01 height=0.01]\n", startMarker(i))
	}
	for i, n := range p.nodes {
		shape, size := "circle", n.size(symbolWidth)
		if n.boxed {
			shape = "box"
		}
		fmt.Fprintf(&graph, "%d [shape=%s width=%.3f height=%.3f]\n", i, shape, size.x/pointsPerInch, size.y/pointsPerInch)
	}
	for i, start := range p.starts() {
		fmt.Fprintf(&graph, "%s -> %d [weight=5]\n", startMarker(i), start)
	}
	entered := make(spine, len(p.nodes))
	for _, a := range p.arrows {
		fmt.Fprintf(&graph, "%d -> %d [label=%s%s]\n", a.from, a.to, strings.Repeat("x", textWidth(a.label)+1), entered.weight(a.from, a.to))
	}
	fmt.Fprintf(&graph, "}\n")
	plain, err := w.runGraphviz(p, &graph, "-Tplain")
	if err == nil && !p.takePlaces(strings.ReplaceAll(string(plain), "\\\n", "")) {
		err = fmt.Errorf("Graphviz's dot placed only some of the %s", markup.Counted(len(p.nodes), "state"))
	}
	if err != nil {
		w.Note("%v; the states are laid out in plain layers instead", err)
	}
	return err == nil
}

// takePlaces reads dot's plain output, and reports whether all was placed.
func (p *picture) takePlaces(plain string) bool {
	lines := map[string][]string{}
	for line := range strings.Lines(plain) {
		switch fields := strings.Fields(line); {
		case len(fields) >= 4 && fields[0] == "node":
			lines[fields[1]] = fields[2:]
		case len(fields) >= 4 && fields[0] == "edge":
			lines[fields[1]+" "+fields[2]] = fields[3:]
		}
	}
	complete := true
	pointAt := func(fields []string, i int) point {
		if i+1 >= len(fields) {
			complete = false
			return point{}
		}
		x, errX := strconv.ParseFloat(fields[i], 64)
		y, errY := strconv.ParseFloat(fields[i+1], 64)
		complete = complete && errX == nil && errY == nil
		return point{x * pointsPerInch, y * pointsPerInch}
	}
	for i := range p.nodes {
		p.nodes[i].at = pointAt(lines[strconv.Itoa(i)], 0)
	}
	for i := range p.arrows {
		// The fields are a count, that many points, the label, its place, and two more.
		a := &p.arrows[i]
		fields := lines[fmt.Sprintf("%d %d", a.from, a.to)]
		points := max((len(fields)-6)/2, 0)
		for j := range points {
			a.route = append(a.route, pointAt(fields, 1+2*j))
		}
		a.labelAt = pointAt(fields, 2+2*points)
		complete = complete && points%3 == 1
	}
	return complete
}
