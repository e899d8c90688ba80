package browser

import (
	"bufio"
	"encoding/json"
	"fmt"
	"os"
	"time"
)

// patience bounds one call. It is long because a loaded machine can take many seconds to start Chromium.
const patience = 2 * time.Minute

// pipe speaks the DevTools protocol over --remote-debugging-pipe: JSON messages, each ended by a zero byte.
type pipe struct {
	to, from *os.File
	reader   *bufio.Reader
	lastID   int
	// session is that of the tab, once there is one.
	session string
	onEvent func(method string, params json.RawMessage)
}

type params map[string]any

type incoming struct {
	ID             int
	Method         string
	Params, Result json.RawMessage
	Error          *struct{ Message string }
}

// call runs a method and stores its result, unless that is nil. Events that come meanwhile go to onEvent.
func (p *pipe) call(method string, arguments params, result any) error {
	p.lastID++
	request, err := json.Marshal(struct {
		ID      int    `json:"id"`
		Session string `json:"sessionId,omitempty"`
		Method  string `json:"method"`
		Params  params `json:"params,omitempty"`
	}{p.lastID, p.session, method, arguments})
	if err == nil {
		_, err = p.to.Write(append(request, 0))
	}
	if err != nil {
		return err
	}
	answer, err := p.await(func(m incoming) bool { return m.ID == p.lastID })
	switch {
	case err != nil:
		return fmt.Errorf("%s: %w", method, err)
	case answer.Error != nil:
		return fmt.Errorf("%s: %s", method, answer.Error.Message)
	case result == nil:
		return nil
	}
	return json.Unmarshal(answer.Result, result)
}

// await reads up to the first message that is wanted.
func (p *pipe) await(wanted func(incoming) bool) (incoming, error) {
	if err := p.from.SetReadDeadline(time.Now().Add(patience)); err != nil {
		return incoming{}, err
	}
	for {
		var m incoming
		data, err := p.reader.ReadBytes(0)
		if err == nil {
			err = json.Unmarshal(data[:len(data)-1], &m)
		}
		if err != nil {
			return m, err
		}
		if m.Method != "" {
			p.onEvent(m.Method, m.Params)
		}
		if wanted(m) {
			return m, nil
		}
	}
}
