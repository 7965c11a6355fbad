package bench

import (
	"context"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/jobshop"
	"github.com/schedbench/schedbench/bench/internal/cells"
	"github.com/schedbench/schedbench/bench/internal/scoring"
	"github.com/schedbench/schedbench/bench/internal/work"
	"github.com/schedbench/schedbench/internal/problem"
)

var jobShopEntry = problemEntry{
	name:     algorithms.JobShop,
	solver:   func(a Algorithm) work.Solver { return solving(problem.Instance.JobShop, a.JobShop) },
	player:   jobShopPlayer,
	drawer:   func(f Family) cells.Drawer { return drawing(problem.OfJobShop, f.JobShop) },
	measurer: func(m Metric) measurer { return measuring(problem.Instance.JobShop, m.JobShop) },
}

func jobShopPlayer(a Algorithm) scoring.Player {
	switch {
	case a.JobShopPolicy != nil:
		return scoring.JobShopPlayer(briefed(a.JobShopPolicy))
	case a.online:
		return scoring.JobShopPlayer(replanJobShop)
	}
	return nil
}

func replanJobShop(ctx context.Context, in jobshop.Instance, b scoring.Briefing) (jobshop.Policy, error) {
	return jobshop.Online(ctx, b.Plan, replanning(b.Limits, len(in.Jobs))), nil
}
