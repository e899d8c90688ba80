protocol: pn532
version: 1
description: A part of the host protocol of NXP's PN532 NFC controller. The length has a checksum of its own.

request:
  - const: [0x00, 0x00, 0xff]
  - {length: u8, plus: 2}
  - {checksum: sum-8-negated, from: length}
  - {const: 0xd4, name: direction}
  - opcode: u8
  - payload
  - {checksum: sum-8-negated, from: direction}
  - const: 0x00
reply:
  - const: [0x00, 0x00, 0xff]
  - {length: u8, plus: 2}
  - {checksum: sum-8-negated, from: length}
  - {const: 0xd5, name: direction}
  - {opcode: u8, plus: 1}
  - payload
  - {checksum: sum-8-negated, from: direction}
  - const: 0x00
refusal: [const: [0x00, 0x00, 0xff, 0x01, 0xff, 0x7f, 0x81, 0x00]]
handshake: {ack: [0x00, 0x00, 0xff, 0x00, 0xff, 0x00]}
faults: {bad-checksum: silence}

commands:
  - name: get firmware version
    opcode: 0x02
    results: [{name: chip, type: u8}, {name: version, type: u8}, {name: revision, type: u8}, {name: support, type: u8}]
  - name: configure SAM
    opcode: 0x14
    arguments: [{name: mode, type: u8}, {name: wait, type: u8}, {name: interrupt, type: u8}]
