// Package compressed undoes gzip, bzip2, xz and zstd.
package compressed

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/zstd"
	"github.com/mikelolasagasti/xz"
)

// Method is a way of compressing, by its usual name. It is empty for none.
type Method string

// The methods.
const (
	Gzip  Method = "gzip"
	Bzip2 Method = "bzip2"
	XZ    Method = "xz"
	Zstd  Method = "zstd"
)

// HeadSize is how many bytes [Detect] needs.
const HeadSize = 10

// Detect returns the method whose magic number a stream starts with.
func Detect(head []byte) Method {
	hasAt := func(offset int, magic string) bool {
		return len(head) >= offset && bytes.HasPrefix(head[offset:], []byte(magic))
	}
	switch {
	case hasAt(0, "\x1f\x8b\x08"):
		return Gzip
	case hasAt(0, "BZh") && (hasAt(4, "1AY&SY") || hasAt(4, "\x17\x72\x45\x38\x50\x90")): // a block, or the end
		return Bzip2
	case hasAt(0, "\xfd7zXZ\x00"):
		return XZ
	case hasAt(0, "\x28\xb5\x2f\xfd"), hasAt(1, "\x2a\x4d\x18") && head[0]&0xf0 == 0x50: // a frame, or one to skip
		return Zstd
	}
	return ""
}

// CutExtension returns a path without a final .gz, .bz2, .xz or .zst in any letter case, and the method
// that it stands for.
func CutExtension(path string) (string, Method) {
	extension := filepath.Ext(path)
	stem := strings.TrimSuffix(path, extension)
	switch strings.ToLower(extension) {
	case ".gz":
		return stem, Gzip
	case ".bz2":
		return stem, Bzip2
	case ".xz":
		return stem, XZ
	case ".zst", ".zstd":
		return stem, Zstd
	}
	return path, ""
}

// Write calls fill with a stream that goes to out, gzipped if the path ends in .gz. It refuses a path
// that promises another method.
func Write(out io.Writer, path string, fill func(io.Writer) error) error {
	switch _, method := CutExtension(path); method {
	case "":
		return fill(out)
	case Gzip:
		zipped := gzip.NewWriter(out)
		if err := fill(zipped); err != nil {
			return err
		}
		return zipped.Close()
	default:
		return fmt.Errorf("%s: %s is only read; end the name in .gz, or pipe the output to %[2]s", path, method)
	}
}

// NewReader returns the data of a stream, and of any streams that are joined to it. Its errors are those
// of in, io.ErrUnexpectedEOF, or one that says that the data is damaged.
func NewReader(in io.Reader, method Method) io.Reader {
	return &reader{method: method, source: watched{Reader: in}}
}

type reader struct {
	method  Method
	source  watched
	decoder io.Reader // nil before the first read
}

// watched remembers a failure of the reading itself, which a decoder may pass on in words of its own.
type watched struct {
	io.Reader
	err error
}

func (w *watched) Read(into []byte) (int, error) {
	count, err := w.Reader.Read(into)
	if err != nil && err != io.EOF {
		w.err = err
	}
	return count, err
}

// bufferSize spares most system calls, and stays in the cache.
const bufferSize = 32 << 10

// maxDictionary is four times what xz -9 uses, and twice the window of zstd --long or --ultra. A decoder
// allocates that on a header's word.
const maxDictionary = 256 << 20

func (r *reader) open() (io.Reader, error) {
	in := bufio.NewReaderSize(&r.source, bufferSize)
	switch r.method {
	case Gzip:
		return newGzipReader(in)
	case Bzip2:
		return bzip2.NewReader(in), nil
	case XZ:
		return xz.NewReader(in, maxDictionary)
	default:
		return zstd.NewReader(in, zstd.WithDecoderMaxWindow(maxDictionary), zstd.WithDecoderConcurrency(1)) // which starts no goroutine
	}
}

func (r *reader) Read(into []byte) (int, error) {
	if r.decoder == nil {
		decoder, err := r.open()
		if err != nil {
			return 0, r.describe(err)
		}
		r.decoder = decoder
	}
	count, err := r.decoder.Read(into)
	if err != nil && err != io.EOF {
		err = r.describe(err)
	}
	return count, err
}

func (r *reader) describe(err error) error {
	switch {
	case r.source.err != nil:
		return r.source.err
	case errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, io.EOF), errors.Is(err, xz.ErrBuf):
		return io.ErrUnexpectedEOF
	case errors.Is(err, xz.ErrMemlimit), errors.Is(err, zstd.ErrWindowSizeExceeded), errors.Is(err, zstd.ErrDecoderSizeExceeded):
		return fmt.Errorf("the compressed data has a dictionary of over %d MB; unpack it with %s", maxDictionary>>20, r.method)
	case errors.Is(err, xz.ErrOptions), errors.Is(err, xz.ErrUnsupportedCheck):
		return errors.New("the compressed data has a filter or a check that is not known; unpack it with xz")
	case errors.Is(err, zstd.ErrUnknownDictionary):
		return errors.New("the compressed data needs the dictionary that it was made with; unpack it with zstd -D")
	}
	return fmt.Errorf("the compressed data is damaged (%w)", err)
}
