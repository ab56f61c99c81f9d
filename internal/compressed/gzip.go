package compressed

import (
	"bufio"
	"io"

	"github.com/klauspost/compress/gzip"
)

// gzipReader reads the members of a gzip file. Unlike package gzip, it allows the zeros with which tapes
// and some archivers pad them.
type gzipReader struct {
	in     *bufio.Reader
	member *gzip.Reader
	ended  bool // the member has
}

func newGzipReader(in *bufio.Reader) (*gzipReader, error) {
	member, err := gzip.NewReader(in)
	return &gzipReader{in: in, member: member}, err
}

func (r *gzipReader) Read(into []byte) (count int, err error) {
	for count == 0 && err == nil && len(into) > 0 {
		if r.ended {
			if err := skipZeros(r.in); err != nil {
				return 0, err
			}
			if err := r.member.Reset(r.in); err != nil {
				return 0, err
			}
		}
		r.member.Multistream(false)
		count, err = r.member.Read(into)
		r.ended = err == io.EOF
		if r.ended {
			err = nil
		}
	}
	return count, err
}

// skipZeros returns io.EOF if nothing else follows.
func skipZeros(in *bufio.Reader) error {
	for {
		c, err := in.ReadByte()
		if err != nil {
			return err
		}
		if c != 0 {
			return in.UnreadByte()
		}
	}
}
