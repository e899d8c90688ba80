package dmas

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/dma/cells"
	"github.com/regsmith/regsmith/internal/dma/devicetree"
)

// channel is something that only one client can have. The zero channel stands for whichever is free.
type channel struct {
	controller *Controller
	// key is "channel 2", or "engine 1, channel 0".
	key string
}

// channelOf returns the channel that a request is fixed to.
func channelOf(r *Request) channel {
	if len(r.Readings) == 0 {
		return channel{}
	}
	key := r.Controller.Binding.Layout.ChannelKey
	var parts []string
	for _, reading := range r.Readings {
		isChannel := reading.Field.Role == cells.Channel
		switch {
		case isChannel && reading.Value == anyChannel:
			return channel{}
		case isChannel && len(key) == 0:
			return channel{r.Controller, "channel " + reading.Number()}
		case slices.Contains(key, reading.Path):
			parts = append(parts, reading.Path+" "+reading.Number())
		}
	}
	if len(parts) == 0 {
		return channel{}
	}
	return channel{r.Controller, strings.Join(parts, ", ")}
}

// checkSharing finds two enabled clients on one fixed channel. One client may use a channel
// for both directions in turn, and a request with an alternative can go elsewhere.
func checkSharing(requests []*Request) {
	type named struct {
		client *devicetree.Node
		name   string
	}
	requests = slices.DeleteFunc(slices.Clone(requests), func(r *Request) bool { return r.Controller == nil || !r.Client.Enabled() })
	firstChoice, hasOther := map[named]channel{}, map[named]bool{}
	for _, r := range requests {
		key, own := named{r.Client, r.Label()}, channelOf(r)
		if first, repeated := firstChoice[key]; !repeated {
			firstChoice[key] = own
		} else if first != own && r.Controller.Enabled {
			hasOther[key] = true
		}
	}
	owners := map[channel]*Request{}
	for _, r := range requests {
		own := channelOf(r)
		switch owner := owners[own]; {
		case own == channel{} || hasOther[named{r.Client, r.Label()}]:
		case owner == nil:
			owners[own] = r
		case owner.Client != r.Client:
			r.reportShared(own, owner)
			if !slices.ContainsFunc(owner.Problems, func(p cells.Problem) bool { return p.Code == diag.CodeSharedChannel }) {
				owner.reportShared(own, r)
			}
		}
	}
}

func (r *Request) reportShared(c channel, other *Request) {
	r.report(diag.Error, diag.CodeSharedChannel, "%s of %s is also used by %s %s, and both are enabled",
		c.key, c.controller.Node.Path(), other.Client.Path(), other.Label())
}
