// Command stm32load programs an STM32 through its USART bootloader, and emulates one.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"github.com/regsmith/regsmith/internal/stm32load/cli"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	context.AfterFunc(ctx, stop) // a second interrupt does not wait for the command in progress
	os.Exit(cli.Main(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
