//go:build f405

package main

const wantName = "STM32F405"
