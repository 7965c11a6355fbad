package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/single"
	"github.com/schedbench/schedbench/internal/jobfile"
	"github.com/schedbench/schedbench/internal/table"
	"github.com/schedbench/schedbench/plots"
)

// mostForRegret is the most jobs whose maximum regret is found without being asked for.
const mostForRegret = 1000

type singleOrderJSON struct {
	orderJSON
	MaxRegret     *algorithms.Total `json:"max_regret"`
	Box           boxJSON           `json:"box"`
	StabilityBox  boxJSON           `json:"stability_box"`
	Bound         *boundJSON        `json:"bound"`
	WorstScenario []durationJSON    `json:"worst_scenario"`
}

// boxJSON has no volumes for an empty box.
type boxJSON struct {
	Empty               bool          `json:"empty"`
	Dimension           int           `json:"dimension"`
	Log10Volume         *float64      `json:"log10_volume"`
	Log10RelativeVolume *float64      `json:"log10_relative_volume"`
	Perimeter           float64       `json:"perimeter"`
	Segments            []segmentJSON `json:"segments"`
}

type segmentJSON struct {
	Job  string          `json:"job"`
	From algorithms.Time `json:"from"`
	To   algorithms.Time `json:"to"`
}

type boundJSON struct {
	Measure   string  `json:"measure"`
	Dimension *int    `json:"dimension"`
	Value     float64 `json:"value"`
}

type durationJSON struct {
	Job  string          `json:"job"`
	Time algorithms.Time `json:"time"`
}

func newBoxJSON(names []string, box single.Box) boxJSON {
	j := boxJSON{Empty: box.Empty, Dimension: box.Dimension(), Perimeter: box.Perimeter, Segments: make([]segmentJSON, box.Dimension())}
	if !box.Empty {
		j.Log10Volume, j.Log10RelativeVolume = &box.Log10Volume, &box.Log10RelativeVolume
	}
	for k, s := range box.Segments {
		j.Segments[k] = segmentJSON{names[s.Job], s.From, s.To}
	}
	return j
}

func (p *program) printSingleOrder(ctx context.Context, file *jobfile.File, a answer, f solveFlags) error {
	in := file.Single()
	box := single.OptimalityBox(in, a.Order)
	worst, skipped := single.WorstCase{}, fmt.Errorf("its time is cubic, so above %d jobs it needs --regret", mostForRegret)
	if f.regret || len(in.Jobs) <= mostForRegret {
		if worst, skipped = single.MaxRegret(ctx, in, a.Order); ctx.Err() != nil {
			return ctx.Err()
		}
	}
	err := p.savePlot(f.instanceFlags, "intervals", func() *plots.Figure { return plots.Intervals(file.Names, in, a.Order) })
	if skipped == nil {
		err = errors.Join(err, p.savePlot(f.instanceFlags, "gantt", func() *plots.Figure { return plots.SingleGantt(file.Names, worst.Scenario, a.Order) }))
	}
	if err != nil {
		return err
	}
	if !f.json {
		return describeSingleOrder(file, a, box, worst, skipped).writeTo(p.stdout)
	}

	result := singleOrderJSON{orderJSON: a.toJSON(file), Box: newBoxJSON(file.Names, box), StabilityBox: newBoxJSON(file.Names, single.StabilityBox(in, a.Order))}
	if a.Search != nil {
		if result.Bound = (&boundJSON{Measure: a.Search.Measure.String(), Value: a.Search.BoxBound.Value}); a.Search.Measure != single.Perimeter {
			result.Bound.Dimension = &a.Search.BoxBound.Dimension
		}
	}
	if skipped != nil {
		p.warn("the maximum regret is not computed: " + skipped.Error())
		return p.printJSON(result)
	}
	result.MaxRegret = &worst.Regret
	for _, j := range a.Order {
		result.WorstScenario = append(result.WorstScenario, durationJSON{file.Names[j], worst.Scenario[j]})
	}
	return p.printJSON(result)
}

func describeSingleOrder(file *jobfile.File, a answer, box single.Box, worst single.WorstCase, skipped error) *sheet {
	s := a.begin(file, "no order has a larger box by this measure", describeGap(a, box))
	if box.Empty {
		s.fact("Optimality box", "empty: the order is optimal in no scenario")
	} else {
		s.fact("Optimality box", "dimension %d, log10 volume %.3f, log10 relative volume %.3f, perimeter %.3f",
			box.Dimension(), box.Log10Volume, box.Log10RelativeVolume, box.Perimeter)
	}
	columns := []string{"job", "interval", "segment", "worst scenario"}
	switch {
	case skipped != nil:
		s.fact("Maximum regret", "not computed: %v", skipped)
		columns = columns[:3]
	case worst.Regret == algorithms.Total{}:
		s.fact("Maximum regret", "0: this order is optimal whatever happens")
		columns = columns[:3]
	default:
		total := single.TotalCompletion(worst.Scenario, a.Order)
		s.fact("Maximum regret", "%v: in the worst scenario the completion times add up to %v, where the best order's add up to %v",
			worst.Regret, total, total.Sub(worst.Regret))
	}
	segments := box.Segments
	s.table("A job's segment is where its duration can move alone with the order staying optimal", columns, len(a.Order), func(k int) []table.Cell {
		j := a.Order[k]
		row := []table.Cell{table.Text(file.Names[j]), table.Text(file.Jobs[j].Times[0].String()), table.Text("none")}
		if len(segments) > 0 && segments[0].Job == j {
			row[2], segments = table.Text(algorithms.Interval{Lower: segments[0].From, Upper: segments[0].To}.String()), segments[1:]
		}
		if len(columns) > len(row) {
			row = append(row, timeCell(worst.Scenario[j]))
		}
		return row
	})
	return s
}

func describeGap(a answer, box single.Box) string {
	if a.Search == nil {
		return ""
	}
	// Bounds are rounded up.
	score, bound, m := box.Score(a.Search.Measure), a.Search.BoxBound, a.Search.Measure
	switch {
	case m == single.Perimeter:
		return fmt.Sprintf("the perimeter is %.3f, and no order's is above %.3f", score.Value, bound.Value+0.0005)
	case score.Dimension < bound.Dimension:
		return fmt.Sprintf("the dimension is %d, and no order's is above %d", score.Dimension, bound.Dimension)
	}
	return fmt.Sprintf("the dimension is the greatest; log10 %v is %.3f, and no order of that dimension is above %.3f", m, score.Value, bound.Value+0.0005)
}
