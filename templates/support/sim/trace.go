//go:build !(tinygo && baremetal)

package sim

import (
	"errors"
	"fmt"
	"strings"
	"sync"

	"github.com/regsmith/regsmith/templates/support/mmio"
)

// Watch returns a Bus that passes each access on to bus, simulated or live, and then calls report.
// It stores no events, so it suits a long-running program.
func Watch(bus mmio.Bus, report func(Event)) mmio.Bus {
	return &watcher{bus: bus, report: report, addresses: newAddressMap(device)}
}

type watcher struct {
	bus    mmio.Bus
	report func(Event)

	mu        sync.Mutex
	addresses *addressMap
}

func (w *watcher) Load(addr uint64, size int) (value uint64) {
	err := mmio.Try(func() { value = w.bus.Load(addr, size) })
	w.finish(w.site(addr, size).event(false, value), err)
	return value
}

func (w *watcher) Store(addr uint64, size int, value uint64) {
	err := mmio.Try(func() { w.bus.Store(addr, size, value) })
	w.finish(w.site(addr, size).event(true, value), err)
}

func (w *watcher) site(addr uint64, size int) *site {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.addresses.site(span{addr, uint64(size)})
}

// finish reports an access, and panics again with its fault if it had one.
func (w *watcher) finish(e Event, err error) {
	var fault *mmio.Fault
	if !errors.As(err, &fault) {
		w.report(e)
		return
	}
	if e.Err = fault.Err; e.Err == nil {
		e.Err = fault
	}
	w.report(e)
	panic(fault)
}

// Tracer is a Bus that passes each access on to another, simulated or live, and records it when it has ended.
// Several goroutines may use it.
type Tracer struct {
	mmio.Bus

	mu sync.Mutex
	// runs stores repeated events once, since a polling loop makes many.
	runs []run
}

type run struct {
	event Event
	count int
}

// NewTracer returns a Tracer that wraps bus.
func NewTracer(bus mmio.Bus) *Tracer {
	t := &Tracer{}
	t.Bus = Watch(bus, t.record)
	return t
}

func (t *Tracer) record(e Event) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if n := len(t.runs); n > 0 && e.Err == nil && t.runs[n-1].event == e {
		t.runs[n-1].count++
		return
	}
	t.runs = append(t.runs, run{e, 1})
}

// Clear forgets what has been recorded.
func (t *Tracer) Clear() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.runs = nil
}

// Events returns the accesses, oldest first.
func (t *Tracer) Events() []Event {
	t.mu.Lock()
	defer t.mu.Unlock()
	var events []Event
	for _, r := range t.runs {
		for i := 0; i < r.count; i++ {
			events = append(events, r.event)
		}
	}
	return events
}

// Lines returns the accesses as Event.String gives them.
func (t *Tracer) Lines() []string { return t.lines(false) }

// Writes is Lines without the reads, whose number often depends on timing.
func (t *Tracer) Writes() []string { return t.lines(true) }

func (t *Tracer) lines(onlyWrites bool) (lines []string) {
	for _, e := range t.Events() {
		if e.Write || !onlyWrites {
			lines = append(lines, e.String())
		}
	}
	return lines
}

// String returns the trace with a line for each access. A run of equal ones is one line that ends as "(12 times)".
func (t *Tracer) String() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	var text strings.Builder
	for _, r := range t.runs {
		text.WriteString(r.event.String())
		if r.count > 1 {
			fmt.Fprintf(&text, " (%d times)", r.count)
		}
		text.WriteByte('\n')
	}
	return text.String()
}
