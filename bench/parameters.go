package bench

import (
	"fmt"
	"slices"
	"strings"

	"github.com/schedbench/schedbench/bench/internal/grid"
	"github.com/schedbench/schedbench/internal/base/check"
)

// Parameter is a number that an [Algorithm] or a [Family] takes. An experiment may
// give it several values, and then runs each.
type Parameter struct {
	// Name has lower-case letters, digits and underscores.
	Name    string
	Default float64
}

// Parameters has a value for each declared [Parameter].
type Parameters struct{ point *grid.Point }

// Get returns a parameter's value. It panics if that was not declared.
func (p Parameters) Get(name string) float64 {
	if p.point != nil {
		for _, s := range *p.point {
			if s.Name == name {
				return s.Value.Number
			}
		}
	}
	panic(fmt.Sprintf("there is no parameter %q; declare it in Parameters", name))
}

// defaultsOf returns an axis for each parameter, with its default as the only value.
func defaultsOf(declared []Parameter) (axes []grid.Axis) {
	for _, p := range declared {
		axes = append(axes, grid.Axis{Name: p.Name, Values: []grid.Value{grid.Number(p.Default)}})
	}
	return axes
}

func checkParameters(declared []Parameter) error {
	for k, p := range declared {
		switch {
		case !grid.IsName(p.Name) || p.Name != strings.ToLower(p.Name):
			return fmt.Errorf("parameter %q: a name has lower-case letters, digits and underscores", p.Name)
		case slices.ContainsFunc(declared[:k], func(other Parameter) bool { return other.Name == p.Name }):
			return fmt.Errorf("parameter %q is declared twice", p.Name)
		case !check.IsFinite(p.Default):
			return fmt.Errorf("parameter %q has the default %v", p.Name, p.Default)
		}
	}
	return nil
}
