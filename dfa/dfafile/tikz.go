package dfafile

import (
	"fmt"
	"math"
	"strings"

	"github.com/rxalg/rxalg/internal/base/latex"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// The document needs only TikZ, and makes the page as large as the picture. The
// tikzpicture needs only the libraries, so it can be copied out.
const (
	tikzOpening = `\documentclass{article}
\usepackage{tikz}
\usetikzlibrary{automata,arrows.meta}
\begin{document}
\setbox0=\hbox{%
\begin{tikzpicture}[x=1bp, y=1bp, >={Stealth[round]}, semithick, font=\ttfamily, initial text=,
    every state/.style={inner sep=0pt}, boxed/.style={rectangle, rounded corners},
    accepting/.style={double, double distance=1.5pt}]
`
	tikzCodePoint = `  \def\codepoint#1{\fbox{\tiny U+#1}}` + "\n"
	tikzClosing   = `\end{tikzpicture}}
\hoffset=\dimexpr 6pt-1in\relax \voffset=\hoffset
\ifdefined\pdfpagewidth\else \let\pdfpagewidth\pagewidth \let\pdfpageheight\pageheight \fi
\pdfpagewidth=\dimexpr\wd0+12pt\relax \pdfpageheight=\dimexpr\ht0+\dp0+12pt\relax
\shipout\box0
\end{document}
`
	// texSymbolWidth is that of the typewriter font at 10 points.
	texSymbolWidth = 5.25
	// texLargestPage, in points, leaves room for labels within TeX's greatest length.
	texLargestPage = 15000
)

func (w *writer) tikz() {
	p := w.mustPicture()
	if !w.placeByGraphviz(p, texSymbolWidth) {
		w.view().placeInLayers(p, texSymbolWidth)
	}
	var body strings.Builder
	low, high := p.nodes[0].at, p.nodes[0].at
	for i, n := range p.nodes {
		low, high = point{min(low.x, n.at.x), min(low.y, n.at.y)}, point{max(high.x, n.at.x), max(high.y, n.at.y)}
		fmt.Fprintf(&body, "  \\node[%s] (s%d) at %s {%s};\n", tikzStyle(n), i, n.at.tikz(), w.tex(n.label))
	}
	extent := max(high.x-low.x, high.y-low.y)
	for _, a := range p.arrows {
		if a.whole != "" {
			fmt.Fprintf(&body, "  %% in full: %s\n", a.whole)
		}
		fmt.Fprintf(&body, "  \\draw[->] %s;\n", p.tikzPath(a, w.tex(a.label)))
		for _, at := range a.route {
			extent = max(extent, at.x, at.y)
		}
	}
	if extent > texLargestPage {
		meter.Fail(meter.Refusal("the picture is too large for TeX, whose pages end at about five metres; use --format svg or table"))
	}
	w.printf("%s", tikzOpening)
	if strings.Contains(body.String(), `\codepoint`) {
		w.printf("%s", tikzCodePoint)
	}
	w.printf("%s%s", body.String(), tikzClosing)
}

func tikzStyle(n node) string {
	style := "state"
	if n.isStart {
		style += ", initial"
	}
	if n.isAccepting {
		style += ", accepting"
	}
	size := n.size(texSymbolWidth)
	if n.boxed {
		return style + fmt.Sprintf(", boxed, minimum width=%.0fbp, minimum height=%.0fbp", size.x, size.y)
	}
	return style + fmt.Sprintf(", minimum size=%.0fbp", size.x)
}

func (p *picture) tikzPath(a arrow, label string) string {
	if a.route == nil {
		return fmt.Sprintf("(s%d) to[%s] node[auto] {%s} (s%d)", a.from, p.tikzBend(a), label, a.to)
	}
	path := a.route[0].tikz()
	for rest := a.route[1:]; len(rest) > 0; rest = rest[3:] {
		path += fmt.Sprintf(" .. controls %s and %s .. %s", rest[0].tikz(), rest[1].tikz(), rest[2].tikz())
	}
	return fmt.Sprintf("%s node at %s {%s}", path, a.labelAt.tikz(), label)
}

// tikzBend keeps an arrow with no route clear of its reverse, and of the states
// on a straight line.
func (p *picture) tikzBend(a arrow) string {
	from, to := p.nodes[a.from].at, p.nodes[a.to].at
	if a.from == a.to && from.y < 0 { // away from the rest of its layer
		return "loop below"
	} else if a.from == a.to {
		return "loop above"
	}
	length := math.Hypot(to.x-from.x, to.y-from.y)
	for i, n := range p.nodes {
		along := ((n.at.x-from.x)*(to.x-from.x) + (n.at.y-from.y)*(to.y-from.y)) / length
		aside := math.Abs((n.at.x-from.x)*(to.y-from.y)-(n.at.y-from.y)*(to.x-from.x)) / length
		if i != a.from && i != a.to && along > 0 && along < length && aside < n.size(texSymbolWidth).y {
			return "bend left=40"
		}
	}
	for _, other := range p.arrows {
		if other.from == a.to && other.to == a.from {
			return "bend left=18"
		}
	}
	return ""
}

func (p point) tikz() string { return fmt.Sprintf("(%.1f,%.1f)", p.x, p.y) }

func (w *writer) tex(label string) string {
	tex, inFonts := latex.Code(label)
	if !inFonts {
		w.Note("TeX's fonts lack some of the symbols, so the picture shows their code points")
	}
	return tex
}
