package main

import (
	"fmt"
	"os"

	"github.com/giso-dev/giso/formats"
	"github.com/giso-dev/giso/internal/gen"
)

// stream is a file of random graphs in graph6.
type stream struct {
	graphs, vertices int
	density          float64
}

func (s stream) String() string { return fmt.Sprintf("%s on %d vertices", count(s.graphs), s.vertices) }

// streams are long enough for the start of a process to play no part.
func streams(b *bench) []stream {
	return []stream{{pick(b, 5000, 1_500_000, 6_000_000), 9, 0.5}, {pick(b, 2000, 600_000, 3_000_000), 20, 0.25}}
}

// file writes the stream to a scratch file, unless that has been done.
func (s stream) file(b *bench) (path string, err error) {
	path, random := b.path(fmt.Sprintf("stream-%d-%d.g6", s.graphs, s.vertices)), b.rand(s.String())
	if _, err := os.Stat(path); err == nil {
		return path, nil
	}
	return path, formats.Create(path, formats.Graph6, func(w *formats.Writer) error {
		for range s.graphs {
			g, err := gen.Random(random, s.vertices, s.density)
			if err == nil {
				err = w.Write(g)
			}
			if err != nil {
				return err
			}
		}
		return nil
	}, formats.WithContext(b.ctx))
}

func streamInstances(b *bench) (instances []instance) {
	for _, s := range streams(b) {
		for _, command := range []string{"canon", "uniq"} {
			instances = append(instances, instance{
				name: fmt.Sprint(command, ", ", s), key: "classes", peers: []string{"nauty-dense"},
				arguments: func() ([]string, error) {
					path, err := s.file(b)
					return []string{command, path}, err
				},
			})
		}
	}
	return instances
}
