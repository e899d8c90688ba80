package host

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/svd"
	"github.com/regsmith/regsmith/templates/emit"
)

// lineEach lays out a composite literal with an item on each line.
var lineEach = jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}

// simTable returns the declaration of the simulator's table.
func simTable(device *svd.Device, instances []svd.Instance, aliases *regplan.Aliases) jen.Code {
	var layouts, resets texts
	var peripherals []jen.Code
	var previous *svd.Peripheral
	var described description
	for _, in := range instances {
		if in.Peripheral != previous {
			previous, described = in.Peripheral, describe(in.Peripheral)
		}
		peripherals = append(peripherals, jen.Values(
			jen.Lit(word(in.Name)), emit.Hex(in.Address), emit.Hex(described.size),
			jen.Lit(layouts.keyOf(described.layout, in)), jen.Lit(resets.keyOf(described.resets, in)),
		))
	}
	return emit.Doc("device describes the chip. Peripherals with equal texts share one, under the name of the first.").Line().
		Var().Id("device").Op("=").Op("&").Id("table").Custom(lineEach,
		jen.Id("bigEndian").Op(":").Lit(device.BigEndian),
		jen.Id("peripherals").Op(":").Index().Id("peripheral").Custom(lineEach, peripherals...),
		jen.Id("layouts").Op(":").Add(layouts.literal()),
		jen.Id("resets").Op(":").Add(resets.literal()),
		aliasFields(aliases),
	)
}

// aliasFields returns the table's fields for atomic aliases, if the chip has them.
func aliasFields(aliases *regplan.Aliases) jen.Code {
	if aliases == nil {
		return jen.Null()
	}
	var mirrors, unaliased []jen.Code
	for _, m := range aliases.Mirrors() {
		mirrors = append(mirrors, jen.Values(jen.Lit(m.Verb), emit.Hex(m.Offset)))
	}
	for _, in := range aliases.Excepted {
		unaliased = append(unaliased, jen.Lit(word(in.Name)).Op(":").True())
	}
	return jen.Id("aliases").Op(":").Index().Id("alias").Values(mirrors...).Op(",").Line().
		Id("unaliased").Op(":").Map(jen.String()).Bool().Custom(lineEach, unaliased...)
}

// texts gathers distinct texts, each under the name of the first instance that has it.
type texts struct {
	keys    map[string]string
	taken   map[string]bool
	entries []jen.Code
}

// keyOf returns the key of one of an instance's texts. The empty text has the empty key.
func (t *texts) keyOf(text string, in svd.Instance) string {
	if key, ok := t.keys[text]; ok || text == "" {
		return key
	}
	if t.keys == nil {
		t.keys, t.taken = map[string]string{}, map[string]bool{}
	}
	key := word(in.Name)
	for n := 2; t.taken[key]; n++ {
		key = fmt.Sprintf("%s %d", word(in.Name), n)
	}
	t.keys[text], t.taken[key] = key, true
	t.entries = append(t.entries, jen.Lit(key).Op(":").Id("`\n"+text+"`"))
	return key
}

func (t *texts) literal() jen.Code {
	return jen.Map(jen.String()).String().Custom(lineEach, t.entries...)
}
