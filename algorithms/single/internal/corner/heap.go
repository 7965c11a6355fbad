package corner

type entry struct {
	distance int64
	node     int32
}

// A heap has its nearest entry first. That of container/heap would allocate for each.
type heap []entry

func (h *heap) push(e entry) {
	*h = append(*h, e)
	entries := *h
	at := len(entries) - 1
	for at > 0 && e.distance < entries[(at-1)/2].distance {
		entries[at] = entries[(at-1)/2]
		at = (at - 1) / 2
	}
	entries[at] = e
}

func (h *heap) pop() entry {
	entries := *h
	size := len(entries) - 1
	nearest, last := entries[0], entries[size]
	at := 0
	for child := 1; child < size; child = 2*at + 1 {
		if entries[child+1].distance < entries[child].distance {
			child++
		}
		if last.distance <= entries[child].distance {
			break
		}
		entries[at] = entries[child]
		at = child
	}
	entries[at] = last
	*h = entries[:size]
	return nearest
}
