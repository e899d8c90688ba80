package dmas

import (
	"math"
	"slices"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/dma/cells"
	"github.com/regsmith/regsmith/internal/dma/devicetree"
)

// anyChannel is what bindings write for "whichever is free".
const anyChannel = math.MaxUint32

// check decodes a request, and checks it against its layout and its controller's properties.
func check(r *Request) {
	c := r.Controller
	if c == nil || len(r.Cells) < c.count {
		return
	}
	r.Problems = append(r.Problems, c.problems...)
	enabled := r.Client.Enabled()
	if enabled && !c.Enabled {
		r.report(diag.Warning, diag.CodeDisabledController, "the client is enabled, and its controller %s is not", c.Node.Path())
	} else if enabled && len(c.Masters) > 0 && !slices.ContainsFunc(c.Masters, (*devicetree.Node).Enabled) {
		r.report(diag.Warning, diag.CodeDisabledController,
			"the client is enabled, and no controller behind the router %s is", c.Node.Path())
	}
	if c.Binding.Layout == nil {
		return
	}
	var problems []cells.Problem
	r.Readings, problems = c.Binding.Layout.Decode(r.Cells)
	first := len(r.Problems)
	r.Problems = append(r.Problems, problems...)
	for _, reading := range r.Readings {
		checkLimit(r, reading)
	}
	// A wrong value does no harm until the client is enabled, and SoC files hold many that never are.
	for i := first; i < len(r.Problems) && !enabled; i++ {
		r.Problems[i].Severity = min(r.Problems[i].Severity, diag.Warning)
	}
}

var limitProperty = map[cells.Role]string{cells.Channel: "dma-channels", cells.Request: "dma-requests"}

func checkLimit(r *Request, reading cells.Reading) {
	limit := reading.Field.Limit
	if limit.Property == "" {
		limit = cells.Limit{Property: limitProperty[reading.Field.Role], Offset: -1}
		if low := reading.Field.Minimum; low != nil && *low == 1 {
			limit.Offset = 0 // they are counted from 1
		}
	}
	if limit.Property == "" || reading.Value == anyChannel && reading.Field.Role == cells.Channel {
		return
	}
	if value, ok := r.Controller.limit(limit.Property); ok && int64(reading.Value) > value+int64(limit.Offset) {
		r.report(diag.Error, diag.CodeBeyondLimit, "%s is %s, which is beyond the controller's %s of %d",
			reading.Path, reading.Number(), limit.Property, value)
	}
}

// checkSharing finds two enabled clients on one fixed channel. One client may use a channel
// for both directions in turn, and a request with an alternative can go elsewhere.
func checkSharing(requests []*Request) {
	type named struct {
		client *devicetree.Node
		name   string
	}
	type channel struct {
		controller *Controller
		number     uint32
	}
	channelOf := func(r *Request) (channel, bool) {
		i := slices.IndexFunc(r.Readings, func(reading cells.Reading) bool { return reading.Field.Role == cells.Channel })
		if i < 0 || r.Readings[i].Value == anyChannel {
			return channel{}, false
		}
		return channel{r.Controller, r.Readings[i].Value}, true
	}
	requests = slices.DeleteFunc(slices.Clone(requests), func(r *Request) bool { return r.Controller == nil || !r.Client.Enabled() })
	firstChoice, hasOther := map[named]channel{}, map[named]bool{}
	for _, r := range requests {
		key := named{r.Client, r.Label()}
		own, _ := channelOf(r)
		if first, repeated := firstChoice[key]; !repeated {
			firstChoice[key] = own
		} else if first != own && r.Controller.Enabled {
			hasOther[key] = true
		}
	}
	owners := map[channel]*Request{}
	for _, r := range requests {
		own, fixed := channelOf(r)
		switch owner := owners[own]; {
		case !fixed || hasOther[named{r.Client, r.Label()}]:
		case owner == nil:
			owners[own] = r
		case owner.Client != r.Client:
			const text = "channel %d of %s is also used by %s %s, and both are enabled"
			r.report(diag.Error, diag.CodeSharedChannel, text, own.number, own.controller.Node.Path(), owner.Client.Path(), owner.Label())
			if !slices.ContainsFunc(owner.Problems, func(p cells.Problem) bool { return p.Code == diag.CodeSharedChannel }) {
				owner.report(diag.Error, diag.CodeSharedChannel, text, own.number, own.controller.Node.Path(), r.Client.Path(), r.Label())
			}
		}
	}
}
