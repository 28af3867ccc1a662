//go:build !linux

package main

import "github.com/rxalg/rxalg/algebra/limit"

// defaultMemory is the default of --max-memory.
func defaultMemory() int64 { return limit.DefaultMemory }
