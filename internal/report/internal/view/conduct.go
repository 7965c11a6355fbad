package view

import (
	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/standing"
)

// conduct is what is known of a task from all its records.
type conduct struct {
	// overruns and claimsProof say that some record does, and refuted that an order contradicts a claim.
	overruns, claimsProof, refuted bool
	// disputed has the instances on which a published value contradicts its claim.
	disputed map[Position]bool
}

func (c conduct) isTrusted(at Position) bool { return !c.refuted && !c.disputed[at] }

func (s *Sweep) readConduct() {
	refuted := standing.Distrusted(s.data, s.Index)
	for _, t := range s.EveryTask() {
		c := conduct{refuted: refuted[t.Index], disputed: map[Position]bool{}}
		for at := range s.Positions(s.All) {
			for _, series := range s.Runs(at.Cell, t) {
				seconds, _ := series.Metric(at.Instance, metric.Seconds, "")
				c.overruns = c.overruns || !t.Analysis && s.Overran(seconds.Value)
				claim := series.Claim(at.Instance)
				c.claimsProof = c.claimsProof || claim != nil && claim.Proved
			}
		}
		s.conduct = append(s.conduct, c)
	}
	if objective, named := standing.Objective(s.Sweep); named && s.Known != nil {
		for _, r := range s.Standing(objective).Refuted {
			if r.Task != standing.KnownFile {
				s.conduct[r.Task].disputed[r.At] = true
			}
		}
	}
}

// IsRefuted reports whether a measured order contradicts one of a task's claims.
func (s *Sweep) IsRefuted(t Task) bool { return s.conduct[t.Index].refuted }

// Disputes counts the instances on which a published value contradicts a task's claim.
func (s *Sweep) Disputes(t Task) int { return len(s.conduct[t.Index].disputed) }

// OnWordOf names those on whose word an instance's bound rests: users' algorithms, or the
// file of known values. It returns nil if there is no bound, or a built-in search gives it too.
func (s *Sweep) OnWordOf(known *standing.Table, at Position) (names []string) {
	for _, k := range known.At(at).Claimants {
		if k != standing.KnownFile && (Task{s.Cells[at.Cell].Tasks[k], k}).IsBuiltIn() {
			return nil
		}
		names = append(names, known.NameOf(k))
	}
	return names
}

// Overruns reports whether any run of an algorithm overran the time limit.
func (s *Sweep) Overruns(t Task) bool { return s.conduct[t.Index].overruns }
