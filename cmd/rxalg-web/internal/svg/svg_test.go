package svg

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"testing"
)

// ring returns the DOT of an automaton whose edges go round and round its states.
func ring(states, edges int) string {
	var b strings.Builder
	b.WriteString(`digraph { node [label=q] start [label=""] start -> s0 `)
	for i := range edges {
		fmt.Fprintf(&b, "s%d -> s%d [label=x]\n", i%states, (i+1)%states)
	}
	return b.String() + "}"
}

func TestConcurrentDrawingsKeepApart(t *testing.T) {
	var drawings sync.WaitGroup
	for _, states := range []int{1, 2, 3, 5, 8, maxStates} {
		drawings.Go(func() {
			svg, err := SVG(t.Context(), ring(states, states))
			// Each state and each edge has a text, and the tail of the first arrow has none.
			if got := strings.Count(svg, "<text"); err != nil || got != 2*states {
				t.Errorf("%d states: got %d texts, %v", states, got, err)
			}
		})
	}
	drawings.Wait()
}

func TestWhatWouldBeSlowIsRefused(t *testing.T) {
	for name, dot := range map[string]string{
		"states": ring(maxStates+1, maxStates+1),
		"edges":  ring(2, maxEdges+1),
		"dense":  ring(50, 150),
		"bytes":  ring(1, 1) + strings.Repeat(" ", maxDOTBytes),
	} {
		if _, err := SVG(t.Context(), dot); !errors.Is(err, ErrTooLarge) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestWaitingForATurnCanBeCancelled(t *testing.T) {
	turn <- struct{}{}
	defer func() { <-turn }()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := SVG(ctx, ring(1, 1)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
