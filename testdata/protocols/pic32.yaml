protocol: pic32
version: 1
description: A part of Microchip's PIC32 bootloader, AN1388. Its delimiters are escaped by a prefix alone.

byte-order: little
framing: {start: 0x01, end: 0x04, escape: 0x10, escaped: [0x01, 0x04, 0x10]}
request: &frame [opcode: u8, payload, checksum: crc-16/xmodem]
reply: *frame

commands:
  - name: version
    opcode: 0x01
    results: [{name: major, type: u8}, {name: minor, type: u8}]
  - {name: erase, opcode: 0x02}
  - name: program
    opcode: 0x03
    arguments: [{name: records, list: u8, max-count: 1000}]
