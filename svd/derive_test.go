package svd_test

import (
	"testing"

	"github.com/regsmith/regsmith/internal/testenv"
)

func TestInheritance(t *testing.T) {
	const modes = `{enumeratedValues {name Modes}{enumeratedValue {name Slow}{value 1}}}`
	runReadCases(t, []readCase{
		{"properties pass down through clusters", testenv.SVD(`{peripheral {name P}{baseAddress 0}{access read-only}{resetValue 7}{registers
			{register {name A}{addressOffset 0}}
			{cluster {name C}{addressOffset 8}{size 64}{register {name B}{addressOffset 0}}
				{register {name D}{addressOffset 8}{size 8}{access write-only}{resetValue 1}}}}}`),
			"P.A 0x0 read-only reset=0x7 | P.C.B 0x8 size=64 read-only reset=0x7 | P.C.D 0x10 size=8 write-only reset=0x1", ""},
		{"peripherals, forward and chained", testenv.SVD(
			`<peripheral derivedFrom="Q">{name S}{baseAddress 0x3000}{resetValue 5}</peripheral>`,
			`<peripheral derivedFrom="P">{name Q}{baseAddress 0x2000}</peripheral>`, testenv.Peripheral(testenv.Register())),
			"P.R 0x1000 | Q.R 0x2000 | S.R 0x3000 reset=0x5", ""},
		{"a derived peripheral adds and replaces",
			testenv.SVD(testenv.Peripheral(testenv.Register(), `{register {name B}{addressOffset 4}}`),
				`<peripheral derivedFrom="P">{name Q}{baseAddress 0x2000}{registers {register {name B}{addressOffset 8}}
					{register {name C}{addressOffset 12}}}</peripheral>`),
			"P.R 0x1000 | P.B 0x1004 | Q.R 0x2000 | Q.B 0x2008 | Q.C 0x200c", ""},
		{"a dotted peripheral", testenv.SVD(testenv.Peripheral(testenv.Register()),
			`<peripheral derivedFrom="Chip.P">{name Q}{baseAddress 0x2000}</peripheral>`),
			"P.R 0x1000 | Q.R 0x2000", ""},
		{"registers, forward and with fields of their own", registers(
			`<register derivedFrom="R">{name B}{addressOffset 4}{fields {field {name G}{bitRange [5:4]}}
				{field {name H}{bitRange [7:7]}}}</register>`,
			testenv.Register(`{field {name F}{bitRange [0:0]}}{field {name G}{bitRange [1:1]}}`)),
			"P.R 0x1000 | - F 0:0 | - G 1:1 | P.B 0x1004 | - F 0:0 | - G 5:4 | - H 7:7", ""},
		{"a dotted register, through a derived peripheral",
			testenv.SVD(testenv.Peripheral(testenv.Register(`{field {name F}{bitRange [0:0]}}`)),
				`<peripheral derivedFrom="P">{name Q}{baseAddress 0x2000}</peripheral>`,
				`{peripheral {name S}{baseAddress 0x3000}{registers <register derivedFrom="Q.R">{name R}{addressOffset 4}</register>}}`),
			"P.R 0x1000 | - F 0:0 | Q.R 0x2000 | - F 0:0 | S.R 0x3004 | - F 0:0", ""},
		{"a base of another inherited size",
			testenv.SVD(`{peripheral {name P}{baseAddress 0}{size 16}{registers {register {name R}{addressOffset 0}}}}`,
				`{peripheral {name Q}{baseAddress 8}{registers <register derivedFrom="P.R">{name R}</register>}}`),
			"P.R 0x0 size=16 | Q.R 0x8 size=16", "odd-size"},
		{"one element of a list as the base",
			registers(`{register {name P1%sS}{addressOffset 0}{dim 2}{dimIncrement 4}{dimIndex 00-01}{size 16}}`,
				`<register derivedFrom="P101S">{name B}{addressOffset 8}</register>`),
			"P.P100S 0x1000 size=16 | P.P101S 0x1004 size=16 | P.B 0x1008 size=16", ""},
		{"a derived array keeps its own length (svd#293)",
			registers(`{register {name A%s}{addressOffset 0}{dim 3}{dimIncrement 4}{dimIndex 1-3}}`,
				`<register derivedFrom="A%s">{name B%s}{addressOffset 16}{dim 2}</register>`),
			"P.A1 0x1000 | P.A2 0x1004 | P.A3 0x1008 | P.B0 0x1010 | P.B1 0x1014", ""},
		{"clusters", registers(`{cluster {name C}{addressOffset 0}{register {name R}{addressOffset 4}}}`,
			`<cluster derivedFrom="C">{name D}{addressOffset 16}</cluster>`),
			"P.C.R 0x1004 | P.D.R 0x1014", ""},
		{"fields, in part and across forms", registers(testenv.Register(`{field {name F}{bitRange [2:1]}{access read-only}`+modes+`}`,
			`<field derivedFrom="F">{name G}{bitOffset 4}</field>`,
			`<field derivedFrom="P.R.G">{name H}{lsb 8}{msb 11}{access read-write}</field>`)),
			"P.R 0x1000 | - F 2:1 read-only Slow=1 | - G 5:4 read-only Slow=1 | - H 11:8 Slow=1", ""},
		{"values by name and by partial path", registers(testenv.Register(`{field {name F}{bitRange [1:0]}`+modes+`}`),
			`{register {name S}{addressOffset 4}{fields {field {name G}{bitRange [1:0]}<enumeratedValues derivedFrom="Modes"/>}
			{field {name H}{bitRange [3:2]}<enumeratedValues derivedFrom="R.F.Modes">{usage read}</enumeratedValues>}}}`),
			"P.R 0x1000 | - F 1:0 Slow=1 | P.S 0x1004 | - G 1:0 Slow=1 | - H 3:2 Slow=1/read", ""},
		{"the nearest set of a name wins",
			registers(`{register {name A}{addressOffset 4}{fields {field {name F}{bitRange [1:0]}{enumeratedValues {name Modes}
				{enumeratedValue {name Far}{value 2}}}}}}`,
				testenv.Register(`{field {name F}{bitRange [1:0]}`+modes+`}{field {name G}{bitRange [3:2]}
					<enumeratedValues derivedFrom="Modes"/>}`)),
			"P.R 0x1000 | - F 1:0 Slow=1 | - G 3:2 Slow=1 | P.A 0x1004 | - F 1:0 Far=2", ""},
		{"a dangling set", fields(`{field {name F}{bitRange [1:0]}<enumeratedValues derivedFrom="Gone"/>}`), "P.R 0x1000 | - F 1:0",
			"dangling-values"},
	})
}
