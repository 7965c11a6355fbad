package cli

import (
	"context"
	"fmt"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/single"
	"github.com/schedbench/schedbench/internal/base/index"
	"github.com/schedbench/schedbench/internal/jobfile"
	"github.com/schedbench/schedbench/internal/table"
	"github.com/schedbench/schedbench/plots"
)

type singleAnalysis struct {
	Problem    algorithms.Problem `json:"problem"`
	Jobs       int                `json:"jobs"`
	Components int                `json:"components"`
	Blocks     []blockJSON        `json:"blocks"`
	Shared     []sharedJSON       `json:"shared"`
}

type blockJSON struct {
	Core      [2]algorithms.Time `json:"core"`
	Component int                `json:"component"`
	// Own lists the jobs that lie in this block alone.
	Own []string `json:"own"`
}

// sharedJSON counts blocks from 1.
type sharedJSON struct {
	Job   string `json:"job"`
	First int    `json:"first_block"`
	Last  int    `json:"last_block"`
}

func (p *program) analyzeSingle(_ context.Context, file *jobfile.File, f analyzeFlags) error {
	in := file.Single()
	blocks := single.NewBlocks(in)
	a := singleAnalysis{Problem: file.Problem.Name, Jobs: len(in.Jobs), Components: len(blocks.Components), Shared: []sharedJSON{}}
	own := make([][]int, len(blocks.Cores))
	for j, r := range blocks.Jobs {
		if r.Len() == 1 {
			own[r.First] = append(own[r.First], j)
		} else {
			a.Shared = append(a.Shared, sharedJSON{file.Names[j], r.First + 1, r.Last + 1})
		}
	}
	for k, component := range blocks.Components {
		for b := component.First; b <= component.Last; b++ {
			a.Blocks = append(a.Blocks, blockJSON{[2]algorithms.Time{blocks.Cores[b].Lower, blocks.Cores[b].Upper}, k + 1, index.Pick(file.Names, own[b])})
		}
	}
	if err := p.savePlot(f.instanceFlags, "intervals", func() *plots.Figure { return plots.Intervals(file.Names, in, single.MidpointOrder(in)) }); err != nil {
		return err
	}
	if f.json {
		return p.printJSON(a)
	}

	s := &sheet{names: file.Names}
	if in.Weights == nil {
		s.fact("Problem", "single machine")
	} else {
		s.fact("Problem", "single machine with weights; cores are of durations over weights")
	}
	s.fact("Jobs", "%d", a.Jobs)
	s.fact("Blocks", "%d", len(a.Blocks))
	s.fact("Components", "%d", a.Components)
	s.fact("Shared jobs", "%d", len(a.Shared))
	s.table("Blocks: the maximal sets of jobs whose intervals share a point", []string{"block", "component", "core", "own jobs"}, len(a.Blocks),
		func(b int) []table.Cell {
			jobs := "none"
			if len(own[b]) > 0 {
				jobs = s.jobs(own[b], 12)
			}
			return []table.Cell{table.Count(b + 1), table.Count(a.Blocks[b].Component), table.Text(blocks.Cores[b].String()), table.Text(jobs)}
		})
	if len(a.Shared) > 0 {
		s.table("Shared jobs", []string{"job", "blocks"}, len(a.Shared), func(k int) []table.Cell {
			return []table.Cell{table.Text(a.Shared[k].Job), table.Text(fmt.Sprintf("%d to %d", a.Shared[k].First, a.Shared[k].Last))}
		})
	}
	return s.writeTo(p.stdout)
}
