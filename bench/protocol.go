package bench

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/schedbench/schedbench/algorithms"
)

type request struct {
	Problem algorithms.Problem `json:"problem"`
	// Jobs has the lower and upper bound on each machine.
	Jobs      [][]algorithms.Time `json:"jobs"`
	Seed      uint32              `json:"seed"`
	TimeLimit float64             `json:"time_limit"`
	// ID counts the requests to one process, from 1.
	ID int `json:"id"`
}

func (t trial) request(o Options) request {
	r := request{Problem: t.cell.problem.Name, Seed: o.Rand.Uint32(), TimeLimit: t.timeLimit.Seconds()}
	for j := range t.in.Jobs {
		r.Jobs = append(r.Jobs, t.in.Bounds(j))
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
