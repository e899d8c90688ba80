protocol: ti-msp430
version: 1
description: A part of the UART bootloader of TI's MSP430F5xx. A byte acknowledges the request, and the result is a second frame.

byte-order: little
request: [const: 0x80, {length: u16, plus: 1}, opcode: u8, payload, {checksum: crc-16/ccitt-false, from: opcode}]
reply: [const: [0x80, 0x02, 0x00], {const: 0x3b, name: kind}, status: u8, &crc {checksum: crc-16/ccitt-false, from: kind}]
handshake: {ack: 0x00}
status:
  ack: 0x00
  nack: 0x01
  refusals:
    - {name: locked, value: 0x04}
    - {name: unknown command, value: 0x07}
    - {name: damaged, value: 0x52, frame: [status: u8]}
faults: {bad-checksum: damaged, unknown-opcode: unknown command}

commands:
  - {name: mass erase, opcode: 0x15}
  - name: read
    opcode: 0x18
    arguments: [{name: address, type: u24}, {count-of: data, type: u16}]
    reply: &data [const: 0x80, {length: u16, plus: 1}, {const: 0x3a, name: kind}, payload, *crc]
    results: [{name: data, list: u8, min-count: 1, max-count: 256}]
  - name: version
    opcode: 0x19
    reply: *data
    results: [{name: version, list: u8, count: 4}]
