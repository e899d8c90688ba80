package regplan

import "testing"

func TestNumberedFields(t *testing.T) {
	for _, c := range []struct{ name, fields, want string }{
		{
			"with the same values",
			field("M1", "1:0", "", "In=0", "Out=1") + field("M2", "3:2", "", "In=0", "Out=1"),
			"R.M1 R.Mx(1..2) R_Mx_Len=2 R_Mx_Out=1 R_M1_Out=1",
		},
		{"with different values", field("M0", "1:0", "", "In=0", "Out=1") + field("M1", "3:2", "", "In=0"), "R.Mx(0..1) !R_Mx_In=0"},
		{"one bit each", field("CC1E", "0:0", "") + field("CC2E", "4:4", ""), "R.CCxE(1..2) R_CCxE(1..2)"},
		{"counting down", field("F3", "0:0", "") + field("F2", "1:1", ""), "R.Fx(3..2)"},
		{"unevenly spaced", field("F0", "5:5", "") + field("F1", "11:11", "") + field("F2", "21:21", ""), "R.Fx(0..2)"},
		{"two numbers", field("A0B0", "0:0", "") + field("A0B1", "1:1", "") + field("A1B0", "2:2", ""), "R.A0Bx(0..1) R.AxB0(0..1)"},
		{"a list with letters", field("AFR%s", "3:0", "{dim 2}{dimIncrement 4}{dimIndex H8,H9}"), "R.AFRH8 R.AFRHx(8..9)"},
		{"a gap", field("F0", "0:0", "") + field("F1", "1:1", "") + field("F3", "3:3", ""), "!R.Fx(0..1) !R.Fx(0..2)"},
		{"out of order", field("F0", "0:0", "") + field("F2", "1:1", "") + field("F1", "2:2", ""), "!R.Fx(0..2)"},
		{"one number twice", field("F1", "0:0", "") + field("F01", "1:1", ""), "!R.Fx(1..2)"},
		{"different widths", field("F0", "0:0", "") + field("F1", "2:1", ""), "!R.Fx(0..1)"},
		{"different behaviour", field("F0", "0:0", "") + field("F1", "1:1", oneToClear), "!R.Fx(0..1)"},
		{"cut by the register's end", field("F0", "29:26", "") + field("F1", "33:30", ""), "!R.Fx(0..1)"},
		{"the names of buses", field("I2C1EN", "0:0", "") + field("I3C1EN", "1:1", ""), "!R.IxC1EN(2..3)"},
		{
			"the SVD's own name wins",
			field("F0", "0:0", "") + field("F1", "1:1", "") + field("Fx", "9:9", ""),
			"R.Fx R_Fx R.Fx_Bit0(0..1)",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			plan := mustPlan(t, Options{}, peripheral("P", 0, register("R", 0, "", c.fields)))
			namesOf(plan.Packages[0]).require(t, c.want)
			if len(plan.Clashes) > 0 {
				t.Errorf("a name of ours gave a warning: %v", plan.Clashes[0])
			}
		})
	}
}

func TestNumberedRegisters(t *testing.T) {
	a, b, c := field("A", "0:0", ""), field("B", "1:1", ""), field("C", "2:2", "")
	pair := func(first, second string) string { return register("R0", 0, "", first) + register("R1", 4, "", second) }
	for _, test := range []struct{ name, registers, want string }{
		{
			"one shape",
			register("S1CR", 16, "{resetValue 1}", a) + register("S2CR", 40, "{resetValue 1}", a),
			"Block.SxCR(1..2) RW[SxCR] RW[S1CR] SxCR_Len=2 SxCR_A SxCR_Reset=1",
		},
		{"different reset values", register("R0", 0, "{resetValue 1}") + register("R1", 4, "{resetValue 2}"), "RW[Rx] !Rx_Reset=1"},
		{"a field with the register's number", pair(field("CCR0_L", "7:0", ""), field("CCR1_L", "7:0", "")), "Rx.CCRx_L"},
		{"numbered fields within", pair(field("F0", "0:0", "")+field("F1", "1:1", ""), field("F0", "0:0", "")+field("F1", "1:1", "")),
			"Rx.F0 Rx.Fx(0..1)"},
		{"different values", pair(field("F", "1:0", "", "TX=2", "Off=0"), field("F", "1:0", "", "RX=2", "Off=0")), "Rx.F !Rx_F_Off=0"},
		{"one lacks a field", pair(a+b, a+b+c), "Rx.A Rx.B !Rx.C"},
		{"one lacks a flag", pair(a+b, a+b+field("C", "2:2", zeroToClear)), "Flags[Rx]"},
		{"one lacks most fields", pair(a, a+b+c), "!RW[Rx]"},
		{"a field moves", pair(a+b+c, a+b+field("C", "3:3", "")), "!RW[Rx]"},
		{"a field has another name", pair(a+b+c, a+b+field("D", "2:2", "")), "!RW[Rx]"},
		{"different sizes", register("R0", 0, "") + register("R1", 4, "{size 16}"), "!RW[Rx]"},
		{"different access", register("R0", 0, "") + register("R1", 4, readOnly), "!RW[Rx]"},
		{"an uneven stride", pair("", "") + register("R2", 12, ""), "!RW[Rx]"},
		{"one address", register("R0", 0, "") + register("R1", 0, ""), "!RW[Rx]"},
		{"a list with letters", register("R%s", 0, "{dim 4}{dimIncrement 4}{dimIndex A0,B0,A1,B1}"), "Block.RAx(0..1) Block.RBx(0..1)"},
		{"in a cluster", "{cluster {name CH}{addressOffset 0}" + pair("", "") + "}", "CH.Rx(0..1) RW[CH_Rx]"},
		{"the SVD's own name wins", pair("", "") + register("Rx", 16, ""), "Block.Rx RW[Rx] Block.Rx_0x0(0..1) RW[Rx_0x0]"},
		{"a released constant wins", register("R_A0", 0, "") + register("R_A1", 4, "") + register("R", 8, "", field("Ax", "0:0", "")),
			"R_Ax Block.R_Ax(0..1) RW[R_Ax_0x0]"},
	} {
		t.Run(test.name, func(t *testing.T) {
			namesOf(mustPlan(t, Options{}, peripheral("P", 0, test.registers)).Packages[0]).require(t, test.want)
		})
	}
}
