// Command regvet reports mistakes in code that uses regsmith's register packages.
//
// Run it on its own or through go vet:
//
//	regvet ./...
//	go vet -vettool="$(command -v regvet)" ./...
package main

import (
	"golang.org/x/tools/go/analysis/singlechecker"

	"github.com/regsmith/regsmith/internal/regvet"
)

func main() { singlechecker.Main(regvet.Analyzer) }
