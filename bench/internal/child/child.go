// Package child runs a program that answers a line with a line, and can end it
// with all that it has started.
package child

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"time"
)

// maxAnswerBytes is ample for an order of a million jobs.
const maxAnswerBytes = 32 << 20

// Process is a running program.
type Process struct {
	command       *exec.Cmd
	input, output *os.File
	answers       *bufio.Scanner
	exited        chan struct{}
}

// Start runs args, without a shell, in the given folder.
func Start(args []string, folder string, stderr io.Writer) (*Process, error) {
	theirInput, input, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer theirInput.Close()
	output, theirOutput, err := os.Pipe()
	if err != nil {
		return nil, errors.Join(err, input.Close())
	}
	defer theirOutput.Close()

	command := exec.Command(args[0], args[1:]...)
	command.Dir, command.Stdin, command.Stdout, command.Stderr = folder, theirInput, theirOutput, stderr
	command.WaitDelay = 100 * time.Millisecond // a descendant may hold standard error open
	setApart(command)
	if err := command.Start(); err != nil {
		return nil, errors.Join(err, input.Close(), output.Close())
	}
	p := &Process{command, input, output, bufio.NewScanner(output), make(chan struct{})}
	p.answers.Buffer(nil, maxAnswerBytes)
	go func() {
		_ = command.Wait() // Exchange reports how it ended
		close(p.exited)
	}()
	return p, nil
}

// Exchange sends a line and returns the next one. After an error the process
// must be killed.
func (p *Process) Exchange(ctx context.Context, line []byte) ([]byte, error) {
	answered := make(chan bool, 1)
	go func() {
		_, err := p.input.Write(append(line, '\n'))
		answered <- err == nil && p.answers.Scan()
	}()
	select {
	case <-ctx.Done():
		return nil, context.Cause(ctx)
	case ok := <-answered:
		if ok {
			return p.answers.Bytes(), nil
		}
	}
	if errors.Is(p.answers.Err(), bufio.ErrTooLong) {
		return nil, fmt.Errorf("the answer is longer than the limit of %d MiB", maxAnswerBytes>>20)
	}
	if !p.waitBriefly() {
		return nil, errors.New("the command closed its input or output without an answer")
	}
	return nil, fmt.Errorf("the command ended without an answer (%v)", p.command.ProcessState)
}

func (p *Process) waitBriefly() (exited bool) {
	select {
	case <-p.exited:
		return true
	case <-time.After(time.Second):
		return false
	}
}

// Stop closes the program's input, gives it a second to end, and kills what is left.
func (p *Process) Stop() {
	p.input.Close()
	p.waitBriefly()
	p.Kill()
}

// Kill ends the program and its descendants.
func (p *Process) Kill() {
	killTree(p.command.Process)
	<-p.exited
	p.input.Close()
	p.output.Close()
}
