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
		severity := diag.Warning
		if l := c.Binding.Layout; l != nil && l.ClientsFallBack {
			severity = diag.Note
		}
		r.report(severity, diag.CodeDisabledController, "the client is enabled, and its controller %s is not", c.Node.Path())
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
		checkDirection(r, reading)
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

// checkDirection compares a direction with the request's name, if both say which way the data goes.
func checkDirection(r *Request, reading cells.Reading) {
	if reading.Field.Role != cells.Direction || reading.Meaning == nil {
		return
	}
	if named, set := cells.FlowOf(r.Name), cells.FlowOf(reading.Meaning.Name); named != "" && set != "" && named != set {
		r.report(diag.Warning, diag.CodeDirection, "%s is %s, which contradicts the name %q", reading.Path, reading.Meaning.Name, r.Name)
	}
}
