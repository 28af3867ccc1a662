package working

import "strings"

// TeXCode returns printable text for use within \texttt, and whether TeX's fonts
// have all of it. If not, the document must define \codepoint.
func TeXCode(text string) (tex string, inFonts bool) {
	var b strings.Builder
	for _, r := range text {
		b.WriteString(codeSymbol(r))
	}
	return b.String(), !strings.Contains(b.String(), `\codepoint`)
}
