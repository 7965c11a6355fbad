package bench

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// maxVariants is the limit on the combinations of one algorithm's parameters.
const maxVariants = 1000

// sweepOver gives an algorithm the values that an experiment lists for its parameters.
// A command takes any; a Go algorithm takes numbers, for those that it declares.
func (a *Algorithm) sweepOver(given map[string]any) error {
	a.axes = slices.Clone(a.axes)
	for _, name := range slices.Sorted(maps.Keys(given)) {
		key := "parameters." + name
		values, err := valuesOf(key, given[name])
		if err != nil {
			return err
		}
		k := slices.IndexFunc(a.axes, func(x axis) bool { return x.name == name })
		switch {
		case len(values) == 0:
			return keyErrorf(key, "%s has no values", key)
		case !parameterName.MatchString(name):
			return keyErrorf(key, "parameter %q: a name has letters, digits and underscores", name)
		case slices.ContainsFunc(values, func(v value) bool { return !isFinite(v.number) || strings.ContainsFunc(v.text, unicode.IsControl) }):
			return keyErrorf(key, "%s must be finite numbers, or text without control characters", key)
		case a.command != nil:
			a.axes = append(a.axes, axis{name, values})
		case k < 0:
			return keyError{key, a.errNoParameter(name)}
		case slices.ContainsFunc(values, func(v value) bool { return !v.isNumber }):
			return keyErrorf(key, "%s must be a number, or a list of such", key)
		default:
			a.axes[k].values = values
		}
	}
	if _, ok := combinations(a.axes, maxVariants); !ok {
		return keyErrorf("parameters", "the parameters have more than %d combinations, which is the limit", maxVariants)
	}
	return nil
}

func (a Algorithm) errNoParameter(name string) error {
	var valid []string
	for _, x := range a.axes {
		valid = append(valid, x.name)
	}
	if valid == nil {
		return fmt.Errorf("algorithm %q has no parameters", a.Name)
	}
	return fmt.Errorf("algorithm %q has no parameter %q; valid ones are %s", a.Name, name, strings.Join(valid, ", "))
}

// variants returns the algorithm with each combination of its parameters, or itself if it has none.
func (a Algorithm) variants() (variants []Algorithm) {
	all, _ := combinations(a.axes, maxVariants)
	for _, settings := range all {
		variants = append(variants, a.with(settings))
	}
	return variants
}

func (a Algorithm) with(settings []setting) Algorithm {
	if len(settings) == 0 {
		return a
	}
	var parts []string
	for _, s := range settings {
		parts = append(parts, s.name+"="+s.text)
	}
	a.variantOf, a.settings, a.Name = a.Name, settings, a.Name+"("+strings.Join(parts, ",")+")"
	a.bind(Parameters{&settings})
	return a
}

// bound returns the function with parameters, unless its caller has set others.
func bound[Instance, Result any](p Parameters, call func(context.Context, Instance, Options) (Result, error)) func(context.Context, Instance, Options) (Result, error) {
	if call == nil {
		return nil
	}
	return func(ctx context.Context, in Instance, o Options) (Result, error) {
		o.Parameters = cmp.Or(o.Parameters, p)
		return call(ctx, in, o)
	}
}

// variantNamed reads the parameters in a name such as q(alpha=0.25). One that is left
// out must have a single value.
func (a Algorithm) variantNamed(name string) (Algorithm, error) {
	if k := slices.IndexFunc(a.variants(), func(v Algorithm) bool { return v.Name == name }); k >= 0 {
		return a.variants()[k], nil
	}
	given := map[string]any{}
	list, closed := strings.CutSuffix(strings.TrimPrefix(name, a.Name+"("), ")")
	for part := range strings.SplitSeq(list, ",") {
		key, text, isPair := strings.Cut(part, "=")
		key, text = strings.TrimSpace(key), strings.TrimSpace(text)
		if !isPair || !closed {
			return a, fmt.Errorf("%q must be like %s(name=value)", name, a.Name)
		}
		if !slices.ContainsFunc(a.axes, func(x axis) bool { return x.name == key }) {
			return a, a.errNoParameter(key)
		}
		x, err := strconv.ParseFloat(text, 64)
		if given[key] = x; err != nil {
			given[key] = text
		}
	}
	if a.command != nil {
		a.axes = slices.DeleteFunc(slices.Clone(a.axes), func(x axis) bool { return given[x.name] != nil })
	}
	if err := a.sweepOver(given); err != nil {
		return a, errors.New(err.Error()) // without the key, which is not in the file
	}
	slices.SortFunc(a.axes, func(x, y axis) int { return cmp.Compare(x.name, y.name) })
	if variants := a.variants(); len(variants) == 1 {
		return variants[0], nil
	}
	return a, fmt.Errorf("%q must give a value to each parameter, as in %s", name, a.variants()[0].Name)
}
