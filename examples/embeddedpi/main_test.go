package main

import (
	"fmt"
	"io"
	"os"
	"testing"
)

func Example() {
	if err := run("", false, []string{"#805aff"}, os.Stdout); err != nil {
		fmt.Println(err)
	}
	// Output:
	// host: the board runs "simulated Embedded Pi"
	// board: red at 49% duty
	// board: green at 64% duty
	// board: blue at 0% duty
}

func TestBadColour(t *testing.T) {
	for _, args := range [][]string{nil, {"ff80"}, {"orange"}, {"ff8000", "00"}} {
		if run("", false, args, io.Discard) == nil {
			t.Errorf("%q was accepted", args)
		}
	}
}
