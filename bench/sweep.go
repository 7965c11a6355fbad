package bench

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"strconv"
	"sync"
	"time"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/generators"
	"github.com/schedbench/schedbench/internal/problem"
)

// A sweep runs its tasks on the instances of its cells.
type sweep struct {
	name, description string
	problem           *problem.Definition
	rules             *rules
	family            string
	axes              []string
	cells             []*cell
	tasks             []task
	baseline          string

	laws       []generators.Law
	scenarios  int
	limits     algorithms.Limits
	timeLimit  time.Duration
	regretJobs int
}

// A task is an algorithm or an analysis, under the settings of a sweep.
type task struct {
	sweep     *sweep
	algorithm Algorithm
	analysis  *Analysis
}

func (t task) name() string {
	if t.analysis != nil {
		return t.analysis.Name
	}
	return t.algorithm.Name
}

// scoringVersion must rise with any change to the instances, the scenarios or the
// metrics, so that stored records are not mixed with new ones.
const scoringVersion = 1

// key hashes all that bears on the task's results on an instance of the cell.
func (t task) key(seed uint64, c *cell) string {
	s, hash := t.sweep, sha256.New()
	fmt.Fprintf(hash, "%d %d %s %q %q %d %d %d ", scoringVersion, seed, s.problem.Name, c.label, t.name(), s.limits.Work, s.limits.Memory, s.timeLimit)
	if t.analysis != nil {
		fmt.Fprintf(hash, "%q", t.analysis.version)
	} else {
		version := t.algorithm.Version
		if version == "" {
			version = programHash()
		}
		fmt.Fprintf(hash, "%q %d %q %t", version, s.scenarios, slices.Sorted(slices.Values(s.laws)), c.jobs <= s.regretJobs)
	}
	return hex.EncodeToString(hash.Sum(nil)[:10])
}

// programHash stands in for the version of an algorithm that states none.
var programHash = sync.OnceValue(func() string {
	path, _ := os.Executable()
	if hash, err := hashFile(path); err == nil {
		return hash
	}
	return time.Now().String() // reusing nothing is the safe side
})

func hashFile(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	hash := sha256.New()
	_, err = io.Copy(hash, file)
	return hex.EncodeToString(hash.Sum(nil)), err
}

// newSweep resolves all but the sweep's name and cells.
func newSweep(given settings, registry *Registry) (*sweep, error) {
	definition, err := problem.Named(algorithms.Problem(given.Problem))
	if err != nil {
		return nil, keyError{"problem", err}
	}
	s := &sweep{description: given.Description, problem: definition, rules: rulesOf(definition.Name)}
	err = cmp.Or(given.Algorithms.check("algorithms"), given.Analyses.check("analyses"), given.Laws.check("laws"))
	if err != nil {
		return nil, err
	}
	return s, cmp.Or(s.setScenarios(given), s.setTasks(given, registry), s.setLimits(given.Limits))
}

func valueOr[T int | float64](given *T, otherwise T) T {
	if given == nil {
		return otherwise
	}
	return *given
}

func (s *sweep) setScenarios(given settings) error {
	const mostScenarios = 1_000_000
	if s.scenarios = valueOr(given.Scenarios, 100); s.scenarios < 0 || s.scenarios > mostScenarios {
		return keyErrorf("scenarios", "scenarios is %d, and must be from 0 to %d", s.scenarios, mostScenarios)
	}
	for _, name := range given.Laws.or(list[string]{values: []string{string(generators.Uniform)}}).values {
		if err := generators.Law(name).Validate(); err != nil {
			return keyError{"laws", err}
		}
		s.laws = append(s.laws, generators.Law(name))
	}
	if s.scenarios == 0 || len(s.laws) == 0 {
		s.scenarios, s.laws = 0, nil
	}
	return nil
}

func (s *sweep) setTasks(given settings, registry *Registry) error {
	for _, name := range given.Analyses.or(list[string]{values: s.rules.defaultAnalyses}).values {
		a, err := s.rules.analysis(name)
		if err != nil {
			return keyError{"analyses", err}
		}
		s.tasks = append(s.tasks, task{sweep: s, analysis: &a})
	}
	names := given.Algorithms.values
	for _, name := range names {
		a, err := registry.Lookup(s.problem.Name, name)
		if err != nil {
			return keyError{"algorithms", err}
		}
		if a.command != nil {
			if err := a.command.check(); err != nil {
				return keyErrorf("algorithms", "%s: %w", name, err)
			}
		}
		if a.online && s.scenarios == 0 {
			return keyErrorf("algorithms", "algorithm %q needs scenarios", name)
		}
		s.tasks = append(s.tasks, task{sweep: s, algorithm: a})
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
