package draw

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/giso-dev/giso/internal/escape"
)

const ellipsis = "…"

// printable spells out what XML forbids, and what would reorder or break the text around it.
func printable(s string) string {
	s = string(escape.AppendText(nil, s))
	return strings.ReplaceAll(strings.ReplaceAll(s, "\ufffe", `\ufffe`), "\uffff", `\uffff`)
}

// shortened returns printable text of at most the given number of characters.
func shortened(s string, limit int) string {
	runes := []rune(printable(s))
	if len(runes) <= limit {
		return string(runes)
	}
	return string(runes[:limit/2]) + ellipsis + string(runes[len(runes)-(limit-1)/2:])
}

// clusters cuts printable text into its characters, each with the marks that combine with it. It drops those
// marks that would pile up into the line above.
func clusters(s string) (found []string) {
	const maxMarks = 3 // as many as a syllable of any script needs
	marks := 0
	for _, r := range s {
		switch {
		case len(found) == 0 || !unicode.IsMark(r):
			found, marks = append(found, string(r)), 0
		case marks < maxMarks:
			found[len(found)-1] += string(r)
			marks++
		}
	}
	return found
}

// fitted returns printable text that is no wider than given in a font of the given size. It loses its middle,
// since long names tend to differ at one end or the other. A URL loses all but its last part.
func fitted(s string, size, width float64) string {
	parts := clusters(shortened(s, maxTooltip))
	if all := strings.Join(parts, ""); textWidth(all, size) <= width {
		return all
	}
	if last := strings.LastIndexAny(strings.TrimRight(s, "/#"), "/#"); strings.Contains(s[:max(last, 0)], "://") {
		return fitted(ellipsis+s[last+1:], size, width)
	}
	head, tail := 0, len(parts) // what is between them is left out
	for width -= textWidth(ellipsis, size); ; {
		next, nextHead, nextTail := parts[head], head+1, tail
		if head > len(parts)-tail {
			next, nextHead, nextTail = parts[tail-1], head, tail-1
		}
		width -= textWidth(next, size)
		if width < 0 {
			return strings.TrimSpace(strings.Join(parts[:head], "")) + ellipsis + strings.TrimSpace(strings.Join(parts[tail:], ""))
		}
		head, tail = nextHead, nextTail
	}
}

// fittedNames fits the names of a panel to a width. Those that are too wide first lose the words that they all
// start with, such as the host of a URL, and then if need be those that they all end with.
func fittedNames(vertices []vertex, width float64) []string {
	names := make([]string, len(vertices))
	for i, v := range vertices {
		names[i] = shortened(v.name, maxTooltip)
	}
	fits := func(name string) bool { return textWidth(name, nameSize) <= width }
	for _, atEnd := range []bool{false, true} {
		shared := sharedWords(slices.DeleteFunc(slices.Clone(names), fits), atEnd)
		for i, name := range names {
			switch {
			case textWidth(shared, nameSize) <= textWidth(ellipsis, nameSize)*2: // too little to gain
			case atEnd && strings.HasSuffix(name, shared):
				names[i] = strings.TrimSuffix(name, shared) + ellipsis
			case !atEnd && strings.HasPrefix(name, shared):
				names[i] = ellipsis + strings.TrimPrefix(name, shared)
			}
		}
	}
	for i, name := range names {
		names[i] = fitted(name, nameSize, width)
	}
	return names
}

// sharedWords returns the longest run of whole words, with their punctuation, at the start or the end of all
// of several texts.
func sharedWords(texts []string, atEnd bool) (shared string) {
	if len(texts) < 2 {
		return ""
	}
	for i, r := range texts[0] {
		if !unicode.IsPunct(r) && !unicode.IsSpace(r) {
			continue
		}
		words, has := texts[0][:i+utf8.RuneLen(r)], strings.HasPrefix
		if atEnd {
			words, has = texts[0][i:], strings.HasSuffix
		}
		lacks := func(text string) bool { return len(text) == len(words) || !has(text, words) }
		if len(words) > len(shared) && !slices.ContainsFunc(texts, lacks) {
			shared = words
		}
	}
	return shared
}

// textWidth estimates the width of text in Helvetica, or in what stands in for it, and errs on the wide side.
func textWidth(s string, size float64) (width float64) {
	for _, r := range s {
		width += runeWidth(r)
	}
	return width * size
}

// runeWidth returns a width in units of the font's size.
func runeWidth(r rune) float64 {
	among := func(runes string) bool { return strings.ContainsRune(runes, r) }
	switch {
	case among("iljtfrI.,:;'|!()[]/\\- "):
		return 0.34
	case among("mwMW@%…æœÆŒжмфшщыюЖМФШЩЫЮљњЉЊ"):
		return 1.02
	case r >= utf8.RuneSelf && unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		return 0
	case r < utf8.RuneSelf, r < 0x530 && unicode.IsLetter(r), r >= 0x1e00 && r < 0x2000: // Latin, Greek and Cyrillic
		if unicode.IsUpper(r) || r == '&' {
			return 0.78
		}
		return 0.6
	case unicode.In(r, unicode.Hebrew, unicode.Arabic, unicode.Thai, unicode.Devanagari) && r < 0x1000:
		return 0.8
	case r >= 0x3000 && r < 0xa000, unicode.Is(unicode.Hangul, r): // square characters
		return 1.05
	case among("⸺⸻﷽꧁꧂꧄꧅"), unicode.Is(unicode.Cuneiform, r):
		return 5
	}
	return 1.4 // emoji, and scripts with wide letters such as Tamil
}

func xmlText(s string) string {
	return strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;").Replace(s)
}

// dotText quotes lines for Graphviz, which gives backslashes and entities a meaning in labels.
func dotText(lines ...string) string {
	quoter := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")
	var quoted []string
	for _, line := range lines {
		if line != "" {
			quoted = append(quoted, quoter.Replace(shortened(line, maxTooltip)))
		}
	}
	return `"` + strings.Join(quoted, `\n`) + `"`
}
