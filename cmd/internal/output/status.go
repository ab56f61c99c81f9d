package output

// The status line is the last line of the terminal on standard error. A process has one such terminal, so
// the state here is global: whatever writes to standard output or error takes the line off first.

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"
)

// redrawInterval is short enough for the line to look alive.
const redrawInterval = 100 * time.Millisecond

var status struct {
	sync.Mutex
	text     func() string // nil if there is no status line
	patience time.Duration // how long the screen must have been still before the line shows
	still    time.Time     // when the last write ended
	writes   int           // those under way
	midLine  bool          // the last write left a line open, which the status would overwrite
	width    int           // of what is on the screen
	ticking  bool
}

// ShowStatus keeps what text returns on the last line of standard error, which must be a terminal,
// whenever nothing has been printed for the given time. It replaces any earlier status.
func ShowStatus(patience time.Duration, text func() string) {
	status.Lock()
	defer status.Unlock()
	status.text, status.patience, status.still = text, patience, time.Now()
	if !status.ticking {
		status.ticking = true
		time.AfterFunc(redrawInterval, drawStatus)
	}
}

// HideStatus takes the status line off the screen for good.
func HideStatus() {
	status.Lock()
	defer status.Unlock()
	status.text = nil
	eraseStatus()
}

func drawStatus() {
	status.Lock()
	defer status.Unlock()
	status.ticking = status.text != nil
	if !status.ticking {
		return
	}
	defer time.AfterFunc(redrawInterval, drawStatus)
	if status.writes > 0 || status.midLine || time.Since(status.still) < status.patience || inBackground() {
		return
	}
	line := status.text()
	if width, _, err := term.GetSize(int(os.Stderr.Fd())); err == nil && width > echoWidth {
		line = cutToWidth(line, width-echoWidth-1) // a line that wraps cannot be redrawn
	}
	fmt.Fprintf(os.Stderr, "\r%-*s", status.width, line)
	status.width = max(status.width, len(line))
}

// cutToWidth drops the last items of a status that is too wide, rather than show part of a number.
func cutToWidth(line string, width int) string {
	if len(line) <= width {
		return line
	}
	if end := strings.LastIndexByte(line[:width+1], ','); end >= 0 {
		return line[:end]
	}
	return line[:width]
}

// echoWidth is the room for the "^C" that a terminal puts after the line.
const echoWidth = 2

func eraseStatus() {
	if status.width > 0 {
		fmt.Fprintf(os.Stderr, "\r%*s\r", status.width+echoWidth, "")
		status.width = 0
	}
}

// Screen returns a writer to the file that keeps clear of the status line. A pipe may lead to the
// terminal too, so only a regular file is returned as it is.
func Screen(file *os.File) io.Writer {
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
		return file
	}
	return screen{file}
}

type screen struct{ file *os.File }

// Write holds no lock while it writes, since a pipe can block for good.
func (s screen) Write(data []byte) (int, error) {
	status.Lock()
	status.writes++
	eraseStatus()
	status.Unlock()

	count, err := s.file.Write(data)

	status.Lock()
	defer status.Unlock()
	status.writes--
	status.still, status.midLine = time.Now(), count > 0 && data[count-1] != '\n'
	return count, err
}

// IsTerminal reports whether a file is a terminal.
func IsTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }
