package gen_test

import (
	"fmt"
	"log"
	"os"

	"github.com/regsmith/regsmith/gen"
)

func ExampleGenerate() {
	dir, err := os.MkdirTemp("", "chip")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(dir) }()

	result, err := gen.Generate(gen.Target{
		Input:      "../testdata/stm32f103.svd",
		Output:     dir,
		ImportPath: "example.com/firmware/chip",
		Only:       []string{"USART*"},
	})
	if err == nil {
		err = gen.Write(result)
	}
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, file := range result.Files {
		fmt.Println(file.Path)
	}
	// Output:
	// device.go
	// mmio/aliases.go
	// mmio/baremetal.go
	// mmio/bit.go
	// mmio/bits.go
	// mmio/fault.go
	// mmio/hosted.go
	// mmio/readwrite.go
	// mmio/register.go
	// mmio/size.go
	// usart/usart.go
}

// This is what "regsmith generate --check" does, here on regsmith's own out folder.
func ExampleResult_Check() {
	config, err := gen.LoadConfig("../regsmith.yaml")
	if err != nil {
		log.Fatal(err)
	}
	stale := 0
	for _, target := range config.Targets {
		result, err := gen.Generate(target)
		if err != nil {
			log.Fatal(err)
		}
		if diff, err := result.Check(); err != nil || diff != "" {
			fmt.Println(diff, err)
			stale++
		}
	}
	fmt.Println(stale, "stale")
	// Output: 0 stale
}
