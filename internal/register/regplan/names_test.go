package regplan

import (
	"fmt"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/base/diag"
)

func valueFor(usage, name string, number int) string {
	return fmt.Sprintf("{enumeratedValues {usage %s}{enumeratedValue {name %s}{value %d}}}", usage, name, number)
}

func TestNames(t *testing.T) {
	const twoWords = "{dim 2}{dimIncrement 4}"
	for _, c := range []struct {
		name, registers, want string
		warnings              int
	}{
		{
			"spelling is kept",
			register("0INT_RAW", 0, "") + register("_x", 4, "") + register("range", 8, "") +
				register("A_B", 12, "") + register("AB", 16, ""),
			"Block.X0INT_RAW Block.X_x Block.Range Block.A_B Block.AB", 0,
		}, {
			"values",
			register("R", 0, "", field("F", "2:0", "", "16-bit=0", "_=1", "-6dB=2", "6dB=3", "+=4", "Wide=8")),
			"R_F_16_bit=0 R_F__=1 R_F_Minus6dB=2 R_F_6dB=3 R_F_4=4 !R_F_Wide=8", 0,
		}, {
			"one name for two values (tinygo#1403)",
			register("R", 0, "", field("F", "1:0", "", "SAME=3", "SAME=1", "ALIAS=1")),
			"R_F_SAME=1 R_F_SAME_3=3 R_F_ALIAS=1", 1,
		}, {
			"the generator's own names (svd2rust#112)",
			register("Block", 4, "{resetValue 0}", field("Keep", "0:0", ""), field("Reset", "1:1", ""), field("ReadByte", "2:2", "")),
			"Block.Block RW[Block_0x4] Block_0x4.Keep_Bit0 Block_0x4_Reset=0 Block_0x4_Reset_Bit1 Block_0x4.ReadByte_Bit2", 4,
		}, {
			"a register and an array with one stem (svd2rust#283)",
			register("C[%s]", 0, twoWords) + register("C", 8, ""),
			"Block.C RW[C] Block.C_0x0(0..1) RW[C_0x0] C_0x0_Len=2", 2,
		}, {
			"one template twice",
			register("IO%s", 8, twoWords+"{dimIndex 5-6}") + register("IO%s", 0, twoWords),
			"Block.IO1 Block.IOx(0..1) Block.IO5 Block.IOx_0x8(5..6) RW[IOx_0x8]", 2,
		}, {
			"lists that count down, or by letter",
			register("D%s", 0, twoWords+"{dimIndex 3,2}") + register("L%s", 8, twoWords+"{dimIndex A,B}"),
			"Block.Dx(3..2) Block.LA Block.LB !Lx_Len=2", 0,
		}, {
			"an alternate group",
			register("MCS", 0, "{alternateGroup ALT}") + register("MCS", 0, ""),
			"Block.MCS RW[MCS] Block.MCS_ALT RW[MCS_ALT]", 0,
		}, {
			"case alone",
			register("ab", 0, "") + register("Ab", 4, ""),
			"Block.Ab Block.Ab_0x0", 2,
		}, {
			"registers win over fields, and fields over values",
			register("R", 0, "", field("F", "1:0", "", "V=1"), field("F_V", "2:2", ""), field("G", "3:3", "")) + register("R_G", 4, ""),
			"RW[R_G] R_G_Bit3 R_F_V R_F_V_1=1 R.G", 2,
		}, {
			"the peripheral's name",
			register("P", 4, ""),
			"P Block.P RW[P_0x4]", 1,
		}, {
			"one value name with a number for each direction",
			register("R", 0, "", field("F", "1:0", valueFor("read", "Open", 1)+valueFor("write", "Open", 2))),
			"R_F_Open_Read=1 R_F_Open_Write=2 R_F_Open_2=2 !R_F_Open=1 R_Open_Read=R(1) R_Open_Write=R(2) !R_Open=R(1)", 1,
		}, {
			"the same, in a field that is only read",
			register("R", 0, "", field("F", "1:0", readOnly+valueFor("read", "Open", 1)+valueFor("write", "Open", 2))),
			"R_F_Open=1 R_F_Open_2=2", 1,
		}, {
			"the values of a register's only field",
			register("A", 0, "", field("F", "6:4", "", "On=5")) + register("B", 4, "", field("F", "1:1", "", "On=1", "F=0")) +
				register("C", 8, "", field("F", "1:0", "", "On=1"), field("G", "2:2", "")),
			"A_On=A(80) B_On=B(2) B_F B_F_0=B(0) !C_On=C(1)", 0,
		}, {
			"the values of an only flag",
			register("R", 0, "", field("F", "3:3", oneToClear+valueFor("read", "Up", 1)+valueFor("write", "Clear", 1))),
			"R_Up=R(8) R_Clear=R_Write(8)", 0,
		}, {
			"BlockAt yields to the SVD",
			register("BlockAt", 0, ""),
			"RW[BlockAt] BlockAt_2", 0,
		}, {
			"a cluster",
			"{cluster {name CH[%s]}{addressOffset 0}" + twoWords + register("CCR", 0, "") + "}",
			"Block.CH(0..1) CH_Len=2 CH.CCR RW[CH_CCR]", 0,
		}, {
			"handles",
			register("A", 0, readOnly) + register("B", 4, writeOnly) + register("C", 8, "{readAction clear}") +
				register("D", 12, "", field("F", "0:0", oneToClear)),
			"RO[A] WO[B] Data[C] Flags[D] !D_F", 0,
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			plan := mustPlan(t, Options{}, peripheral("P", 0x1000, c.registers))
			namesOf(plan.Packages[0]).require(t, c.want)
			if len(plan.Clashes) != c.warnings {
				t.Errorf("got %d warnings, want %d: %v", len(plan.Clashes), c.warnings, plan.Clashes)
			}
		})
	}
}

// Instances that differ in reset values share a package, but not a constant (rp2040-pac#56).
func TestResetConstants(t *testing.T) {
	registers := register("MODE", 0, "{resetValue RESET}") + register("OUT", 4, "{resetValue 0}") +
		register("CH%s", 8, "{dim 2}{dimIncrement 4}{elementResetValues 1,2}")
	plan := mustPlan(t, Options{},
		peripheral("GPIOA", 0x100, strings.ReplaceAll(registers, "RESET", "10")),
		peripheral("GPIOB", 0x200, strings.ReplaceAll(registers, "RESET", "11")))
	namesOf(plan.Packages[0]).require(t, "MODE_Reset_GPIOA=10 MODE_Reset_GPIOB=11 !MODE_Reset=10 OUT_Reset=0 CHx_Reset_CH1=2")
}

func TestReservedNamesAndSignedFields(t *testing.T) {
	device := mustPlan(t, Options{}, peripheral("P", 0, register("SPI", 4, "", field("T", "15:4", "")))).Device
	device.Peripherals[0].Registers[0].Fields[0].Signed = true
	pkg := New(device, Options{Reserved: []string{"SPI"}}, new(diag.List)).Packages[0]
	namesOf(pkg).require(t, "Block.SPI_0x4 RW[SPI_0x4]")
	if got := pkg.Block.Registers[0].Fields[0].Type; got != "int16" {
		t.Errorf("a signed field of 12 bits is a %s", got)
	}
}
