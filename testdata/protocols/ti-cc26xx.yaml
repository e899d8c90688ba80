protocol: ti-cc26xx
version: 1
description: A part of the ROM bootloader of TI's CC2538 and CC26xx. Each packet is acknowledged, in both directions.

byte-order: big
request: [{length: u8, plus: 3}, {checksum: sum-8, from: opcode}, opcode: u8, payload]
reply: [{length: u8, plus: 2}, {checksum: sum-8, from: payload}, payload]
handshake: {ack: [0x00, 0xcc], nack: [0x00, 0x33], both-ways: true}
sync: {send: [0x55, 0x55], answered: true}

commands:
  - {name: ping, opcode: 0x20, answered: false}
  - name: download
    opcode: 0x21
    answered: false
    arguments: [{name: address, type: u32}, {name: size, type: u32}]
  - name: get status
    opcode: 0x23
    results: [{name: status, type: u8, description: 0x40 means that the last command worked.}]
  - name: send data
    opcode: 0x24
    answered: false
    arguments: [{name: data, list: u8, min-count: 1}]
