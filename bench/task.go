package bench

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"os"
	"slices"
	"sync"
	"time"
)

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

// seedName is the same for all variants of an algorithm, so that they meet the same random numbers.
func (t task) seedName() string { return cmp.Or(t.algorithm.variantOf, t.name()) }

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
		var laws []string
		for _, law := range s.laws {
			laws = append(laws, law.Name)
		}
		fmt.Fprintf(hash, "%q %d %q %t", versionOrProgram(t.algorithm.Version), s.scenarios, slices.Sorted(slices.Values(laws)), c.jobs <= s.regretJobs)
		// What users add comes last, so that keys without it stay as they are.
		for _, version := range s.versions() {
			fmt.Fprintf(hash, " %q", version)
		}
	}
	if s.familyVersion != "" {
		fmt.Fprintf(hash, " %q", s.familyVersion)
	}
	return hex.EncodeToString(hash.Sum(nil)[:10])
}

// versions names the users' laws and metrics that score the sweep, each with its version.
func (s *sweep) versions() (versions []string) {
	for _, law := range s.laws {
		if law.Version != "" {
			versions = append(versions, fmt.Sprintf("law %s, version %s", law.Name, law.Version))
		}
	}
	for _, m := range s.metrics {
		versions = append(versions, fmt.Sprintf("metric %s, version %s", m.Name, m.Version))
	}
	slices.Sort(versions)
	return versions
}

func versionOrProgram(version string) string {
	if version == "" {
		return programHash()
	}
	return version
}

// programHash stands in for the version of an extension that states none.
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
