protocol: dynamixel
version: 1
description: A part of version 1 of the protocol of Robotis' Dynamixel servos. The status is a set of error bits.

request:
  - const: [0xff, 0xff]
  - {name: servo, type: u8, max: 253, default: 1, broadcast: 254}
  - {length: u8, plus: 2}
  - opcode: u8
  - payload
  - &sum {checksum: sum-8-inverted, from: servo}
reply: [const: [0xff, 0xff], echo: servo, {length: u8, plus: 2}, status: u8, payload, *sum]
status:
  ack: 0x00
  nack: 0x40
  refusals:
    - {name: out of range, value: 0x08}
    - {name: damaged, value: 0x10}
faults: {bad-checksum: damaged, bad-arguments: out of range}

commands:
  - {name: ping, opcode: 0x01}
  - name: read
    opcode: 0x02
    arguments: [{name: address, type: u8}, {count-of: data, type: u8}]
    results: [{name: data, list: u8, max-count: 64}]
  - name: write
    opcode: 0x03
    arguments: [{name: address, type: u8}, {name: data, list: u8, max-count: 64}]
