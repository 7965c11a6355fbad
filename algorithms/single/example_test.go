package single_test

import (
	"context"
	"fmt"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/single"
)

func Example() {
	in := single.Instance{Jobs: []algorithms.Interval{
		algorithms.Between(1, 12), algorithms.Between(2, 8), algorithms.Between(4, 9), algorithms.Between(5, 10),
	}}
	best := single.MaxBox(context.Background(), in, single.BoxOptions{Measure: single.Volume})
	fmt.Println(best.Order, "proved:", best.Proved)
	for _, s := range best.Box.Segments {
		fmt.Printf("job %d can move from %v to %v\n", s.Job, s.From, s.To)
	}
	// Output:
	// [1 3 2 0] proved: true
	// job 1 can move from 2 to 5
	// job 0 can move from 9 to 12
}

func ExampleBoundMaxRegret() {
	in := single.Instance{Jobs: []algorithms.Interval{
		algorithms.Between(1, 12), algorithms.Between(2, 8), algorithms.Between(4, 9), algorithms.Between(5, 10),
	}}
	limits := algorithms.Limits{Work: 1e8}
	for _, order := range []algorithms.Order{{1, 3, 2, 0}, single.MinMaxRegret(context.Background(), in, limits).Order} {
		b := single.BoundMaxRegret(context.Background(), in, order, limits)
		fmt.Println(order, "can lose", b.Regret, "exact:", b.Exact())
	}
	// Output:
	// [1 3 2 0] can lose 29 exact: true
	// [1 0 2 3] can lose 22 exact: true
}
