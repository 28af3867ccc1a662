package tdfa

// StartProbing makes m try one start at a time, as it would once its states had grown.
func StartProbing(m *Matcher) { m.strategy = max(m.strategy, probing) }
