package main

import (
	"sync"
	"syscall"

	"github.com/rxalg/rxalg/algebra/limit"
)

// defaultMemory is the default of --max-memory. Under "ulimit -v" it is less, so
// that a refusal comes before the runtime dies for want of address space.
var defaultMemory = sync.OnceValue(func() int64 {
	const (
		reserved = 1792 << 20 // by Go's runtime and the C library, and lost to fragments
		least    = 64 << 20
	)
	var space syscall.Rlimit
	if err := syscall.Getrlimit(syscall.RLIMIT_AS, &space); err != nil || space.Cur >= reserved+limit.DefaultMemory {
		return limit.DefaultMemory
	}
	return max(int64(space.Cur)-reserved, least)
})
