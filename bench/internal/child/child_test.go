//go:build unix

package child

import (
	"io"
	"testing"
)

func TestLinesSentJustBeforeTheEndArrive(t *testing.T) {
	p, err := Start([]string{"cat"}, t.TempDir(), io.Discard)
	if err != nil {
		t.Fatal(err)
	}
	defer p.Kill()
	const lines = 100
	for range lines {
		p.Send([]byte("request"))
	}
	p.CloseInput()
	for k := range lines {
		if _, err := p.Receive(t.Context()); err != nil {
			t.Fatalf("line %d: %v", k+1, err)
		}
	}
}
