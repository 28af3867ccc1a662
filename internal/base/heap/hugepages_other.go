//go:build !linux

package heap

import "unsafe"

func preferHugePages(unsafe.Pointer, int) {}
