package cli_test

import (
	"context"
	"strings"
	"testing"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop"
	"github.com/schedbench/schedbench/bench"
	"github.com/schedbench/schedbench/internal/cli"
)

func TestSolveBlamesTheTimeLimitOnlyIfItPassed(t *testing.T) {
	quitter := bench.Algorithm{
		Name: "quitter",
		FlowShop: func(_ context.Context, in flowshop.Instance, _ bench.Options) (bench.Solution, error) {
			return bench.Solution{Order: flowshop.MidpointOrder(in), Search: &bench.Search{}}, nil
		},
	}
	var out, messages strings.Builder
	jobs := strings.NewReader("lower1,upper1,lower2,upper2\n1,2,3,4\n")
	args := []string{"solve", "-", "--algorithm=quitter", "--time-limit=1h"}
	cli.Run(t.Context(), args, jobs, &out, &messages, []bench.Extension{quitter})
	if !strings.Contains(out.String(), "not proved: the search gave up before the time limit") {
		t.Errorf("%q and %q", &out, &messages)
	}
}

func TestSolveRefusesABoundThatItsOwnOrderContradicts(t *testing.T) {
	boaster := bench.Algorithm{
		Name: "boaster",
		FlowShop: func(_ context.Context, in flowshop.Instance, o bench.Options) (bench.Solution, error) {
			search := &bench.Search{Proved: true, RegretBound: 99 * algorithms.Unit}
			if o.Budget != nil {
				search = &bench.Search{Proved: true, BudgetBound: new(algorithms.Time(o.Budget[1]) * algorithms.Unit)}
			}
			return bench.Solution{Order: flowshop.MidpointOrder(in), Search: search}, nil
		},
	}
	for flag, want := range map[string]string{
		"--json":        "boaster claims that no maximum regret is below 99, but that of its own order is 0",
		"--budget=0,77": "boaster claims that no budget makespan is below 77, but that of its own order is 5",
	} {
		var out, messages strings.Builder
		jobs := strings.NewReader("lower1,upper1,lower2,upper2\n1,2,3,4\n")
		args := []string{"solve", "-", "--algorithm=boaster", flag}
		status := cli.Run(t.Context(), args, jobs, &out, &messages, []bench.Extension{boaster})
		if status != 1 || out.Len() > 0 || !strings.Contains(messages.String(), want) {
			t.Errorf("%s: status %d, with %q and %q", flag, status, &out, &messages)
		}
	}
}
