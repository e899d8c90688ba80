protocol: nxp-mcuboot
version: 1
description: A part of the UART bootloader of NXP's Kinetis, LPC55 and i.MX RT chips. The CRC lies in the middle of what it covers.

byte-order: little
request:
  - const: [0x5a, 0xa4]
  - {length: u16, plus: 1}
  - &crc {checksum: crc-16/xmodem, from: start, to: end}
  - opcode: u8
  - payload
reply: [const: [0x5a, 0xa4, 0x0c, 0x00], *crc, const: [0xa0, 0x00, 0x00, 0x02], status: u32, opcode: u8, const: [0, 0, 0]]
handshake: {ack: [0x5a, 0xa1], nack: [0x5a, 0xa2], both-ways: true}
status:
  ack: 0
  nack: 1
  refusals:
    - {name: unknown command, value: 10000}
faults: {unknown-opcode: unknown command}

commands:
  - name: ping
    opcode: 0xa6
    handshake: false
    request: [const: 0x5a, opcode: u8]
    reply: [const: 0x5a, {opcode: u8, plus: 1}, payload, checksum: crc-16/xmodem]
    results: [{name: version, type: u32}, {name: options, type: u16}]
  - name: write memory
    opcode: 0x04
    description: Writes as much as one data packet holds.
    arguments: [const: [0x01, 0x00, 0x02], {name: address, type: u32}, {count-of: data, type: u32}]
    steps:
      - send: [{name: data, list: u8, min-count: 1, max-count: 32}]
        frame: [const: [0x5a, 0xa5], length: u16, *crc, payload]
  - name: get property
    opcode: 0x07
    arguments: [const: [0x00, 0x00, 0x01], {name: property, type: u32}]
    reply: [const: [0x5a, 0xa4], {length: u16, plus: 8}, *crc, const: [0xa7, 0x00, 0x00, 0x02], status: u32, payload]
    results: [{name: value, type: u32}]
  - name: restart
    opcode: 0x0b
    arguments: [const: [0x00, 0x00, 0x00]]
