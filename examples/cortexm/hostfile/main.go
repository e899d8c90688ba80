//go:build regsmith_cortexm

// Command hostfile copies the host's in.txt to out.txt in capitals, by semihosting. It needs a debugger or an emulator.
package main

import (
	"io"
	"os"

	_ "github.com/regsmith/regsmith/out/stm32f103"
	"github.com/regsmith/regsmith/out/stm32f103/semihosting"
)

func main() {
	in, err := semihosting.Open("in.txt")
	check(err)
	out, err := semihosting.Create("out.txt")
	check(err)

	buffer := make([]byte, 64)
	for {
		n, err := in.Read(buffer)
		if err == io.EOF {
			break
		}
		check(err)
		_, err = out.Write(toUpper(buffer[:n]))
		check(err)
	}
	check(in.Close())
	check(out.Close())
}

// toUpper stands in for bytes.ToUpper, whose Unicode tables would not fit in a small chip's RAM.
func toUpper(text []byte) []byte {
	for i, c := range text {
		if c >= 'a' && c <= 'z' {
			text[i] = c - 'a' + 'A'
		}
	}
	return text
}

func check(err error) {
	if err != nil {
		println(err.Error())
		os.Exit(1)
	}
}
