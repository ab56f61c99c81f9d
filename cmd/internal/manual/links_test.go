package manual_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

var (
	codeBlock = regexp.MustCompile("(?ms)^```.*?^```")
	link      = regexp.MustCompile(`\]\(([^)\s]+)\)`)
	heading   = regexp.MustCompile(`(?m)^#+ (.*)`)
	// punctuation is what GitHub drops from a heading to make its anchor.
	punctuation = regexp.MustCompile(`[^\p{L}\p{N} _-]`)
)

// TestLinksResolve requires every relative link to name a file, and its anchor a heading of that file.
func TestLinksResolve(t *testing.T) {
	for _, page := range pages(t) {
		for _, target := range relativeLinks(read(t, page)) {
			path, anchor, hasAnchor := strings.Cut(target, "#")
			file := page
			if path != "" {
				file = filepath.Join(filepath.Dir(page), path)
			}
			_, err := os.Stat(file)
			if assert.NoError(t, err, "%s links to %s", page, target) && hasAnchor {
				assert.Contains(t, anchors(read(t, file)), anchor, "%s links to %s", page, target)
			}
		}
	}
}

func TestReadmeLinksToEveryPage(t *testing.T) {
	all := pages(t)
	links := relativeLinks(read(t, all[0]))
	for _, page := range all[1:] {
		assert.Contains(t, links, "docs/"+filepath.Base(page))
	}
}

func TestLinksAndAnchorsAreFoundOutsideCode(t *testing.T) {
	const page = "# MOL, `sub` and Node-link\n[a](b.md#c) ![d](e.svg) [f](https://example.org)\n```sh\n# g[0](h)\n```\n## Go\n"
	assert.Equal(t, []string{"b.md#c", "e.svg"}, relativeLinks(page))
	assert.Equal(t, []string{"mol-sub-and-node-link", "go"}, anchors(page))
}

func relativeLinks(page string) (targets []string) {
	for _, match := range link.FindAllStringSubmatch(codeBlock.ReplaceAllString(page, ""), -1) {
		if !strings.Contains(match[1], "://") {
			targets = append(targets, match[1])
		}
	}
	return targets
}

func anchors(page string) (names []string) {
	for _, match := range heading.FindAllStringSubmatch(codeBlock.ReplaceAllString(page, ""), -1) {
		names = append(names, strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(match[1]), ""), " ", "-"))
	}
	return names
}
