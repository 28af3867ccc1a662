package heap

import (
	"syscall"
	"unsafe"
)

// preferHugePages asks the kernel to back a large new table with huge pages.
// Tables are read at random, so with small pages most of the time on a million
// states goes to page faults and address translation.
func preferHugePages(start unsafe.Pointer, bytes int) {
	// This is only advice, and all works the same where it is refused.
	_ = syscall.Madvise(unsafe.Slice((*byte)(start), bytes), syscall.MADV_HUGEPAGE)
}
