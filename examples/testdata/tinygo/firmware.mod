// Given to the go command as -modfile, this lets it compile the firmware without TinyGo, as Go 1.19.
module github.com/regsmith/regsmith

go 1.19

require (
	runtime/interrupt v0.0.0
	runtime/volatile v0.0.0
)

replace (
	runtime/interrupt => ./examples/testdata/tinygo/interrupt
	runtime/volatile => ./examples/testdata/tinygo/volatile
)
