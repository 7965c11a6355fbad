package algorithms_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/single"
	"github.com/schedbench/schedbench/generators"
)

func ExampleWithProgress() {
	in, err := generators.Spec{Family: generators.Centre, Jobs: 30, Delta: 20}.Single(1, 0)
	if err != nil {
		panic(err)
	}
	ctx := algorithms.WithProgress(context.Background(), func(_ int64, order algorithms.Order) {
		box := single.OptimalityBox(in, order)
		fmt.Printf("dimension %d, log10 volume %.2f\n", box.Dimension(), box.Log10Volume)
	})
	fmt.Println("proved:", single.MaxBox(ctx, in, single.BoxOptions{}).Proved)
	// Output:
	// dimension 15, log10 volume 8.00
	// dimension 16, log10 volume 7.45
	// dimension 16, log10 volume 8.34
	// proved: true
}

func TestTheInnermostListenerHears(t *testing.T) {
	var heard int64
	listening := algorithms.WithProgress(t.Context(), func(step int64, _ algorithms.Order) { heard = step })
	derived, cancel := context.WithCancel(listening)
	defer cancel()
	algorithms.ProgressOf(derived)(7, nil)
	if heard != 7 {
		t.Errorf("heard of step %d", heard)
	}
	silenced := algorithms.WithProgress(derived, nil)
	if algorithms.ProgressOf(t.Context()) != nil || algorithms.ProgressOf(silenced) != nil {
		t.Error("a plain or a silenced context has a listener")
	}
}
