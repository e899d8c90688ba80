// Package release tests that programs and files made for the released commit, 11c3677, still work.
//
// The listings in testdata record that commit: its exported Go names, its flags and its JSON keys.
// testdata/stored has a sample of each stored format. Never edit either to make a test pass.
//
//	go test ./internal/release                 the listings, and a cross-section of the corpus
//	go test ./internal/release -all-vendors    every SVD in the corpus
//	go test ./internal/release -record         rewrite the listings by running the released commit
//
// Tests that run the released commit take it from git, and are skipped in a clone without the history.
package release
