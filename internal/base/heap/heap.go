// Package heap tunes how memory is had from the runtime and the kernel: huge
// pages for large tables, and an arena and a ballast for many small questions. None
// changes an answer.
package heap

import (
	"runtime"
	"sync/atomic"
	"unsafe"
)

// largeTable is two huge pages, so that one at least lies wholly inside.
const largeTable = 4 << 20

// Bytes returns the size of n elements.
func Bytes[T any](n int) int {
	var element T
	return n * int(unsafe.Sizeof(element))
}

// Make is make([]T, n), on huge pages if it is large.
func Make[T any](n int) []T {
	list, bytes := make([]T, n), Bytes[T](n)
	if bytes >= largeTable {
		preferHugePages(unsafe.Pointer(&list[0]), bytes)
	}
	return list
}

// The ballast is a small share of the memory allowed, up to a size past which
// collections are already rare.
const maxBallast, ballastShare = 24 << 20, 16

// ballast is never touched, so it takes no real memory, yet it spares small
// questions a collection for every few megabytes that they allocate.
var ballast atomic.Pointer[byte]

// AddBallast readies the heap for many small questions. The space between two
// collections is allocated once and freed, which leaves it backed by huge pages.
func AddBallast(memoryLimit int64) {
	size := int(min(maxBallast, memoryLimit/ballastShare))
	ballast.Store(&make([]byte, size+1)[0])
	Make[byte](2 * size)
	runtime.GC()
}
