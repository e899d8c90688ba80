protocol: logger
version: 1
description: An invented data logger, with COBS frames that both ends acknowledge.

byte-order: little
framing: cobs
request: [{name: sequence, type: u8, counter: true}, opcode: u8, payload, checksum: crc-16/x-25]
reply: [echo: sequence, opcode: u8, payload, status: u8, checksum: crc-16/x-25]
handshake: {ack: 0x06, nack: 0x15, both-ways: true}
status: {ack: 0, nack: 1}

commands:
  - name: set clock
    opcode: 0x01
    arguments: [{name: nanoseconds, type: u64}]
    results: [echo: nanoseconds]
  - name: open log
    opcode: 0x02
    arguments:
      - {name: path, list: text, until: 0, max-count: 32}
      - {name: channels, list: bit, count: 12}
  - name: read log
    opcode: 0x03
    arguments: [{name: offset, type: u32}]
    results: [{name: samples, list: i16, max-count: 400}]
  - name: measure
    opcode: 0x04
    description: Is accepted at once. The result comes as a second frame.
    timeout: 5s
    steps:
      - receive: [{name: microvolts, type: i64}]
        frame: [echo: sequence, {opcode: u8, set-bits: 0x80}, payload, status: u8, checksum: crc-16/x-25]
