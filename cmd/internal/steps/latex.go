package steps

import (
	"bufio"
	"io"
	"strings"
)

// The preamble keeps to what every TeX installation has.
const preamble = `\documentclass{article}
\usepackage{amsmath,amssymb}
\usepackage[margin=25mm]{geometry}
\newcommand{\step}[1]{\par\noindent\hangindent\dimexpr#1+2em\relax\hspace*{#1}}
\newcommand{\codepoint}[1]{\text{\setlength{\fboxsep}{1pt}\fbox{\tiny U+#1}}}
\setlength{\parskip}{2pt}
\begin{document}
\raggedright
`

// What fits a page.
const (
	// widestTable is in symbols. A wider one is written as lines, which can break.
	widestTable = 75
	// longestTable is the rows after which a table starts again with its head.
	longestTable = 40
	// longestSubscript is what may be lowered, since a subscript cannot break.
	longestSubscript = 40
)

// WriteLaTeX writes a whole document that pdflatex compiles, whatever symbols
// it has: one that TeX's fonts lack is shown by its code point.
func (d *Document) WriteLaTeX(w io.Writer) error {
	out := &texWriter{Writer: bufio.NewWriter(w)}
	out.WriteString(preamble)
	for i := 0; i < len(d.steps); i++ {
		switch s := d.steps[i]; s.layout {
		case row:
			rows := tableAt(d.steps[i:])
			out.table(rows)
			i += len(rows) - 1
		case heading:
			out.paragraph(`\par\medskip\step{0em}{\bfseries\boldmath `, s.spans, `\par}\nopagebreak`)
		case line:
			out.paragraph(`\step{1em}`, s.spans, "")
		case detail:
			out.paragraph(`\step{3em}`, s.spans, "")
		}
	}
	out.WriteString("\\end{document}\n")
	return out.Flush()
}

func (out *texWriter) paragraph(before string, spans []Span, after string) {
	out.WriteString(before)
	out.symbols, out.column = 0, 0
	out.span(Join(spans, ""))
	out.WriteString(after + "\n")
}

func (out *texWriter) table(rows []step) {
	columns, width := measure(rows)
	if width > widestTable {
		for _, r := range rows {
			out.paragraph(`\step{1em}`, []Span{Join(r.spans, " | ")}, "")
		}
		return
	}
	// A longtable would line up only on a second run.
	for body := rows[1:]; ; {
		page := min(len(body), longestTable)
		out.WriteString(`\step{1em}\begin{tabular}[t]{@{}` + strings.Repeat("l", max(columns, 1)) + "}\n")
		out.row(rows[0], `\\\hline\rule{0pt}{2.6ex}%`)
		for _, r := range body[:page] {
			out.row(r, `\\`)
		}
		out.WriteString("\\end{tabular}\\par\\smallskip\n")
		body = body[page:]
		if len(body) == 0 {
			return
		}
	}
}

func (out *texWriter) row(r step, end string) {
	out.symbols = 0
	for i, cell := range r.spans {
		if i > 0 {
			out.put(" & ")
		}
		out.put("{}") // or \\ would take a * or a [ for its own
		out.span(cell)
	}
	out.WriteString(end + "\n")
	out.column = 0
}

func measure(rows []step) (columns, width int) {
	var widths []int
	for _, r := range rows {
		for i, cell := range r.spans {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], cell.texWidth())
		}
	}
	for _, w := range widths {
		width += w + 2
	}
	return len(widths), width
}
