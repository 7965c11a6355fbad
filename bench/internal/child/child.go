// Package child runs a program that reads and writes lines, and can end it with
// all that it has started.
package child

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"time"

	"github.com/schedbench/schedbench/internal/base/crash"
)

// maxLineBytes is ample for an order of a million jobs.
const maxLineBytes = 32 << 20

// Process is a running program.
type Process struct {
	command       *exec.Cmd
	input, output *os.File
	// lines has what it prints, without blank lines, and is closed at the end of that.
	lines   chan []byte
	tooLong bool
	// written is closed once the last line sent is in the pipe, or cannot be.
	written chan struct{}
	// refused says that a line could not be written. It is set before written is closed.
	refused bool
	exited  chan struct{}
	// alone says that the program has left nothing to kill. It is set before exited is closed.
	alone bool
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
	command.Dir = folder
	command.Stdin = theirInput
	command.Stdout = theirOutput
	command.Stderr = stderr
	command.WaitDelay = 100 * time.Millisecond // a descendant may hold standard error open
	setApart(command)
	tieToParent(command)
	p := &Process{command: command, input: input, output: output, lines: make(chan []byte, 1), exited: make(chan struct{})}
	started := make(chan error)
	go func() {
		defer crash.Guard()
		// The tie is to the thread that starts the program, so that must last as long.
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		err := command.Start()
		started <- err
		if err == nil {
			_ = command.Wait() // Receive reports how it ended
			p.alone = !leavesOthers(command.Process)
			close(p.exited)
		}
	}()
	if err := <-started; err != nil {
		return nil, errors.Join(err, input.Close(), output.Close())
	}
	go func() {
		defer crash.Guard()
		p.read()
	}()
	return p, nil
}

func (p *Process) read() {
	scanner := bufio.NewScanner(p.output)
	scanner.Buffer(nil, maxLineBytes)
	for scanner.Scan() {
		if line := bytes.TrimSpace(scanner.Bytes()); len(line) > 0 {
			p.lines <- bytes.Clone(line)
		}
	}
	p.tooLong = errors.Is(scanner.Err(), bufio.ErrTooLong)
	close(p.lines)
}

// Send writes a line, without waiting for the program to read it.
func (p *Process) Send(line []byte) {
	before := p.written
	written := make(chan struct{})
	p.written = written
	go func() {
		defer crash.Guard()
		defer close(written)
		if before != nil {
			<-before
		}
		_, err := p.input.Write(append(line, '\n'))
		p.refused = err != nil
	}()
}

// AwaitReading returns once the program has read what was sent, which shows that
// it has started up. It returns at once where the system cannot tell.
func (p *Process) AwaitReading(ctx context.Context) error {
	for canSeeUnread && len(p.lines) == 0 {
		select {
		case <-p.written:
			if unread(p.input) == 0 {
				return nil
			}
		default:
		}
		select {
		case <-ctx.Done():
			return context.Cause(ctx)
		case <-p.exited:
			return nil
		case <-time.After(time.Millisecond):
		}
	}
	return nil
}

// HasLine reports whether Receive would return a line at once.
func (p *Process) HasLine() bool { return len(p.lines) > 0 }

// HasIgnored reports whether the last line sent is known to have gone unread.
func (p *Process) HasIgnored() bool {
	return !isClosed(p.written) || p.refused || unread(p.input) > 0
}

// HasSucceeded reports whether the program has ended with status 0.
func (p *Process) HasSucceeded() bool { return isClosed(p.exited) && p.command.ProcessState.Success() }

func isClosed(signal <-chan struct{}) bool {
	select {
	case <-signal:
		return true
	default:
		return false
	}
}

// lingering is how long the output of a program that has crashed may take to arrive.
const lingering = 200 * time.Millisecond

// Receive returns the next line. After an error the process must be killed.
func (p *Process) Receive(ctx context.Context) ([]byte, error) {
	exited := p.exited
	var givenUp <-chan time.Time
	for {
		select {
		case <-ctx.Done():
			return nil, context.Cause(ctx)
		case line, open := <-p.lines:
			if open {
				return line, nil
			}
			if p.tooLong {
				return nil, fmt.Errorf("the answer is longer than the limit of %d MiB", maxLineBytes>>20)
			}
			return nil, p.errEnded()
		case <-exited:
			// A descendant may keep the output open. It is the one to answer only if the
			// program has succeeded, as a launcher does.
			exited = nil
			if !p.HasSucceeded() {
				givenUp = time.After(lingering)
			}
		case <-givenUp:
			return nil, p.errEnded()
		}
	}
}

func (p *Process) errEnded() error {
	briefly, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	if !p.Wait(briefly) {
		return errors.New("the command closed its output without an answer")
	}
	return fmt.Errorf("the command ended without an answer (%v)", p.command.ProcessState)
}

// Wait reports whether the program ends before the context does.
func (p *Process) Wait(ctx context.Context) bool {
	select {
	case <-p.exited:
	case <-ctx.Done():
	}
	return isClosed(p.exited)
}

// CloseInput tells the program that no more lines will come, once it has all that were sent.
// One lost on the way would let a surplus answer pass for its own.
func (p *Process) CloseInput() {
	written := p.written
	go func() {
		defer crash.Guard()
		if written != nil {
			<-written
		}
		p.input.Close()
	}()
}

// Kill ends the program and its descendants.
func (p *Process) Kill() {
	if !isClosed(p.exited) || !p.alone {
		killTree(p.command.Process)
	}
	<-p.exited
	p.input.Close()
	p.output.Close()
	go func() {
		defer crash.Guard()
		for range p.lines { //nolint:revive // This frees the reader.
		}
	}()
}
