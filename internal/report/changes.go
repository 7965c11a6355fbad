package report

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/schedbench/schedbench/internal/base/words"
	"github.com/schedbench/schedbench/internal/page"
	"github.com/schedbench/schedbench/internal/table"
	"github.com/schedbench/schedbench/results"
)

// FromTwoRuns returns what has changed from an old run to a new one, algorithm by
// algorithm, on the instances that they share. It takes the names of their folders.
func FromTwoRuns(old, current *results.Dataset, oldName, newName string) *page.Report {
	r := &page.Report{
		Title: "Changes from " + oldName + " to " + newName, Warnings: slices.Concat(old.Warnings, current.Warnings),
		Provenance: []page.Fact{{Name: "Old", Value: oldName + ", fingerprint " + old.Manifest.Fingerprint()}, {Name: "New", Value: newName + ", fingerprint " + current.Manifest.Fingerprint()}},
	}
	p, paired := newPairing(old, current.Manifest.Seed), 0
	unpaired := table.Table{Name: "instances", Title: "What could not be paired", Keys: 2, Columns: []string{"sweep", "algorithm", "instances", "why"}}
	leaveOut := func(v *view, t task, count int, why string) {
		unpaired.Rows = append(unpaired.Rows, []table.Cell{table.Text(v.sweep.Name), table.Text(t.Name), table.Count(count), table.Text(why)})
	}
	for k, sweep := range current.Manifest.Sweeps {
		v, matches := newView(current, k, nil, Choice{}), map[string][]match{}
		v.Section = r.AddSection(sweep.Name, v.describe())
		v.report = r
		for _, t := range v.algorithms() {
			var causes map[string]int
			matches[t.Name], causes = p.pair(v, t)
			paired += len(matches[t.Name])
			for _, why := range slices.Sorted(maps.Keys(causes)) {
				if leaveOut(v, t, causes[why], why); why == "finished in the old run, failed in the new" {
					v.AddFinding("Worse: %s now fails on %s that it finished before.", t.Name, words.Plural(causes[why], "instance"))
				}
			}
		}
		for _, by := range v.criteria() {
			v.addChanges(by, matches, p.sameSeeds, func(t task, count int, why string) { leaveOut(v, t, count, why) })
		}
		if len(v.Tables) > 0 && len(v.Findings) == 0 {
			v.AddFinding("On what could be paired, no figure has changed, runtimes apart.")
		}
		v.warnOfVersions(matches)
	}
	for _, v := range p.old {
		for _, t := range v.algorithms() {
			if count := p.leftOver(v, t); count > 0 {
				leaveOut(v, t, count, "only in the old run")
			}
		}
	}
	if paired == 0 {
		r.Warnings = append(r.Warnings, "The runs have no algorithm in common on any instance, so nothing is compared.")
	}
	if len(unpaired.Rows) > 0 {
		s := r.AddSection("unpaired", "")
		s.AddHeadline(unpaired)
		s.AddFinding("Some work could not be paired, and is in no comparison; the table %s has it all.", s.Tables[0].Name)
	}
	return r
}

func (v *view) algorithms() []task {
	return slices.DeleteFunc(slices.Clone(v.tasks), func(t task) bool { return t.Analysis })
}

// A change is one algorithm's, by one criterion.
type change struct {
	task          task
	before, after sample
	duel
}

func (v *view) changeOf(by criterion, t task, matches []match, sameSeeds bool) (c change, otherScenarios, oneSided int) {
	var meetings []meeting
	var positions []position
	olds := map[position]results.Metric{}
	for _, m := range matches {
		was, had := by.standingIn(m.before, m.old.instance)
		is, has := by.standingIn(v.series(m.at.cell, t), m.at.instance)
		switch {
		case had != has:
			oneSided++
		case !has:
		case by.law != "" && (!sameSeeds || m.old.sweep.Scenarios != v.sweep.Scenarios):
			otherScenarios++
		default:
			meetings, positions = append(meetings, meeting{m.at.cell, is, was}), append(positions, m.at)
			if figure, ok := m.before.Metric(m.old.instance, by.metric, by.law); ok {
				olds[m.at] = figure
			}
		}
	}
	before := v.gather(slices.Values(positions), func(at position) (results.Metric, bool) {
		m, ok := olds[at]
		return m, ok
	})
	return change{t, before, v.sampleAt(measure{t, by.metric, by.law}, slices.Values(positions)), newDuel(by, slices.Values(meetings))}, otherScenarios, oneSided
}

func (v *view) addChanges(by criterion, matches map[string][]match, sameSeeds bool, leaveOut func(t task, count int, why string)) {
	var changes []*change
	var duels []*duel
	for _, t := range v.algorithms() {
		c, otherScenarios, oneSided := v.changeOf(by, t, matches[t.Name], sameSeeds)
		if otherScenarios > 0 {
			leaveOut(t, otherScenarios, "by "+by.title+": the scenarios differ")
		}
		if oneSided > 0 {
			leaveOut(t, oneSided, "by "+by.title+": only one run has the figure")
		}
		if c.after.eligible > 0 {
			changes, duels = append(changes, &c), append(duels, &c.duel)
		}
	}
	if changes == nil {
		return
	}
	correct(duels)
	t := table.Table{
		Name: "changes " + by.name, Title: "Changes in " + by.title, Keys: 2, Caption: v.setting() + " " + by.meaning,
		Columns: []string{"algorithm", "instances", "old " + by.centreLabel(), "new " + by.centreLabel(), "better", "same", "worse", "p", by.differenceLabel()},
		Notes:   []string{"The " + by.differenceLabel() + " is of new against old. p is from two-sided paired Wilcoxon signed-rank tests, with Holm's correction over this table."},
	}
	findings, briefly := len(v.Findings), map[string][]string{}
	for _, c := range changes {
		centre := func(s sample) table.Cell { return s.annotate(table.Number(by.centre(s).Centre)) }
		t.Rows = append(t.Rows, append([]table.Cell{table.Text(c.task.Name), table.Count(c.after.eligible), centre(c.before), centre(c.after)}, c.cells()...))
		// Two runs of the same code differ in time, and significantly so.
		if ratio := c.difference.Centre; c.wins+c.losses == 0 || by.timed && (c.p >= 0.05 || ratio > 0.5 && ratio < 2 || v.timedElsewhere(c.task, matches)) {
			continue
		}
		if by.quiet && !by.timed {
			briefly[c.direction(by)] = append(briefly[c.direction(by)], c.task.Name)
			continue
		}
		v.AddFinding("%s: %s by %s, from %s to %s; %s.", c.direction(by), c.task.Name, by.title, centre(c.before).Shown(), centre(c.after).Shown(), c.verdict("before"))
	}
	for _, direction := range slices.Sorted(maps.Keys(briefly)) {
		v.AddFinding("%s: %s by %s.", direction, words.List(briefly[direction]), by.title)
	}
	if by.timed {
		t.Notes = append(t.Notes, "Two runs of the same code differ in time too, so only a factor of two is a finding.")
		if slices.ContainsFunc(changes, func(c *change) bool { return v.timedElsewhere(c.task, matches) }) {
			t.Notes = append(t.Notes, "The runs were timed on different machines or numbers of workers, so these times do not compare.")
			v.report.Warnings = append(v.report.Warnings, "Sweep "+v.Name+": "+t.Notes[len(t.Notes)-1])
		}
	}
	if len(v.Findings) > findings && !by.quiet {
		v.AddHeadline(t)
	} else {
		v.AddTable(t)
	}
}

// direction calls a change better or worse only if it is significant, and the count and the mean agree.
func (c change) direction(by criterion) string {
	mean := by.order(standing{value: c.difference.Centre}, standing{})
	if by.timed {
		mean = cmp.Compare(c.difference.Centre, 1)
	}
	switch {
	case c.p >= 0.05:
		return "Changed, not significantly"
	case c.wins > c.losses && (mean < 0 || by.afterDimension):
		return "Better"
	case c.wins < c.losses && (mean > 0 || by.afterDimension):
		return "Worse"
	}
	return "Mixed"
}

func (v *view) timedElsewhere(t task, matches map[string][]match) bool {
	return slices.ContainsFunc(matches[t.Name], func(m match) bool {
		return len(m.before.TimedOn) > 1 || !slices.Equal(m.before.TimedOn, v.series(m.at.cell, t).TimedOn)
	})
}

// warnOfVersions names a user's law or metric that may itself be what has changed.
func (v *view) warnOfVersions(matches map[string][]match) {
	for _, version := range v.sweep.Versions {
		name := version[:max(strings.LastIndex(version, ", version "), 0)]
		differs := func(old string) bool { return old != version && strings.HasPrefix(old, name+", version ") }
		for _, t := range v.algorithms() {
			if slices.ContainsFunc(matches[t.Name], func(m match) bool { return slices.ContainsFunc(m.old.sweep.Versions, differs) }) {
				v.report.Warnings = append(v.report.Warnings, "Sweep "+v.Name+": the "+name+" has another version in each run, or states none, so a change may be its own.")
				break
			}
		}
	}
}
