// Command regsmith generates typed Go from CMSIS-SVD files, devicetree DMA bindings and protocol descriptions.
package main

import (
	"os"
	"runtime/debug"

	"github.com/regsmith/regsmith/internal/cli"
)

// memoryTarget makes the collector work harder before an oversized input takes the process to 1 GiB.
const memoryTarget = 768 << 20

func main() {
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(memoryTarget)
	}
	os.Exit(cli.Main(os.Args[1:], os.Stdout, os.Stderr))
}
