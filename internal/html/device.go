package html

import (
	"strings"

	"github.com/regsmith/regsmith/internal/diff/outline"
	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/internal/register/regyaml"
	"github.com/regsmith/regsmith/svd"
	"github.com/regsmith/regsmith/templates/page"
)

type deviceModel struct {
	heading
	Peripherals []peripheral `json:"peripherals"`
	// Blocks and Registers hold each distinct one once, which keeps the page of a large chip small.
	Blocks     table[[]placement] `json:"blocks"`
	Registers  table[register]    `json:"registers"`
	Interrupts []interrupt        `json:"interrupts,omitempty"`
	Views      []view             `json:"views,omitempty"`
	// OffChip and chip are nil for an SVD.
	OffChip *offChip `json:"offChip,omitempty"`
	chip    *regyaml.Chip
}

type view struct {
	Name    string   `json:"name"`
	Members []string `json:"members"`
	LeftOut []string `json:"leftOut,omitempty"`
}

// peripheral is a peripheral, or an array of them whose description holds %s.
type peripheral struct {
	Description string `json:"description,omitempty"`
	// Last is the offset of the last byte of its address blocks, if it has any.
	Last       number `json:"last,omitempty"`
	Block      int    `json:"block"`
	Interrupts []int  `json:"interrupts,omitempty"`
	// Package is empty for a peripheral that is not generated.
	Package   string     `json:"package,omitempty"`
	Facts     []fact     `json:"facts,omitempty"`
	Instances []instance `json:"instances"`
}

type instance struct {
	Name    string `json:"name"`
	Index   string `json:"index,omitempty"`
	Address number `json:"address"`
	Go      string `json:"go,omitempty"`
	// InViews has its expression in each view that it is a member of.
	InViews []string `json:"inViews,omitempty"`
}

// placement is a register at an offset in a peripheral.
type placement struct {
	Name     string  `json:"name"`
	Index    string  `json:"index,omitempty"`
	Offset   number  `json:"offset"`
	Reset    *number `json:"reset,omitempty"`
	Register int     `json:"register"`
	// Go follows the peripheral's expression and a dot.
	Go string `json:"go,omitempty"`
	// ByIndex is Go for a register that is also one of a numbered series, as in "SxCR(3)".
	ByIndex string `json:"byIndex,omitempty"`
}

type interrupt struct {
	Name        string `json:"name"`
	Description string `json:"description,omitempty"`
	Number      int    `json:"number"`
	Go          string `json:"go"`
}

// Device returns the register map of a device.
func Device(plan *regplan.Plan, buildTag string, source page.Source) ([]byte, error) {
	d := plan.Device
	if err := checkPaths(d); err != nil {
		return nil, err
	}
	model := &deviceModel{heading: heading{Title: d.Name, Description: d.Description, Source: source}, Peripherals: []peripheral{}}
	model.addFact("Vendor", d.Vendor)
	model.addFact("Core", d.CPU)
	model.addFact("SVD version", d.Version)
	model.addFact("Build tag", buildTag)
	if d.BigEndian {
		model.addFact("Byte order", "big-endian")
	}
	for _, irq := range plan.Interrupts {
		model.Interrupts = append(model.Interrupts, interrupt{irq.Name, irq.Description, irq.Number, irq.Const})
	}
	model.addPeripherals(plan, model.addViews(plan))
	return model.render()
}

func (m *deviceModel) render() ([]byte, error) {
	return page.Render(m.Title, m, "register.js", "register_go.js", "register_view.js", "device_views.js", "device.js")
}

// instanceKey identifies an instance both in the device and among a view's copies of its peripherals.
type instanceKey struct {
	name    string
	address uint64
}

// addViews returns the expressions that reach each instance through views.
func (m *deviceModel) addViews(plan *regplan.Plan) map[instanceKey][]string {
	expressions := map[instanceKey][]string{}
	for _, pkg := range plan.Views {
		shown := view{Name: pkg.Name, LeftOut: pkg.LeftOut}
		for _, p := range pkg.Peripherals {
			for i, in := range p.Instances() {
				key := instanceKey{in.Name, in.Address}
				expressions[key] = append(expressions[key], pkg.Name+"."+p.Funcs.Call(i, "bus", ""))
				shown.Members = append(shown.Members, in.Name)
			}
		}
		m.Views = append(m.Views, shown)
	}
	return expressions
}

func (m *deviceModel) addPeripherals(plan *regplan.Plan, inViews map[instanceKey][]string) {
	lines := map[svd.Interrupt]int{}
	for i, irq := range plan.Interrupts {
		lines[svd.Interrupt{Name: irq.Name, Number: irq.Number}] = i
	}
	funcs := map[*svd.Peripheral]regplan.Accessors{}
	for _, pkg := range plan.Packages {
		for _, p := range pkg.Peripherals {
			funcs[p.Peripheral] = p.Funcs
		}
	}
	type blockIn struct {
		*svd.Block
		*regplan.Package
	}
	blocks := map[blockIn]int{}
	for _, p := range plan.Device.Peripherals {
		pkg, instances := plan.Package(p), p.Instances()
		block, seen := blocks[blockIn{p.Block, pkg}]
		if !seen {
			block = m.Blocks.add(m.place(plan, instances[0]))
			blocks[blockIn{p.Block, pkg}] = block
		}
		shown := peripheral{Description: p.Description, Last: lastByte(p), Block: block, Facts: packageFacts(plan, p)}
		for _, irq := range p.Interrupts {
			if i, listed := lines[svd.Interrupt{Name: irq.Name, Number: irq.Number}]; listed {
				shown.Interrupts = append(shown.Interrupts, i)
			}
		}
		for i, in := range instances {
			shown.Instances = append(shown.Instances, instance{
				Name: in.Name, Index: indexOf(p.Dim, i), Address: number(in.Address),
				InViews: inViews[instanceKey{in.Name, in.Address}],
			})
			if pkg != nil {
				shown.Package, shown.Instances[i].Go = pkg.Name, funcs[p].Call(i, "bus", "")
			}
		}
		m.Peripherals = append(m.Peripherals, shown)
	}
}

func packageFacts(plan *regplan.Plan, p *svd.Peripheral) []fact {
	var facts []fact
	if pkg := plan.Package(p); pkg != nil && pkg.Forwarder != "" {
		facts = append(facts, fact{"Deprecated package name", pkg.Forwarder})
	}
	if plan.Aliases.Has(p) {
		facts = append(facts, fact{"Atomic aliases", outline.DescribeAliases(plan.Aliases)})
	}
	return facts
}

// addIndexedForms records the call that reaches each register of a numbered series by its number.
func addIndexedForms(block *regplan.Block, calls map[*regplan.Register]string) {
	for _, series := range block.Numbered {
		for i, element := range series.Elements {
			calls[element] = series.Methods.Call(i, "", "")
		}
	}
	for _, c := range block.Clusters {
		addIndexedForms(c.Block, calls)
	}
}

// place returns the registers of an instance, and adds the new ones to the model's table.
func (m *deviceModel) place(plan *regplan.Plan, in svd.Instance) []placement {
	pkg := plan.Package(in.Peripheral)
	placements, indices := []placement{}, map[*svd.Register]int{}
	byIndex := map[*regplan.Register]string{}
	if pkg != nil {
		addIndexedForms(pkg.Block, byIndex)
	}
	for _, l := range in.Registers() {
		r := l.Register
		p := placement{Name: pathOf(l), Index: indexOf(r.Dim, l.Index), Offset: number(l.Address - in.Address), Reset: resetOf(l)}
		var named *regplan.Register
		if pkg != nil {
			named = pkg.Register(r)
			_, p.Go, _ = strings.Cut(plan.Expression(in, l), ").")
			if call := byIndex[named]; call != "" {
				p.ByIndex = p.Go[:strings.LastIndex(p.Go, ".")+1] + call
			}
		}
		if _, seen := indices[r]; !seen {
			indices[r] = m.Registers.add(m.newRegister(r, named))
		}
		p.Register = indices[r]
		placements = append(placements, p)
	}
	return placements
}

// pathOf spells a register as the command line does, with any alternate group after its name.
func pathOf(l svd.Located) string {
	if group := l.Register.AlternateGroup; group != "" {
		return l.Path + "_" + group
	}
	return l.Path
}

func resetOf(l svd.Located) *number {
	if !l.Register.HasReset {
		return nil
	}
	return new(number(l.Reset & l.Register.Mask()))
}

func indexOf(dim *svd.Dim, i int) string {
	if dim == nil {
		return ""
	}
	return dim.Expand("%s", i)
}

func lastByte(p *svd.Peripheral) number {
	var last uint64
	for _, b := range p.AddressBlocks {
		if b.Size > 0 {
			last = max(last, b.Offset+b.Size-1)
		}
	}
	return number(last)
}
