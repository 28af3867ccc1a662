// Package svg turns the DOT of an automaton into SVG, with a Graphviz that is
// compiled into the program. That slows start-up, so only the web page links it.
//
// A layout cannot be stopped midway, and there is one Graphviz for the whole
// process. So graphs are measured first, and drawn one at a time.
package svg

import (
	"bytes"
	"cmp"
	"context"
	"embed"
	"errors"
	"fmt"
	"sync"

	"github.com/goccy/go-graphviz"

	"github.com/rxalg/rxalg/algebra/limit"
)

// The largest automaton that is drawn, which keeps a layout to a few seconds.
const (
	maxStates = 100
	maxEdges  = 160
	// An edge beyond a spanning tree may cross a column for each state, and the time
	// grows faster than its length. This bounds such edges times the states squared.
	maxEffort   = 90_000
	maxDOTBytes = 32 << 10
)

// ErrTooLarge is the refusal of an automaton past those limits.
var ErrTooLarge = fmt.Errorf("the automaton is too large to draw here: a picture has at most %d states and %d edges, "+
	"and fewer if it is dense; the format dot has no such limit", maxStates, maxEdges)

// turn is held by the one drawing under way.
var turn = make(chan struct{}, 1)

var engine = sync.OnceValues(func() (*graphviz.Graphviz, error) {
	graphviz.SetFileSystem(embed.FS{}) // by default it sees the machine's files
	return graphviz.NewWithPlugins(context.Background())
})

// SVG draws an automaton. It returns as soon as ctx ends, though a layout that
// has begun runs on.
func SVG(ctx context.Context, dot string) (string, error) {
	if len(dot) > maxDOTBytes {
		return "", ErrTooLarge
	}
	type outcome struct {
		svg string
		err error
	}
	done := make(chan outcome, 1)
	select {
	case turn <- struct{}{}:
		go func() {
			defer func() { <-turn }()
			svg, err := render(dot)
			done <- outcome{svg, err}
		}()
	case <-ctx.Done():
	}
	select {
	case o := <-done:
		return o.svg, o.err
	case <-ctx.Done():
		return "", &limit.Error{Kind: limit.OnTime, Cause: ctx.Err()}
	}
}

func render(dot string) (_ string, err error) {
	g, err := engine()
	if err != nil {
		return "", err
	}
	graph, err := graphviz.ParseBytes([]byte(dot))
	if err != nil || graph == nil {
		return "", cmp.Or(err, errors.New("there is no graph to draw"))
	}
	defer func() { err = cmp.Or(err, graph.Close()) }()
	if err := prepare(graph); err != nil {
		return "", err
	}
	var svg bytes.Buffer
	err = g.Render(context.Background(), graph, graphviz.SVG, &svg)
	return svg.String(), err
}

// prepare refuses a graph that is too large, and bounds the passes over the rest.
func prepare(graph *graphviz.Graph) error {
	nodes, nodesErr := graph.NodeNum()
	edges, edgesErr := graph.EdgeNum()
	if err := cmp.Or(nodesErr, edgesErr); err != nil {
		return err
	}
	states, edges := nodes-1, edges-1 // without the arrow to the start, and its tail
	if states > maxStates || edges > maxEdges || states*states*(edges-states+1) > maxEffort {
		return ErrTooLarge
	}
	return errors.Join(
		restoreBlankLabels(graph),
		graph.SafeSet("nslimit", "2", ""), graph.SafeSet("nslimit1", "2", ""), graph.SafeSet("mclimit", "0.5", ""),
		graph.SafeSet("pad", "0.15", ""),
	)
}

// restoreBlankLabels undoes the parser's putting \N, a node's name, for a blank label.
func restoreBlankLabels(graph *graphviz.Graph) error {
	node, err := graph.FirstNode()
	for ; err == nil && node != nil; node, err = graph.NextNode(node) {
		if node.Label() == `\N` {
			node.SetLabel("")
		}
	}
	return err
}
