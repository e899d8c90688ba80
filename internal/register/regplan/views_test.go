package regplan

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/config"
)

func viewOption(name string, members ...string) Options {
	return Options{Views: []config.View{{Name: name, Members: members}}}
}

// viewOf returns the view of two peripherals. Both also have the register ID, so that it is never empty.
func viewOf(t *testing.T, first, second string) *Package {
	t.Helper()
	id := register("ID", 0x80, readOnly)
	return mustPlan(t, viewOption("v", "A", "B"), peripheral("A", 0x100, first+id), peripheral("B", 0x200, second+id)).Views[0]
}

func TestWhatAViewOffers(t *testing.T) {
	r := func(fields ...string) string { return register("R", 0, "", fields...) }
	list := func(name string, count int) string {
		return register(name, 0, fmt.Sprintf("{dim %d}{dimIncrement 4}", count))
	}
	cluster := func(registers string) string { return "{cluster {name C}{addressOffset 0}" + registers + "}" }
	f, flag := field("F", "0:0", ""), field("F", "0:0", zeroToClear)
	for _, c := range []struct{ name, first, second, want, leftOut string }{
		{"the same", r(f), r(f), "A B BlockAt R.F R_F", ""},
		{"a register in one", r() + register("S", 4, "", f), r(), "Block.R !Block.S", "S"},
		{"a register elsewhere", r(), register("R", 4, ""), "!Block.R", "R"},
		{"other access", r(), register("R", 0, readOnly), "!Block.R", "R"},
		{"a field in one", r(f, field("G", "1:1", "")), r(f), "R.F !R.G", "R.G"},
		{"a field elsewhere", r(f), r(field("F", "1:1", "")), "Block.R !R.F", "R.F"},
		{"a wider field", r(f), r(field("F", "1:0", "")), "Block.R !R.F", "R.F"},
		{
			"values",
			r(field("F", "1:0", "", "A=0", "B=1", "C=2")), r(field("F", "1:0", "", "A=0", "B=3")),
			"R_F_A=0 R_A=R(0) !R_F_B=1 !R_F_C=2", "R.F=B R.F=C",
		},
		{
			"a register's only field, in one",
			r(field("F", "1:0", "", "A=1")), r(field("F", "1:0", "", "A=1"), field("G", "2:2", "")),
			"R_F_A=1 !R_A=R(1)", "R.G",
		},
		{"a flag in one", r(flag, field("G", "1:1", "")), r(field("G", "1:1", "")), "Flags[R] R.G !R.F", "R.F"},
		{"a flag where the other has no fields", r(flag), r(), "!Block.R", "R"},
		{"a flag where the other is read-only", r(flag), r(field("G", "0:0", readOnly), field("H", "1:1", "")), "Flags[R]", "R.F R.G R.H"},
		{"a flag where the other is plain", r(flag, field("G", "1:1", "")), r(f), "!Block.R", "R"},
		{"flags of opposite kinds", r(flag), r(field("F", "0:0", oneToClear)), "!Block.R", "R"},
		{"write-only where the other is plain", r(field("F", "0:0", writeOnly), field("G", "1:1", "")), r(f), "!Block.R", "R"},
		{"a read that acts in one", r(field("G", "1:1", "{readAction clear}")), r(), "Data[R]", "R.G"},
		{"past the narrower's end", r(field("F", "19:12", "")), register("R", 0, "{size 16}", field("F", "19:12", "")), "!R.F", "R.F"},
		{"arrays", list("X[%s]", 4), list("X[%s]", 2), "Block.X(0..1) X_Len=2", "X[i] from i=2"},
		{"lists", list("X%s", 3), list("X%s", 2), "Block.X1 Block.Xx(0..1) RW[Xx] !Block.X2", "X2"},
		{"a list and plain registers", list("X%s", 3), register("X0", 0, "") + register("X1", 4, ""), "RW[X1] Block.Xx(0..1)", "X2"},
		{
			"numbered registers with no field in common",
			register("X1", 0, "", field("X1", "15:0", "")) + register("X2", 4, "", field("X2", "15:0", "")),
			register("X1", 0, "", field("L", "15:0", ""), field("H", "31:16", "")) + register("X2", 4, ""),
			"Block.Xx(1..2)", "X1.H X1.L X1.X1 X2.X2",
		},
		{"clusters", cluster(r() + register("S", 4, "")), cluster(r()), "Block.C C.R !C.S", "C.S"},
		{"reset values", register("R", 0, "{resetValue 1}"), register("R", 0, "{resetValue 2}"), "R_Reset_A=1 R_Reset_B=2 !R_Reset=1", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			view := viewOf(t, c.first, c.second)
			namesOf(view).require(t, c.want)
			if got := strings.Join(view.LeftOut, " "); got != c.leftOut {
				t.Errorf("left out %q, want %q", got, c.leftOut)
			}
		})
	}
}

func TestAViewCutsItsMembersNamesOffTheirRegisters(t *testing.T) {
	for _, c := range []struct{ first, firstPrefix, second, secondPrefix, want string }{
		{"TIM2", "TIM2_", "TIM3", "TIM3_", "Block.CR Block.SR !Block.TIM2_CR"},
		{"TIM8", "TIM1_", "SEC_TIM3", "TIM3_", "Block.CR"},
		{"GPIOB", "GPIOA_", "GPIOC", "GPIOC_", "Block.CR"},
		{"UART4", "USART_", "LPUART1", "LPUART_", "Block.CR"},
		{"TIM2", "TIM2_", "TIM3", "", "Block.CR"},
		{"SPI1", "SPI_", "SPI2", "SPI_", "Block.SPI_CR !Block.CR"},
		{"DMA1", "RX_", "DMA2", "TX_", "Block.ID !Block.CR"},
	} {
		member := func(name string, address int, prefix string) string {
			return peripheral(name, address, register(prefix+"CR", 0, ""), register(prefix+"SR", 4, ""), register("ID", 8, ""))
		}
		first, second := member(c.first, 0x100, c.firstPrefix), member(c.second, 0x200, c.secondPrefix)
		namesOf(mustPlan(t, viewOption("v", "*"), first, second).Views[0]).require(t, c.want)
	}
}

func TestAViewIsHarmlessOnWhatOnlySomeHave(t *testing.T) {
	plain := field("P", "0:0", "")
	view := viewOf(t,
		register("SR", 0, "{size 16}", plain, field("A", "1:1", zeroToClear))+register("CR", 4, "", plain),
		register("SR", 0, "", plain, field("B", "2:2", oneToClear))+register("CR", 4, "", plain, field("KEY", "15:8", writeOnly)))
	sr, cr := view.Block.Registers[0], view.Block.Registers[1]
	if kept := sr.Model.Keep(0b101); kept != 0b011 {
		t.Errorf("Keep gives %#b, want 0b11", kept)
	}
	if !slices.Equal(sr.Sizes, []int{2, 4}) || sr.Model.Size != 32 || cr.Sizes != nil {
		t.Errorf("SR has %d bits and the sizes %v, and CR the sizes %v", sr.Model.Size, sr.Sizes, cr.Sizes)
	}
	if cr.NoReadBack() != 0xff00 {
		t.Errorf("Set leaves out %#x, want the key's bits", cr.NoReadBack())
	}
}

func TestBadViews(t *testing.T) {
	twice := viewOption("v", "DMA1")
	twice.Views = append(twice.Views, twice.Views...)
	for want, options := range map[string]Options{
		"the view v has no member":                                    viewOption("v"),
		`view v: "UART*" matches no peripheral; did you mean "USART"`: viewOption("v", "USART", "UART*"),
		`view v: "[" is not a valid glob`:                             viewOption("v", "["),
		"nothing in common: USART has no register with the name":      viewOption("v", "DMA1", "USART"),
		`"Serial" cannot name a view`:                                 viewOption("Serial", "USART"),
		"the view sim has the name of a support package":              viewOption("sim", "USART"),
		"the view dma has the name of a peripheral's package":         viewOption("dma", "DMA1"),
		"the view dma1 has the name of a peripheral's package":        viewOption("dma1", "DMA1"),
		"the view v is given twice":                                   twice,
	} {
		plan, report := tryPlan(t, options, layouts("DMA1:A DMA2:A DMA2D:B USART:C")...)
		if plan != nil || !strings.Contains(report.Error(), want) {
			t.Errorf("got %v, want %s", report, want)
		}
	}
}

func TestOnlyChangesNothingInAViewButItsFunctions(t *testing.T) {
	peripherals := append(layouts("A:R C:T"), peripheral("B", 0x800, register("R", 0, "")+register("S", 4, "")))
	options := viewOption("v", "A", "B")
	options.Only = []string{"B"}
	namesOf(mustPlan(t, options, peripherals...).Views[0]).require(t, "B !A Block.R !Block.S")

	options.Only = []string{"C"}
	plan, report := tryPlan(t, options, peripherals...)
	if len(plan.Views) != 0 || len(report) != 1 || report[0].Code != diag.CodeViewLeftOut {
		t.Errorf("got %d views and the report %v, want a warning alone", len(plan.Views), report)
	}
}

func TestProposeViews(t *testing.T) {
	// kin has the registers R0 and R1, and one of its own.
	kin := func(name string) string {
		return peripheral(name, 0x1000+int(name[len(name)-1]), register("R0", 0, "")+register("R1", 4, "")+register(name, 8, ""))
	}
	peripherals := append(layouts("TIM7:X SPI1:Y SPI2:Y ADC:Z"),
		kin("TIM1"), kin("TIM2"), kin("USART3"), kin("UART4"), kin("ADC5"), kin("ADC6"), kin("RTC"))
	views := mustPlan(t, Options{}, peripherals...).ProposeViews()
	got := mapped(views, func(v config.View) string { return v.Name + "=" + strings.Join(v.Members, ",") })
	if want := []string{"anyadc=ADC5,ADC6", "serial=UART4,USART3", "tim=TIM1,TIM2"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	mustPlan(t, Options{Views: views}, peripherals...)
}
