// Command board tries the runtime. The host's file named scenario says what to do, so that one build serves every test.
package main

import (
	"device/arm"
	"io"
	"os"
	"runtime"
	"runtime/interrupt"
	"time"

	_ "example.com/scratch/chip"
	"example.com/scratch/chip/cortexm"
	"example.com/scratch/chip/semihosting"
)

var (
	woken   = make(chan int, 1)
	garbage []byte
)

// TinyGo tries to work these out when it compiles.
var (
	resetClock = cortexm.Clock()
	initSleep  = duration(func() { time.Sleep(100 * time.Millisecond) })
)

func main() {
	switch scenario() {
	case "init":
		println(resetClock != 0, initSleep)
	case "time":
		measureTime()
	case "goroutines":
		runGoroutines()
	case "interrupt":
		takeInterrupt()
	case "unhandled":
		arm.EnableIRQ(unhandledLine)
		raise(unhandledLine)
	case "exception":
		arm.SCB.ICSR.Set(arm.SCB_ICSR_PENDSVSET)
		arm.Asm("isb")
	case "fault":
		arm.Asm("udf #0")
	case "panic":
		panic("on purpose")
	case "exit":
		os.Exit(42)
	case "console":
		cortexm.SetConsole(putUpperCase)
		println("own console")
	case "timer":
		useOwnTimer()
	}
}

func scenario() string {
	file, err := semihosting.Open("scenario")
	if err != nil {
		panic(err)
	}
	var name [16]byte
	n, _ := io.ReadFull(file, name[:])
	return string(name[:n])
}

// duration returns how long f takes, in hundredths of a second.
func duration(f func()) int {
	start := time.Now()
	f()
	return int(time.Since(start) / (10 * time.Millisecond))
}

// measureTime has a second clock, beside SysTick: QEMU makes each instruction take 1024 ns.
func measureTime() {
	timed := func(name string, f func()) { println(name, duration(f)) }
	spin := func() { // 2^21 instructions, which is 2.147 s
		arm.Asm("push {r0}; movs r0, #1; lsls r0, r0, #20; 1: subs r0, #1; bne 1b; pop {r0}")
	}
	sleep := func() { time.Sleep(1200 * time.Millisecond) }
	timed("spin", spin)
	timed("sleep", sleep)
	hz := cortexm.Clock()
	cortexm.SetClock(2 * hz)
	timed("spin, at twice the rate", spin)
	cortexm.SetClock(hz)
	cortexm.SleepWhenIdle(true)
	timed("spin, with short periods", spin)
	timed("sleep, with short periods", sleep)
}

func runGoroutines() {
	results := make(chan int)
	for _, n := range []int{2, 1} {
		go func(n int) {
			time.Sleep(time.Duration(n) * 100 * time.Millisecond)
			results <- n
		}(n)
	}
	println(<-results, <-results)
	for i := 0; i < 200; i++ {
		garbage = make([]byte, 100)
	}
	runtime.GC()
	println("collected")
}

func takeInterrupt() {
	interrupt.New(handledLine, func(interrupt.Interrupt) {
		select {
		case woken <- handledLine:
		default:
		}
	}).Enable()
	go raise(handledLine)
	println("interrupt", <-woken)
}

func raise(line uint32) {
	arm.NVIC.ISPR[line/32].Set(1 << (line % 32))
	arm.Asm("isb")
}

func putUpperCase(c byte) {
	if c >= 'a' && c <= 'z' {
		c -= 'a' - 'A'
	}
	semihosting.Putchar(c)
}

func useOwnTimer() {
	cortexm.UseOwnTimer()
	start := time.Now()
	go cortexm.AdvanceTime(time.Hour)
	time.Sleep(time.Hour)
	println(time.Since(start) / time.Second)
}
