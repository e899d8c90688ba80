package main

import (
	"context"
	"fmt"
	"io"
	"time"
)

var ctx = context.Background()

// port gives one answer to each write, and fails once those are read.
type port struct {
	answers []string
	unread  string
	sent    []byte
}

func (p *port) SetReadTimeout(time.Duration) error { return nil }

func (p *port) Write(data []byte) (int, error) {
	p.sent = append(p.sent, data...)
	if len(p.answers) > 0 {
		p.unread, p.answers = p.unread+p.answers[0], p.answers[1:]
	}
	return len(data), nil
}

func (p *port) Read(data []byte) (int, error) {
	if p.unread == "" {
		return 0, io.EOF
	}
	n := copy(data, p.unread)
	p.unread = p.unread[n:]
	return n, nil
}

func showBytes(data []byte, err error) {
	if err != nil {
		fmt.Println("refused")
	} else {
		fmt.Printf("% X\n", data)
	}
}

func showText(text string, err error) {
	if err != nil {
		text = "refused"
	}
	fmt.Println(text)
}
