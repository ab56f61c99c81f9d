package table

import (
	"slices"
	"strings"
	"unicode"

	"github.com/giso-dev/giso/formats/internal/lex"
)

// The words of headers, with spaces between them. The lists of ends hold pairs.
const (
	// usualEndWords name the ends wherever they stand.
	usualEndWords = "source target from to src dst src dest src tgt source destination source dest"
	// likelyEndWords do too, but a vertex might have such a name.
	likelyEndWords = "start end origin destination origin dest parent child head tail sender receiver sender recipient ego alter " +
		"subject object quelle ziel von nach source cible origen destino"
	// vertexWords say what a vertex is.
	vertexWords = "id node nodes vertex vertices edge edges name names source target person people friend user actor author follower followee " +
		"gene protein interactor city station who whom neighbor neighbour neighbors neighbours item page site"
	// attributeWords name what is said of an edge or a vertex.
	attributeWords = "weight label value count score cost length distance color colour interaction relation predicate type date time timestamp year"
	// labelWords are what edges are often labelled with, and neither vertices nor verbs are.
	labelWords = "red green blue yellow black white solid dashed dotted single double triple aromatic positive negative strong weak " +
		"friend friends enemy family colleague coworker spouse sibling cousin boss road rail activation inhibition"
	// functionWords hold English sentences together, and name nothing.
	functionWords = "the of and or to in on at for with from is are was were be not it this that you we they my your our please"
)

// columnKey makes "Source ID", "source_id" and "~sourceId" alike.
func columnKey(name string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, name)
}

func isAmong(key, words string) bool {
	return key != "" && strings.Contains(" "+words+" ", " "+key+" ")
}

func isAttributeWord(name string) bool { return isAmong(columnKey(name), attributeWords) }

func isLabelWord(cell string) bool { return isAmong(columnKey(cell), labelWords) }

func isFunctionWord(cell string) bool {
	return cell != strings.ToUpper(cell) && isAmong(strings.ToLower(cell), functionWords) // IN and OR are codes
}

// isSentence reports whether two cells start with a capitalised word and go on in lower case.
func isSentence(tail, head string) bool {
	firstWord, _, _ := strings.Cut(formOf(head), " ")
	return strings.HasPrefix(formOf(tail), "Aa") && strings.TrimRight(firstWord, ".!?") == "a"
}

func isIdentifier(name string) bool { return strings.HasSuffix(columnKey(name), "id") }

// isColumnWord reports whether a name, without any number after it, is one that headers often have.
func isColumnWord(name string) bool {
	key := strings.TrimRight(columnKey(name), "0123456789")
	return isAmong(key, vertexWords) || isAmong(key, attributeWords) || isAmong(strings.TrimSuffix(key, "id"), vertexWords)
}

func (r row) keys() []string {
	keys := make([]string, min(len(r), maxHeaderColumns))
	for i := range keys {
		keys[i] = columnKey(r[i])
	}
	return keys
}

// findEnds looks for two keys that are a pair of the given words, between a prefix and a suffix.
func findEnds(keys []string, words, prefix, suffix string) (source, target int, ok bool) {
	for pairs := lex.Fields(words); len(pairs) > 0; {
		source = slices.Index(keys, prefix+string(pairs.Next())+suffix)
		target = slices.Index(keys, prefix+string(pairs.Next())+suffix)
		if source >= 0 && target >= 0 {
			return source, target, true
		}
	}
	return 0, 1, false
}

// ends looks for two columns whose names are a pair of the given words, perhaps with a suffix such as "id".
func (r row) ends(words string) (source, target int, ok bool) {
	keys := r.keys()
	for _, suffix := range [...]string{"", "id", "node", "nodeid", "vertex", "name"} {
		if source, target, ok := findEnds(keys, words, "", suffix); ok {
			return source, target, true
		}
	}
	return 0, 1, false
}

func (r row) usualEnds() (source, target int, ok bool) {
	if len(r) < 2 || lex.IsNumber(r[0]) {
		return 0, 1, false
	}
	return r.ends(usualEndWords)
}

// likelyEnds also takes names that a vertex might have.
func (r row) likelyEnds(below []row) (source, target int, ok bool) {
	if source, target, ok := r.ends(likelyEndWords); ok {
		return source, target, true
	}
	if source, target, ok := r.qualifiedEnds(); ok {
		return source, target, true
	}
	return r.numberedEnds(below)
}

// qualifiedEnds finds the first pair such as source_country and target_country, or airport_from and
// airport_to. The other word must stand apart, and name no attribute as in from_date.
func (r row) qualifiedEnds() (source, target int, ok bool) {
	keys := r.keys()
	for i := range keys {
		words := strings.FieldsFunc(r[i], func(r rune) bool { return strings.ContainsRune(" _-.", r) })
		if len(words) < 2 || strings.ContainsFunc(r[i], unicode.IsDigit) {
			continue
		}
		prefix, suffix := strings.TrimSuffix(keys[i], columnKey(words[len(words)-1])), strings.TrimPrefix(keys[i], columnKey(words[0]))
		for _, affixes := range [...][2]string{{"", suffix}, {prefix, ""}} {
			source, target, ok = findEnds(keys, usualEndWords+" origin destination origin dest sender receiver", affixes[0], affixes[1])
			if ok && !isAmong(affixes[0]+affixes[1], attributeWords) {
				return source, target, true
			}
		}
	}
	return 0, 1, false
}

// numberedEnds finds a pair such as node1 and node2, or geneA and geneB, in the first columns or after an
// identifier. With a node3 beside them they are more likely a list of neighbours.
func (r row) numberedEnds(below []row) (source, target int, ok bool) {
	if len(r) > 2 && (r[0] == "" || isIdentifier(r[0])) && !isIdentifier(r[1]) {
		source = 1
	}
	first, second := columnKey(r.cell(source)), columnKey(r.cell(source+1))
	if len(first) < 3 || len(first) != len(second) {
		return 0, 1, false
	}
	stem, last := first[:len(first)-1], first[len(first)-1:]+second[len(first)-1:]
	sharesStem := func(r row) bool {
		return strings.HasPrefix(columnKey(r.cell(source)), stem) || strings.HasPrefix(columnKey(r.cell(source+1)), stem)
	}
	if !strings.HasPrefix(second, stem) || last != "12" && (last != "ab" || len(stem) <= 3) || isAttributeWord(stem) ||
		columnKey(r.cell(source+2)) == stem+"3" || slices.ContainsFunc(below, sharesStem) {
		return 0, 1, false
	}
	return source, source + 1, true
}
