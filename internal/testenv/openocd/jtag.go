package openocd

// tapState is one of the 16 states of a JTAG controller.
type tapState int

const (
	reset tapState = iota
	idle
	selectDR
	captureDR
	shiftDR
	exit1DR
	pauseDR
	exit2DR
	updateDR
	selectIR
	captureIR
	shiftIR
	exit1IR
	pauseIR
	exit2IR
	updateIR
)

// nextState holds the state that follows each, for TMS low and for TMS high.
var nextState = [...][2]tapState{
	reset: {idle, reset}, idle: {idle, selectDR},

	selectDR: {captureDR, selectIR}, captureDR: {shiftDR, exit1DR}, shiftDR: {shiftDR, exit1DR}, exit1DR: {pauseDR, updateDR},
	pauseDR: {pauseDR, exit2DR}, exit2DR: {shiftDR, updateDR}, updateDR: {idle, selectDR},

	selectIR: {captureIR, reset}, captureIR: {shiftIR, exit1IR}, shiftIR: {shiftIR, exit1IR}, exit1IR: {pauseIR, updateIR},
	pauseIR: {pauseIR, exit2IR}, exit2IR: {shiftIR, updateIR}, updateIR: {idle, selectDR},
}

// The instructions that reach the debug port's registers and the access port's.
const (
	instructionDP = 0xa
	instructionAP = 0xb
)

// tap is one device on the chain.
type tap struct {
	instructionBits   int
	id, idInstruction uint64
	// port is nil for the boundary-scan device.
	port *debugPort

	instruction uint64
	shift       uint64
	shiftBits   int
}

func (t *tap) accessesPort() bool {
	return t.port != nil && (t.instruction == instructionDP || t.instruction == instructionAP)
}

// enter does what the device does on reaching a state.
func (t *tap) enter(state tapState) {
	const acknowledged = 0b010
	switch {
	case state == reset:
		t.instruction = t.idInstruction
	case state == captureIR:
		t.shift, t.shiftBits = 1, t.instructionBits
	case state == updateIR:
		t.instruction = t.shift
	case state == captureDR && t.instruction == t.idInstruction:
		t.shift, t.shiftBits = t.id, 32
	case state == captureDR && t.accessesPort():
		t.shift, t.shiftBits = uint64(t.port.result)<<3|acknowledged, 35
	case state == captureDR: // bypass
		t.shift, t.shiftBits = 0, 1
	case state == updateDR && t.accessesPort():
		t.port.access(t.instruction == instructionAP, uint32(t.shift&0b110)<<1, t.shift&1 == 0, uint32(t.shift>>3))
	}
}

// chain is the JTAG chain of an STM32F1, driven by OpenOCD's remote_bitbang commands.
type chain struct {
	// taps are in order from TDI to TDO.
	taps  [2]tap
	state tapState
	clock bool
}

func newChain(chip *Chip) *chain {
	return &chain{taps: [2]tap{
		{instructionBits: 5, id: 0x16410041, idInstruction: 0x1},
		{instructionBits: 4, id: 0x3ba00477, idInstruction: 0xe, port: &debugPort{chip: chip}},
	}}
}

// run carries out commands, and returns their answers. A digit sets the pins TCK, TMS and TDI, and R reads TDO.
func (c *chain) run(commands []byte) (answers []byte) {
	for _, command := range commands {
		switch {
		case command == 'R':
			answers = append(answers, '0'+byte(c.taps[1].shift&1))
		case '0' <= command && command <= '7':
			clock := command&4 != 0
			if clock && !c.clock {
				c.risingEdge(command>>1&1, uint64(command&1))
			}
			c.clock = clock
		}
	}
	return answers
}

func (c *chain) risingEdge(tms byte, bit uint64) {
	shifting := c.state == shiftDR || c.state == shiftIR
	c.state = nextState[c.state][tms]
	for i := range c.taps {
		t := &c.taps[i]
		if shifting {
			t.shift, bit = t.shift>>1|bit<<(t.shiftBits-1), t.shift&1
		}
		t.enter(c.state)
	}
}
