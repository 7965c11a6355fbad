package jobfile

import (
	"bufio"
	"fmt"
	"io"

	"github.com/schedbench/schedbench/internal/problem"
)

// Write writes an instance as CSV, with its jobs numbered from 1.
func Write(w io.Writer, in problem.Instance) error {
	out := bufio.NewWriter(w)
	out.WriteString("job")
	for _, machine := range in.Problem.Machines {
		fmt.Fprintf(out, ",lower%s,upper%s", machine, machine)
	}
	for j := range in.Jobs {
		fmt.Fprintf(out, "\n%d", j+1)
		for _, bound := range in.Bounds(j) {
			out.WriteString("," + bound.String())
		}
	}
	out.WriteString("\n")
	return out.Flush()
}
