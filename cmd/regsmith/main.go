// Command regsmith generates typed Go from CMSIS-SVD files, devicetree DMA bindings and protocol descriptions.
package main

import (
	"os"

	"github.com/regsmith/regsmith/internal/cli"
)

func main() { os.Exit(cli.Main(os.Args[1:], os.Stdout, os.Stderr)) }
