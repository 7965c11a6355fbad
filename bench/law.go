package bench

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/generators"
)

// Law draws an actual duration within its interval. Draw is called from several
// goroutines at once, and must draw only from the given stream.
type Law struct {
	Name, Description string
	// Version is as for an [Algorithm].
	Version string
	Draw    generators.Sampler
}

func (l Law) addTo(r *Registry) error {
	switch err := checkName(l.Name); {
	case err != nil:
		return fmt.Errorf("law %q: %w", l.Name, err)
	case generators.Law(l.Name).Validate() == nil || slices.ContainsFunc(r.laws, func(other Law) bool { return other.Name == l.Name }):
		return errTaken(l.Name)
	case l.Draw == nil:
		return fmt.Errorf("law %q has no function Draw", l.Name)
	}
	r.laws = append(r.laws, l)
	return nil
}

// law returns the named law. Its version is "" only if it is built in.
func (r *Registry) law(name string) (Law, error) {
	var others string
	for _, l := range r.laws {
		if others += ", " + l.Name; l.Name == name {
			return Law{Name: name, Version: versionOrProgram(l.Version), Draw: l.checkedDraw}, nil
		}
	}
	builtIn, err := generators.ParseLaw(name)
	if err != nil {
		if strings.HasPrefix(err.Error(), "unknown") {
			err = fmt.Errorf("%w%s", err, others)
		}
		return Law{}, err
	}
	return Law{Name: string(builtIn), Draw: builtIn.Sampler()}, nil
}

// checkedDraw panics with a [stopError], since the fault is no algorithm's.
func (l Law) checkedDraw(random *rand.Rand, v algorithms.Interval) (t algorithms.Time) {
	err := shielded(func() error {
		if t = l.Draw(random, v); !v.Contains(t) {
			return fmt.Errorf("it has drawn %v, which is outside %v", t, v)
		}
		return nil
	})
	if err != nil {
		panic(stopError{fmt.Errorf("law %q: %w", l.Name, err)})
	}
	return t
}
