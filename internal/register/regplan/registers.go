package regplan

import (
	"slices"

	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/svd"
)

// namer assigns one package's names. The tiers are resolved in order of priority: peripherals,
// registers and clusters, their companions (such as R_Reset), fields, and documented values.
type namer struct {
	*Package
	group []*svd.Peripheral
	kept  map[*svd.Peripheral]bool
	// sizes gives Register.Sizes, for a view.
	sizes map[*svd.Register][]int

	scope                      *naming.Scope
	blocks                     []blockGroup
	all                        []registerGroup
	companions, fields, values tier
}

// blockGroup is a block whose registers have been named.
type blockGroup struct {
	named *Block
	// prefix starts the names of its registers' types.
	prefix    string
	methods   *naming.Scope
	registers []registerGroup
}

// registerGroup is one register as each peripheral of a package has it.
type registerGroup struct {
	named   *Register
	element element
	// clusters enclose it, outermost first.
	clusters []*svd.Cluster
	each     []*svd.Register
}

func (n *namer) namePackage(reserved []string) {
	n.registers, n.clusters = map[*svd.Register]*Register{}, map[*svd.Cluster]*Cluster{}
	n.scope = naming.NewScope(append([]string{BlockType}, reserved...)...)
	n.namePeripherals()

	blocks := make([]*svd.Block, len(n.group))
	for i, peripheral := range n.group {
		blocks[i] = peripheral.Block
	}
	n.Block = &Block{Type: BlockType}
	methods := newMethodScope(reserved...)
	n.nameBlock(blockGroup{named: n.Block, methods: methods}, nil, blocks)
	n.BaseAddr = methods.Claim("BaseAddr")
	n.nameContents(n.all)

	// What follows is not in the SVD. It comes last so that it never displaces a name above, and a clash needs no warning.
	clashes := n.clashes
	n.clashes = nil
	n.BlockAt = n.scope.Claim("BlockAt")
	numbered := n.nameNumberedRegisters()
	n.nameContents(numbered)
	n.all = append(n.all, numbered...)
	n.nameNumberedFields()
	n.nameRegisterValues()
	n.clashes = clashes

	// Peripherals are left out only now, so that Options.Only changes no name.
	n.Peripherals = slices.DeleteFunc(n.Peripherals, func(named *Peripheral) bool { return !n.kept[named.Peripheral] })
	for _, r := range n.all {
		r.named.Resets = slices.DeleteFunc(r.named.Resets, func(reset Reset) bool {
			return reset.Peripheral != nil && !n.kept[reset.Peripheral]
		})
	}
}

// nameContents names the companions, fields and values of registers whose types have their names.
func (n *namer) nameContents(registers []registerGroup) {
	for _, r := range registers {
		n.nameCompanions(r)
	}
	n.resolve(&n.companions)
	for _, r := range registers {
		n.nameFields(r.named)
	}
	n.resolve(&n.fields)
	n.nameValues(registers, func(r *Register) []*Field { return r.Fields })
}

// resolve gives the claims their names in the package's scope, and empties the tier.
func (n *namer) resolve(t *tier) {
	t.resolve(n.scope, n.First.Name, &n.clashes)
	*t = (*t)[:0]
}

func (n *namer) namePeripherals() {
	var funcs tier
	elements := make([]element, len(n.group))
	for i, p := range n.group {
		named := &Peripheral{Peripheral: p, Funcs: preferredAccessors(p.Name, p.Dim, p.Dim.Len()), Member: i}
		elements[i] = newElement(p.Name, p.Dim, p.Pos, atOffset, p.Address)
		funcs.addAccessors(&named.Funcs, elements[i], p.Dim, "")
		n.Peripherals = append(n.Peripherals, named)
	}
	n.resolve(&funcs)
	for i, named := range n.Peripherals {
		n.nameArray(&named.Array, named.Funcs.Indexed, named.Funcs, named.Dim, elements[i], &n.companions)
	}
}

// nameBlock names a block's registers and clusters. The parameter each holds every peripheral's copy of the block.
func (n *namer) nameBlock(block blockGroup, clusters []*svd.Cluster, each []*svd.Block) {
	var methods, types tier
	model, named, prefix := each[0], block.named, block.prefix
	for i, r := range model.Registers {
		accessors := preferredAccessors(r.Name, r.Dim, r.Dim.Len())
		g := registerGroup{
			named:    &Register{Model: r, Methods: accessors, Type: prefix + stem(r.Name), Handle: handleOf(r), Sizes: n.sizes[r]},
			element:  newElement(r.Name, r.Dim, r.Pos, atOffset, r.Offset),
			clusters: clusters,
		}
		if g.element.group = r.AlternateGroup; r.AlternateGroup != "" {
			g.element.rank += rankAlternate
		}
		for _, b := range each {
			g.each = append(g.each, b.Registers[i])
			n.registers[b.Registers[i]] = g.named
		}
		methods.addAccessors(&g.named.Methods, g.element, r.Dim, "")
		types.add(&g.named.Type, g.element)
		named.Registers = append(named.Registers, g.named)
		block.registers = append(block.registers, g)
	}
	n.blocks, n.all = append(n.blocks, block), append(n.all, block.registers...)
	for _, c := range model.Clusters {
		cluster := &Cluster{Model: c, Methods: preferredAccessors(c.Name, c.Dim, c.Dim.Len())}
		cluster.Block = &Block{Type: prefix + stem(c.Name)}
		methods.addAccessors(&cluster.Methods, clusterElement(c), c.Dim, "")
		types.add(&cluster.Block.Type, clusterElement(c))
		named.Clusters = append(named.Clusters, cluster)
	}
	methods.resolve(block.methods, n.First.Name, &n.clashes)
	n.resolve(&types)

	for i, cluster := range named.Clusters {
		c := cluster.Model
		inner := make([]*svd.Block, len(each))
		for j, b := range each {
			inner[j] = b.Clusters[i].Block
			n.clusters[b.Clusters[i]] = cluster
		}
		n.nameArray(&cluster.Array, cluster.Block.Type, cluster.Methods, c.Dim, clusterElement(c), &n.companions)
		n.nameBlock(blockGroup{named: cluster.Block, prefix: cluster.Block.Type + "_", methods: newMethodScope()},
			append(slices.Clip(clusters), c), inner)
	}
}

func clusterElement(c *svd.Cluster) element {
	return newElement(c.Name, c.Dim, c.Pos, atOffset, c.Offset)
}

func handleOf(r *svd.Register) Handle {
	flags, _ := r.Flags()
	switch {
	case !r.Access.Writable():
		return RO
	case !r.Access.Readable():
		return WO
	case flags != 0:
		return Flags
	case r.ReadHasEffect():
		return Data
	}
	return RW
}

// nameCompanions claims the names that go with a register's type.
func (n *namer) nameCompanions(g registerGroup) {
	r := g.named
	r.WriteType = r.Type
	if flags, _ := r.Model.Flags(); flags != 0 && r.Handle != RO {
		r.WriteType, r.NoEffect = r.Type+"_Write", r.Type+"_NoEffect"
		n.companions.add(&r.WriteType, g.element)
		n.companions.add(&r.NoEffect, g.element)
	}
	n.nameArray(&r.Array, r.Type, r.Methods, r.Model.Dim, g.element, &n.companions)
	r.Resets = n.resets(g)
	for i := range r.Resets {
		n.companions.add(&r.Resets[i].Const, g.element)
	}
}

// nameArray claims the constants of an indexed accessor: its length in the given tier, and its named indices as values.
func (n *namer) nameArray(array *Array, prefix string, a Accessors, dim *svd.Dim, e element, lengths *tier) {
	if a.Indexed == "" {
		return
	}
	array.Len = prefix + "_Len"
	lengths.add(&array.Len, e)
	array.Indices = constants(dim.IndexNames, uint64(a.Count-1))
	n.claimConstants(prefix, array.Indices)
}
