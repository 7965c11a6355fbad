// Package layout sets any figure of a sweep out over its cells: as tables, as lines against
// the axes, and as heat maps. It does not choose the figures.
package layout

import (
	"fmt"

	"github.com/schedbench/schedbench/internal/page"
	"github.com/schedbench/schedbench/internal/report/internal/view"
)

// A Sheet is a sweep with the section of the page that shows it.
type Sheet struct {
	*page.Section
	Sweep *view.Sweep
	Styles
}

// Warn adds a warning that names the sweep.
func (s *Sheet) Warn(format string, arguments ...any) {
	s.Report().Warn("Sweep %s: %s", s.Name, fmt.Sprintf(format, arguments...))
}
