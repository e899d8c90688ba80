// Package codec is the fixed part of every DMA cell package. Its file codec.go is copied into
// each, so that the package stands alone. It must not bring in fmt or reflect.
package codec
