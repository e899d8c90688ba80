// Package commands turns a command description into a Go package: the table of commands,
// a Client for the host and a Server for the device. It knows no protocol by name.
package commands
