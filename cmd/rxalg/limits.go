package main

import (
	"context"
	"errors"
	"math"
	"runtime/debug"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/cmd/internal/query"
	"github.com/rxalg/rxalg/internal/base/heap"
)

func addLimitFlags(cmd *cobra.Command, limits *query.Limits) {
	limits.Budget = limit.Budget{Memory: defaultMemory()}.WithDefaults()
	flags := cmd.Flags()
	flags.Var((*positiveInt)(&limits.Budget.States), "max-states", "give up past `N` states")
	flags.Var((*byteSize)(&limits.Budget.Memory), "max-memory", "give up past `SIZE` of memory, such as 512MiB")
	flags.Var((*positiveInt)(&limits.Budget.Length), "max-length", "write no expression longer than `N` symbols")
	flags.Var((*timeout)(&limits.Timeout), "timeout", "give up after `TIME`, such as 5s or 500ms")
}

// tuneCollector holds the whole process to the memory limit, where the budget
// holds each construction to it.
func tuneCollector(limits query.Limits) {
	const runtimeNeeds = 16 << 20 // below this the collector would only thrash
	debug.SetMemoryLimit(max(limits.Budget.Memory/8*7, runtimeNeeds))
	heap.PaceCollector()
}

// startWork returns the context for one question and the writing of its answer.
func startWork(ctx context.Context, limits query.Limits) (context.Context, context.CancelFunc) {
	tuneCollector(limits)
	if limits.Timeout > 0 {
		return context.WithTimeout(ctx, limits.Timeout)
	}
	return ctx, func() {}
}

type positiveInt int

func (n *positiveInt) Set(text string) error {
	value, err := strconv.Atoi(strings.NewReplacer(",", "", "_", "").Replace(text))
	if err != nil || value < 1 {
		return errors.New("write a whole number above 0")
	}
	*n = positiveInt(value)
	return nil
}

func (n *positiveInt) String() string { return strconv.Itoa(int(*n)) }
func (*positiveInt) Type() string     { return "int" }

type timeout time.Duration

func (t *timeout) Set(text string) error {
	value, err := time.ParseDuration(text)
	if err != nil || value < 0 {
		return errors.New("write a time with its unit, such as 5s or 500ms")
	}
	*t = timeout(value)
	return nil
}

func (t *timeout) String() string {
	if *t == 0 {
		return ""
	}
	return time.Duration(*t).String()
}

func (*timeout) Type() string { return "duration" }

type byteSize int64

func (s *byteSize) Set(text string) error {
	number := strings.TrimRight(strings.ToLower(text), "kmgtib")
	unit, known := map[string]float64{
		"": 1, "b": 1,
		"k": 1 << 10, "kib": 1 << 10, "kb": 1e3,
		"m": 1 << 20, "mib": 1 << 20, "mb": 1e6,
		"g": 1 << 30, "gib": 1 << 30, "gb": 1e9,
		"t": 1 << 40, "tib": 1 << 40, "tb": 1e12,
	}[strings.ToLower(text)[len(number):]]
	value, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if bytes := value * unit; known && err == nil && bytes >= 1 && bytes < math.MaxInt64/2 {
		*s = byteSize(bytes)
		return nil
	}
	return errors.New("write a size with its unit, such as 512MiB or 4GiB")
}

func (s *byteSize) String() string { return strconv.FormatInt(int64(*s)>>20, 10) + "MiB" }
func (*byteSize) Type() string     { return "size" }
