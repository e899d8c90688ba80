protocol: stk500v1
version: 1
description: >
  Version 1 of Atmel's STK500 protocol, as far as Optiboot and other Arduino bootloaders speak it.
  It has no length and no checksum, so verify what you write.

byte-order: big
timeout: 1s
idle: 150ms # avrdude waits 250ms between its attempts to get in step

request:
  - opcode: u8
  - payload
  - const: 0x20
reply:
  - const: 0x14
  - payload
  - status: u8

status:
  ack: 0x10
  nack: 0x11
  refusals:
    - name: unknown command
      value: 0x12
      description: The device has no command with this opcode.
      frame: [status: u8]
    - name: out of step
      value: 0x15
      description: The request did not end where it should. Repeat GetSync until it works.
      frame: [status: u8]
faults: {bad-frame: out of step, unknown-opcode: unknown command}

types:
  - name: memory
    description: What a page is a part of.
    type: u8
    values:
      - {name: EEPROM, value: {text: E}}
      - {name: flash, value: {text: F}}

commands:
  - name: get sync
    opcode: 0x30
    description: Does nothing. Its reply shows that both ends are in step.
  - name: get parameter
    opcode: 0x41
    description: Gives one of the programmer's parameters.
    arguments:
      - {name: parameter, type: u8, description: 0x81 is the major version of the firmware and 0x82 the minor one.}
    results:
      - {name: value, type: u8}
  - name: set device
    opcode: 0x42
    description: Describes the chip to a programmer. A bootloader ignores it.
    arguments:
      - {name: parameters, list: u8, count: 20}
  - name: set device extended
    opcode: 0x45
    description: Describes more of the chip to a programmer. A bootloader ignores it.
    arguments:
      - {count-of: parameters, type: u8, plus: 1}
      - {name: parameters, list: u8, max-count: 16}
  - name: enter programming
    opcode: 0x50
    description: Begins a session.
  - name: leave programming
    opcode: 0x51
    description: Ends a session. A bootloader then starts the program.
  - name: load address
    opcode: 0x55
    description: Sets where the next page is read or written.
    arguments:
      - {name: address, type: u16le, description: "It counts words of 16 bits, in the EEPROM too."}
  - name: universal
    opcode: 0x56
    description: Runs an instruction of the chip's serial programming interface, such as AC 80 00 00 for a chip erase.
    arguments:
      - {name: instruction, list: u8, count: 4}
    results:
      - {name: value, type: u8}
  - name: program page
    opcode: 0x64
    description: Writes a page at the loaded address.
    arguments:
      - {count-of: data, type: u16}
      - {name: memory, type: memory}
      - {name: data, list: u8, max-count: 256}
  - name: read page
    opcode: 0x74
    description: Reads a page at the loaded address.
    arguments:
      - {count-of: data, type: u16}
      - {name: memory, type: memory}
    results:
      - {name: data, list: u8, max-count: 256}
  - name: read signature
    opcode: 0x75
    description: Gives the three bytes that identify the chip.
    results:
      - {name: signature, list: u8, count: 3}
