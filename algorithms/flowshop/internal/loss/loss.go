// Package loss prices the positions of an order, one change at a time.
//
// An order's longest path crosses from machine 1 to machine 2 at its critical job.
// The worst scenario for that path lengthens the operations on it and shortens all
// others, so each job has three variants, one for each role. A position's loss is
// the length of its path less that scenario's optimum, and an order's maximum
// regret is the greatest of its losses.
package loss

import (
	"math"
	"math/bits"

	"github.com/schedbench/schedbench/algorithms"
)

// A Role is a job's place relative to the critical job.
type Role uint8

// The roles.
const (
	Before   Role = iota // takes (aU, bL)
	Critical             // takes (aU, bU)
	After                // takes (aL, bU)
	Roles    = 3
)

// A Tree gives each job a role, and keeps the loss. Its leaves are all 3n variants
// in Johnson's order, of which n are present, so a change of role takes O(log n).
type Tree struct {
	// variants and leaf go by job, then role.
	variants []stretch
	leaf     []int32
	role     []Role
	nodes    []stretch
	// excess is the length of the path less the sum of all b.
	excess algorithms.Time
}

// stretch sums up consecutive jobs: drift is Σ(a − b), and peak is their
// makespan less Σb.
type stretch struct{ drift, peak algorithms.Time }

var noJobs = stretch{peak: math.MinInt64 / 2}

func (s stretch) then(t stretch) stretch {
	return stretch{s.drift + t.drift, max(s.peak, s.drift+t.peak)}
}

// excess is what a job adds to the path, beyond its b.
func (s stretch) excess(r Role) algorithms.Time {
	switch r {
	case Before:
		return s.drift
	case Critical:
		return s.peak
	}
	return 0
}

type durations = struct{ A, B algorithms.Time }

// NewTree takes the variants by job and then role, with their Johnson order. Every
// job starts in the role After.
func NewTree[D ~durations](variants []D, johnson []int) *Tree {
	leaves := 1 << bits.Len(uint(len(variants)))
	t := &Tree{
		variants: make([]stretch, len(variants)),
		leaf:     make([]int32, len(variants)),
		role:     make([]Role, len(variants)/Roles),
	}
	for v, d := range variants {
		t.variants[v] = stretch{durations(d).A - durations(d).B, durations(d).A}
	}
	for position, v := range johnson {
		t.leaf[v] = int32(leaves + position)
	}
	t.nodes = make([]stretch, 2*leaves)
	t.Reset(nil)
	return t
}

// Reset puts the started jobs before the path and all others after it, in O(n).
func (t *Tree) Reset(started []int) {
	for j := range t.role {
		t.role[j] = After
	}
	for _, j := range started {
		t.role[j] = Before
	}
	leaves := len(t.nodes) / 2
	for i := leaves; i < len(t.nodes); i++ {
		t.nodes[i] = noJobs
	}
	t.excess = 0
	for j, r := range t.role {
		v := Roles*j + int(r)
		t.nodes[t.leaf[v]] = t.variants[v]
		t.excess += t.variants[v].excess(r)
	}
	for i := leaves - 1; i > 0; i-- {
		t.nodes[i] = t.nodes[2*i].then(t.nodes[2*i+1])
	}
}

// CopyFrom makes t a copy of another tree, reusing its memory.
func (t *Tree) CopyFrom(from *Tree) {
	t.variants = from.variants
	t.leaf = from.leaf
	t.excess = from.excess
	t.role = append(t.role[:0], from.role...)
	t.nodes = append(t.nodes[:0], from.nodes...)
}

// Assign gives job j a role.
func (t *Tree) Assign(j int, r Role) {
	old := t.role[j]
	was, is := Roles*j+int(old), Roles*j+int(r)
	t.role[j] = r
	t.excess += t.variants[is].excess(r) - t.variants[was].excess(old)

	// Exchange the two leaves, and mend their paths to the root, which join on the way.
	p, q := t.leaf[was], t.leaf[is]
	t.nodes[p] = noJobs
	t.nodes[q] = t.variants[is]
	for p, q = p/2, q/2; p != q; p, q = p/2, q/2 {
		t.nodes[p] = t.nodes[2*p].then(t.nodes[2*p+1])
		t.nodes[q] = t.nodes[2*q].then(t.nodes[2*q+1])
	}
	for ; p > 0; p /= 2 {
		t.nodes[p] = t.nodes[2*p].then(t.nodes[2*p+1])
	}
}

// AssignAll gives the jobs a role.
func (t *Tree) AssignAll(jobs []int, r Role) {
	for _, j := range jobs {
		t.Assign(j, r)
	}
}

// Loss makes job j critical, and returns the loss. Job j needs another role before the next call.
func (t *Tree) Loss(j int) algorithms.Time {
	t.Assign(j, Critical)
	return t.excess - t.nodes[1].peak
}

// Pass returns the loss with job j critical, and leaves j in the given role.
func (t *Tree) Pass(j int, then Role) algorithms.Time {
	loss := t.Loss(j)
	t.Assign(j, then)
	return loss
}

// PassAll moves the jobs before the path in turn. It returns the greatest of
// their losses, and the position of the first job with that loss.
func (t *Tree) PassAll(jobs []int) (worst algorithms.Time, at int) {
	worst = math.MinInt64
	for k, j := range jobs {
		if loss := t.Pass(j, Before); loss > worst {
			worst, at = loss, k
		}
	}
	return worst, at
}

// PassWork is the work of one pass. The deep levels of a large tree miss the cache.
func (t *Tree) PassWork() int {
	depth := bits.Len(uint(len(t.nodes)))
	return depth + 8*max(depth-18, 0)
}

// Nodes returns the size of the tree, in nodes of 16 bytes.
func (t *Tree) Nodes() int { return len(t.nodes) }
