package svd_test

import (
	"fmt"
	"log"

	"github.com/regsmith/regsmith/svd"
)

func ExampleReadFile() {
	device, err := svd.ReadFile("../testdata/stm32f103.svd", svd.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, instance := range device.Instances() {
		if instance.Name != "USART1" {
			continue
		}
		status := instance.Registers()[0]
		fmt.Printf("%s is at %#x\n", status.Path, status.Address)
		for _, field := range status.Register.ExpandedFields() {
			if field.OnWrite.IsFlag() {
				fmt.Printf("%s, %s: %s\n", field.Name, field.Bits(), field.OnWrite.Describe())
			}
		}
	}
	// Output:
	// SR is at 0x40013800
	// RXNE, bit 5: writing 0 clears it
	// TC, bit 6: writing 0 clears it
	// LBD, bit 8: writing 0 clears it
	// CTS, bit 9: writing 0 clears it
}

func ExampleParse() {
	_, err := svd.Parse("chip.svd", []byte(`<device><name>Chip</name><peripherals>
		<peripheral><name>UART0</name><baseAddress>0x4000</baseAddress></peripheral>
		<peripheral derivedFrom="UARTO"><name>UART1</name></peripheral>
	</peripherals></device>`), svd.Options{})
	fmt.Println(err)
	// Output:
	// chip.svd:3: error: derivedFrom="UARTO" names no peripheral, in UART1; did you mean UART0?
}
