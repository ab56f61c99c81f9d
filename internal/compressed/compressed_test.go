package compressed

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// samples were made from pairs by the four programs. blocks.xz has several blocks and SHA-256 as its check,
// and delta.xz a filter.
var samples = []string{"pairs.gz", "pairs.bz2", "pairs.zst", "pairs.xz", "crc32.xz", "blocks.xz", "delta.xz"}

func pairs() string {
	var text strings.Builder
	for i := 1; i <= 3000; i++ {
		fmt.Fprintln(&text, i%50, i%7)
	}
	return text.String()
}

func load(t testing.TB, name string) []byte {
	data, err := os.ReadFile(filepath.Join("testdata", name))
	require.NoError(t, err)
	return data
}

func TestStreams(t *testing.T) {
	for _, name := range samples {
		data := load(t, name)
		_, method := CutExtension(strings.ToUpper(name))
		require.Equal(t, method, Detect(data[:HeadSize]), name)
		text, err := io.ReadAll(NewReader(iotest.OneByteReader(bytes.NewReader(slices.Concat(data, data))), method))
		require.NoError(t, err, name)
		assert.Equal(t, pairs()+pairs(), string(text), name)
	}
}

func TestPaddingWithZeros(t *testing.T) {
	for _, name := range []string{"pairs.gz", "pairs.xz"} {
		padded := append(load(t, name), make([]byte, 512)...)
		text, err := io.ReadAll(NewReader(bytes.NewReader(slices.Concat(padded, padded)), Detect(padded)))
		require.NoError(t, err, name)
		assert.Equal(t, pairs()+pairs(), string(text), name)
		_, err = io.ReadAll(NewReader(bytes.NewReader(append(padded, "more than padding"...)), Detect(padded)))
		assert.ErrorContains(t, err, "damaged", name)
	}
}

func TestDamageIsNeverSilent(t *testing.T) {
	want := pairs()
	for _, name := range samples {
		data := load(t, name)
		method := Detect(data)
		for i := HeadSize; i < len(data); i += 1 + len(data)/100 {
			_, err := io.ReadAll(NewReader(bytes.NewReader(data[:i]), method))
			require.Error(t, err, "%s cut at %d", name, i)
			damaged := slices.Clone(data)
			damaged[i] ^= 0x10
			text, err := io.ReadAll(NewReader(bytes.NewReader(damaged), method))
			require.True(t, err != nil || string(text) == want, "%s changed at %d", name, i)
		}
		failure := errors.New("the disk failed")
		_, err := io.ReadAll(NewReader(io.MultiReader(bytes.NewReader(data[:40]), iotest.ErrReader(failure)), method))
		assert.Equal(t, failure, err, name)
	}
}

// Every part of an xz stream ends at a multiple of four bytes, and a cut there must not pass for its end.
func TestXZMayEndOnlyAfterAFooter(t *testing.T) {
	data := load(t, "blocks.xz")
	twice := slices.Concat(data, data)
	for length := 4; length < len(data)+HeadSize; length += 4 {
		_, err := io.Copy(io.Discard, NewReader(bytes.NewReader(twice[:length]), XZ))
		require.Equal(t, length == len(data), err == nil, "cut at %d: %v", length, err)
	}
}

// far.zst is a text, 9 MB of zeros, and the text again as a reference to the first.
func TestZstdReachesFarBack(t *testing.T) {
	text, err := io.ReadAll(NewReader(bytes.NewReader(load(t, "far.zst")), Zstd))
	require.NoError(t, err)
	assert.True(t, string(text) == pairs()+strings.Repeat("\x00", 9<<20)+pairs())
}

func TestTheDictionaryIsBounded(t *testing.T) {
	for name, method := range map[string]Method{"wide.xz": XZ, "wide.zst": Zstd} { // they ask for 512 MB
		_, err := io.ReadAll(NewReader(bytes.NewReader(load(t, name)), method))
		assert.ErrorContains(t, err, "a dictionary of over 256 MB; unpack it with "+string(method))
	}
}

func TestOnlyGzipIsWritten(t *testing.T) {
	var out bytes.Buffer
	fill := func(w io.Writer) error { _, err := io.WriteString(w, "text"); return err }
	assert.ErrorContains(t, Write(&out, "a.g6.xz", fill), "xz is only read")
	require.NoError(t, Write(&out, "a.g6.GZ", fill))
	text, err := io.ReadAll(NewReader(&out, Gzip))
	require.NoError(t, err)
	assert.Equal(t, "text", string(text))
}
