# yaml-language-server: $schema=../docs/schema/description.schema.json
protocol: kiln
version: 1
description: The controller of a pottery kiln, invented for the tutorial.

byte-order: little
timeout: 200ms

request:
  - const: [0xaa, 0x55]
  - opcode: u8
  - length: u8
  - payload
  - {checksum: crc-16/xmodem, from: opcode}
reply:
  - const: [0xaa, 0x55]
  - opcode: u8
  - status: u8
  - length: u8
  - payload
  - {checksum: crc-16/xmodem, from: opcode}

status:
  ack: 0
  nack: 1
  refusals:
    - {name: damaged, value: 2, description: The request had a wrong CRC; send it again.}
    - {name: door open, value: 3, description: The kiln does not heat with its door open.}
faults: {bad-checksum: damaged}

types:
  - name: glaze
    description: What a firing is for.
    type: u8
    values:
      - {name: bisque, value: 1}
      - {name: stoneware, value: 2}
  - name: flags
    description: The state of the kiln.
    type: u8
    fields:
      - {name: heating, lsb: 0}
      - {name: door open, lsb: 1}
      - {name: segment, lsb: 4, width: 4, description: The part of the schedule that is running.}

commands:
  - name: state
    opcode: 0x01
    description: Tells how the firing is going.
    results:
      - {name: celsius, type: i16}
      - {name: flags, type: flags}

  - name: fire
    opcode: 0x10
    description: Starts a firing.
    timeout: 2s
    arguments:
      - {name: glaze, type: glaze}
      - {name: schedule, list: u16, max: 1300, min-count: 1, max-count: 16, description: The temperature of each hour.}

  - name: set label
    opcode: 0x20
    description: Shows a text on the display.
    arguments:
      - {name: label, list: text, max-count: 20}
