protocol: stk500v2
version: 1
description: >
  Version 2 of Atmel's STK500 protocol, with the commands for serial programming. The AVRISP
  and the bootloader of the Arduino Mega 2560 speak it.

byte-order: big
timeout: 1s

request:
  - const: 0x1b
  - {name: sequence, type: u8, counter: true, default: 1}
  - {length: u16, plus: 1}
  - const: 0x0e
  - opcode: u8
  - payload
  - checksum: xor
reply:
  - const: 0x1b
  - echo: sequence
  - {length: u16, plus: 2}
  - const: 0x0e
  - opcode: u8
  - status: u8
  - payload
  - checksum: xor

status:
  ack: 0x00
  nack: 0xc0
  refusals:
    - {name: chip timed out, value: 0x80, description: The chip did not finish the command in time.}
    - {name: chip busy, value: 0x81, description: The chip did not become ready in time.}
    - name: damaged
      value: 0xc1
      description: The request had a wrong checksum; send it again.
      frame: [const: 0x1b, echo: sequence, const: [0x00, 0x02, 0x0e, 0xb0], status: u8, checksum: xor]
    - {name: unknown command, value: 0xc9, description: The device has no command with this opcode.}
faults: {bad-checksum: damaged, unknown-opcode: unknown command}

commands:
  - name: sign on
    opcode: 0x01
    description: Gives the programmer's name, such as AVRISP_2.
    results:
      - {count-of: name, type: u8}
      - {name: name, list: text}
  - name: set parameter
    opcode: 0x02
    description: Sets one of the programmer's parameters.
    arguments:
      - {name: parameter, type: u8}
      - {name: value, type: u8}
  - name: get parameter
    opcode: 0x03
    description: Gives one of the programmer's parameters.
    arguments:
      - {name: parameter, type: u8, description: 0x91 is the major version of the firmware and 0x92 the minor one.}
    results:
      - {name: value, type: u8}
  - name: load address
    opcode: 0x06
    description: Sets where the next read or write starts. Each of those moves the address on.
    arguments:
      - name: address
        type: u32
        description: It counts words in the flash and bytes in the EEPROM. Set bit 31 for a flash of more than 128 KiB.

  - name: enter programming
    opcode: 0x10
    description: Begins a session.
    arguments:
      - {name: setup, list: u8, count: 7, description: The times and the polling that a programmer uses.}
      - &instruction {name: instruction, list: u8, count: 4, description: What a programmer sends to the chip.}
  - name: leave programming
    opcode: 0x11
    description: Ends a session. A bootloader then starts the program.
    arguments:
      - {name: delay before, type: u8, description: In milliseconds.}
      - {name: delay after, type: u8, description: In milliseconds.}
  - name: chip erase
    opcode: 0x12
    description: Erases the flash.
    arguments:
      - {name: delay, type: u8, description: In milliseconds.}
      - {name: poll method, type: u8}
      - *instruction

  - name: program flash
    opcode: 0x13
    description: Writes to the flash at the loaded address.
    timeout: 5s
    arguments: &program
      - {count-of: data, type: u16}
      - {name: setup, list: u8, count: 7, description: "A mode, a delay, three instructions and two values to poll for."}
      - {name: data, list: u8, max-count: 272}
  - name: read flash
    opcode: 0x14
    description: Reads the flash at the loaded address.
    arguments: &read
      - {count-of: data, type: u16}
      - {name: instruction, type: u8, description: The first byte of the chip's instruction for reading.}
    results: &data
      - {name: data, list: u8, max-count: 272}
      - const: 0x00
  - name: program EEPROM
    opcode: 0x15
    description: Writes to the EEPROM at the loaded address.
    timeout: 5s
    arguments: *program
  - name: read EEPROM
    opcode: 0x16
    description: Reads the EEPROM at the loaded address.
    arguments: *read
    results: *data

  - name: program fuse
    opcode: 0x17
    description: Writes a fuse byte.
    arguments: [*instruction]
    results: [const: 0x00]
  - name: read fuse
    opcode: 0x18
    description: Gives a fuse byte.
    arguments: &query
      - {name: position, type: u8, description: "Which byte of the chip's answer is wanted, counted from 1."}
      - *instruction
    results: &value
      - {name: value, type: u8}
      - const: 0x00
  - name: program lock
    opcode: 0x19
    description: Writes the lock bits.
    arguments: [*instruction]
    results: [const: 0x00]
  - name: read lock
    opcode: 0x1a
    description: Gives the lock bits.
    arguments: *query
    results: *value
  - name: read signature
    opcode: 0x1b
    description: Gives one of the three bytes that identify the chip. The instruction's third byte says which.
    arguments: *query
    results: *value
  - name: read calibration
    opcode: 0x1c
    description: Gives the calibration byte of the chip's oscillator.
    arguments: *query
    results: *value
  - name: transfer
    opcode: 0x1d
    description: Sends any bytes to the chip, and gives those that come back.
    arguments:
      - {count-of: sent, type: u8}
      - {count-of: received, type: u8}
      - {name: first, type: u8, description: How many of the chip's bytes to pass over.}
      - {name: sent, list: u8}
    results:
      - {name: received, list: u8}
      - const: 0x00
