package regplan

import "github.com/regsmith/regsmith/svd"

// commonBlocks returns a copy of each block with just what all of them have. The copies differ only in their reset values.
// For each register of the first copy whose width varies, it puts every block's width in sizes.
func commonBlocks(blocks []*svd.Block, sizes map[*svd.Register][]int) []*svd.Block {
	common := mapped(blocks, func(*svd.Block) *svd.Block { return new(svd.Block) })
	registers := mapped(blocks, func(b *svd.Block) []*svd.Register { return b.Registers })
	for _, m := range matchSlots(registers, registerSlot) {
		merged := mergeRegister(m.each, commonFields(m.each))
		if merged == nil || !allEqual(m.each, func(r *svd.Register) string { return r.Action.Target }) {
			continue
		}
		merged.Name, merged.Offset, merged.Dim, merged.Description = m.name, m.place, m.dim, m.describe(merged.Description)
		copies := mapped(m.each, func(r *svd.Register) *svd.Register { return withCommonReset(merged, []*svd.Register{r}) })
		for i, b := range common {
			b.Registers = append(b.Registers, copies[i])
		}
		if !allEqual(m.each, (*svd.Register).Bytes) {
			sizes[copies[0]] = mapped(m.each, (*svd.Register).Bytes)
		}
	}
	clusters := mapped(blocks, func(b *svd.Block) []*svd.Cluster { return b.Clusters })
	for _, m := range matchSlots(clusters, clusterSlot) {
		inner := commonBlocks(mapped(m.each, func(c *svd.Cluster) *svd.Block { return c.Block }), sizes)
		if isEmpty(inner[0]) {
			continue
		}
		for i, b := range common {
			c := *m.each[0]
			c.Name, c.Offset, c.Dim, c.Description, c.Block = m.name, m.place, m.dim, m.describe(c.Description), inner[i]
			b.Clusters = append(b.Clusters, &c)
		}
	}
	return common
}

func commonFields(registers []*svd.Register) []*svd.Field {
	// A field that passes the end of a narrower register has fewer bits there.
	narrowest, mixed := ^uint64(0), !allEqual(registers, (*svd.Register).Bytes)
	for _, r := range registers {
		narrowest &= r.Mask()
	}
	var common []*svd.Field
	for _, m := range matchSlots(mapped(registers, func(r *svd.Register) []*svd.Field { return r.Fields }), fieldSlot) {
		f := mergeField(m.each)
		if f == nil {
			continue
		}
		f.Name, f.LSB, f.Dim, f.Description = m.name, int(m.place), m.dim, m.describe(f.Description)
		if !mixed || f.AllBits()&^narrowest == 0 {
			common = append(common, f)
		}
	}
	return common
}

func isEmpty(b *svd.Block) bool { return len(b.Registers)+len(b.Clusters) == 0 }
