package flowshop_test

import (
	"testing"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop"
)

func TestLemma1IsFalseInEachOfItsCases(t *testing.T) {
	for i, c := range []struct {
		jobs   [][4]float64
		regret algorithms.Time
	}{
		{[][4]float64{{4, 5, 4, 5}, {2, 5, 3, 4}, {4, 5, 1, 2}}, 2},
		{[][4]float64{{1, 4, 4, 5}, {1, 5, 2, 3}, {3, 5, 1, 2}}, 2},
		{[][4]float64{{4, 5, 3, 6}, {4, 5, 3, 4}, {3, 7, 2, 3}}, 1},
		{[][4]float64{{2, 4, 2, 6}, {4, 6, 4, 5}, {3, 6, 1, 2}}, 2},
	} {
		in := instance(c.jobs...)
		candidates, ok := flowshop.FirstPair(in)
		if !ok {
			t.Fatalf("case %d does not have the paper's shape", i+1)
		}
		first := candidates[candidates[0].Order[0]]
		lost := regret(in, first.Order)
		if !first.Lemmas.UnsoundLemma1 || first.Lemmas.Certifying() != nil || lost != c.regret*algorithms.Unit {
			t.Errorf("case %d: %+v with regret %v", i+1, first, regret(in, first.Order))
		}
	}
}

func TestLemmasAreSoundAndImplyLemma3(t *testing.T) {
	var fired [6]int
	for in := range smallInstances(60000, 4) {
		candidates, ok := flowshop.FirstPair(in)
		if !ok {
			continue
		}
		for i, c := range candidates {
			for _, lemma := range c.Lemmas.Certifying() {
				fired[lemma]++
				impliesLemma3 := c.Lemmas.Lemma3 && (lemma != 5 || candidates[1-i].Lemmas.Lemma3)
				if naiveMaxRegret(in, c.Order) != 0 || !impliesLemma3 {
					t.Fatalf("%v: lemma %d wrongly certifies %+v", in, lemma, c)
				}
			}
		}
	}
	if fired[2] != 0 || fired[3] == 0 || fired[4] == 0 || fired[5] == 0 {
		t.Errorf("lemmas 2 to 5 fired %v times; want all but lemma 2", fired[2:])
	}
}
