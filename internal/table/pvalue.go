package table

// P shows a p-value, but not the far tail, where a normal approximation means little.
func P(p float64) Cell {
	cell := Number(p)
	if p < 1e-4 {
		cell.Text = "< 0.0001"
	}
	return cell
}
