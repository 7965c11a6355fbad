package command

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/results"
)

type reply struct {
	// ID is nil unless the command echoes it.
	ID    *json.Number `json:"id"`
	Order []*int       `json:"order"`
	// Seconds is the program's own measure of its time.
	Seconds *float64 `json:"seconds"`
	Error   string   `json:"error"`
	// Metrics is read apart, so that a fault in it costs no order.
	Metrics json.RawMessage `json:"metrics"`
}

func parseReply(line []byte) (r reply, err error) {
	if json.Unmarshal(line, &r) != nil || r.Order == nil && r.Error == "" {
		return r, fmt.Errorf(`expected a line such as {"id":1,"order":[2,0,1]}, and got %.80q`, line)
	}
	return r, nil
}

// echoed returns the id of a reply that has one.
func (r reply) echoed() float64 {
	id, _ := r.ID.Float64() // one out of range matches no request
	return id
}

func (r reply) order() (algorithms.Order, error) {
	if r.Error != "" {
		return nil, errors.New(r.Error)
	}
	order := make(algorithms.Order, len(r.Order))
	for k, job := range r.Order {
		if job == nil {
			return nil, errors.New("no permutation: the order has a null")
		}
		order[k] = *job
	}
	return order, nil
}

// figures returns a reply's own metrics, and warns of those that are no numbers.
func (r reply) figures(warn func(string)) (figures []results.Metric) {
	const most = 100
	var given map[string]json.RawMessage
	if r.Metrics != nil && (json.Unmarshal(r.Metrics, &given) != nil || len(given) > most) {
		warn(fmt.Sprintf(`its metrics are not stored; they must be up to %d numbers by name, such as {"swaps":12}`, most))
		return nil
	}
	for _, name := range slices.Sorted(maps.Keys(given)) {
		text := strings.NewReplacer("true", "1", "false", "0").Replace(string(given[name]))
		x, err := strconv.ParseFloat(text, 64)
		switch {
		case text == "null":
		case err != nil:
			warn(fmt.Sprintf("its metric %.40q is not stored: it is no number", name))
		default:
			figures = append(figures, results.Metric{Name: name, Value: x})
		}
	}
	return figures
}
