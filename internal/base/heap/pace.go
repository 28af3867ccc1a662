package heap

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
)

// The collector lets the heap double between two collections. But a collection costs
// only as much as there are pointers, and large tables have none. So the heap may
// grow by a few times the memory with pointers, within these bounds.
const (
	pointerFactor             = 2
	leastGrowth               = 32 << 20
	leastPercent, mostPercent = 15, 100
)

// PaceCollector has the whole process collect sooner when its heap is mostly large
// tables, unless GOGC says otherwise.
var PaceCollector = sync.OnceFunc(func() {
	if os.Getenv("GOGC") == "" {
		paceAfterCollection()
	}
})

func paceAfterCollection() {
	runtime.AddCleanup(new(*byte), func(struct{}) {
		samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/scan/heap:bytes"}}
		metrics.Read(samples)
		live, withPointers := samples[0].Value.Uint64(), samples[1].Value.Uint64()
		growth := max(pointerFactor*withPointers, leastGrowth)
		debug.SetGCPercent(int(min(max(100*growth/(live+1), leastPercent), mostPercent)))
		paceAfterCollection()
	}, struct{}{})
}
