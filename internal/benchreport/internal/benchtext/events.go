package benchtext

import (
	"encoding/json"
	"strings"
)

// A line has the number of the source's line on which it starts.
type line struct {
	text   string
	number int
}

// plainLines turns the events of go test -json back into text. One line may come in
// several events, and packages may take turns.
func plainLines(source string) []line {
	var packages []string
	linesOf := map[string][]line{}
	isOpen := map[string]bool{}
	for k, text := range strings.Split(source, "\n") {
		var event struct{ Action, Package, Output string }
		if !strings.HasPrefix(text, "{") || json.Unmarshal([]byte(text), &event) != nil || event.Action == "" {
			event.Package = ""
			event.Output = text + "\n"
		}
		for part := range strings.Lines(event.Output) {
			lines := linesOf[event.Package]
			if lines == nil {
				packages = append(packages, event.Package)
			}
			if !isOpen[event.Package] {
				lines = append(lines, line{number: k + 1})
			}
			lines[len(lines)-1].text += strings.TrimRight(part, "\r\n")
			linesOf[event.Package] = lines
			isOpen[event.Package] = !strings.HasSuffix(part, "\n")
		}
	}
	var all []line
	for _, name := range packages {
		all = append(all, linesOf[name]...)
	}
	return all
}
