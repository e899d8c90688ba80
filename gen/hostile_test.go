package gen_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/gen"
	"github.com/regsmith/regsmith/internal/testenv"
)

var hostileCount = flag.Int("hostile-svds", 25, "how many random SVDs TestWhateverIsAcceptedCompiles makes")

// hostileSVD makes random SVDs from few, ill-chosen names and odd geometry, so that every kind of clash occurs.
type hostileSVD struct{ *rand.Rand }

func (h hostileSVD) pick(choices string) string {
	words := strings.Split(choices, "|")
	return words[h.IntN(len(words))]
}

func (h hostileSVD) some(most int, element func() string) string {
	var b strings.Builder
	for range h.IntN(most + 1) {
		b.WriteString(element())
	}
	return b.String()
}

func (h hostileSVD) name() string {
	return h.pick("A|a|A_A|A_A_A|Ax|A0|A1|A_Len|A_Write|A_Reset|A_NoEffect|A_Bit0|A_0x0|A_Bits|WithA|ClearA|Len|Write|Reset|Keep|" +
		"BlockAt|Ax_Len|A_Ax|Block|BaseAddr|ReadByte|_|__|0|1-1|type|init|main|mmio|sim|uint8|bool|é|名|A B|con|x_test|v|Device")
}

func (h hostileSVD) namedElement() string {
	if h.IntN(3) > 0 {
		return "{name " + h.name() + "}"
	}
	return "{name " + h.pick(h.name()+"%s|"+h.name()+"[%s]|%s") + "}" +
		"{dim " + h.pick("1|2|3") + "}{dimIncrement " + h.pick("0|1|4|30") + "}" +
		h.pick("||{dimIndex 1-3}|{dimIndex 2,1,0}|{dimIndex x,x,A}|{dimIndex 7}|{dimArrayIndex "+h.value()+h.value()+"}")
}

func (h hostileSVD) behaviour() string {
	return h.pick("|||{access read-only}|{access write-only}|{access writeOnce}") + h.pick("||||{readAction clear}") +
		h.pick("||||{modifiedWriteValues "+h.pick("oneToClear|zeroToClear|oneToToggle|zeroToSet|clear|modify")+"}") +
		h.pick("|{description One}|{description Two %s}")
}

func (h hostileSVD) value() string {
	return "{enumeratedValue {name " + h.name() + "}" +
		h.pick("{value 0}|{value 1}|{value #1x}|{value 300}|{value 0xffffffffffffffff}|{isDefault true}") + "}"
}

func (h hostileSVD) field() string {
	return "{field " + h.namedElement() + "{bitOffset " + h.pick("0|0|1|7|8|31|63|70") + "}" +
		"{bitWidth " + h.pick("1|1|2|9|32|64|70") + "}" + h.behaviour() +
		h.some(2, func() string {
			return "{enumeratedValues " + h.pick("|{usage read}|{usage write}") + h.some(3, h.value) + "}"
		}) + "}"
}

func (h hostileSVD) member() string {
	start := h.namedElement() + "{addressOffset " + h.pick("0|0|1|4|0x100000000") + "}"
	if h.IntN(6) == 0 {
		return "{cluster " + start + h.some(3, h.member) + "}"
	}
	return "{register " + start + h.pick("||{size 1}|{size 8}|{size 24}|{size 64}|{size 128}") +
		h.pick("|{resetValue 1}|{resetValue 0x1ffffffff}") +
		h.pick("|||{alternateGroup A}|{alternateGroup -}") + h.behaviour() + "{fields " + h.some(5, h.field) + "}}"
}

// numbered returns two registers with one shape, whose names and whose fields' names differ only in a number.
func (h hostileSVD) numbered() string {
	register, field, content := h.pick("A|A_A|"), h.pick("A|WithA|"), h.behaviour()+"{enumeratedValues "+h.some(2, h.value)+"}"
	fields := ""
	for i, bit := range []string{"0", "2", h.pick("4|5")} {
		fields += fmt.Sprintf("{field {name %s%d}{bitOffset %s}{bitWidth WIDTH}%s}", field, i, bit, content)
	}
	fields = "{fields " + strings.ReplaceAll(fields, "WIDTH", h.pick("1|2")) + "}"
	return "{register {name " + register + "0}{addressOffset 8}" + fields + "}" +
		"{register {name " + register + "1}{addressOffset 12}" + fields + "}"
}

// device's peripherals all have some registers in common, so that a view can hold them.
func (h hostileSVD) device() string {
	common := h.numbered() + h.some(3, h.member)
	layouts := []string{common + h.some(5, h.member), common + h.some(5, h.member)}
	peripheral := func() string {
		return "{peripheral " + h.namedElement() + "{baseAddress " + h.pick("0|0x1000|0xffffffff00") + "}" + h.pick("|{resetValue 2}") +
			h.some(2, func() string { return "{interrupt {name " + h.name() + "}{value " + h.pick("-1|1|2") + "}}" }) +
			"{registers " + layouts[h.IntN(2)] + "}}"
	}
	return testenv.SVD(peripheral(), h.some(4, peripheral))
}

// A broad corpus that must compile is what svd2rust#625 lacked.
func TestWhateverIsAcceptedCompiles(t *testing.T) {
	t.Parallel()
	m := testenv.NewModule(t)
	for seed := range uint64(*hostileCount) {
		text := hostileSVD{rand.New(rand.NewPCG(seed, 1))}.device()
		// The host packages are slow to vet, and few of their names come from the input.
		result := generateRegisters(t, gen.Target{
			Input: svdFile(t, text), Output: m.Path(fmt.Sprint("seed", seed)), Host: seed%10 == 0,
			Views: []gen.View{{Name: "all", Members: []string{"*"}}},
		})
		if err := gen.Write(result); err != nil {
			t.Fatal(err)
		}
		requireFormatted(t, result)
		t.Run(fmt.Sprint("shuffled", seed), func(t *testing.T) { requireSameWhenShuffled(t, text, seed) })
	}
	m.Go("vet", withoutOptimising, "./...")
}
