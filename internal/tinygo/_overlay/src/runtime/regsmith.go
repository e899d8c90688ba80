package runtime

// This file is added by regsmith. It hands all that depends on the chip to the generated package cortexm.

func chipStart()
func chipExit(status int)
func chipNow() int64
func chipIdle(limit int64)
func chipPutchar(c byte)

//export Reset_Handler
func main() {
	preinit()
	chipStart()
	run()
	exit(0)
}

type timeUnit int64

func ticksToNanoseconds(ticks timeUnit) int64 { return int64(ticks) }

func nanosecondsToTicks(ns int64) timeUnit { return timeUnit(ns) }

func ticks() timeUnit { return timeUnit(chipNow()) }

func sleepTicks(d timeUnit) {
	if hasScheduler { // which calls again, and meanwhile runs any goroutine that an interrupt has woken
		chipIdle(int64(d))
		return
	}
	for start, passed := ticks(), timeUnit(0); passed < d; passed = ticks() - start {
		chipIdle(int64(d - passed))
	}
}

func waitForEvents() { chipIdle(-1) }

func putchar(c byte) { chipPutchar(c) }

func getchar() byte { return 0 }

func buffered() int { return 0 }

func exit(code int) { chipExit(code) }

func abort() { chipExit(2) }
