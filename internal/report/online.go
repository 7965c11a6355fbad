package report

import (
	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/base/words"
	"github.com/schedbench/schedbench/internal/report/internal/layout"
)

var outcomes = []share{
	{"certified before the start", metric.CertifiedAtStart},
	{"certified during the run", metric.CertifiedOnline},
	{"optimal, not certified", metric.OptimalUncertified},
	{"not optimal", metric.NotOptimal},
}

// addOnline gives the outcomes of each on-line policy, with a finding and figures under the first law.
func addOnline(s *layout.Sheet) {
	for k, law := range s.Sweep.Laws {
		for _, policy := range s.Sweep.Having(s.Sweep.Algorithms(), metric.NotOptimal, law) {
			columns, lines := setOutShares(s.Sweep, policy, law, outcomes, 4)
			columns = append(columns, s.ColumnsOf(policy.Name,
				layout.Showing("optimal in all (%)", metric.Optimal, layout.Percent).Under(law),
				layout.Showing("mean error (%)", metric.Error, layout.MeanInterval).Under(law))...)
			s.AddTable(s.CellTable(layout.Heading{
				Name:  policy.Name + " " + law,
				Title: "The runs of " + policy.Name + ", " + law + " law",
				Caption: "Shares of the runs, " + words.Plural(s.Sweep.Scenarios, "scenario") + " an instance. " +
					"A certificate shows the order optimal in every scenario that is still possible.",
			}, columns))
			if k == 0 {
				addOutcomes(s, policy.Name, law, lines)
			}
		}
	}
}

func addOutcomes(s *layout.Sheet, policy, law string, lines []layout.Line) {
	var shares []string
	for _, line := range lines {
		shares = append(shares, shareInWords(s.Sweep.Pooled(line.Measure)))
	}
	extent := ""
	if sample := s.Sweep.Pooled(lines[0].Measure); sample.Absent() > 0 {
		extent = " This is on " + sample.Extent() + "."
	}
	s.AddFinding("Under the %s law, %s of the runs of %s are certified before the start and %s during the run; "+
		"%s are optimal without a certificate, and %s are not optimal.%s",
		law, shares[0], policy, shares[1], shares[2], shares[3], extent)
	s.PooledLines(layout.Quantity{
		Name: policy, Title: "Outcomes of " + policy, Label: "runs (%)", Share: true, Note: "Law: " + law + ".",
	}, lines)
}
