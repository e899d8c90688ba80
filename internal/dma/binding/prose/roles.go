package prose

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/dma/cells"
)

func assignRoles(l *cells.Layout) {
	for _, f := range l.Leaves() {
		f.Role = roleOf(*f)
	}
	l.ChannelKey = channelKey(l)
}

func roleOf(f cells.Field) cells.Role {
	// A long list with rx and tx in it is one of requests, some of which serve both ways.
	const mostDirections = 4
	name := strings.ReplaceAll(strings.ToLower(f.Name), "_", "-")
	if f.HasBothFlows() && (len(f.Values) <= mostDirections || strings.Contains(name, "direction")) {
		return cells.Direction
	}
	if f.Width == 1 || f.Enumerated() {
		return ""
	}
	switch name {
	case "channel", "channel-id", "stream":
		return cells.Channel
	case "request", "request-line", "peripheral-request", "dreq":
		return cells.Request
	}
	return ""
}

var (
	// channelGroup names something that has channels of its own, and channelSetting something that is set for a channel.
	channelGroup   = compile(`(?i)engine|bank|instance|group|unit|cluster|module|^(controller|core|block)(-id)?$`)
	channelSetting = compile(`(?i)req|slot|prio|conf|cfg|flag|feature|option|burst|width|size|length|mode|trig|source|perid|line|` +
		`handshake|mask|fifo|weight|event|signal|protocol|mux`)
	numberedWithin = compile(`(?i)\b(?:within|per|relative\s+to|local\s+to|(?:for|of|in)\s+(?:each|that))\s+((?:[\w-]+\s*){1,3})`)
)

// channelKey returns the cells and fields that identify a channel, or nil if its number alone does. A cell
// that is not clearly a setting may select one of several sets of channels, so it counts: a false clash is worse than a missed one.
func channelKey(l *cells.Layout) (key []string) {
	var scopes []string
	for _, f := range l.Leaves() {
		for _, phrase := range numberedWithin.FindAllString(f.Description, -1) {
			scopes = append(scopes, strings.Fields(strings.ToLower(phrase))...)
		}
	}
	hasChannel := false
	for path, f := range l.Leaves() {
		isCell := f.Width == cells.Bits
		isScope := isCell && slices.ContainsFunc(strings.Split(f.Name, "-"), func(word string) bool {
			return slices.Contains(scopes, word)
		})
		if f.Role == cells.Channel && !hasChannel {
			key, hasChannel = append(key, path), true
		} else if isScope || channelGroup.MatchString(f.Name) || isCell && !channelSetting.MatchString(f.Name) {
			key = append(key, path)
		}
	}
	if !hasChannel || len(key) == 1 {
		return nil
	}
	return key
}
