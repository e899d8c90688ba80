//go:build f446

package main

const wantName = "STM32F446"
