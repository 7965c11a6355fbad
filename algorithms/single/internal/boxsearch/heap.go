package boxsearch

// A classHeap yields the class of least key. The sweeps push and pop once per
// job in every round, which is too often for the interface calls of container/heap.
type classHeap []keyed

type keyed struct {
	key   float64
	class int
}

func (h *classHeap) push(key float64, class int) {
	*h = append(*h, keyed{})
	items := *h
	i := len(items) - 1
	for ; i > 0 && items[(i-1)/2].key > key; i = (i - 1) / 2 {
		items[i] = items[(i-1)/2]
	}
	items[i] = keyed{key, class}
}

func (h *classHeap) pop() {
	items := *h
	last := items[len(items)-1]
	items = items[:len(items)-1]
	*h = items
	i := 0
	for child := 1; child < len(items); child = 2*i + 1 {
		if child+1 < len(items) && items[child+1].key < items[child].key {
			child++
		}
		if items[child].key >= last.key {
			break
		}
		items[i] = items[child]
		i = child
	}
	if len(items) > 0 {
		items[i] = last
	}
}

// least drops classes from the top until one is usable, and returns it or none.
func (h *classHeap) least(usable func(class int) bool) int {
	for ; len(*h) > 0; h.pop() {
		if class := (*h)[0].class; usable(class) {
			return class
		}
	}
	return none
}
