// Package examples holds no code. Each folder below it is a small driver on the
// packages in out/, and bluepill has a TinyGo program for each; see docs/guides/firmware.md.
package examples
