package bench

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"time"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/generators"
	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/problem"
)

// A sweep runs its tasks on the instances of its cells.
type sweep struct {
	name, description, published string
	problem                      *problem.Definition
	rules                        *rules
	// familyVersion is "" unless the family is a user's.
	family, familyVersion string
	axes                  []string
	cells                 []*cell
	tasks                 []task
	baseline              string

	laws       []Law
	metrics    []Metric
	maximize   []string
	scenarios  int
	limits     algorithms.Limits
	timeLimit  time.Duration
	regretJobs int
}

// newSweep resolves all but the sweep's name and cells.
func newSweep(given settings, registry *Registry) (*sweep, error) {
	definition, err := problem.Named(algorithms.Problem(given.Problem))
	if err != nil {
		return nil, keyError{"problem", err}
	}
	s := &sweep{description: given.Description, published: given.Published, problem: definition, rules: rulesOf(definition.Name)}
	err = cmp.Or(given.Algorithms.check("algorithms"), given.Analyses.check("analyses"), given.Laws.check("laws"), given.Metrics.check("metrics"), given.Maximize.check("maximize"))
	if err != nil {
		return nil, err
	}
	return s, cmp.Or(s.setScenarios(given, registry), s.setMetrics(given, registry), s.setTasks(given, registry), s.setLimits(given.Limits))
}

func valueOr[T int | float64](given *T, otherwise T) T {
	if given == nil {
		return otherwise
	}
	return *given
}

func (s *sweep) setScenarios(given settings, registry *Registry) error {
	const mostScenarios = 1_000_000
	if s.scenarios = valueOr(given.Scenarios, 100); s.scenarios < 0 || s.scenarios > mostScenarios {
		return keyErrorf("scenarios", "scenarios is %d, and must be from 0 to %d", s.scenarios, mostScenarios)
	}
	for _, name := range given.Laws.or(list{values: []string{string(generators.Uniform)}}).values {
		law, err := registry.law(name)
		if err != nil {
			return keyError{"laws", err}
		}
		if slices.ContainsFunc(s.laws, func(other Law) bool { return other.Name == law.Name }) {
			return keyErrorf("laws", "laws lists %s twice", law.Name)
		}
		s.laws = append(s.laws, law)
	}
	if s.scenarios == 0 || len(s.laws) == 0 {
		s.scenarios, s.laws = 0, nil
	}
	return nil
}

func (s *sweep) setMetrics(given settings, registry *Registry) error {
	for _, name := range given.Maximize.values {
		if metric.IsReserved(name) {
			return keyErrorf("maximize", "%s is a built-in metric, and maximize is for those of commands", name)
		}
		s.maximize = append(s.maximize, name)
	}
	for _, name := range slices.Sorted(slices.Values(given.Metrics.values)) {
		m, err := registry.metric(s.problem.Name, name)
		if err != nil {
			return keyError{"metrics", err}
		}
		if s.metrics = append(s.metrics, m); m.Maximize {
			s.maximize = append(s.maximize, name)
		}
	}
	return nil
}

func (s *sweep) setTasks(given settings, registry *Registry) error {
	for _, name := range given.Analyses.or(list{values: s.rules.defaultAnalyses}).values {
		a, err := s.rules.analysis(name)
		if err != nil {
			return keyError{"analyses", err}
		}
		s.tasks = append(s.tasks, task{sweep: s, analysis: &a})
	}
	var names []string
	for _, name := range given.Algorithms.values {
		variants, err := registry.variants(s.problem.Name, name)
		if err != nil {
			return keyError{"algorithms", err}
		}
		for _, a := range variants {
			if a.command != nil {
				err = a.command.check()
			}
			switch {
			case err != nil:
				return keyErrorf("algorithms", "%s: %w", name, err)
			case a.Online() && s.scenarios == 0:
				return keyErrorf("algorithms", "algorithm %q needs scenarios", name)
			case slices.Contains(names, a.Name):
				return keyErrorf("algorithms", "algorithms lists %s twice", a.Name)
			}
			s.tasks, names = append(s.tasks, task{sweep: s, algorithm: a}), append(names, a.Name)
		}
	}
	if variants, err := registry.variants(s.problem.Name, given.Baseline); err == nil && len(variants) == 1 {
		given.Baseline = variants[0].Name
	}
	switch s.baseline = given.Baseline; {
	case len(s.tasks) == 0:
		return keyErrorf("algorithms", "the sweep has neither algorithms nor analyses")
	case len(names) == 0:
		s.baseline = ""
	case s.baseline == "" && slices.Contains(names, "midpoint"):
		s.baseline = "midpoint"
	case s.baseline == "":
		s.baseline = slices.Min(names)
	case !slices.Contains(names, s.baseline):
		return keyErrorf("baseline", "the baseline %q is not among the algorithms %q", s.baseline, names)
	}
	return nil
}

var memoryPattern = regexp.MustCompile(`^(\d{1,6}(?:\.\d+)?) ?([MG])iB$`)

func (s *sweep) setLimits(given limitsEntry) (err error) {
	work := valueOr(given.Work, 1e8)
	if s.limits.Work = int64(work); !(work >= 0 && work <= 1e18) || float64(s.limits.Work) != work {
		return keyErrorf("limits.work", "work is %v, and must be a whole number of steps up to 1e18, or 0 for no limit", work)
	}
	if s.timeLimit, err = time.ParseDuration(cmp.Or(given.Time, "1m")); err != nil || s.timeLimit <= 0 || s.timeLimit > 10_000*time.Hour {
		return keyErrorf("limits.time", `time is %q, and must be a positive duration such as "10s" or "5m"`, given.Time)
	}
	if parts := memoryPattern.FindStringSubmatch(cmp.Or(given.Memory, "1GiB")); parts != nil {
		mebibytes, _ := strconv.ParseFloat(parts[1], 64) // the pattern has checked it
		if parts[2] == "G" {
			mebibytes *= 1024
		}
		s.limits.Memory = int64(mebibytes * (1 << 20))
	}
	if s.limits.Memory <= 0 {
		return keyErrorf("limits.memory", `memory is %q, and must be a size such as "512MiB" or "2GiB"`, given.Memory)
	}
	if s.regretJobs = valueOr(given.RegretJobs, s.rules.regretJobs); s.regretJobs < 0 {
		return keyErrorf("limits.regret_jobs", "regret_jobs is negative")
	}
	return nil
}
