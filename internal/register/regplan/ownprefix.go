package regplan

import (
	"strings"

	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/svd"
)

// comparableBlocks returns the blocks of a view's members under names that can match. Some vendors start each
// register's name with its peripheral's, as in TIM2_CR1 and TIM3_CR1. If the members differ in that, it is cut off.
func comparableBlocks(members []*svd.Peripheral) []*svd.Block {
	alike := allEqual(members, ownPrefix)
	return mapped(members, func(p *svd.Peripheral) *svd.Block {
		if alike {
			return p.Block
		}
		return withoutPrefix(p.Block, ownPrefix(p))
	})
}

// ownPrefix returns the first word of most of a peripheral's registers, with its underscore, if that word names the peripheral.
func ownPrefix(p *svd.Peripheral) string {
	count := map[string]int{}
	for _, r := range p.Registers {
		word, _, found := strings.Cut(r.Name, "_")
		if count[word]++; found && 2*count[word] > len(p.Registers) && namesPeripheral(strings.ToLower(word), p) {
			return word + "_"
		}
	}
	return ""
}

// namesPeripheral allows another number or port letter, since a derived peripheral has the registers of its original.
func namesPeripheral(word string, p *svd.Peripheral) bool {
	stem := strings.TrimRight(word, naming.Digits)
	if match := port.FindStringSubmatch(word); match != nil {
		stem = match[1]
	}
	return len(stem) > 1 && (strings.Contains(lowerName(p), stem) || strings.EqualFold(stem, p.Group) ||
		serialStem.MatchString(stem) && serialStem.MatchString(strings.TrimRight(lowerName(p), naming.Digits)))
}

func withoutPrefix(b *svd.Block, prefix string) *svd.Block {
	cut := func(name string) string {
		if name == prefix {
			return name
		}
		return strings.TrimPrefix(name, prefix)
	}
	return &svd.Block{
		Registers: mapped(b.Registers, func(r *svd.Register) *svd.Register {
			renamed := *r
			renamed.Name, renamed.Action.Target = cut(r.Name), cut(r.Action.Target)
			return &renamed
		}),
		Clusters: mapped(b.Clusters, func(c *svd.Cluster) *svd.Cluster {
			renamed := *c
			renamed.Name = cut(c.Name)
			return &renamed
		}),
	}
}
