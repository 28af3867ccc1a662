package props_test

import (
	"flag"
	"testing"

	"github.com/rxalg/rxalg/props"
)

var (
	seed  = flag.Int64("seed", 1, "seed of the generated cases")
	cases = flag.Int("cases", 100, "how many cases each law must hold in")
)

func run() props.Run { return props.Run{Cases: *cases, Seed: *seed} }

func TestLaws(t *testing.T) { props.Test(t, run(), props.Space{}.Laws()...) }
