package table

import (
	"iter"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Lines yields, by their numbers, the lines that are not blank, a comment or
// a ruled line.
func Lines(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		number := 0
		for line := range strings.SplitSeq(text, "\n") {
			number++
			rest := strings.TrimSpace(line)
			isRule := strings.Trim(rest, "-=+|: ─═│┼├┤┌┬┐└┴┘║╬╠╣╔╦╗╚╩╝") == "" && (strings.Contains(rest, "--") || strings.ContainsAny(rest, "─═") || strings.Contains(rest, "==") ||
				strings.Contains(rest, ":-") || strings.Contains(rest, "-:") || strings.HasPrefix(strings.ReplaceAll(rest, " ", ""), "|-|-"))
			isFence := strings.HasPrefix(rest, "```")
			isEmptyRow := len(rest) > 1 && strings.Trim(rest, rest[:1]) == "" && strings.ContainsAny(rest, ",;")
			if rest != "" && rest[0] != '#' && !isRule && !isFence && !isEmptyRow && !yield(number, line) {
				return
			}
		}
	}
}

// isCorner reports a word that heads the names of the rows, and is not a symbol.
func isCorner(word string) bool {
	word = strings.Trim(word, "*_`$")
	if before, _, found := strings.Cut(strings.ReplaceAll(word, "/", `\`), `\`); found && (before == "Q" || before == "q") {
		return true
	} else if found {
		word = before
	}
	switch strings.ToLower(word) {
	case "state", "states", "delta":
		return true
	}
	return false
}

// A separator is what stands between cells: a symbol, or else any run of spaces
// and bars.
type separator rune

const spaces separator = ' '

// cells appends the cells of a line. In a row, # starts a comment and braces hold
// a set together.
func (s separator) cells(list []string, line string, isRow bool) []string {
	if s == '|' {
		line = strings.TrimSuffix(strings.TrimPrefix(strings.TrimSpace(line), "|"), "|")
	}
	for {
		if s == spaces {
			line = strings.TrimLeftFunc(line, s.separates)
		}
		if isRow && strings.HasPrefix(line, "#") || s == spaces && line == "" {
			return list
		}
		end := s.cellEnd(line, isRow)
		cell := strings.TrimSpace(line[:end])
		if s != spaces && len(cell) > 1 && cell[0] == '"' && cell[len(cell)-1] == '"' { // as a spreadsheet quotes
			cell = strings.ReplaceAll(cell[1:len(cell)-1], `""`, `"`)
		}
		list = append(list, cell)
		if end == len(line) {
			return list
		}
		_, size := utf8.DecodeRuneInString(line[end:])
		line = line[end+size:]
	}
}

func (s separator) separates(r rune) bool {
	if s == spaces {
		return unicode.IsSpace(r) || r == '|' || r == '│'
	}
	return r == rune(s)
}

func (s separator) cellEnd(line string, isRow bool) int {
	// Looking further for a closing bracket would make a line of open ones quadratic.
	const reach = 256
	if _, end := quotedSet(line); end > 0 && isRow {
		return end
	}
	for i := 0; i < len(line); {
		r, size := utf8.DecodeRuneInString(line[i:])
		switch rest := line[i+size:]; {
		case s.separates(r):
			return i
		case r == '\\' && rest != "" && rest[0] != ' ' && rest[0] != '\t':
			_, escaped := utf8.DecodeRuneInString(rest)
			size += escaped
		case r == '[' && !isRow && i == 0:
			word, _, _ := strings.Cut(rest[:min(len(rest), reach)], " ")
			size += classLength(word)
		case r == '{' && isRow && !strings.Contains(line[:i], "{"):
			size += strings.IndexByte(rest[:min(len(rest), reach)], '}') + 1
		case r == '"' && (isRow || s != spaces) && !strings.Contains(line[:i], `"`):
			if text, err := strconv.QuotedPrefix(line[i:]); err == nil {
				size = len(text)
			}
		case r == ',' && s == spaces && i > 0: // a, b is one cell
			size += len(rest) - len(strings.TrimLeft(rest, " "))
		}
		i += size
	}
	return len(line)
}

// quotedSet returns the members of a set such as {"p","q"} that starts text, still
// in their quotes, and its length, which is 0 if there is none.
func quotedSet(text string) (members []string, length int) {
	for rest, found := strings.CutPrefix(text, "{"); found && strings.HasPrefix(rest, `"`); rest, found = strings.CutPrefix(rest, ",") {
		member, err := strconv.QuotedPrefix(rest)
		if err != nil {
			break
		}
		members, rest = append(members, member), rest[len(member):]
		if strings.HasPrefix(rest, "}") {
			return members, len(text) - len(rest) + len("}")
		}
	}
	return nil, 0
}

// classLength returns how much of what follows a [ runs to its ], or 0.
func classLength(rest string) int {
	for i := 0; i < len(rest); i++ {
		switch rest[i] {
		case '\\':
			i++
		case ']':
			return i + 1
		}
	}
	return 0
}
