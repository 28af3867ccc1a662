package syntax

import (
	"slices"
	"strings"
)

// structural are the modes that change how a pattern is put together, or that only
// some hosts of an engine can set. A printer leaves them alone.
const structural = swapGreed | verbose | verboseBrackets | noCapture | duplicateNames | setNotation | dollarAtEndOnly | anchored

// flagNamed returns the flag with that letter, or one that does nothing.
func (d *Dialect) flagNamed(letter rune) flag {
	for _, f := range slices.Concat(d.flags, d.trailingFlags) {
		if f.text == string(letter) {
			return f
		}
	}
	return flag{}
}

// AtomFlags returns the letters of the flags that change only what classes,
// literals and anchors mean, such as i and s.
func (d *Dialect) AtomFlags() (letters string) {
	for _, f := range slices.Concat(d.flags, d.trailingFlags) {
		if f.apply(d.modes) != d.modes && (f.sets|f.drops)&structural == 0 && !strings.Contains(letters, f.text) {
			letters += f.text
		}
	}
	return letters
}

// Under returns d with some of its AtomFlags in force from the start, for reading
// a part of a pattern.
func (d *Dialect) Under(letters string) *Dialect {
	changed := *d
	for _, letter := range letters {
		f := d.flagNamed(letter)
		changed.modes = f.apply(changed.modes)
	}
	if changed.modes&unicodeForm != 0 {
		changed.grammar, changed.CodeUnits = *d.unicodeGrammar, false
	}
	return &changed
}

// Flagged returns what stands before and after a pattern to set some AtomFlags for
// all of it. Where the dialect has a choice, that is no delimiter.
func (d *Dialect) Flagged(letters string) (before, after string) {
	if letters == "" {
		return "", ""
	}
	if !d.InlineFlags {
		return "/", "/" + letters
	}
	inline := ""
	for _, letter := range letters {
		f := d.flagNamed(letter)
		if slices.Contains(d.flags, f) {
			inline += f.text
		} else {
			before += d.settings[slices.IndexFunc(d.settings, func(setting flag) bool { return setting.sets == f.sets })].text
		}
	}
	if inline != "" {
		before += "(?" + inline + ")"
	}
	return before, ""
}
