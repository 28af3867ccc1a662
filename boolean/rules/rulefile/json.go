package rulefile

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"
)

type jsonParser struct {
	*document
	*json.Decoder
	*cursor
}

// parseJSON reads any number of values in turn, as JSON Lines has them.
func (d *document) parseJSON(text string) error {
	text = strictJSON(text)
	p := jsonParser{d, json.NewDecoder(strings.NewReader(text)), newCursor(text)}
	p.UseNumber()
	for strings.TrimSpace(text[p.InputOffset():]) != "" {
		if err := p.value(place{}); err != nil {
			at := p.ruleAt(p.tokenStart(), "")
			if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
				err = errors.New("the text ends in the middle of a value")
			}
			return fmt.Errorf("line %d, column %d: %w", at.Line, at.Column, err)
		}
	}
	return nil
}

// strictJSON returns text with spaces for the comments and the trailing commas that
// configuration files allow. All else keeps its line and column.
func strictJSON(text string) string {
	strict, comma := make([]byte, 0, len(text)), -1
	for text != "" {
		size, isComment := nextJSONPiece(text)
		piece := text[:size]
		switch {
		case isComment:
			piece = strings.Map(blank, piece)
		case piece == ",":
			comma = len(strict)
		case comma >= 0 && (piece == "]" || piece == "}"):
			strict[comma], comma = ' ', -1
		case strings.TrimSpace(piece) != "":
			comma = -1
		}
		strict, text = append(strict, piece...), text[size:]
	}
	return string(strict)
}

// nextJSONPiece returns the size of the string or comment that starts text, and else 1.
// One that is never closed is no comment, and takes all the text.
func nextJSONPiece(text string) (size int, isComment bool) {
	switch {
	case strings.HasPrefix(text, "//"):
		comment, _, _ := strings.Cut(text, "\n")
		return len(comment), true
	case strings.HasPrefix(text, "/*"):
		body, _, closed := strings.Cut(text[len("/*"):], "*/")
		return min(len("/*")+len(body)+len("*/"), len(text)), closed
	case text[0] == '"':
		for size = 1; size < len(text) && text[size] != '"'; size++ {
			if text[size] == '\\' {
				size++
			}
		}
	}
	return min(size+1, len(text)), false
}

func blank(r rune) rune {
	if r == '\n' {
		return r
	}
	return ' '
}

// tokenStart returns the offset of the next token.
func (p jsonParser) tokenStart() int {
	return len(p.text) - len(strings.TrimLeft(p.text[p.InputOffset():], " \t\n,:"))
}

func (p jsonParser) value(at place) error {
	start := p.tokenStart()
	token, err := p.Token()
	if err != nil {
		return err
	}
	source := p.text[start:p.InputOffset()]
	switch token := token.(type) {
	case json.Delim:
		return p.members(at, token == '{')
	case string:
		rule := p.ruleAt(start, token)
		// The decoder writes U+FFFD for half of a surrogate pair.
		if strings.Count(token, string(utf8.RuneError)) > strings.Count(source, string(utf8.RuneError))+strings.Count(strings.ToLower(source), `\ufffd`) {
			rule.Err = errors.New(`the string has half of a surrogate pair, such as \ud800, which is no symbol`)
		}
		p.add(leaf{Rule: rule, place: at})
	default:
		rule := p.ruleAt(start, source)
		rule.Err = errNoString
		p.add(leaf{Rule: rule, place: at})
	}
	return nil
}

// members reads up to the end of an array or an object.
func (p jsonParser) members(at place, keyed bool) error {
	for p.More() {
		inner := at.item()
		if keyed {
			token, err := p.Token()
			if err != nil {
				return err
			}
			key, _ := token.(string)
			inner = p.under(at, key)
		}
		if err := p.value(inner); err != nil {
			return err
		}
	}
	_, err := p.Token()
	return err
}
