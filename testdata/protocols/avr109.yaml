protocol: avr109
version: 1
description: A part of Atmel's AVR109 bootloader. Its opcodes are letters, and it refuses with a lone question mark.

byte-order: big
request: [opcode: u8, payload]
reply: [payload]
refusal: [const: {text: "?"}]

commands:
  - name: set address
    opcode: {text: A}
    arguments: [{name: address, type: u16}]
    results: [const: {text: "\r"}]
  - name: block size
    opcode: {text: b}
    results: [const: {text: "Y"}, {name: size, type: u16}]
  - name: identify
    opcode: {text: S}
    results: [{name: name, list: text, count: 7}]
