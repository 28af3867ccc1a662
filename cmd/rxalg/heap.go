package main

import (
	"runtime"
	"sync/atomic"

	"github.com/rxalg/rxalg/internal/meter"
	"github.com/rxalg/rxalg/internal/query"
)

// longBatch is the number of answers after which prepareHeap is likely to pay.
const longBatch = 16

// ballast is never touched, so it takes no real memory, yet it spares small
// questions a collection for every few megabytes that they allocate.
var ballast atomic.Pointer[byte]

// prepareHeap readies the heap for many small questions. The space between two
// collections is allocated once and freed, which leaves it backed by huge pages.
func prepareHeap(limits query.Limits) {
	size := int(min(24<<20, limits.Budget.Memory/16))
	ballast.Store(&make([]byte, size+1)[0])
	meter.Make[byte](nil, 2*size)
	runtime.GC()
}
