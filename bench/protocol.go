package bench

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/results"
)

type request struct {
	Problem algorithms.Problem `json:"problem"`
	// Jobs has the lower and upper bound on each machine.
	Jobs [][]algorithms.Time `json:"jobs"`
	// These are absent unless the jobs have them.
	Weights    []algorithms.Time `json:"weights,omitempty"`
	Routes     []int             `json:"routes,omitempty"`
	Seed       uint32            `json:"seed"`
	TimeLimit  float64           `json:"time_limit"`
	Parameters map[string]value  `json:"parameters,omitempty"`
	// ID counts the requests to one process, from 1.
	ID int `json:"id"`
}

func (t trial) request(a Algorithm, o Options) request {
	r := request{Problem: t.cell.problem.Name, Seed: o.Rand.Uint32(), TimeLimit: t.timeLimit.Seconds(), Parameters: map[string]value{}}
	for _, s := range a.settings {
		r.Parameters[s.name] = s.value
	}
	for j := range t.in.Jobs {
		r.Jobs = append(r.Jobs, t.in.Bounds(j))
		if t.in.Weighted() {
			r.Weights = append(r.Weights, t.in.Jobs[j].Weight)
		}
		if t.in.Problem.Routed {
			r.Routes = append(r.Routes, int(t.in.Jobs[j].Route))
		}
	}
	return r
}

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

// metricsIn returns a reply's own figures, and warns of those that cannot be stored.
func (t trial) metricsIn(r reply, c *command) (metrics []results.Metric) {
	const most = 100
	var given map[string]json.RawMessage
	if r.Metrics != nil && (json.Unmarshal(r.Metrics, &given) != nil || len(given) > most) {
		c.warn(t.sessions.stderr, fmt.Sprintf(`its metrics are not stored; they must be up to %d numbers by name, such as {"swaps":12}`, most))
		return nil
	}
	for _, name := range slices.Sorted(maps.Keys(given)) {
		text := strings.NewReplacer("true", "1", "false", "0").Replace(string(given[name]))
		x, err := strconv.ParseFloat(text, 64)
		switch {
		case text == "null":
			continue
		case err != nil:
			err = errors.New("it is no number")
		case metric.IsReserved(name) || slices.ContainsFunc(t.metrics, func(m Metric) bool { return m.Name == name }):
			err = errors.New("schedbench measures a figure of that name itself")
		default:
			err = checkName(name)
		}
		if err != nil {
			c.warn(t.sessions.stderr, fmt.Sprintf("its metric %.40q is not stored: %v", name, err))
		} else {
			metrics = append(metrics, number(name, x))
		}
	}
	return metrics
}
