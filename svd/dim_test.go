package svd_test

import (
	"testing"

	"github.com/regsmith/regsmith/internal/testenv"
)

func TestArrays(t *testing.T) {
	list := func(name, dim string) string {
		return registers(`{register {name ` + name + `}{addressOffset 0}` + dim + `}`)
	}
	runReadCases(t, []readCase{
		{"an array with gaps", list("R[%s]", "{dim 2}{dimIncrement 8}{dimIndex 0,1}"), "P.R[0] 0x1000 | P.R[1] 0x1008", ""},
		{"a letter range", list("R%sX", "{dim 3}{dimIncrement 4}{dimIndex A-C}"), "P.RAX 0x1000 | P.RBX 0x1004 | P.RCX 0x1008", ""},
		{"words and spaces", list("R%s", "{dim 3}{dimIncrement 4}{dimIndex  3 , lo,\n_1 }"), "P.R3 0x1000 | P.Rlo 0x1004 | P.R_1 0x1008",
			""},
		{"a descending range", list("R%s", "{dim 2}{dimIncrement 4}{dimIndex 3 - 2}"), "P.R3 0x1000 | P.R2 0x1004", ""},
		{"too few indices", list("R%s", "{dim 3}{dimIncrement 4}{dimIndex 5,6}"), "P.R5 0x1000 | P.R6 0x1004 | P.R7 0x1008", "dim-slip"},
		{"too many indices", list("R%s", "{dim 2}{dimIncrement 4}{dimIndex 1-999999999}"), "P.R1 0x1000 | P.R2 0x1004", "dim-slip"},
		{"an array that counts from 1", list("R[%s]", "{dim 2}{dimIncrement 4}{dimIndex 1-2}"), "P.R1 0x1000 | P.R2 0x1004", "dim-slip"},
		{"dim without a placeholder", list("R", "{dim 2}{dimIncrement 4}"), "P.R[0] 0x1000 | P.R[1] 0x1004", "dim-slip"},
		{"a placeholder without dim", list("R[%s]", ""), "P.R 0x1000", "dim-slip"},
		{"dim 0", list("R%s", "{dim 0}{dimIncrement 4}"), "P.R 0x1000", "dim-slip"},
		{"no increment", list("R%s", "{dim 2}{size 16}"), "P.R0 0x1000 size=16 | P.R1 0x1002 size=16", "dim-slip"},
		{"a short stride", list("R%s", "{dim 2}{dimIncrement 1}"), "P.R0 0x1000 | P.R1 0x1001", ""},
		{"peripherals above 32 bits",
			testenv.SVD(`{peripheral {name P[%s]}{baseAddress 0x100000000}{dim 2}{dimIncrement 4k}
				{registers {register {name R}{addressOffset 4}}}}`),
			"P[0].R 0x100000004 | P[1].R 0x100001004", ""},
		{"nested cluster arrays (svd2rust#519)", registers(`{cluster {name A[%s]}{addressOffset 0x100}{dim 2}{dimIncrement 0x40}
			{cluster {name B%s}{addressOffset 0x10}{dim 2}{dimIncrement 8}
				{register {name R}{addressOffset 4}}}}`, `{register {name Z}{addressOffset 0x180}}`),
			"P.A[0].B0.R 0x1114 | P.A[0].B1.R 0x111c | P.A[1].B0.R 0x1154 | P.A[1].B1.R 0x115c | P.Z 0x1180", ""},
		{"a field list that counts from 1 starts at its own bit (tinygo#5712)",
			fields(`{field {name CH%s}{bitOffset 0}{bitWidth 2}{dim 2}{dimIncrement 3}{dimIndex 1-2}}`),
			"P.R 0x1000 | - CH1 1:0 | - CH2 4:3", ""},
	})
}

func TestIndexNames(t *testing.T) {
	dim := parse(t, registers(`{register {name R[%s]}{addressOffset 0}{dim 2}{dimIncrement 4}{dimName Row}
		{dimArrayIndex {headerEnumName Rows}{enumeratedValue {name Low}{value 0}}
			{enumeratedValue {name High}{value 1}}}}`)).Peripherals[0].Registers[0].Dim
	if dim.TypeName != "Row" || len(dim.IndexNames) != 2 || dim.IndexNames[1].Name != "High" || dim.IndexNames[1].Value != 1 {
		t.Errorf("got %+v", dim)
	}
}
