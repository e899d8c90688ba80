protocol: ubx
version: 1
description: A part of the protocol of u-blox's GNSS receivers. A poll and a setting share an opcode, and differ in size.

byte-order: little
request: &message [const: [0xb5, 0x62], opcode: u16be, length: u16, payload, {checksum: fletcher-ubx, from: opcode}]
reply: [const: [0xb5, 0x62], {const: 0x05, name: class}, status: u8, const: [0x02, 0x00], opcode: u16be, {checksum: fletcher-ubx, from: class}]
status: {ack: 0x01, nack: 0x00}
faults: {bad-checksum: silence}

commands:
  - name: rate
    opcode: 0x0608
    forms:
      - name: get rate
        reply: *message
        results: &rate [{name: milliseconds, type: u16}, {name: cycles, type: u16}, {name: time base, type: u16}]
        steps: [ack]
      - name: set rate
        arguments: *rate
