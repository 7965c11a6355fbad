package grid

import (
	"encoding/json"
	"math"
	"slices"
	"testing"
)

func TestPointsVaryTheLastAxisFastest(t *testing.T) {
	axes := []Axis{{"a", []Value{Number(1), Number(0.5)}}, {"b", []Value{Text("x"), Text("y")}}}
	points, ok := Points(axes, 4)
	var got []string
	for _, p := range points {
		got = append(got, p.Join(","))
	}
	if want := []string{"a=1,b=x", "a=1,b=y", "a=0.5,b=x", "a=0.5,b=y"}; !ok || !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if _, ok := Points(axes, 3); ok {
		t.Error("four points pass a limit of three")
	}
}

func TestValuesKeepTheirKindInJSON(t *testing.T) {
	got, err := json.Marshal([]Value{Number(math.Copysign(0, -1)), Text(`1"`), {Text: "true"}})
	if want := `[0,"1\"",true]`; err != nil || string(got) != want {
		t.Errorf("got %s, %v; want %s", got, err, want)
	}
}
