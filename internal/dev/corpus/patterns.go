package corpus

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// ReadPatterns returns every real pattern in dir, which is the shared data/patterns.
func ReadPatterns(dir string) (patterns []string, err error) {
	for _, name := range []string{"regexlib/regexlib-clean.re", "uap-core/regexes.txt", "email-filter/pattern-at-75.txt", "schemastore/patterns.jsonl"} {
		data, err := os.ReadFile(filepath.Join(dir, filepath.FromSlash(name)))
		if err != nil {
			return nil, err
		}
		for line := range strings.Lines(string(data)) {
			entry := struct{ Pattern string }{strings.TrimRight(line, "\r\n")}
			if strings.HasSuffix(name, ".jsonl") {
				if err := json.Unmarshal([]byte(line), &entry); err != nil {
					return nil, fmt.Errorf("%s: %w", name, err)
				}
			}
			patterns = append(patterns, strings.ToValidUTF8(entry.Pattern, "\uFFFD"))
		}
	}
	return patterns, nil
}
