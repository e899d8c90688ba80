protocol: xmodem
version: 1
description: The blocks of XMODEM with a CRC. The caller waits for the receiver's C, numbers the blocks, and repeats one that is refused.

byte-order: big
timeout: 10s
idle: 1s
request: [opcode: u8, payload]
reply: [status: u8]
status:
  ack: 0x06
  nack: 0x15
  refusals:
    - {name: cancelled, value: 0x18}
skip: {text: C}

commands:
  - name: block
    opcode: 0x01
    arguments:
      - {name: number, type: u8}
      - checksum: xor-inverted
      - {name: data, list: u8, count: 128}
      - {checksum: crc-16/xmodem, from: data}
  - {name: end, opcode: 0x04}
