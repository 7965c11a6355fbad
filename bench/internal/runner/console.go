package runner

import (
	"fmt"
	"io"
	"os"
	"sync"

	"github.com/schedbench/schedbench/internal/base/escape"
)

// A Console takes the warnings of a run, and what its commands print to their standard error.
type Console struct {
	// writer is nil if nobody listens.
	writer io.Writer
	warned sync.Map
}

// NewConsole takes a writer that need not be safe for concurrent use, or nil.
func NewConsole(w io.Writer) *Console {
	if _, isFile := w.(*os.File); isFile || w == nil {
		return &Console{writer: w}
	}
	return &Console{writer: &lockedWriter{Writer: w}}
}

// warn gives each warning about an algorithm once.
func (c *Console) warn(name, message string) {
	warning := escape.Plain(name + ": " + message)
	if _, given := c.warned.LoadOrStore(warning, true); !given && c.writer != nil {
		fmt.Fprintln(c.writer, "warning:", warning)
	}
}

// A lockedWriter lets several commands share a writer that is not a file.
type lockedWriter struct {
	sync.Mutex
	io.Writer
}

func (w *lockedWriter) Write(p []byte) (int, error) {
	w.Lock()
	defer w.Unlock()
	return w.Writer.Write(p)
}
