package meter

// cacheBytes holds the busy states of real patterns many times over.
const cacheBytes = 32 << 20

// CacheLimit returns the Bytes at which a cache that starts now should be emptied.
func (m *Meter) CacheLimit() int64 {
	// Tables grow by doubling, so a quarter of the room left is safe to fill.
	return m.bytes + min(max(cacheBytes, 4*m.bytes), (m.budget.Memory-m.bytes)/4, 1<<30)
}
