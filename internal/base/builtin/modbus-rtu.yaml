protocol: modbus-rtu
version: 1
description: >
  Modbus over a serial line, with the functions for coils and registers. These are numbered from 0, as on the wire.

byte-order: big
timeout: 1s
framing: idle
# The standard asks for a pause of 3.5 characters. This is as much at 2400 baud, and outlasts the latency of a USB adapter.
idle: 20ms

request:
  - {name: device, type: u8, min: 1, max: 247, broadcast: 0, description: The address of a device on the line.}
  - opcode: u8
  - payload
  - &crc {checksum: {name: crc-16/modbus, byte-order: little}}
reply: [echo: device, opcode: u8, payload, *crc]
refusal: [echo: device, {opcode: u8, set-bits: 0x80}, status: u8, *crc]

status:
  nack: 0x04 # the device failed
  refusals:
    - {name: illegal function, value: 0x01, description: The device does not have this function.}
    - {name: illegal address, value: 0x02, description: The device does not have all of these coils or registers.}
    - {name: illegal value, value: 0x03, description: A count or a value is out of range.}
    - {name: in progress, value: 0x05, description: The device has taken the request and needs a long time for it.}
    - {name: busy, value: 0x06, description: The device is busy; send the request again later.}
    - {name: memory parity, value: 0x08, description: The device found its memory damaged.}
    - {name: no gateway path, value: 0x0a, description: A gateway has no path to the device.}
    - {name: no answer at gateway, value: 0x0b, description: The device behind a gateway did not answer.}
faults: {bad-checksum: silence, bad-arguments: illegal value, unknown-opcode: illegal function}

types:
  - name: coil
    description: The state of one coil.
    type: u16
    values:
      - {name: "off", value: 0x0000}
      - {name: "on", value: 0xff00}

commands:
  - name: read coils
    opcode: 0x01
    description: Reads bits that can be written too.
    arguments: &range
      - {name: address, type: u16}
      - {count-of: values, type: u16}
    results: &bits
      - {count-of: values, type: u8, in-bytes: true}
      - {name: values, list: bit, min-count: 1, max-count: 2000}
  - name: read discrete inputs
    opcode: 0x02
    description: Reads bits that only the device sets.
    arguments: *range
    results: *bits
  - name: read holding registers
    opcode: 0x03
    description: Reads registers that can be written too.
    arguments: *range
    results: &registers
      - {count-of: values, type: u8, in-bytes: true}
      - {name: values, list: u16, min-count: 1, max-count: 125}
  - name: read input registers
    opcode: 0x04
    description: Reads registers that only the device sets.
    arguments: *range
    results: *registers

  - name: write coil
    opcode: 0x05
    description: Writes one coil.
    arguments:
      - {name: address, type: u16}
      - {name: value, type: coil}
    results: [echo: address, echo: value]
  - name: write register
    opcode: 0x06
    description: Writes one holding register.
    arguments:
      - {name: address, type: u16}
      - {name: value, type: u16}
    results: [echo: address, echo: value]
  - name: write coils
    opcode: 0x0f
    description: Writes coils that follow each other.
    arguments:
      - {name: address, type: u16}
      - {count-of: values, type: u16}
      - {count-of: values, type: u8, in-bytes: true}
      - {name: values, list: bit, min-count: 1, max-count: 1968}
    results: &written
      - echo: address
      - {count-of: values, type: u16}
  - name: write registers
    opcode: 0x10
    description: Writes holding registers that follow each other.
    arguments:
      - {name: address, type: u16}
      - {count-of: values, type: u16}
      - {count-of: values, type: u8, in-bytes: true}
      - {name: values, list: u16, min-count: 1, max-count: 123}
    results: *written

  - name: report ID
    opcode: 0x11
    description: Gives what the device says of itself.
    results:
      - {count-of: report, type: u8}
      - name: report
        list: u8
        max-count: 251
        description: "It has an ID, then 0xff if the device is running, then free data. The ID is mostly one byte."
  - name: mask write register
    opcode: 0x16
    description: Changes some bits of a holding register.
    arguments:
      - {name: address, type: u16}
      - {name: keep, type: u16, description: The bits that stay as they are.}
      - {name: value, type: u16, description: It gives the other bits.}
    results: [echo: address, echo: keep, echo: value]
  - name: write and read registers
    opcode: 0x17
    description: Writes some holding registers, and then reads some.
    arguments:
      - {name: read address, type: u16}
      - {count-of: read, type: u16}
      - {name: write address, type: u16}
      - {count-of: written, type: u16}
      - {count-of: written, type: u8, in-bytes: true}
      - {name: written, list: u16, min-count: 1, max-count: 121}
    results:
      - {count-of: read, type: u8, in-bytes: true}
      - {name: read, list: u16, min-count: 1, max-count: 125}
