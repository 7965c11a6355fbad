package cli

import (
	"bufio"
	"fmt"
	"io"

	"github.com/schedbench/schedbench/algorithms/flowshop"
	"github.com/schedbench/schedbench/internal/base/escape"
)

// writeDOT writes the transitive reduction. Nodes go by number, so a name is only ever a label.
func writeDOT(w io.Writer, names []string, d *flowshop.Digraph) error {
	const mostArcs = 10_000_000
	arcs := 0
	for range d.Reduction() {
		if arcs++; arcs > mostArcs {
			return usagef("--dot takes at most %d arcs, and this digraph has more", mostArcs)
		}
	}
	out := bufio.NewWriter(w)
	fmt.Fprintln(out, "digraph dominance {\n  rankdir=LR;\n  node [shape=box, style=rounded];")
	for j, name := range names {
		fmt.Fprintf(out, "  %d [label=%s];\n", j+1, escape.DOT(name))
	}
	for u, v := range d.Reduction() {
		fmt.Fprintf(out, "  %d -> %d;\n", u+1, v+1)
	}
	fmt.Fprintln(out, "}")
	return out.Flush()
}
