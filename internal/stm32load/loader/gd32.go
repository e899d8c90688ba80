package loader

import (
	"context"
	"time"

	"github.com/regsmith/regsmith/out/stm32usart"
)

// partNumber runs the command that a GD32VW553 has in place of Get ID. It is not part of ST's protocol, so the
// generated client lacks it. The answer is an ACK, a count, that many bytes and another ACK.
func (l *link) partNumber(context.Context) ([]byte, error) {
	const opcode, ack, nack = 0x06, 0x79, 0x1f
	request := []byte{opcode, ^byte(opcode)}
	l.Trace(true, request)
	if _, err := l.port.Write(request); err != nil {
		return nil, err
	}
	var answer []byte
	for deadline := time.Now().Add(l.Timeout); len(answer) < 2 || len(answer) < 3+int(answer[1]); {
		var next [1]byte
		n, err := l.port.Read(next[:]) // the client has given the port a timeout
		answer = append(answer, next[:n]...)
		switch {
		case err != nil:
			return nil, err
		case len(answer) > 0 && answer[0] == nack:
			return nil, stm32usart.ErrNACK
		case time.Now().After(deadline):
			return nil, stm32usart.ErrTimeout
		}
	}
	l.Trace(false, answer)
	if answer[0] != ack || answer[len(answer)-1] != ack {
		return nil, stm32usart.ErrBadReply
	}
	return answer[2 : len(answer)-1], nil
}
