package markup

import (
	"regexp"
	"sync"
)

// A Pattern is compiled when a file first needs it.
type Pattern struct {
	Source string
	once   sync.Once
	re     *regexp.Regexp
}

// Get returns the compiled pattern.
func (p *Pattern) Get() *regexp.Regexp {
	p.once.Do(func() { p.re = regexp.MustCompile(p.Source) })
	return p.re
}

// Without takes off what a pattern matches, but for its groups.
func Without(p *Pattern, text string) string {
	return p.Get().ReplaceAllString(text, "$1$2$3$4$5$6")
}
