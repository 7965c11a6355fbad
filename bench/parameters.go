package bench

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Parameter is a number that an [Algorithm] or a [Family] takes. An experiment may
// give it several values, and then runs each.
type Parameter struct {
	// Name has lower-case letters, digits and underscores.
	Name    string
	Default float64
}

// Parameters has a value for each declared [Parameter].
type Parameters struct{ settings *[]setting }

// Get returns a parameter's value. It panics if that was not declared.
func (p Parameters) Get(name string) float64 {
	if p.settings != nil {
		for _, s := range *p.settings {
			if s.name == name {
				return s.number
			}
		}
	}
	panic(fmt.Sprintf("there is no parameter %q; declare it in Parameters", name))
}

// A value is a number, a text, or true or false.
type value struct {
	text   string
	number float64
	// isText says that it is quoted in TOML and JSON.
	isNumber, isText bool
}

func numberValue(x float64) value {
	if x == 0 {
		x = 0 // without its sign
	}
	return value{text: strconv.FormatFloat(x, 'f', -1, 64), number: x, isNumber: true}
}

func (v value) MarshalJSON() ([]byte, error) {
	if v.isText {
		return json.Marshal(v.text)
	}
	return []byte(v.text), nil
}

type setting struct {
	name string
	value
}

// An axis is a parameter with the values to be swept.
type axis struct {
	name   string
	values []value
}

// valuesOf takes what TOML gives for a value or a list of them. The result is
// sorted, so that the sequence in the file changes no table.
func valuesOf(key string, given any) (values []value, err error) {
	items, isList := given.([]any)
	if !isList {
		items = []any{given}
	}
	for _, item := range items {
		switch item := item.(type) {
		case int64:
			values = append(values, value{text: strconv.FormatInt(item, 10), number: float64(item), isNumber: true})
		case float64:
			values = append(values, numberValue(item))
		case string:
			values = append(values, value{text: item, isText: true})
		case bool:
			values = append(values, value{text: strconv.FormatBool(item)})
		default:
			return nil, keyErrorf(key, "%s must be a number, text in quotes, or a list of such", key)
		}
	}
	slices.SortFunc(values, func(a, b value) int { return cmp.Or(cmp.Compare(a.number, b.number), cmp.Compare(a.text, b.text)) })
	for i := 1; i < len(values); i++ {
		if values[i].text == values[i-1].text {
			return nil, keyErrorf(key, "%s lists %v twice", key, values[i].text)
		}
	}
	return values, nil
}

// combinations returns every choice of one value from each axis, or false if there are more than most.
func combinations(axes []axis, most int) (all [][]setting, ok bool) {
	all = [][]setting{nil}
	for _, a := range axes {
		if len(all)*len(a.values) > most {
			return nil, false
		}
		var longer [][]setting
		for _, settings := range all {
			for _, v := range a.values {
				longer = append(longer, append(slices.Clip(settings), setting{a.name, v}))
			}
		}
		all = longer
	}
	return all, true
}

var parameterName = regexp.MustCompile(`^[\pL_][\pL\d_-]{0,39}$`)

func checkParameters(declared []Parameter) error {
	for k, p := range declared {
		switch {
		case !parameterName.MatchString(p.Name) || p.Name != strings.ToLower(p.Name):
			return fmt.Errorf("parameter %q: a name has lower-case letters, digits and underscores", p.Name)
		case slices.ContainsFunc(declared[:k], func(other Parameter) bool { return other.Name == p.Name }):
			return fmt.Errorf("parameter %q is declared twice", p.Name)
		case !isFinite(p.Default):
			return fmt.Errorf("parameter %q has the default %v", p.Name, p.Default)
		}
	}
	return nil
}

func isFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }
